// A quantifier is evaluated by trying its variable over the range that the comparisons in its body
// leave, as 0 <= k < n does in `forall k :: 0 <= k < n => ...`. Without such a range only a witness
// settles it.
#include "core/base/memory.h"
#include "core/logic/evaluation.h"
#include "core/logic/formula.h"

enum { MOST_VARIABLES = 8, MOST_COMPARISONS = 32, TRIES_WITHOUT_RANGE = 41, LARGEST_GUARD = 512 };
enum { LOWER, UPPER };

// What is known of the values on which the body can make a difference.
typedef struct {
  Scope scope; // in which the bound variables have no value
  Local variables[MOST_VARIABLES];
  size_t count;
  Value *bounds[MOST_VARIABLES][2];
  bool bounded[MOST_VARIABLES][2];
  struct {
    TermKind kind;
    const Term *left, *right;
  } comparisons[MOST_COMPARISONS];
  size_t comparison_count;
} Ranges;

// Collects comparisons that must hold for `formula` to have the truth value `wanted`.
static void add_comparisons(Ranges *ranges, const Term *formula, bool wanted, int *budget) {
  if (--*budget < 0)
    return;
  const Term *const *operands = formula->operands;
  if (formula->kind == TERM_NOT) {
    add_comparisons(ranges, operands[0], !wanted, budget);
  } else if (formula->kind == (wanted ? TERM_AND : TERM_OR) ||
             (formula->kind == TERM_IMPLIES && !wanted)) {
    add_comparisons(ranges, operands[0], wanted || formula->kind == TERM_IMPLIES, budget);
    add_comparisons(ranges, operands[1], wanted, budget);
  } else if (term_is_comparison(formula) && operands[0]->sort == SORT_INTEGER &&
             ranges->comparison_count < MOST_COMPARISONS) {
    size_t at = ranges->comparison_count++;
    ranges->comparisons[at].kind =
        wanted ? formula->kind : formula_opposite_comparison(formula->kind);
    ranges->comparisons[at].left = operands[0];
    ranges->comparisons[at].right = operands[1];
  }
}

// The innermost bound variable that `term` is, or -1.
static int variable_number(const Ranges *ranges, const Term *term) {
  int number = (int)ranges->count - 1;
  while (number >= 0 && ranges->variables[number].variable != term)
    number--;
  return number;
}

// Reads `term` as a bound variable (or -1 for none) plus a known offset.
static bool split_offset(Ranges *ranges, const Term *term, int *number, Value *offset) {
  *number = variable_number(ranges, term);
  value_set_small(offset, 0);
  if (*number >= 0)
    return true;
  if (term->kind == TERM_ADD || term->kind == TERM_SUBTRACT)
    *number = variable_number(ranges, term->operands[0]);
  if (!scope_evaluate(&ranges->scope, *number >= 0 ? term->operands[1] : term, offset))
    return false;
  if (*number >= 0 && term->kind == TERM_SUBTRACT)
    mpz_neg(offset->integer, offset->integer);
  return true;
}

// Variable `number` is bounded on `side` by `distance` plus variable `other`, if there is one.
static void tighten(Ranges *ranges, int number, int side, int other, Value *distance) {
  if (number < 0 || (other >= 0 && !ranges->bounded[other][side]))
    return;
  Value *bound = scope_take(&ranges->scope);
  value_assign(bound, distance);
  if (other >= 0)
    mpz_add(bound->integer, bound->integer, ranges->bounds[other][side]->integer);
  int order = mpz_cmp(bound->integer, ranges->bounds[number][side]->integer);
  if (!ranges->bounded[number][side] || (side == UPPER ? order < 0 : order > 0))
    value_swap(bound, ranges->bounds[number][side]);
  ranges->bounded[number][side] = true;
  scope_return(&ranges->scope, 1);
}

// Uses small + gap <= large.
static void use_inequality(Ranges *ranges, const Term *small, const Term *large, unsigned gap) {
  Value *small_offset = scope_take(&ranges->scope), *distance = scope_take(&ranges->scope);
  int small_number, large_number;
  if (split_offset(ranges, small, &small_number, small_offset) &&
      split_offset(ranges, large, &large_number, distance)) {
    mpz_sub(distance->integer, distance->integer, small_offset->integer);
    mpz_sub_ui(distance->integer, distance->integer, gap);
    tighten(ranges, small_number, UPPER, large_number, distance);
    mpz_neg(distance->integer, distance->integer);
    tighten(ranges, large_number, LOWER, small_number, distance);
  }
  scope_return(&ranges->scope, 2);
}

