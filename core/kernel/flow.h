// Symbolic rewriting along all loop-free paths at once. Paths are merged where they meet, so the
// result is about as large as the system. Flows are immutable and live as long as their walker.
#pragma once

#include "core/kernel/certificate.h"
#include "core/kernel/loops.h"

// Some runs from an earlier point: when they are taken, and the values they end with, both in terms
// of the variables' values at that point and of made-up variables. NULL stands for no run.
typedef struct Flow Flow;

typedef struct {
  const Loops *loops;
  TermTable *table;
  const LoopClaim *claims; // by loop
  bool assume_facts;       // whether an iteration may assume the claims' facts
  Arena arena;
  const Flow **arrivals; // by state
  uint32_t names;        // made-up variables so far
} Walker;

void walker_init(Walker *walker, const Loops *loops, const LoopClaim *claims, bool assume_facts);
void walker_free(Walker *walker);

const Term *flow_condition(const Walker *walker, const Flow *flow);
// What the term's value at the end of the flow is.
const Term *flow_apply(const Walker *walker, const Flow *flow, const Term *term);

// So many iterations of a loop in a row. Inner loops are known by their claims alone.
const Flow *flow_iterations(Walker *walker, const Loop *loop, uint32_t count);

// That the measure is smaller at the end of the flow, in the order that LoopClaim describes.
const Term *flow_decreases(const Walker *walker, const Flow *flow, const TermList *measure);

// The runs that start in the precondition, or at a head in its fact, and pass no head.
typedef struct {
  const Flow **entering, **returning; // by loop: to its head from outside it, and from inside
  const Flow *ending;                 // in a normal form
} Passages;

Passages flow_passages(Walker *walker, const Term *precondition);
