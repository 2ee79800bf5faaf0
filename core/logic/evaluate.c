#include "core/logic/evaluate.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/logic/evaluation.h"

enum { DEEPEST_EVALUATION = 6000, LARGEST_UNREMEMBERED_TERM = 128, MOST_REMEMBERED_CALLS = 50000 };

typedef struct {
  Fingerprint call;
  Value result;
} KnownCall;

struct EvaluatorScratch {
  VECTOR(Value *) values;
  size_t taken;
  uint32_t depth;
  // Functions are pure, so their results outlive one evaluation. Without this fib(50) is hopeless.
  Map calls_by_fingerprint;
  VECTOR(KnownCall *) calls;
};

static void forget_calls(struct EvaluatorScratch *scratch) {
  for (size_t i = 0; i < scratch->calls.count; i++) {
    value_free(&scratch->calls.items[i]->result);
    free(scratch->calls.items[i]);
  }
  VECTOR_FREE(&scratch->calls);
  map_free(&scratch->calls_by_fingerprint);
}

static Value *new_value(void) {
  Value *value = memory_new(1, sizeof *value);
  value_init(value);
  return value;
}

static void free_values(Value **values, size_t count) {
  for (size_t i = 0; i < count; i++) {
    value_free(values[i]);
    free(values[i]);
  }
  free(values);
}

void evaluator_free(Evaluator *evaluator) {
  if (!evaluator->scratch)
    return;
  free_values(evaluator->scratch->values.items, evaluator->scratch->values.count);
  forget_calls(evaluator->scratch);
  free(evaluator->scratch);
  evaluator->scratch = NULL;
}

const char *evaluator_failure_text(EvaluationFailure failure) {
  static const char *const texts[] = {[EVALUATION_OUT_OF_FUEL] = "it takes too many steps",
                                      [EVALUATION_NUMBER_TOO_LARGE] =
                                          "a number grows past the limit of 1,048,576 bits",
                                      [EVALUATION_TOO_DEEP] = "a function recurses too deeply",
                                      [EVALUATION_UNBOUNDED] = "a quantifier has no finite range"};
  return texts[failure];
}

Scope scope_open(const Scope *outer, const Local *locals) {
  return (Scope){.evaluator = outer->evaluator, .state = outer->state, .locals = locals};
}

void scope_close(Scope *scope) {
  if (!scope->owned.count)
    return;
  free_values(scope->owned.items, scope->owned.count);
  map_free(&scope->remembered);
}

Value *scope_take(Scope *scope) {
  struct EvaluatorScratch *scratch = scope->evaluator->scratch;
  if (scratch->taken == scratch->values.count)
    VECTOR_PUSH(&scratch->values, new_value());
  return scratch->values.items[scratch->taken++];
}

void scope_return(Scope *scope, size_t count) {
  struct EvaluatorScratch *scratch = scope->evaluator->scratch;
  while (count--) {
    // A reference left behind would make the array's next write copy it.
    Value *value = scratch->values.items[--scratch->taken];
    if (value->cells)
      value_set_small(value, 0);
  }
}

bool scope_fail(Scope *scope, EvaluationFailure failure) {
  scope->evaluator->failure = failure;
  return false;
}

static bool power(mpz_ptr result, mpz_srcptr base, mpz_srcptr exponent) {
  if (mpz_sgn(exponent) <= 0)
    mpz_set_si(result, mpz_sgn(exponent) == 0);
  else if (mpz_cmpabs_ui(base, 1) <= 0)
    mpz_pow_ui(result, base, mpz_odd_p(exponent) ? 1 : 2);
  else if (mpz_cmp_ui(exponent, LIMIT_NUMBER_BITS / (mpz_sizeinbase(base, 2) - 1)) > 0)
    return false;
  else
    mpz_pow_ui(result, base, mpz_get_ui(exponent));
  return true;
}

bool evaluate_arithmetic(TermKind kind, mpz_ptr result, mpz_srcptr left, mpz_srcptr right) {
  switch (kind) {
  case TERM_ADD:
    mpz_add(result, left, right);
    break;
  case TERM_SUBTRACT:
    mpz_sub(result, left, right);
    break;
  case TERM_MULTIPLY:
    mpz_mul(result, left, right);
    break;
  case TERM_DIVIDE:
  case TERM_REMAINDER:
    if (!mpz_sgn(right))
      mpz_set_ui(result, 0);
    else if (kind == TERM_REMAINDER)
      mpz_mod(result, left, right);
    else if (mpz_sgn(right) > 0)
      mpz_fdiv_q(result, left, right);
    else
      mpz_cdiv_q(result, left, right);
    break;
  case TERM_POWER:
    if (!power(result, left, right))
      return false;
    break;
  default:
    mpz_set(result, (mpz_cmp(left, right) < 0) == (kind == TERM_MIN) ? left : right);
  }
  return mpz_size(result) <= LIMIT_NUMBER_BITS / GMP_NUMB_BITS;
}

