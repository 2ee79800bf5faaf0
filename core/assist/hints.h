// Short texts to show within the lines of a program. They live in the arena of their Hints.
#pragma once

#include "core/hoare/analysis.h"

typedef struct {
  uint32_t offset;
  const char *label;
  const char *tooltip;   // plain text
  const char *insertion; // what writes it into the file at `offset`, or NULL
  bool leads;            // it belongs to what follows it
} Hint;

// Set the first three members and zero the rest. Only hints that touch `range` are kept.
typedef struct {
  Arena *arena;
  const Program *program;
  Span range;
  VECTOR(Hint) list;
} Hints;

// The lines that the edits of tableau completion would add.
void hints_add_completion(Hints *hints, const Edits *completion);
// The measure that was found for a loop that has none written.
void hints_add_measure(Hints *hints, const Command *loop, const char *measure,
                       const char *argument);
// The values of counterexamples along their paths.
void hints_add_counterexamples(Hints *hints, const Analysis *analysis);
