// Each export must have the rewrite relation of the original. A step is taken in both, from every
// state of a small cube; the quotients that a guard names are searched for.
#include "core/base/memory.h"
#include "core/logic/evaluate.h"
#include "core/render/portable.h"
#include "core/rewriting/conversion.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/proving.h"
#include "tests/unit/support/testing.h"

enum { RADIUS = 3, LARGEST_QUOTIENT = 5 };

static const char *const programs[] = {
    "x := x / y;",
    "x := x % y;",
    "x := x / 2 + y % -2;",
    "x := x / 0 + y % (2 - 2);",
    "x := x / (y / 2);",
    "x := abs(x) - min(x, y) * max(-x, 1);",
    "x := x ^ 3 + y ^ 0 + y ^ -1 + 2 ^ (1 + 1);",
    "x := x > y ? (y != 0 ? 1 : 2) : abs(y);",
    "if (x != y && !(x % 2 = 0)) { skip; }",
    "if (x > 0 => (y > 0 <=> abs(x) = 2)) { skip; }",
    "if (x > 0 ? y / x = 1 : -1 < y < 2 || false) { skip; }",
    "end := end_ - end;",
    "x' := x_p - x';",
    "function f(n) = n * n; predicate p(m) = f(m - 1) > 2; x := y; @ p(y + x) <=> x / y = 0",
};

static bool holds(const Term *formula, const State *state) {
  Evaluator evaluator = {.fuel = 100000};
  Truth truth = evaluate_formula(&evaluator, formula, state);
  evaluator_free(&evaluator);
  assert_int_not_equal(truth, TRUTH_UNKNOWN);
  return truth == TRUTH_TRUE;
}

// Whether some values of `unknowns`, from number `next` on, make the formula true.
static bool can_hold(const Term *formula, State *state, const TermList *unknowns, size_t next) {
  if (next == unknowns->count)
    return holds(formula, state);
  for (long value = -LARGEST_QUOTIENT; value <= LARGEST_QUOTIENT; value++) {
    value_set_small(state_slot(state, unknowns->items[next]), value);
    if (can_hold(formula, state, unknowns, next + 1))
      return true;
  }
  return false;
}

// The same, for the variables of the formula that are no arguments of the states.
static bool is_possible(const Lctrs *ported, const Term *formula, State *renamed) {
  TermList unknowns = {0};
  for (size_t i = 0; i < ported->variables.count; i++)
    VECTOR_PUSH(&unknowns, ported->variables.items[i]);
  substitution_free_variables(formula, &unknowns);
  bool found = can_hold(formula, renamed, &unknowns, ported->variables.count);
  VECTOR_FREE(&unknowns);
  return found;
}

static void assert_same_result(const Lctrs *original, const Rule *rule, const State *before,
                               const Lctrs *ported, const Rule *part, State *renamed) {
  TermTable *terms = ported->terms;
  assert_int_equal(part->to, rule->to);
  for (size_t i = 0; i < original->variables.count; i++) {
    Evaluator evaluator = {.fuel = 100000};
    Value expected;
    value_init(&expected);
    assert_true(evaluate_term(&evaluator, lctrs_argument(rule, original->variables.items[i]),
                              before, &expected));
    const Term *differs =
        term_binary(terms, TERM_NOT_EQUAL, lctrs_argument(part, ported->variables.items[i]),
                    term_integer(terms, expected.integer));
    assert_false(is_possible(ported, term_binary(terms, TERM_AND, part->guard, differs), renamed));
    value_free(&expected);
    evaluator_free(&evaluator);
  }
}

static void compare_at(const Lctrs *original, const Lctrs *ported, const long values[2]) {
  State before = {0}, renamed = {0};
  for (size_t i = 0; i < 2; i++) {
    value_set_small(state_slot(&before, original->variables.items[i]), values[i]);
    value_set_small(state_slot(&renamed, ported->variables.items[i]), values[i]);
  }
  for (size_t i = 0; i < original->rules.count; i++) {
    const Rule *rule = &original->rules.items[i];
    bool covered = false;
    for (size_t j = 0; j < ported->rules.count; j++) {
      const Rule *part = &ported->rules.items[j];
      if (part->id != rule->id || !is_possible(ported, part->guard, &renamed))
        continue;
      covered = true;
      assert_same_result(original, rule, &before, ported, part, &renamed);
    }
    assert_int_equal(covered, holds(rule->guard, &before));
  }
  assert_int_equal(holds(ported->postcondition, &renamed), holds(original->postcondition, &before));
  state_free(&before);
  state_free(&renamed);
}

