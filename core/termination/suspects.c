#include "core/termination/suspects.h"

#include "core/logic/formula.h"
#include "core/termination/material.h"
#include "core/termination/network.h"

enum { LONGEST_CYCLE = 2, LONG_STAY = 6, MOST_PASSAGES = 8 };

static void add_suspect(Inquiry *inquiry, TermList *suspects, const Term *formula) {
  if (formula->kind != TERM_FALSE)
    ARENA_PUSH(&inquiry->scratch, suspects, formula);
}

TermList suspects_at_head(Inquiry *inquiry, const Loop *loop) {
  TermTable *table = inquiry->table;
  Walker *walker = &inquiry->walker;
  TermList suspects = {0}, variables = {0};
  if (inquiry->notes[loop->index].trap)
    add_suspect(inquiry, &suspects, inquiry->notes[loop->index].trap);
  material_add_variables(inquiry, loop, &variables);
  for (uint32_t length = 1; length <= LONGEST_CYCLE; length++) {
    const Flow *flow = flow_iterations(walker, loop, length);
    const Term *cycle = flow_condition(walker, flow);
    for (size_t i = 0; i < variables.count; i++) {
      const Term *after = flow_apply(walker, flow, variables.items[i]);
      cycle = formula_and(table, cycle, term_binary(table, TERM_EQUAL, variables.items[i], after));
    }
    add_suspect(inquiry, &suspects, cycle);
  }
  add_suspect(inquiry, &suspects, flow_condition(walker, flow_iterations(walker, loop, LONG_STAY)));
  return suspects;
}

// What must hold at the passage's last origin for the formula to hold at its end.
static const Term *pull_back(Inquiry *inquiry, const Loop **loop, const Term *formula) {
  const Flow *entering = network_passages(inquiry)->entering[(*loop)->index];
  LoopIndices origins = network_origins(inquiry, entering);
  size_t origin = 0;
  for (size_t i = 0; i < origins.count; i++)
    origin = origins.items[i] > origin ? origins.items[i] : origin;
  *loop = origins.count && origin < inquiry->loops.all.count ? inquiry_loop(inquiry, origin) : NULL;
  return formula_and(inquiry->table, network_condition(inquiry, entering),
                     flow_apply(&inquiry->walker, entering, formula));
}

static bool solve(Inquiry *inquiry, const Term *formula, State *input) {
  Question question = {.hypothesis = formula_and(inquiry->table, inquiry->start_fact, formula),
                       .goal = term_boolean(inquiry->table, false),
                       .counterexample = input};
  return inquiry_try(inquiry, question) == PROVER_REFUTED;
}

// It first supposes that the loops on the way do not iterate, and then that they change nothing
// that matters.
bool suspects_find_input(Inquiry *inquiry, const Loop *loop, const Term *suspect, State *input) {
  const Term *nearest = pull_back(inquiry, &loop, suspect), *farthest = nearest;
  for (int passages = 1; loop && passages < MOST_PASSAGES; passages++)
    farthest = pull_back(inquiry, &loop, farthest);
  return solve(inquiry, farthest, input) || (farthest != nearest && solve(inquiry, nearest, input));
}
