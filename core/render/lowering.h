// Rewrites terms into the small theories of other tools: integers with + - * / %, comparisons,
// not, and, or. Results live in the arena of the term table.
#pragma once

#include "core/base/map.h"
#include "core/logic/term.h"

// Set `terms` and `literal_bits`, zero the rest, and release it with lowering_free().
typedef struct {
  TermTable *terms;
  unsigned literal_bits; // a literal's magnitude must fit so many bits; 0 for any
  const char *obstacle;  // names the first thing that could not be expressed
  Map done, plain;       // results, by the term's id
  uint32_t depth;
} Lowering;

void lowering_free(Lowering *lowering);

// Unfolds definitions, multiplies out powers, and turns abs, min, max and division by a term that
// may be 0 into conditionals. It gives NULL once there is an obstacle, as the next one does.
const Term *lowering_term(Lowering *lowering, const Term *term);

// The same formula without conditionals, => and <=>. It takes what lowering_term() gave.
const Term *lowering_plain_formula(Lowering *lowering, const Term *formula);

// Splits a lowered term on the condition of a conditional. The result is that condition, or NULL if
// there is none; the term equals `cases[0]` where it holds and `cases[1]` where it does not.
const Term *lowering_split(TermTable *terms, const Term *term, const Term *cases[2]);

// Records an obstacle, unless there is one, and gives NULL.
const Term *lowering_refuse(Lowering *lowering, const char *what, const Term *term);