bool evaluate_comparison(TermKind kind, int sign) {
  if (sign == 0)
    return kind == TERM_EQUAL || kind == TERM_LESS_EQUAL || kind == TERM_GREATER_EQUAL;
  if (sign < 0)
    return kind == TERM_NOT_EQUAL || kind == TERM_LESS || kind == TERM_LESS_EQUAL;
  return kind == TERM_NOT_EQUAL || kind == TERM_GREATER || kind == TERM_GREATER_EQUAL;
}

static const Value *look_up(const Scope *scope, const Term *variable) {
  for (const Local *local = scope->locals; local; local = local->outer)
    if (local->variable == variable)
      return local->value;
  return state_get(scope->state, variable);
}

static size_t cell_count(const Value *value) {
  return value->cells ? value->cells->items.count : 0;
}

static bool evaluate_binary(Scope *scope, const Term *term, Value *left) {
  Value *right = scope_take(scope);
  bool known = scope_evaluate(scope, term->operands[0], left) &&
               scope_evaluate(scope, term->operands[1], right);
  if (known && term->kind == TERM_SELECT) {
    value_set_integer(left, value_select(left, right->integer));
  } else if (known && term_is_comparison(term)) {
    int sign = term->operands[0]->sort == SORT_ARRAY ? !value_equal(left, right)
                                                     : mpz_cmp(left->integer, right->integer);
    scope->evaluator->fuel -= (int64_t)cell_count(left);
    value_set_small(left, evaluate_comparison(term->kind, sign));
  } else if (known && term->kind == TERM_IFF) {
    value_set_small(left, value_equal(left, right));
  } else if (known) {
    size_t limbs = mpz_size(left->integer);
    known = evaluate_arithmetic(term->kind, left->integer, left->integer, right->integer) ||
            scope_fail(scope, EVALUATION_NUMBER_TOO_LARGE);
    limbs = MAXIMUM(limbs, mpz_size(left->integer));
    bool linear = term->kind == TERM_ADD || term->kind == TERM_SUBTRACT;
    scope->evaluator->fuel -=
        (int64_t)(linear ? limbs / 8 : limbs / 2 * MINIMUM(limbs / 16 + 1, 32));
  }
  scope_return(scope, 1);
  return known;
}

static bool evaluate_store(Scope *scope, const Term *term, Value *array) {
  Value *index = scope_take(scope), *element = scope_take(scope);
  bool known = scope_evaluate(scope, term->operands[0], array) &&
               scope_evaluate(scope, term->operands[1], index) &&
               scope_evaluate(scope, term->operands[2], element);
  if (known) {
    scope->evaluator->fuel -= (int64_t)cell_count(array);
    value_store(array, index->integer, element->integer);
  }
  scope_return(scope, 2);
  return known;
}

static Fingerprint add_integer(Fingerprint so_far, mpz_srcptr integer) {
  so_far = fingerprint_add_number(so_far, mpz_sgn(integer) < 0);
  return fingerprint_add_bytes(so_far, mpz_limbs_read(integer),
                               mpz_size(integer) * sizeof(mp_limb_t));
}

static Fingerprint add_value(Fingerprint so_far, const Value *value) {
  so_far = fingerprint_add_number(add_integer(so_far, value->integer), cell_count(value));
  for (size_t i = 0; i < cell_count(value); i++) {
    const Cell *cell = &value->cells->items.items[i];
    so_far = add_integer(add_integer(so_far, cell->index), cell->value);
  }
  return so_far;
}

static bool evaluate_body(Scope *scope, const Function *function, const Local *arguments,
                          Value *result) {
  struct EvaluatorScratch *scratch = scope->evaluator->scratch;
  Fingerprint call = fingerprint_add_number(function->body->fingerprint, (uintptr_t)function);
  for (const Local *argument = arguments; argument; argument = argument->outer) {
    call = add_value(call, argument->value);
    scope->evaluator->fuel -= 2 + (int64_t)cell_count(argument->value);
  }
  KnownCall *known = map_get(&scratch->calls_by_fingerprint, call.low);
  if (known && fingerprint_equal(known->call, call)) {
    value_assign(result, &known->result);
    return true;
  }
  Scope inner = scope_open(scope, arguments);
  bool found = scope_evaluate(&inner, function->body, result);
  scope_close(&inner);
  if (!found)
    return false;
  if (scratch->calls.count == MOST_REMEMBERED_CALLS)
    forget_calls(scratch);
  known = memory_new(1, sizeof *known);
  known->call = call;
  mpz_init_set(known->result.integer, result->integer);
  VECTOR_PUSH(&scratch->calls, known);
  map_put(&scratch->calls_by_fingerprint, call.low, known);
  return true;
}

static bool evaluate_call(Scope *scope, const Term *call, Value *result) {
  const Function *function = call->function;
  if (!function->body)
    return scope_fail(scope, EVALUATION_TOO_DEEP);
  Local *locals = memory_new(call->count, sizeof *locals);
  const Local *arguments = NULL;
  uint32_t taken = 0;
  bool known = true;
  for (; known && taken < call->count; taken++) {
    Value *argument = scope_take(scope);
    known = scope_evaluate(scope, call->operands[taken], argument);
    locals[taken] = (Local){function->parameters.items[taken], argument, arguments};
    arguments = &locals[taken];
  }
  known = known && evaluate_body(scope, function, arguments, result);
  scope_return(scope, taken);
  free(locals);
  return known;
}