static void assert_within(const Term *term, Theory theory) {
  TermKind kind = term->kind;
  assert_false(kind == TERM_ABS || kind == TERM_MIN || kind == TERM_MAX || kind == TERM_POWER ||
               kind == TERM_CALL);
  if (theory != THEORY_CONDITIONALS)
    assert_false(kind == TERM_CONDITIONAL || kind == TERM_IMPLIES || kind == TERM_IFF);
  if (theory == THEORY_POLYNOMIAL)
    assert_false(kind == TERM_NOT || kind == TERM_OR || kind == TERM_NOT_EQUAL ||
                 (term->features & TERM_HAS_DIVISION));
  for (uint32_t i = 0; i < term->count; i++)
    assert_within(term->operands[i], theory);
}

static void exports_keep_the_rewrite_relation(void **state) {
  (void)state;
  for (size_t i = 0; i < COUNT_OF(programs); i++) {
    Program *program = proving_parse(programs[i]);
    const Lctrs *original = &conversion_of(program, NULL)->system;
    assert_int_equal(original->variables.count, 2);
    for (Theory theory = THEORY_CONDITIONALS; theory <= THEORY_POLYNOMIAL; theory++) {
      Portable portable = portable_system(original, &(Dialect){"test", theory, 0, true, true});
      assert_null(portable.refusal);
      for (size_t j = 0; j < portable.system.rules.count; j++) {
        const Rule *rule = &portable.system.rules.items[j];
        assert_within(rule->guard, theory);
        assert_within(lctrs_argument(rule, portable.system.variables.items[0]), theory);
      }
      for (long x = -RADIUS; x <= RADIUS; x++)
        for (long y = -RADIUS; y <= RADIUS; y++)
          compare_at(original, &portable.system, (long[]){x, y});
    }
    program_free(program);
  }
}

static void assert_refused(const char *text, const char *part) {
  Program *program = proving_parse(text);
  Portable portable = portable_system(&conversion_of(program, NULL)->system,
                                      &(Dialect){"It", THEORY_POLYNOMIAL, 31, true, true});
  assert_non_null(portable.refusal);
  proving_assert_contains(portable.refusal, part);
  program_free(program);
}

static void what_cannot_be_expressed_is_named(void **state) {
  (void)state;
  assert_refused("a[0] := 1;", "It cannot express an array, as in `a`");
  assert_refused("skip; @ forall k :: k * k >= 0;", "a quantifier, as in `forall k");
  assert_refused("@ exists k :: x = 2 * k; skip;", "a quantifier");
  assert_refused("x := 2 ^ x;", "a variable exponent, as in `2 ^ x`");
  assert_refused("x := x ^ 1000;", "so large an exponent");
  assert_refused("x := 2147483648;", "fixed width, as in `2147483648`");
  assert_refused("function f(n) = n <= 0 ? 0 : f(n - 1); skip; @ f(x) = 0;",
                 "a recursive definition, as in `f(n - 1)`");
}

static void growth_is_refused(void **state) {
  (void)state;
  Text sum = {0}, guard = {0}, calls = {0};
  text_add(&sum, "x := 0");
  text_add(&guard, "if (true");
  text_add(&calls, "function f0(n) = n;");
  for (int i = 1; i <= 60; i++) {
    text_format(&sum, " + abs(x - %d)", i);
    text_format(&guard, " && x != %d", i);
    text_format(&calls, "function f%d(n) = f%d(n + 1) * f%d(n + 2);", i, i - 1, i - 1);
  }
  text_add(&guard, ") { skip; }");
  text_add(&calls, "skip; @ f60(x) = 0;");
  assert_refused(sum.bytes, "so many cases");
  assert_refused(guard.bytes, "so many cases");
  assert_refused(calls.bytes, "grows too large");
  text_free(&sum);
  text_free(&guard);
  text_free(&calls);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(exports_keep_the_rewrite_relation),
      cmocka_unit_test(what_cannot_be_expressed_is_named),
      cmocka_unit_test(growth_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
