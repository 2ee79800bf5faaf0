// What every format says about a proof, in plain words, so that they cannot disagree. It lives in
// the program's arena.
#pragma once

#include "core/rewriting/proof.h"
#include "core/termination/wording.h"

// One step, and the process (E, H) after it.
typedef struct {
  const Step *step;
  uint32_t row;        // of the tableau
  const char *heading; // "Simplification of A2 with R1"
  const char *reason;  // a sentence
  const char *doubt;   // NULL, or why the kernel did not pass the step
  const char *e, *h;   // ids, as in "A8, A11"; the middle of a long list is "..."
} Scene;

typedef enum {
  STANDING_TOTAL,   // the kernel has a theorem
  STANDING_PARTIAL, // the tableau is verified
  STANDING_OPEN,    // something is undecided
  STANDING_WRONG,   // something is false
} Standing;

typedef struct {
  const Proof *proof;
  const char *title;         // names the file; may hold any characters but controls
  const char *system_remark; // a sentence on how the rules came about
  Scene *scenes;
  size_t count;
  Sentences termination; // each starts in upper case and ends in a full stop
  Standing standing;
  const char *headline;   // a few words
  const char *conclusion; // whole sentences
} Narrative;

// The proof's tableau has no refusal. `name` is that of the file, or NULL.
const Narrative *narrative_of(const Proof *proof, const char *name);

// The label that stands before a row: "A7" for an assertion, else the number of its state.
const char *narrative_row_label(const Narrative *narrative, uint32_t row);

// A Scene's `heading` and `reason`, for a step that `row` caused.
const char *narrative_heading(Arena *arena, const Step *step);
const char *narrative_reason(Arena *arena, const Step *step, const Row *row);
