#include "core/prover/portfolio.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/attempt.h"
#include "core/prover/canonical.h"
#include "core/prover/finite.h"
#include "core/prover/induction.h"
#include "core/prover/joins.h"
#include "core/prover/paths.h"
#include "core/prover/small_values.h"

enum { EVALUATION_FUEL = 2000000, SHRINKING_FUEL = 400000, SMALL_BOUND = 10, LARGEST_WORLD = 6 };

typedef enum {
  BY_SEARCH,
  BY_PLAIN_SEARCH,
  BY_FOCUS,
  BY_SMALL_VALUES,
  BY_PROPERTIES,
  BY_INDUCTION,
  BY_JOINS,
  BY_SMALL_WORLD,
  BY_Z3
} Method;

// The formulas that a stage is for.
typedef enum { LINEAR = 1, NONLINEAR = 2, QUANTIFIED = 4, CALLS = 8 } Kind;
enum { HARD = NONLINEAR | QUANTIFIED | CALLS, ANY = LINEAR | HARD };

typedef struct {
  Method method;
  unsigned kinds;
  int64_t fuel;
  Attempt attempt;
} Stage;

static const char *const real_arithmetic[] = {"simplify", "propagate-values", "solve-eqs",
                                              "qfnra-nlsat", NULL};
static const char *const solving_first[] = {"simplify", "propagate-values", "solve-eqs", "smt",
                                            NULL};
// Z3 4.8's `qe` takes a remainder by a negative number to have no value, and so proves falsehoods.
static const char *const eliminating_first[] = {"simplify", "qe", "smt", NULL};

// clang-format off
static const Stage brief_stages[] = {
  {BY_FOCUS,        HARD,   .fuel = 100000},
  {BY_SEARCH,       ANY,    .fuel = 300000},
  {BY_SMALL_VALUES, HARD,   .fuel = 60000},
  {BY_Z3,           LINEAR, .attempt = {{.resources = 50000}, .warm = true}},
};

static const Stage stages[] = {
  {BY_FOCUS,        HARD,       .fuel = 150000},
  {BY_SEARCH,       ANY,        .fuel = 400000},
  {BY_SMALL_VALUES, ANY,        .fuel = 200000},
  {BY_JOINS,        ANY,        .fuel = 2000000},
  {BY_PROPERTIES,   CALLS,      .fuel = 1000000},
  {BY_INDUCTION,    CALLS,      .fuel = 100000},
  {BY_PLAIN_SEARCH, HARD,       .fuel = 500000},
  {BY_SMALL_WORLD,  QUANTIFIED | CALLS, .fuel = 500000},
  {BY_FOCUS,        HARD,       .fuel = 1500000},
  {BY_SEARCH,       ANY,        .fuel = 3000000},
  {BY_Z3,           LINEAR,     .attempt = {{.resources = 200000}, .warm = true}},
  {BY_Z3,           HARD,       .attempt = {{.resources = 40000}, .unfoldings = 2}},
  {BY_Z3,           HARD,       .attempt = {{.resources = 40000, .old_arithmetic = true},
                                            .unfoldings = 3}},
  {BY_Z3,           NONLINEAR,  .attempt = {{real_arithmetic, .resources = 100000},
                                            .unfoldings = 1}},
  {BY_SMALL_VALUES, HARD,       .fuel = 3000000},
  {BY_Z3,           CALLS,      .attempt = {{.resources = 100000, .patterns_only = true},
                                            .axioms = true}},
  {BY_Z3,           QUANTIFIED, .attempt = {{eliminating_first, .resources = 100000},
                                            .unfoldings = 2, .positive_divisors = true}},
  {BY_INDUCTION,    CALLS,      .fuel = 1000000},
  {BY_SEARCH,       ANY,        .fuel = 20000000},
  {BY_Z3,           LINEAR,     .attempt = {.warm = true}},
  {BY_Z3,           HARD,       .attempt = {{solving_first, .resources = 400000, .seed = 1},
                                            .unfoldings = 6}},
  {BY_Z3,           HARD,       .attempt = {{.resources = 1000000, .old_arithmetic = true},
                                            .unfoldings = 12}},
  {BY_Z3,           NONLINEAR,  .attempt = {{real_arithmetic, .resources = 2000000},
                                            .unfoldings = 1}},
  {BY_Z3,           HARD,       .attempt = {{.seed = 2}, .unfoldings = 24}},
};
// clang-format on

