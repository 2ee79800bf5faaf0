// From terms to the polynomials of polynomial.h, and back.
#include "core/logic/evaluate.h"
#include "core/logic/polynomial.h"

// An operator other than + - *, where its operands let it be multiplied out; else NULL.
static const Polynomial *compute(Ring *ring, const Term *term) {
  const Polynomial *left = polynomial_of(ring, term->operands[0]);
  const Polynomial *right = polynomial_of(ring, term->operands[term->count - 1]);
  if (polynomial_degree(right))
    return NULL;
  mpz_srcptr constant = polynomial_constant_part(right);
  if (term->kind == TERM_ABS)
    return mpz_sgn(constant) < 0 ? polynomial_negate(ring, right) : right;
  if (term->kind == TERM_POWER && mpz_sgn(constant) < 0)
    return polynomial_small(ring, 0);
  if (term->kind == TERM_POWER)
    return mpz_fits_uint_p(constant) ? polynomial_power(ring, left, mpz_get_ui(constant)) : NULL;
  if (polynomial_degree(left) ||
      !evaluate_arithmetic(term->kind, ring->scratch, polynomial_constant_part(left), constant))
    return NULL;
  return polynomial_constant(ring, ring->scratch);
}

static const Polynomial *convert(Ring *ring, const Term *term) {
  if (term->kind == TERM_INTEGER)
    return polynomial_constant(ring, term->integer);
  if (term->kind == TERM_VARIABLE)
    return polynomial_atom(ring, term);
  if (term->kind == TERM_NEGATE)
    return polynomial_negate(ring, polynomial_of(ring, term->operands[0]));
  if (term->kind >= TERM_ADD && term->kind <= TERM_MULTIPLY) {
    const Polynomial *left = polynomial_of(ring, term->operands[0]);
    const Polynomial *right = polynomial_of(ring, term->operands[1]);
    if (term->kind == TERM_MULTIPLY)
      return polynomial_multiply(ring, left, right);
    return (term->kind == TERM_ADD ? polynomial_add : polynomial_subtract)(ring, left, right);
  }
  bool arithmetic = term->kind >= TERM_ABS && term->kind <= TERM_MAX;
  const Polynomial *result = arithmetic ? compute(ring, term) : NULL;
  return result || !ring->expand ? result : ring->expand(ring, term);
}

const Polynomial *polynomial_of(Ring *ring, const Term *term) {
  const Polynomial *result = map_get(&ring->of_term, term->id);
  if (result)
    return result;
  ring->work += 2;
  result = ring->work <= ring->work_limit || !term->count ? convert(ring, term) : NULL;
  if (!result)
    result = polynomial_atom(ring, term);
  map_put(&ring->of_term, term->id, result);
  return result;
}

const Polynomial *polynomial_of_difference(Ring *ring, const Term *left, const Term *right) {
  const Polynomial *first = polynomial_of(ring, left);
  const Polynomial *difference = polynomial_subtract(ring, first, polynomial_of(ring, right));
  return difference ? difference
                    : polynomial_atom(ring, term_binary(ring->table, TERM_SUBTRACT, left, right));
}

// The summand without its sign, or with a minus sign on its first factor.
static const Term *summand_term(Ring *ring, Summand summand, bool negative) {
  TermTable *table = ring->table;
  const Term *product = NULL;
  if (!summand.monomial->degree || mpz_cmpabs_ui(summand.coefficient, 1)) {
    mpz_abs(ring->scratch, summand.coefficient);
    product = term_integer(table, ring->scratch);
    product = negative ? term_unary(table, TERM_NEGATE, product) : product;
  }
  for (uint32_t i = 0; i < summand.monomial->count; i++) {
    Factor factor = summand.monomial->factors[i];
    const Term *next = factor.atom;
    if (factor.exponent > 1)
      next = term_binary(table, TERM_POWER, next, term_small_integer(table, factor.exponent));
    if (product)
      product = term_binary(table, TERM_MULTIPLY, product, next);
    else
      product = negative ? term_unary(table, TERM_NEGATE, next) : next;
  }
  return product;
}

