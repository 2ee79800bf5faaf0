// The trusted algebra against the evaluator and Z3, on seeded random input. WHILST_FUZZ_SCALE
// multiplies the number of rounds.
#include "core/base/memory.h"
#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/prover/attempt.h"
#include "core/prover/induction.h"
#include "core/prover/joins.h"
#include "core/prover/laws.h"
#include "core/prover/nodes.h"
#include "core/prover/paths.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/random_term.h"
#include "tests/unit/support/testing.h"

static const char definitions[] = "function fact(n) = n <= 0 ? 1 : n * fact(n - 1);"
                                  "function gcd(x, y) = y = 0 ? abs(x) : gcd(y, x % y);"
                                  "function sum(a[], z) = z <= 0 ? 0 : sum(a, z - 1) + a[z - 1];"
                                  "predicate below(a[], y) = forall x :: 0 <= x < y => a[x] < y;"
                                  "predicate even(n) = n <= 0 ? n = 0 : !even(n - 1);"
                                  "skip;";

typedef struct {
  Program *program;
  RandomTerms terms;
  State state;
  uint64_t seed;
} Round;

// Returns how many checks it could make.
typedef int Check(Round *round);

static void run_rounds(Check *check, uint64_t count, int least_checks) {
  const char *scale = getenv("WHILST_FUZZ_SCALE");
  long checks = 0;
  for (uint64_t seed = 0; seed < count * (scale ? strtoul(scale, NULL, 10) : 1); seed++) {
    Round round = {program_parse(definitions, sizeof definitions - 1), .seed = seed};
    round.terms = (RandomTerms){.table = round.program->terms, .random = {seed}};
    random_term_state(&round.terms, &round.state);
    checks += check(&round);
    state_free(&round.state);
    program_free(round.program);
  }
  assert_true(checks >= least_checks);
}

static Truth truth_in(const Round *round, const Term *formula) {
  Evaluator evaluator = {.fuel = 20000};
  Truth truth = evaluate_formula(&evaluator, formula, &round->state);
  evaluator_free(&evaluator);
  return truth;
}

static void fail_on(Round *round, const char *what, const Term *formula) {
  Text text = {0};
  print_term_briefly(&text, formula, SPELLING_ASCII, 2000);
  text_add(&text, " in ");
  state_print(&text, &round->state, term_table_variables(round->terms.table));
  fail_msg("seed %llu, %s: %s", (unsigned long long)round->seed, what, text.bytes);
}

static int expect_valid(Round *round, const char *what, const Term *formula) {
  int checks = 0;
  for (int i = 0; i < 6 && formula->kind != TERM_TRUE; i++) {
    random_term_state(&round->terms, &round->state);
    Truth truth = truth_in(round, formula);
    if (truth == TRUTH_FALSE)
      fail_on(round, what, formula);
    checks += truth == TRUTH_TRUE;
  }
  return checks;
}

static int check_normal_form(Round *round) {
  TermTable *table = round->terms.table;
  Nodes nodes;
  nodes_init(&nodes, table);
  const Term *term = random_term_integer(&round->terms, 2 + (int)(round->seed % 3));
  const Term *normal = polynomial_to_term(&nodes.ring, polynomial_of(&nodes.ring, term));
  nodes_free(&nodes);
  return expect_valid(round, "normal form", term_binary(table, TERM_EQUAL, term, normal));
}

static int check_laws(Round *round) {
  Nodes nodes;
  nodes_init(&nodes, round->terms.table);
  Ring *ring = &nodes.ring;
  for (int i = 0; i < 4; i++)
    polynomial_of(ring, random_term_integer(&round->terms, 2 + i % 2));
  int checks = 0;
  for (size_t i = 0, count = ring->monomials.count; i < count; i++) {
    if (ring->monomials.items[i]->degree != 1)
      continue;
    const Term *atom = ring->monomials.items[i]->factors[0].atom;
    checks += expect_valid(round, "definition", laws_definition(ring, atom));
    checks += expect_valid(round, "bounds", laws_bounds(ring, atom));
    checks += expect_valid(round, "unfolding", laws_unfolding(ring, atom));
    if (atom->kind < TERM_DIVIDE || atom->kind > TERM_POWER)
      continue;
    const Term *operands[] = {atom->operands[0], atom->operands[1]};
    operands[i % 2] = random_term_integer(&round->terms, 1);
    const Term *other = term_rebuild(ring->table, atom, operands);
    checks += expect_valid(round, "pair", laws_of_pair(ring, atom, other));
    checks += expect_valid(round, "congruence", laws_congruence(ring, atom, other));
  }
  nodes_free(&nodes);
  return checks;
}

// A tight comparison of a random term with its value, or a random formula, true in the state.
static const Term *true_formula(Round *round) {
  static const TermKind tight[] = {TERM_EQUAL, TERM_EQUAL, TERM_LESS_EQUAL, TERM_GREATER_EQUAL};
  TermTable *table = round->terms.table;
  size_t choice = random_next(&round->terms.random) % (COUNT_OF(tight) + 3);
  if (choice >= COUNT_OF(tight)) {
    const Term *formula = random_term_formula(&round->terms, (int)(choice - COUNT_OF(tight)));
    Truth truth = truth_in(round, formula);
    return truth == TRUTH_UNKNOWN ? term_boolean(table, true)
           : truth == TRUTH_TRUE  ? formula
                                  : formula_not(table, formula);
  }
  const Term *term = random_term_integer(&round->terms, 2), *formula = term_boolean(table, true);
  Evaluator evaluator = {.fuel = 20000};
  Value value;
  value_init(&value);
  if (evaluate_term(&evaluator, term, &round->state, &value))
    formula = term_binary(table, tight[choice], term, term_integer(table, value.integer));
  value_free(&value);
  evaluator_free(&evaluator);
  return formula;
}