typedef struct {
  Solver *solver;
  Memo *memo;
  TermTable *table;
  Deadline deadline;
  Arena arena;
  Properties known;
  bool doubted; // Z3 had a model that could not be confirmed
} Portfolio;

static unsigned kinds_of(const Term *failure) {
  unsigned kinds = (failure->features & TERM_HAS_CALL ? CALLS : 0) |
                   (failure->features & TERM_HAS_QUANTIFIER ? QUANTIFIED : 0);
  return kinds ? kinds : canonical_is_linear(failure) ? LINEAR : NONLINEAR;
}

static Effort effort_of(Portfolio *portfolio, int64_t fuel) {
  return (Effort){fuel, .read_freely = true, .deadline = portfolio->deadline,
                  .known = &portfolio->known};
}

static bool refuted_in_a_small_world(Portfolio *portfolio, const Term *failure, Effort effort,
                                     State *state) {
  TermTable *table = portfolio->table;
  effort.known = NULL;
  for (long largest = 2; largest <= LARGEST_WORLD; largest += 2) {
    const Term *finite = finite_version(table, failure, largest);
    if (!finite)
      break;
    ProverAnswer answer = small_values_find(table, finite, effort, state)
                              ? PROVER_REFUTED
                              : search_decide(table, finite, effort, state);
    small_values_drop_cells(state, (double)largest + 1);
    if (answer == PROVER_REFUTED && attempt_confirms(portfolio->solver, table, failure,
                                                     effort_of(portfolio, effort.fuel), state))
      return true;
    state_free(state);
    if (answer == PROVER_UNKNOWN)
      break;
  }
  return false;
}

static ProverAnswer run(Portfolio *portfolio, const Stage *stage, const Term *failure,
                        State *state) {
  TermTable *table = portfolio->table;
  Effort effort = effort_of(portfolio, stage->method == BY_Z3 ? EVALUATION_FUEL : stage->fuel);
  switch (stage->method) {
  case BY_SEARCH:
  case BY_PLAIN_SEARCH:
    effort.plainly = stage->method == BY_PLAIN_SEARCH;
    return search_decide(table, failure, effort, state);
  case BY_FOCUS: {
    const Term *focused = canonical_focus(table, failure);
    return focused != failure && search_refutes(table, focused, effort) ? PROVER_PROVED
                                                                        : PROVER_UNKNOWN;
  }
  case BY_SMALL_VALUES:
    return small_values_find(table, failure, effort, state) ? PROVER_REFUTED : PROVER_UNKNOWN;
  case BY_PROPERTIES:
    portfolio->known =
        induction_properties(&portfolio->arena, table, failure, portfolio->memo, effort.deadline);
    return portfolio->known.count ? search_decide(table, failure, effort, state) : PROVER_UNKNOWN;
  case BY_SMALL_WORLD:
    return refuted_in_a_small_world(portfolio, failure, effort, state) ? PROVER_REFUTED
                                                                       : PROVER_UNKNOWN;
  case BY_JOINS:
    return joins_refute(table, failure, effort) ? PROVER_PROVED : PROVER_UNKNOWN;
  case BY_INDUCTION:
    return induction_refutes(table, failure, effort) ? PROVER_PROVED : PROVER_UNKNOWN;
  default:
    return attempt_decide(portfolio->solver, table, failure, stage->attempt, effort, state,
                          &portfolio->doubted);
  }
}

