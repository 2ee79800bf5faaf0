// The paper's Trans: from a full tableau to an inference sequence of rewriting induction. It proves
// nothing; the kernel does. The result lives in the arena of the program's term table.
#pragma once

#include "core/hoare/tableau.h"
#include "core/kernel/sequence.h"

typedef struct {
  Sequence sequence;
  uint32_t *step_rows;  // by step: the row of the tableau that caused it; never falling
  uint32_t *first_step; // by row, and one more: the first step of that row or a later one
  StateId *row_states;  // by row: its state, or for an assertion the one that it speaks of
} Translation;

// The system is that of the tableau's program, plain or guarded by the tableau's invariants. Where
// the tableau lacks assertions, the steps from them are left out, and an equation that would stand
// for one has the id "?" and no constraint; such a sequence is for display only.
const Translation *translation_of(const Tableau *tableau, const Lctrs *system);

// The indices of the steps that the rows of a range caused.
static inline RowRange translation_steps(const Translation *translation, RowRange rows) {
  return (RowRange){translation->first_step[rows.first], translation->first_step[rows.end]};
}