static Memo shared_memo;

// A formula made to be true in a state must never be shown to have none.
static int check_planted_state(Round *round) {
  TermTable *table = round->terms.table;
  const Term *formula = term_boolean(table, true);
  for (uint64_t i = 0; i < 2 + round->seed % 6; i++)
    formula = formula_and(table, formula, true_formula(round));
  Effort effort = {.fuel = 100000};
  Properties known = {0};
  if (round->seed % 16 == 0) {
    known = induction_properties(term_table_arena(table), table, formula, &shared_memo,
                                 deadline_after(1e6));
    effort.known = &known;
    if (induction_refutes(table, formula, effort))
      fail_on(round, "induction lost a state", formula);
  }
  State found = {0};
  ProverAnswer answer = search_decide(table, formula, effort, &found);
  state_free(&found);
  if (answer == PROVER_PROVED)
    fail_on(round, "the search lost a state", formula);
  return answer == PROVER_REFUTED;
}

// The same for what works on whole formulas: the split into paths, and the facts about joins.
static int check_planted_path(Round *round) {
  TermTable *table = round->terms.table;
  round->terms.linear = true;
  const Term *x = random_term_integer(&round->terms, 0), *value = x;
  for (int i = 0; i < 14; i++) {
    const Term *condition = random_term_formula(&round->terms, 0);
    const Term *step = term_binary(table, TERM_ADD, value, random_term_integer(&round->terms, 0));
    value = term_ternary(table, TERM_CONDITIONAL, condition, step, value);
  }
  const Term *claim = term_binary(table, round->seed % 2 ? TERM_LESS : TERM_GREATER, value, x);
  if (truth_in(round, claim) != TRUTH_TRUE)
    claim = formula_not(table, claim);
  const Term *known = true_formula(round);
  if (joins_refute(table, formula_and(table, claim, known),
                   (Effort){.fuel = 20000, .deadline = deadline_after(1e6)}))
    fail_on(round, "the joins lost a state", claim);
  round->terms.linear = false;
  const Term *formula = random_term_formula(&round->terms, 2);
  TermList paths = {0};
  paths_split(table, formula, &paths);
  const Term *any = formula_any(table, paths.items, paths.count);
  VECTOR_FREE(&paths);
  return expect_valid(round, "paths", term_binary(table, TERM_IFF, formula, any));
}

static Prover *shared_prover;

// On linear formulas both the search and Z3 must decide, and alike.
static int check_against_z3(Round *round) {
  TermTable *table = round->terms.table;
  round->terms.linear = true;
  const Term *formula = term_boolean(table, true);
  for (uint64_t i = 0; i < 3 + round->seed % 6; i++)
    formula = formula_and(table, formula, random_term_formula(&round->terms, (int)(i % 2)));
  Effort effort = {.fuel = 1000000, .deadline = deadline_after(60000)};
  State ours = {0}, theirs = {0};
  ProverAnswer answer = search_decide(table, formula, effort, &ours);
  ProverAnswer reference = attempt_decide(prover_solver(shared_prover), table, formula,
                                          (Attempt){.warm = true}, effort, &theirs, &(bool){false});
  state_free(&ours);
  state_free(&theirs);
  if (answer && reference && answer != reference)
    fail_on(round, "Z3 disagrees", formula);
  return answer == PROVER_PROVED && reference == PROVER_PROVED;
}

// Z3's operators are the language's: it finds no other value for a term than the evaluator does.
static int check_encoding(Round *round) {
  TermTable *table = round->terms.table;
  const Term *formula = true_formula(round);
  if (formula->features & (TERM_HAS_CALL | TERM_HAS_QUANTIFIER))
    return 0;
  Solver *solver = prover_solver(shared_prover);
  Encoder encoder;
  assert_true(solver_open(solver, &encoder, true));
  encoder.positive_divisors = formula->size % 2;
  Z3_ast both[2] = {encoder_term(&encoder, formula_not(table, formula))};
  const TermList *variables = term_table_variables(table);
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    Z3_ast name = encoder_term(&encoder, variable);
    Z3_ast value = encoder_value(&encoder, state_get(&round->state, variable), variable->sort);
    both[1] = encoder_keep(&encoder, encoder.z3->mk_eq(encoder.context, name, value));
    both[0] = encoder_keep(&encoder, encoder.z3->mk_and(encoder.context, 2, both));
  }
  bool open = encoder.power;
  Z3_lbool answer = open ? Z3_L_UNDEF
                         : solver_check(solver, &encoder, both[0], (Tactic){0},
                                        deadline_after(60000), NULL, NULL);
  solver_close(solver, &encoder);
  if (answer == Z3_L_TRUE)
    fail_on(round, "Z3 reads it otherwise", formula);
  return answer == Z3_L_FALSE;
}

static void normal_forms_keep_the_value(void **unused) {
  (void)unused;
  run_rounds(check_normal_form, 3000, 15000);
}

static void laws_hold(void **unused) {
  (void)unused;
  run_rounds(check_laws, 600, 10000);
}

static void the_search_loses_no_state(void **unused) {
  (void)unused;
  run_rounds(check_planted_state, 600, 400);
  memo_free(&shared_memo);
  run_rounds(check_planted_path, 60, 250);
}

static void z3_agrees(void **unused) {
  (void)unused;
  shared_prover = prover_new();
  run_rounds(check_against_z3, 300, 60);
  run_rounds(check_encoding, 400, 200);
  prover_free(shared_prover);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(normal_forms_keep_the_value), cmocka_unit_test(laws_hold),
      cmocka_unit_test(the_search_loses_no_state), cmocka_unit_test(z3_agrees)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
