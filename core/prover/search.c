#include "core/prover/search.h"

#include "core/base/memory.h"
#include "core/logic/evaluate.h"
#include "core/prover/ideal.h"
#include "core/prover/instances.h"
#include "core/prover/lemmas.h"
#include "core/prover/model.h"
#include "core/prover/products.h"

enum {
  LAST_REASON = 127, // decisions from here on share one bit, and are never jumped over
  DEEPEST_DECISION = 1500,
  MOST_CASES = 24,

  MOST_GUESSES = 14,
  MOST_ROUNDS = 12,
  EVALUATION_FUEL = 3000,
};

typedef struct {
  Branch branch;
  const Term *failure;
  int64_t evaluation_fuel; // for one candidate
  Evaluator evaluator;
  State *state;
  uint32_t depth;
  bool plainly;
} Search;

// The cases of a disjunction that are still open.
typedef struct {
  Node *open[MOST_CASES];
  size_t count, budget;
  Reasons reasons; // of the disjunction, and of the cases that are ruled out
  bool chosen;     // one of them is assumed
} Cases;

static void add_cases(Cases *cases, Node *node) {
  if (node->assumed || node->kind == NODE_TRUE) {
    cases->chosen = true;
  } else if (node->opposite->assumed || node->kind == NODE_FALSE) {
    cases->reasons |= node->opposite->reasons;
  } else if (node->kind == NODE_ANY && cases->budget) {
    cases->budget--;
    add_cases(cases, node->parts[0]);
    add_cases(cases, node->parts[1]);
  } else {
    cases->open[cases->count++] = node;
  }
}

static void list_cases(Branch *branch, const Node *clause, Cases *cases) {
  cases->count = 0;
  cases->budget = MOST_CASES - 2;
  cases->reasons = clause->reasons;
  cases->chosen = false;
  bool disjunction = clause->kind == NODE_ANY;
  Nodes *nodes = &branch->nodes;
  add_cases(cases, disjunction ? clause->parts[0] : nodes_positive(nodes, clause->polynomial));
  add_cases(cases, disjunction ? clause->parts[1] : nodes_negative(nodes, clause->polynomial));
  nodes->ring.work += 1 + (int64_t)cases->count;
}

// The two sides of a disequality mostly go the same way, so it waits for the disjunctions.
static bool is_better(const Node *clause, const Node *other) {
  if (clause->kind != other->kind)
    return clause->kind == NODE_ANY;
  return clause->activity > other->activity;
}

// The clause to split: among those that the model breaks, or else among those that are not
// optional, where a disequality counts only once one of its sides is ruled out.
// One with a single case comes first, then one that has helped before, then the oldest.
static Node *choose_clause(Branch *branch, bool broken) {
  Node *best = NULL;
  for (size_t i = 0; i < branch->clauses.count; i++) {
    Node *clause = branch->clauses.items[i];
    if (clause->settled || (broken ? model_satisfies(branch, clause) : clause->optional))
      continue;
    Cases cases;
    list_cases(branch, clause, &cases);
    if (cases.chosen)
      branch_raise(branch, &clause->settled);
    else if (cases.count <= 1)
      return clause;
    else if ((broken || clause->kind == NODE_ANY) && (!best || is_better(clause, best)))
      best = clause;
  }
  return best;
}

static ProverAnswer explore(Search *search);

static void assume_case(Branch *branch, const Node *clause, Node *node, Reasons reasons) {
  branch->generation = clause->generation;
  branch->optional = clause->optional && !node_is_comparison(node);
  branch_assume(branch, node, reasons);
  branch->optional = false;
}

// Closes all cases but the last, which is then assumed and needs no decision. If the branch is
// closed or can go on, the answer is PROVER_PROVED.
static ProverAnswer split(Search *search, Node *clause) {
  Branch *branch = &search->branch;
  Cases cases;
  list_cases(branch, clause, &cases);
  branch_raise(branch, &clause->settled);
  if (cases.chosen)
    return PROVER_PROVED;
  Reasons decision = (Reasons)1 << MINIMUM(search->depth, LAST_REASON);
  for (size_t i = 0; i + 1 < cases.count; i++) {
    Mark mark = branch_mark(branch);
    assume_case(branch, clause, cases.open[i], decision);
    search->depth++;
    ProverAnswer answer = explore(search);
    search->depth--;
    if (answer != PROVER_PROVED || !(branch->conflict & decision))
      return answer;
    Reasons against = branch->conflict & (search->depth <= LAST_REASON ? ~decision : ~(Reasons)0);
    branch_undo(branch, mark);
    cases.reasons |= against;
    if (node_is_comparison(cases.open[i]))
      assume_case(branch, clause, cases.open[i]->opposite, against);
    if (branch->closed)
      return PROVER_PROVED;
  }
  clause->activity += cases.count > 1;
  assume_case(branch, clause,
              cases.count ? cases.open[cases.count - 1] : branch->nodes.truth->opposite,
              cases.reasons);
  return PROVER_PROVED;
}