const Term *polynomial_to_term(Ring *ring, const Polynomial *a) {
  if (!a->count)
    return term_small_integer(ring->table, 0);
  ring->work += 2 * (int64_t)a->count;
  uint32_t first = 0; // a positive summand goes in front, if there is one
  while (first < a->count && mpz_sgn(a->summands[first].coefficient) < 0)
    first++;
  bool negative = first == a->count;
  first = negative ? 0 : first;
  const Term *sum = summand_term(ring, a->summands[first], negative);
  for (uint32_t i = 0; i < a->count; i++)
    if (i != first)
      sum = term_binary(ring->table,
                        mpz_sgn(a->summands[i].coefficient) > 0 ? TERM_ADD : TERM_SUBTRACT, sum,
                        summand_term(ring, a->summands[i], false));
  return sum;
}

// The summands with a positive coefficient, without the constant.
static const Polynomial *positive_part(Ring *ring, const Polynomial *a) {
  Polynomial *part = polynomial_new(ring, a->count);
  for (uint32_t i = 0; i < a->count; i++)
    if (a->summands[i].monomial->degree && mpz_sgn(a->summands[i].coefficient) > 0)
      part->summands[part->count++] = a->summands[i];
  return part;
}

// Writes a = 0, a != 0 or a >= 0, for an `a` that is not constant and has no common factor.
static const Term *balance(Ring *ring, TermKind comparison, const Polynomial *a) {
  const Polynomial *left = positive_part(ring, a);
  const Polynomial *opposite = polynomial_negate(ring, a);
  const Polynomial *other = opposite ? positive_part(ring, opposite) : left;
  bool ordering = comparison == TERM_GREATER_EQUAL;
  bool strict =
      ordering && other->count && left->count && !mpz_cmp_si(polynomial_constant_part(a), -1);
  // The shorter side goes on the left, and the constant on the right.
  if (!left->count || (other->count && other->count < left->count)) {
    a = opposite;
    left = other;
    if (ordering)
      comparison = strict ? TERM_LESS : TERM_LESS_EQUAL;
  } else if (strict) {
    comparison = TERM_GREATER;
  }
  const Polynomial *right = polynomial_subtract(ring, left, a);
  if (strict)
    right = polynomial_add_small(ring, right, comparison == TERM_LESS ? 1 : -1);
  if (!right)
    return NULL;
  const Term *written = polynomial_to_term(ring, left);
  return term_binary(ring->table, comparison, written, polynomial_to_term(ring, right));
}

const Term *polynomial_to_comparison(Ring *ring, TermKind comparison, const Polynomial *a) {
  TermTable *table = ring->table;
  mpz_srcptr constant = polynomial_constant_part(a), content = polynomial_content(ring, a);
  if (!polynomial_degree(a))
    return term_boolean(table, evaluate_comparison(comparison, mpz_sgn(constant)));
  bool ordering = comparison != TERM_EQUAL && comparison != TERM_NOT_EQUAL;
  if (!ordering && !mpz_divisible_p(constant, content))
    return term_boolean(table, comparison == TERM_NOT_EQUAL);
  const Polynomial *bound = a;
  if (comparison == TERM_LESS || comparison == TERM_LESS_EQUAL)
    bound = polynomial_negate(ring, bound);
  if (comparison == TERM_LESS || comparison == TERM_GREATER)
    bound = polynomial_add_small(ring, bound, -1);
  bound = polynomial_divide_down(ring, bound, content);
  const Term *written =
      bound ? balance(ring, ordering ? TERM_GREATER_EQUAL : comparison, bound) : NULL;
  return written ? written
                 : term_binary(table, comparison, polynomial_to_term(ring, a),
                               term_small_integer(table, 0));
}
