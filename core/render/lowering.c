#include "core/render/lowering.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/logic/evaluate.h"
#include "core/logic/formula.h"
#include "core/logic/print.h"
#include "core/logic/substitution.h"

enum { QUOTED_BYTES = 60, LARGEST_EXPONENT = 256, CONSTANT_FUEL = 100000 };

void lowering_free(Lowering *lowering) {
  map_free(&lowering->done);
  map_free(&lowering->plain);
}

const Term *lowering_refuse(Lowering *lowering, const char *what, const Term *term) {
  if (lowering->obstacle)
    return NULL;
  Text text = {0};
  text_format(&text, "%s, as in `", what);
  size_t start = text.length;
  print_term_briefly(&text, term, SPELLING_ASCII, QUOTED_BYTES);
  if (term->kind == TERM_INTEGER && text.length > start + QUOTED_BYTES)
    text_replace(&text, start + QUOTED_BYTES, text.length, "...", strlen("..."));
  text_add(&text, "`");
  lowering->obstacle = text_move_to_arena(&text, term_table_arena(lowering->terms));
  return NULL;
}

// `result`, if it is of a size that can be printed.
static const Term *bounded(Lowering *lowering, const Term *result, const Term *original) {
  if (result && (result->size > LIMIT_PRINTED_TERM || result->depth > 2 * LIMIT_EXPRESSION_DEPTH))
    return lowering_refuse(lowering, "a formula that grows too large when written out", original);
  return result;
}

// The value of an integer term without variables, as a literal; else NULL.
static const Term *constant_of(TermTable *terms, const Term *term) {
  if (term->features & TERM_HAS_VARIABLE)
    return NULL;
  Evaluator evaluator = {.fuel = CONSTANT_FUEL};
  Value value;
  value_init(&value);
  bool found = evaluate_term(&evaluator, term, &(State){0}, &value);
  const Term *constant = found ? term_integer(terms, value.integer) : NULL;
  value_free(&value);
  evaluator_free(&evaluator);
  return constant;
}

static const Term *choice(TermTable *terms, TermKind comparison, const Term *left,
                          const Term *right, const Term *then, const Term *otherwise) {
  return term_ternary(terms, TERM_CONDITIONAL, term_binary(terms, comparison, left, right), then,
                      otherwise);
}

static const Term *lower_division(TermTable *terms, const Term *division) {
  const Term *zero = term_small_integer(terms, 0), *divisor = division->operands[1];
  const Term *constant = constant_of(terms, divisor);
  if (constant)
    return constant == zero ? zero : division;
  return choice(terms, TERM_EQUAL, divisor, zero, zero, division);
}

static const Term *lower_power(Lowering *lowering, const Term *power, const Term *original) {
  TermTable *terms = lowering->terms;
  const Term *exponent = constant_of(terms, power->operands[1]);
  if (!exponent)
    return lowering_refuse(lowering, "a power with a variable exponent", original);
  if (mpz_sgn(exponent->integer) <= 0)
    return term_small_integer(terms, mpz_sgn(exponent->integer) == 0);
  if (mpz_cmp_ui(exponent->integer, LARGEST_EXPONENT) > 0)
    return lowering_refuse(lowering, "a power with so large an exponent", original);
  const Term *product = power->operands[0];
  for (unsigned long i = 1; i < mpz_get_ui(exponent->integer); i++)
    product = term_binary(terms, TERM_MULTIPLY, product, power->operands[0]);
  return product;
}

// While a body is being lowered, `done` holds its function under a key that no term has.
static const Term *lower_call(Lowering *lowering, const Term *call, const Term *original) {
  const Function *function = call->function;
  uint64_t key = (uint64_t)(function->index + 1) << 32;
  if (map_get(&lowering->done, key))
    return lowering_refuse(lowering, "a recursive definition", original);
  map_put(&lowering->done, key, function);
  const Term *body = lowering_term(lowering, function->body);
  map_remove(&lowering->done, key);
  if (!body)
    return NULL;
  Binding *bindings = memory_new(call->count + 1, sizeof *bindings);
  for (uint32_t i = 0; i < call->count; i++)
    bindings[i] = (Binding){function->parameters.items[i], call->operands[i]};
  body = substitution_apply(lowering->terms, body, bindings, call->count);
  free(bindings);
  return body;
}

