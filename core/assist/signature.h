// How a function is called, and which argument the cursor is in. Texts live in the arena that is
// passed in.
#pragma once

#include "core/assist/glossary.h"
#include "core/assist/names.h"

typedef struct {
  const char *label;       // `gcd(a, b)`; NULL for no function
  VECTOR(Span) parameters; // within the label
  const char *meaning;     // plain text: the comment above the definition; may be empty
} Signature;

Signature signature_of_built_in(Arena *arena, const BuiltIn *built_in);
// Its label is NULL unless the entity is a defined or built-in function.
Signature signature_of_entity(Arena *arena, const Names *names, const Entity *entity);

// Of the innermost call that is open at the offset, finished or not. `argument` counts from 0.
Signature signature_at(Arena *arena, const Names *names, uint32_t offset, uint32_t *argument);