// One operand that settles `&&`, `||` or `=>` is enough, even if the other is unknown.
static bool evaluate_connective(Scope *scope, const Term *term, Value *result) {
  bool settled = term->kind != TERM_AND;
  bool known = true;
  for (uint32_t i = 0; i < 2; i++) {
    bool settling = term->kind == TERM_IMPLIES ? i == 1 : settled;
    if (!scope_evaluate(scope, term->operands[i], result)) {
      known = false;
    } else if ((mpz_sgn(result->integer) != 0) == settling) {
      value_set_small(result, settled);
      return true;
    }
  }
  value_set_small(result, !settled);
  return known;
}

static bool evaluate_operator(Scope *scope, const Term *term, Value *result) {
  switch (term->kind) {
  case TERM_NEGATE:
  case TERM_ABS:
  case TERM_NOT:
    if (!scope_evaluate(scope, term->operands[0], result))
      return false;
    if (term->kind == TERM_NOT)
      value_set_small(result, !mpz_sgn(result->integer));
    else if (term->kind == TERM_NEGATE || mpz_sgn(result->integer) < 0)
      mpz_neg(result->integer, result->integer);
    return true;
  case TERM_AND:
  case TERM_OR:
  case TERM_IMPLIES:
    return evaluate_connective(scope, term, result);
  case TERM_CONDITIONAL:
    return scope_evaluate(scope, term->operands[0], result) &&
           scope_evaluate(scope, term->operands[mpz_sgn(result->integer) ? 1 : 2], result);
  case TERM_STORE:
    return evaluate_store(scope, term, result);
  case TERM_CALL:
    return evaluate_call(scope, term, result);
  case TERM_FORALL:
  case TERM_EXISTS: {
    Truth truth = scope_quantifier_truth(scope, term);
    value_set_small(result, truth == TRUTH_TRUE);
    return truth != TRUTH_UNKNOWN;
  }
  default:
    return evaluate_binary(scope, term, result);
  }
}

static bool evaluate_leaf(Scope *scope, const Term *term, Value *result) {
  if (term->kind == TERM_INTEGER) {
    value_set_integer(result, term->integer);
  } else if (term->kind == TERM_VARIABLE) {
    const Value *value = look_up(scope, term);
    if (!value)
      return scope_fail(scope, EVALUATION_UNBOUNDED);
    value_assign(result, value);
  } else {
    value_set_small(result, term->kind == TERM_TRUE);
  }
  return true;
}

bool scope_evaluate(Scope *scope, const Term *term, Value *result) {
  struct EvaluatorScratch *scratch = scope->evaluator->scratch;
  if (--scope->evaluator->fuel < 0)
    return scope_fail(scope, EVALUATION_OUT_OF_FUEL);
  if (term->kind <= TERM_VARIABLE)
    return evaluate_leaf(scope, term, result);
  if (scratch->depth == DEEPEST_EVALUATION)
    return scope_fail(scope, EVALUATION_TOO_DEEP);
  bool large = term->size > LARGEST_UNREMEMBERED_TERM;
  const Value *remembered = large ? map_get(&scope->remembered, term->id) : NULL;
  if (remembered) {
    value_assign(result, remembered);
    return true;
  }
  scratch->depth++;
  bool known = evaluate_operator(scope, term, result);
  scratch->depth--;
  if (known && large) {
    VECTOR_PUSH(&scope->owned, new_value());
    value_assign(VECTOR_LAST(&scope->owned), result);
    map_put(&scope->remembered, term->id, VECTOR_LAST(&scope->owned));
  }
  return known;
}

Truth scope_truth(Scope *scope, const Term *formula) {
  Value *value = scope_take(scope);
  bool known = scope_evaluate(scope, formula, value);
  Truth truth = !known ? TRUTH_UNKNOWN : mpz_sgn(value->integer) ? TRUTH_TRUE : TRUTH_FALSE;
  scope_return(scope, 1);
  return truth;
}

static Scope outermost_scope(Evaluator *evaluator, const State *state) {
  if (!evaluator->scratch)
    evaluator->scratch = memory_new(1, sizeof *evaluator->scratch);
  return (Scope){.evaluator = evaluator, .state = state};
}

bool evaluate_term(Evaluator *evaluator, const Term *term, const State *state, Value *result) {
  Scope scope = outermost_scope(evaluator, state);
  bool known = scope_evaluate(&scope, term, result);
  scope_close(&scope);
  return known;
}

Truth evaluate_formula(Evaluator *evaluator, const Term *formula, const State *state) {
  Scope scope = outermost_scope(evaluator, state);
  Truth truth = scope_truth(&scope, formula);
  scope_close(&scope);
  return truth;
}