// The operands of `term` are lowered already.
static const Term *lower_operator(Lowering *lowering, const Term *term, const Term *original) {
  TermTable *terms = lowering->terms;
  const Term *const *operands = term->operands;
  switch (term->kind) {
  case TERM_INTEGER:
    if (lowering->literal_bits && mpz_sizeinbase(term->integer, 2) > lowering->literal_bits)
      return lowering_refuse(lowering, "an integer past the tool's fixed width", original);
    return term;
  case TERM_ABS:
    return choice(terms, TERM_GREATER_EQUAL, operands[0], term_small_integer(terms, 0), operands[0],
                  term_unary(terms, TERM_NEGATE, operands[0]));
  case TERM_MIN:
  case TERM_MAX:
    return choice(terms, term->kind == TERM_MIN ? TERM_LESS_EQUAL : TERM_GREATER_EQUAL, operands[0],
                  operands[1], operands[0], operands[1]);
  case TERM_DIVIDE:
  case TERM_REMAINDER:
    return lower_division(terms, term);
  case TERM_POWER:
    return lower_power(lowering, term, original);
  case TERM_CALL:
    return lower_call(lowering, term, original);
  default:
    return term;
  }
}

const Term *lowering_term(Lowering *lowering, const Term *term) {
  const Term *result = map_get(&lowering->done, term->id);
  if (result || lowering->obstacle)
    return lowering->obstacle ? NULL : result;
  if (term->sort == SORT_ARRAY || term->kind == TERM_SELECT)
    return lowering_refuse(lowering, "an array", term);
  if (term_is_quantifier(term))
    return lowering_refuse(lowering, "a quantifier", term);
  if (lowering->depth > 2 * LIMIT_EXPRESSION_DEPTH)
    return lowering_refuse(lowering, "definitions nested so deeply", term);
  const Term **operands = memory_new(term->count + 1, sizeof *operands);
  lowering->depth++;
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = lowering_term(lowering, term->operands[i]);
  if (!lowering->obstacle)
    result = lower_operator(lowering, term_rebuild(lowering->terms, term, operands), term);
  lowering->depth--;
  free(operands);
  result = bounded(lowering, result, term);
  if (result)
    map_put(&lowering->done, term->id, result);
  return result;
}

static const Term *first_condition(const Term *term) {
  if (term->kind == TERM_CONDITIONAL)
    return term->operands[0];
  const Term *condition = NULL;
  for (uint32_t i = 0; i < term->count && !condition; i++)
    condition = first_condition(term->operands[i]);
  return condition;
}

// Each conditional on `condition` becomes its operand number `taken`.
static const Term *decided(TermTable *terms, const Term *term, const Term *condition, int taken) {
  if (term->kind == TERM_CONDITIONAL && term->operands[0] == condition)
    return decided(terms, term->operands[taken], condition, taken);
  const Term *operands[3]; // calls are gone
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = decided(terms, term->operands[i], condition, taken);
  return term_rebuild(terms, term, operands);
}

const Term *lowering_split(TermTable *terms, const Term *term, const Term *cases[2]) {
  const Term *condition = first_condition(term);
  for (int side = 0; side < 2 && condition; side++)
    cases[side] = decided(terms, term, condition, 1 + side);
  return condition;
}

static const Term *by_cases(Lowering *lowering, const Term *condition, const Term *then,
                            const Term *otherwise) {
  TermTable *terms = lowering->terms;
  condition = lowering_plain_formula(lowering, condition);
  if (condition && !condition->count)
    return lowering_plain_formula(lowering, condition->kind == TERM_TRUE ? then : otherwise);
  then = lowering_plain_formula(lowering, then);
  otherwise = lowering_plain_formula(lowering, otherwise);
  if (lowering->obstacle)
    return NULL;
  return formula_or(terms, formula_and(terms, condition, then),
                    formula_and(terms, formula_not(terms, condition), otherwise));
}

static const Term *plain_connective(Lowering *lowering, const Term *formula) {
  TermTable *terms = lowering->terms;
  const Term *left = lowering_plain_formula(lowering, formula->operands[0]);
  if (formula->kind == TERM_NOT)
    return left ? formula_not(terms, left) : NULL;
  const Term *right = lowering_plain_formula(lowering, formula->operands[1]);
  if (lowering->obstacle)
    return NULL;
  if (formula->kind == TERM_IMPLIES)
    return formula_or(terms, formula_not(terms, left), right);
  return term_binary(terms, formula->kind, left, right);
}

const Term *lowering_plain_formula(Lowering *lowering, const Term *formula) {
  if (lowering->obstacle)
    return NULL;
  if (!formula->count)
    return formula;
  const Term *const *operands = formula->operands;
  const Term *result = map_get(&lowering->plain, formula->id), *cases[2];
  if (result)
    return result;
  if (term_is_comparison(formula)) {
    const Term *condition = lowering_split(lowering->terms, formula, cases);
    result = condition ? by_cases(lowering, condition, cases[0], cases[1]) : formula;
  } else if (formula->kind == TERM_CONDITIONAL) {
    result = by_cases(lowering, operands[0], operands[1], operands[2]);
  } else if (formula->kind == TERM_IFF) {
    result =
        by_cases(lowering, operands[0], operands[1], formula_not(lowering->terms, operands[1]));
  } else {
    result = plain_connective(lowering, formula);
  }
  result = bounded(lowering, result, formula);
  if (result)
    map_put(&lowering->plain, formula->id, result);
  return result;
}
