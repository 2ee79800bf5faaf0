// Every name in a program's text, and what it refers to. Names in text that does not parse count
// too, by their spelling alone. Everything lives in the program's arena.
#pragma once

#include "core/syntax/tree.h"

typedef enum {
  ENTITY_VARIABLE,
  ENTITY_PARAMETER,
  ENTITY_BOUND,
  ENTITY_FUNCTION, // or predicate
  ENTITY_BUILT_IN,
} EntityKind;

typedef struct {
  EntityKind kind;
  const char *name;
  Span declaration; // of a variable, which has none: its first occurrence
  Span scope;       // where the name means this, unless a parameter or bound variable hides it
  const Definition *definition; // of a function; NULL if it is only called
  uint32_t mentions;
  bool is_array;
  bool executed; // a command mentions it
} Entity;

typedef struct {
  Span span;
  Entity *entity;
  bool assigned;
} Mention;

typedef struct {
  Program *program;
  VECTOR(Mention) mentions;  // in the order of the text
  VECTOR(Entity *) entities; // in the order of their first mentions
} Names;

const Names *names_of(Program *program);

// The index of the first mention that ends at the offset or later.
size_t names_mentions_from(const Names *names, uint32_t offset);
// The mention that the offset touches, or NULL.
const Mention *names_at(const Names *names, uint32_t offset);

// A variable that only the proof mentions.
static inline bool entity_is_logical(const Entity *entity) {
  return entity->kind == ENTITY_VARIABLE && !entity->executed;
}

// False for a function that is built in, or only called.
static inline bool entity_is_declared(const Entity *entity) {
  return entity->definition || (entity->kind != ENTITY_FUNCTION && entity->kind != ENTITY_BUILT_IN);
}

static inline bool mention_declares(const Mention *mention) {
  const Entity *entity = mention->entity;
  return entity_is_declared(entity) && entity->declaration.start == mention->span.start;
}

// Such as "logical variable" or "predicate".
const char *entity_description(const Entity *entity);
