// What the built-in functions and the less obvious operators mean, in a sentence each.
#pragma once

#include "core/syntax/lexer.h"

typedef struct {
  const char *name;
  const char *parameters[2];
  size_t count; // of parameters
  const char *meaning;
} BuiltIn;

enum { BUILT_IN_COUNT = 3 };
extern const BuiltIn glossary_built_ins[BUILT_IN_COUNT];

// Both give NULL where the glossary has no entry.
const BuiltIn *glossary_built_in(const char *name);
const char *glossary_of_token(TokenKind kind);
