// The state of cases.c within one case, and arithmetic on polynomials under it. An operation may
// narrow the case, and adds what it knows of its result to the region. NULL passes through.
#pragma once

#include "core/termination/polyhedron.h"

typedef struct {
  bool outcome, other_is_open;
} Choice;

typedef struct {
  Space *space;
  Ring *ring;
  bool coarse; // branches that differ by bounded amounts are joined
  VECTOR(Choice) trail;
  size_t position; // in the trail
  const Polyhedron *region;
  Map values; // by term; a formula's is a constant that is at least 0 if it holds
  Map ranges; // by monomial, of those that stand for joined branches
} Splitter;

// a - b - gap
const Polynomial *splitter_excess(Splitter *splitter, const Polynomial *a, const Polynomial *b,
                                  long gap);
void splitter_assume(Splitter *splitter, const Polynomial *bound);
// Whether bound >= 0 in this case. Where it may go either way, the trail says which.
bool splitter_decide(Splitter *splitter, const Polynomial *bound);
bool splitter_at_least(Splitter *splitter, const Polynomial *a, long least);

// `kind` is TERM_DIVIDE or TERM_REMAINDER.
const Polynomial *splitter_divide(Splitter *splitter, TermKind kind, const Polynomial *dividend,
                                  const Polynomial *divisor);
const Polynomial *splitter_multiply(Splitter *splitter, const Polynomial *a, const Polynomial *b);
const Polynomial *splitter_raise(Splitter *splitter, const Polynomial *base,
                                 const Polynomial *exponent);