// Finds the bounds of the outermost variable. They may pass through inner ones: 0 <= i <= j < n.
static void find_range(Scope *scope, const Term *quantifier, Value *bounds[2], bool bounded[2]) {
  Ranges *ranges = memory_new(1, sizeof *ranges);
  const Term *body = quantifier;
  const Local *locals = scope->locals;
  for (; body->kind == quantifier->kind && ranges->count < MOST_VARIABLES;
       body = body->operands[1]) {
    size_t number = ranges->count++;
    ranges->variables[number] = (Local){body->operands[0], NULL, locals};
    locals = &ranges->variables[number];
    for (int side = LOWER; side <= UPPER; side++)
      ranges->bounds[number][side] = number ? scope_take(scope) : bounds[side];
  }
  ranges->scope = scope_open(scope, locals);
  int budget = LARGEST_GUARD;
  add_comparisons(ranges, body, quantifier->kind == TERM_EXISTS, &budget);
  for (size_t round = 0; round < ranges->count; round++) {
    for (size_t i = 0; i < ranges->comparison_count; i++) {
      TermKind kind = ranges->comparisons[i].kind;
      const Term *left = ranges->comparisons[i].left, *right = ranges->comparisons[i].right;
      if (!evaluate_comparison(kind, 1))
        use_inequality(ranges, left, right, kind == TERM_LESS);
      if (!evaluate_comparison(kind, -1))
        use_inequality(ranges, right, left, kind == TERM_GREATER);
    }
  }
  memcpy(bounded, ranges->bounded[0], sizeof ranges->bounded[0]);
  scope_close(&ranges->scope);
  scope_return(scope, 2 * (ranges->count - 1));
  free(ranges);
}

// Sets the value for try number `attempt`: inwards from a bound, or else 0, 1, -1, 2, ...
static bool next_candidate(Value *const bounds[2], const bool bounded[2], unsigned long attempt,
                           mpz_ptr candidate) {
  if (bounded[LOWER])
    mpz_add_ui(candidate, bounds[LOWER]->integer, attempt);
  else if (bounded[UPPER])
    mpz_sub_ui(candidate, bounds[UPPER]->integer, attempt);
  else
    mpz_set_si(candidate, attempt % 2 ? (long)(attempt + 1) / 2 : -(long)attempt / 2);
  if (bounded[LOWER] && bounded[UPPER])
    return mpz_cmp(candidate, bounds[UPPER]->integer) <= 0;
  return attempt < TRIES_WITHOUT_RANGE;
}

Truth scope_quantifier_truth(Scope *scope, const Term *quantifier) {
  Value *bounds[2] = {scope_take(scope), scope_take(scope)}, *candidate = scope_take(scope);
  bool bounded[2];
  find_range(scope, quantifier, bounds, bounded);

  Truth witnessed = quantifier->kind == TERM_EXISTS ? TRUTH_TRUE : TRUTH_FALSE;
  Truth result = witnessed == TRUTH_TRUE ? TRUTH_FALSE : TRUTH_TRUE;
  Local local = {quantifier->operands[0], candidate, scope->locals};
  for (unsigned long attempt = 0; next_candidate(bounds, bounded, attempt, candidate->integer);
       attempt++) {
    Scope inner = scope_open(scope, &local);
    Truth truth = scope_truth(&inner, quantifier->operands[1]);
    scope_close(&inner);
    if (truth == witnessed || truth == TRUTH_UNKNOWN)
      result = truth;
    if (truth == witnessed || scope->evaluator->fuel < 0)
      break;
  }
  if (result != witnessed && scope->evaluator->fuel < 0) {
    scope_fail(scope, EVALUATION_OUT_OF_FUEL);
    result = TRUTH_UNKNOWN;
  } else if (result != witnessed && !(bounded[LOWER] && bounded[UPPER])) {
    scope_fail(scope, EVALUATION_UNBOUNDED);
    result = TRUTH_UNKNOWN;
  }
  scope_return(scope, 3);
  return result;
}