static bool model_is_a_witness(Search *search) {
  Ring *ring = branch_ring(&search->branch);
  model_to_state(&search->branch, search->state);
  int64_t fuel = MINIMUM(search->evaluation_fuel, ring->work_limit - ring->work);
  search->evaluator.fuel = fuel;
  Truth truth = evaluate_formula(&search->evaluator, search->failure, search->state);
  ring->work += 2 * (fuel - search->evaluator.fuel) + (int64_t)search->state->count / 4;
  if (truth != TRUTH_TRUE)
    state_free(search->state);
  return truth == TRUTH_TRUE;
}

static bool needs_algebra(const Branch *branch) {
  for (size_t i = 0; i < branch->atoms.count; i++)
    if (branch->atoms.items[i]->term->kind == TERM_POWER)
      return true;
  return branch->products.count || branch->progress.oversized;
}

// Algebra sees only what is assumed, so first every disjunction must have its case.
static bool deepen_algebra(Branch *branch, uint32_t generation, bool plainly) {
  Progress *progress = &branch->progress;
  if ((branch->urgent = choose_clause(branch, false)) || ideal_find_equalities(branch) ||
      (!plainly && ideal_rewrite_atoms(branch, generation)) || ideal_complete(branch) ||
      (!generation && (products_cancel(branch) || (!plainly && products_find_signs(branch)))))
    return true;
  if (progress->rounds < MOST_ROUNDS * (generation + 1) / 2 &&
      products_multiply(branch, generation > 1)) {
    progress->rounds++;
    return true;
  }
  if (!generation)
    return false;
  if (lemmas_add_pairs(branch, generation - 1))
    return true;
  if (progress->guesses < MOST_GUESSES * generation / 2 &&
      (products_split_signs(branch) || (generation > 2 && products_split_values(branch)))) {
    progress->guesses++;
    return true;
  }
  return false;
}

// Looks for something that the model does not know yet, in the earliest generation that has any.
static bool deepen(Branch *branch, bool plainly) {
  for (uint32_t generation = 0; generation <= LAST_GENERATION && !branch_exhausted(branch);
       generation++) {
    if (lemmas_add_properties(branch, generation) || lemmas_unfold(branch, generation) ||
        instances_add(branch, generation) ||
        (generation == 1 && lemmas_add_congruences(branch, true)) ||
        (needs_algebra(branch) && deepen_algebra(branch, generation, plainly)))
      return true;
  }
  return false;
}

static ProverAnswer explore(Search *search) {
  Branch *branch = &search->branch;
  for (;;) {
    branch_define_atoms(branch);
    if (branch->closed)
      return PROVER_PROVED;
    if (search->depth > DEEPEST_DECISION || branch_exhausted(branch))
      return PROVER_UNKNOWN;
    bool modelled = model_update(branch);
    if (branch->closed || (needs_algebra(branch) && ideal_reduce_facts(branch)))
      continue;
    if (!modelled)
      return PROVER_UNKNOWN;
    Node *clause = branch->urgent ? branch->urgent : choose_clause(branch, true);
    branch->urgent = NULL;
    if (clause) {
      ProverAnswer answer = split(search, clause);
      if (answer != PROVER_PROVED)
        return answer;
    } else if (!lemmas_add_congruences(branch, false)) {
      if (model_is_a_witness(search))
        return PROVER_REFUTED;
      if (!deepen(branch, search->plainly))
        return PROVER_UNKNOWN;
    }
  }
}

ProverAnswer search_decide(TermTable *table, const Term *failure, Effort effort, State *state) {
  Search search = {.failure = failure, .state = state, .plainly = effort.plainly};
  Branch *branch = &search.branch;
  branch_init(branch, table, effort.deadline);
  Ring *ring = branch_ring(branch);
  if (!effort.read_freely)
    ring->work_limit = effort.fuel;
  Node *formula = nodes_of(&branch->nodes, failure);
  if (effort.read_freely)
    ring->work_limit = effort.fuel + 4 * ring->work;
  search.evaluation_fuel = EVALUATION_FUEL + ring->work;
  branch_assume(branch, formula, 0);
  branch->known = effort.known;
  ProverAnswer answer = explore(&search);
  evaluator_free(&search.evaluator);
  branch_free(branch);
  return answer;
}

bool search_refutes(TermTable *table, const Term *formula, Effort effort) {
  State state = {0};
  ProverAnswer answer = search_decide(table, formula, effort, &state);
  state_free(&state);
  return answer == PROVER_PROVED;
}
