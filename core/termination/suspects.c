#include "core/termination/suspects.h"

#include "core/logic/formula.h"
#include "core/termination/network.h"
#include "core/termination/templates.h"

enum { LONGEST_CYCLE = 2, LONG_STAY = 6, MOST_PASSAGES = 8, LARGEST_SUSPECT = 100000 };

static void add_suspect(Search *search, TermList *suspects, const Term *formula) {
  if (formula->size <= LARGEST_SUSPECT && formula->kind != TERM_FALSE)
    ARENA_PUSH(&search->scratch, suspects, formula);
}

TermList suspects_at_head(Search *search, const Loop *loop) {
  TermTable *table = search->table;
  Walker *walker = &search->walker;
  TermList suspects = {0}, variables = {0};
  if (search->notes[loop->index].trap)
    add_suspect(search, &suspects, search->notes[loop->index].trap);
  templates_add_variables(search, loop, &variables);
  for (uint32_t length = 1; length <= LONGEST_CYCLE; length++) {
    const Flow *flow = flow_iterations(walker, loop, length);
    const Term *cycle = flow_condition(walker, flow);
    for (size_t i = 0; i < variables.count; i++) {
      const Term *after = flow_apply(walker, flow, variables.items[i]);
      cycle = formula_and(table, cycle, term_binary(table, TERM_EQUAL, variables.items[i], after));
    }
    add_suspect(search, &suspects, cycle);
  }
  add_suspect(search, &suspects, flow_condition(walker, flow_iterations(walker, loop, LONG_STAY)));
  return suspects;
}

// What must hold at the passage's last origin for the formula to hold at its end.
static const Term *pull_back(Search *search, const Loop **loop, const Term *formula) {
  const Flow *entering = network_passages(search)->entering[(*loop)->index];
  LoopIndices origins = network_origins(search, entering);
  size_t origin = 0;
  for (size_t i = 0; i < origins.count; i++)
    origin = origins.items[i] > origin ? origins.items[i] : origin;
  *loop = origins.count && origin < search->loops.all.count ? search_loop(search, origin) : NULL;
  return formula_and(search->table, network_condition(search, entering),
                     flow_apply(&search->walker, entering, formula));
}

static bool solve(Search *search, const Term *formula, State *input) {
  Question question = {.hypothesis = formula_and(search->table, search->start_fact, formula),
                       .goal = term_boolean(search->table, false),
                       .counterexample = input};
  return search_decide(search, question) == PROVER_REFUTED;
}

// It first supposes that the loops on the way do not iterate, and then that they change nothing
// that matters.
bool suspects_find_input(Search *search, const Loop *loop, const Term *suspect, State *input) {
  const Term *nearest = pull_back(search, &loop, suspect), *farthest = nearest;
  for (int passages = 1; loop && passages < MOST_PASSAGES; passages++)
    farthest = pull_back(search, &loop, farthest);
  return solve(search, farthest, input) || (farthest != nearest && solve(search, nearest, input));
}