// That each integer variable is small; NULL where the state already has that.
static const Term *smallness(TermTable *table, const Term *failure, const State *state) {
  TermList variables = {0}, bounds = {0};
  substitution_free_variables(failure, &variables);
  bool small = true;
  for (size_t i = 0; i < variables.count; i++) {
    if (variables.items[i]->sort != SORT_INTEGER)
      continue;
    small &= mpz_cmpabs_ui(state_get(state, variables.items[i])->integer, SMALL_BOUND) <= 0;
    VECTOR_PUSH(&bounds,
                term_binary(table, TERM_LESS_EQUAL, term_unary(table, TERM_ABS, variables.items[i]),
                            term_small_integer(table, SMALL_BOUND)));
  }
  const Term *all = small ? NULL : formula_all(table, bounds.items, bounds.count);
  VECTOR_FREE(&variables);
  VECTOR_FREE(&bounds);
  return all;
}

// Z3's numbers can be large for no reason, and so tied together that no single one can shrink.
static void make_small(Portfolio *portfolio, const Stage *stage, const Term *failure,
                       State *state) {
  TermTable *table = portfolio->table;
  small_values_shrink(table, failure, effort_of(portfolio, SHRINKING_FUEL), state);
  const Term *bounds = stage->method == BY_Z3 ? smallness(table, failure, state) : NULL;
  State other = {0};
  if (bounds &&
      run(portfolio, stage, formula_and(table, failure, bounds), &other) == PROVER_REFUTED) {
    small_values_shrink(table, failure, effort_of(portfolio, SHRINKING_FUEL), &other);
    state_assign(state, &other);
  }
  state_free(&other);
}

// Drops the formulas that the stage shows to have no solution. Returns whether one has.
static bool run_on_all(Portfolio *portfolio, const Stage *stage, TermList *failures, bool small,
                       State *state) {
  size_t kept = 0;
  for (size_t i = 0; i < failures->count; i++) {
    const Term *failure = failures->items[i];
    bool suited = !deadline_passed(portfolio->deadline) && (stage->kinds & kinds_of(failure));
    ProverAnswer answer = suited ? run(portfolio, stage, failure, state) : PROVER_UNKNOWN;
    if (answer == PROVER_REFUTED) {
      if (small)
        make_small(portfolio, stage, failure, state);
      return true;
    }
    if (answer == PROVER_UNKNOWN)
      failures->items[kept++] = failure;
  }
  failures->count = kept;
  return false;
}

static TermList failures_of(TermTable *table, Question question) {
  TermList parts = {0}, failures = {0};
  canonical_failures(table, question, &parts);
  for (size_t i = 0; i < parts.count; i++) {
    if (question.brief || kinds_of(parts.items[i]) == LINEAR)
      VECTOR_PUSH(&failures, parts.items[i]);
    else
      paths_split(table, parts.items[i], &failures);
  }
  VECTOR_FREE(&parts);
  return failures;
}

static const char *reason_for(const Portfolio *portfolio, const Term *failure, bool brief) {
  if (deadline_passed(portfolio->deadline))
    return "the time-out was reached";
  if (portfolio->solver->tried && !portfolio->solver->loaded)
    return "the Z3 library could not be loaded";
  if (brief)
    return "a brief attempt did not settle it";
  if (!portfolio->doubted)
    return "the solver gave up";
  return failure->features & TERM_HAS_CALL
             ? "unfolding the definitions gave neither a proof nor a counterexample"
             : "the solver's counterexample could not be confirmed";
}

ProverAnswer portfolio_decide(Solver *solver, Memo *memo, TermTable *table, Question question,
                              Deadline deadline, State *state, const char **reason) {
  Portfolio portfolio = {.solver = solver, .memo = memo, .table = table, .deadline = deadline};
  TermList failures = failures_of(table, question);
  const Stage *list = question.brief ? brief_stages : stages;
  size_t count = question.brief ? COUNT_OF(brief_stages) : COUNT_OF(stages);
  bool refuted = false;
  for (size_t i = 0; i < count && failures.count && !refuted; i++)
    refuted = run_on_all(&portfolio, &list[i], &failures, question.small, state);
  ProverAnswer answer = refuted ? PROVER_REFUTED : failures.count ? PROVER_UNKNOWN : PROVER_PROVED;
  if (answer == PROVER_UNKNOWN)
    *reason = reason_for(&portfolio, failures.items[0], question.brief);
  VECTOR_FREE(&failures);
  arena_free(&portfolio.arena);
  return answer;
}
