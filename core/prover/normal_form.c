#include "core/prover/normal_form.h"

#include "core/logic/evaluate.h"

enum { GROUND_CALL_FUEL = 5000 };

// The laws of an atom are terms that mention it, so it must read back as itself.
static const Polynomial *settle(Ring *ring, const Term *atom) {
  const Polynomial *result = polynomial_atom(ring, atom);
  if (!map_get(&ring->of_term, atom->id))
    map_put(&ring->of_term, atom->id, result);
  return result;
}

static const Term *operation(Ring *ring, TermKind kind, const Polynomial *left,
                             const Polynomial *right) {
  const Term *first = polynomial_to_term(ring, left);
  return term_binary(ring->table, kind, first, polynomial_to_term(ring, right));
}

const Term *normal_form_of_operands(Ring *ring, const Term *term) {
  const Term **operands = ARENA_ARRAY(&ring->arena, const Term *, term->count);
  for (uint32_t i = 0; i < term->count; i++) {
    operands[i] = term->operands[i];
    if (operands[i]->sort == SORT_INTEGER)
      operands[i] = polynomial_to_term(ring, polynomial_of(ring, operands[i]));
  }
  return term_rebuild(ring->table, term, operands);
}

// Each coefficient modulo a positive number: as near zero as can be, but the constant not below it.
static const Polynomial *residues(Ring *ring, const Polynomial *a, mpz_srcptr modulus) {
  Polynomial *rest = polynomial_new(ring, a->count);
  for (const Summand *next = a->summands; next < a->summands + a->count; next++) {
    mpz_fdiv_r(ring->scratch, next->coefficient, modulus);
    mpz_srcptr residue = ring_integer(ring, ring->scratch);
    mpz_sub(ring->scratch, residue, modulus);
    if (next->monomial->degree && mpz_cmpabs(ring->scratch, residue) < 0)
      residue = ring_integer(ring, ring->scratch);
    if (mpz_sgn(residue))
      rest->summands[rest->count++] = (Summand){next->monomial, residue};
  }
  return rest;
}

// (c * a + b) / c = a + b / c, and (g * b + r) / (g * c) = b / c for 0 <= r < g.
static const Polynomial *divide_by_positive(Ring *ring, const Polynomial *dividend,
                                            mpz_srcptr divisor) {
  const Polynomial *rest = residues(ring, dividend, divisor);
  const Polynomial *whole =
      polynomial_divide_down(ring, polynomial_subtract(ring, dividend, rest), divisor);
  if (!polynomial_degree(rest))
    return whole;
  mpz_srcptr content = polynomial_content(ring, rest);
  mpz_gcd(ring->scratch, content, divisor);
  mpz_srcptr common = ring_integer(ring, ring->scratch);
  mpz_divexact(ring->scratch, divisor, common);
  const Polynomial *smaller = polynomial_constant(ring, ring->scratch);
  rest = polynomial_divide_down(ring, rest, common);
  return polynomial_add(ring, whole, settle(ring, operation(ring, TERM_DIVIDE, rest, smaller)));
}

const Polynomial *normal_form_divide(Ring *ring, const Polynomial *dividend,
                                     const Polynomial *divisor, const Polynomial **multiple) {
  const Polynomial *rest = dividend, *found = *multiple = polynomial_small(ring, 0);
  Summand lead = divisor->summands[0];
  for (uint32_t i = 0; rest && i < rest->count && ring->work <= ring->work_limit;) {
    Summand next = rest->summands[i];
    if (!monomial_divides(lead.monomial, next.monomial) ||
        !mpz_divisible_p(next.coefficient, lead.coefficient)) {
      i++;
      continue;
    }
    const Monomial *monomial = monomial_without(ring, next.monomial, lead.monomial);
    mpz_divexact(ring->scratch, next.coefficient, lead.coefficient);
    mpz_srcptr factor = ring_integer(ring, ring->scratch);
    const Polynomial *part = polynomial_scale(ring, polynomial_monomial(ring, monomial), factor);
    found = polynomial_add(ring, found, part);
    rest = found ? polynomial_subtract(ring, rest, polynomial_multiply(ring, part, divisor)) : NULL;
  }
  if (!rest || rest->count >= dividend->count)
    return dividend;
  *multiple = found;
  return rest;
}

// (c * x ^ i * y) ^ e = c ^ e * (x ^ e) ^ i * y ^ e; for e < 0 both sides are 0.
static const Polynomial *power(Ring *ring, const Polynomial *base, const Polynomial *exponent) {
  if (base->count != 1 || !polynomial_degree(base))
    return settle(ring, operation(ring, TERM_POWER, base, exponent));
  Summand only = base->summands[0];
  const Polynomial *product =
      mpz_cmp_ui(only.coefficient, 1)
          ? power(ring, polynomial_constant(ring, only.coefficient), exponent)
          : polynomial_small(ring, 1);
  for (uint32_t i = 0; i < only.monomial->count; i++) {
    Factor factor = only.monomial->factors[i];
    const Term *atom = operation(ring, TERM_POWER, polynomial_atom(ring, factor.atom), exponent);
    product = polynomial_multiply(ring, product,
                                  polynomial_power(ring, settle(ring, atom), factor.exponent));
  }
  return product;
}

static const Polynomial *congruent(Ring *ring, const Polynomial *a, const Polynomial *modulus);

// Something simpler that is congruent to the atom, or NULL: p for p % m, also in a power's base.
static const Polynomial *congruent_to_atom(Ring *ring, const Term *atom,
                                           const Polynomial *modulus) {
  if (atom->kind != TERM_REMAINDER && atom->kind != TERM_POWER)
    return NULL;
  const Polynomial *left = polynomial_of(ring, atom->operands[0]);
  const Polynomial *right = polynomial_of(ring, atom->operands[1]);
  if (atom->kind == TERM_REMAINDER)
    return polynomial_equal(right, modulus) ? left : NULL;
  const Polynomial *base = congruent(ring, left, modulus);
  return polynomial_equal(base, left) ? NULL : power(ring, base, right);
}

// A simpler polynomial with the same remainder, wherever the modulus is not zero.
static const Polynomial *congruent(Ring *ring, const Polynomial *a, const Polynomial *modulus) {
  const Polynomial *result = a, *multiple;
  for (const Summand *next = a->summands; next < a->summands + a->count; next++) {
    for (uint32_t i = 0; i < next->monomial->count && ring->work <= ring->work_limit; i++) {
      const Term *atom = next->monomial->factors[i].atom;
      const Polynomial *simpler = congruent_to_atom(ring, atom, modulus);
      simpler = simpler ? polynomial_substitute(ring, result, atom, simpler) : NULL;
      result = simpler ? simpler : result;
    }
  }
  if (polynomial_degree(modulus))
    return normal_form_divide(ring, result, modulus, &multiple);
  return residues(ring, result, polynomial_constant_part(modulus));
}

static const Polynomial *division(Ring *ring, const Term *term) {
  const Polynomial *dividend = polynomial_of(ring, term->operands[0]);
  const Polynomial *divisor = polynomial_of(ring, term->operands[1]);
  if (!divisor->count || !dividend->count)
    return polynomial_small(ring, 0);
  bool negative = mpz_sgn(divisor->summands[0].coefficient) < 0;
  if (negative && !(divisor = polynomial_negate(ring, divisor)))
    return NULL;
  if (term->kind == TERM_REMAINDER)
    dividend = congruent(ring, dividend, divisor);
  if (!dividend->count)
    return dividend;
  const Polynomial *result;
  if (polynomial_degree(divisor)) {
    result = settle(ring, operation(ring, term->kind, dividend, divisor));
  } else {
    result = divide_by_positive(ring, dividend, polynomial_constant_part(divisor));
    if (term->kind == TERM_REMAINDER)
      result = polynomial_subtract(ring, dividend, polynomial_multiply(ring, divisor, result));
  }
  return negative && term->kind == TERM_DIVIDE ? polynomial_negate(ring, result) : result;
}

static const Term *normal_condition(Ring *ring, const Term *condition) {
  if (!term_is_comparison(condition) || condition->operands[0]->sort != SORT_INTEGER)
    return condition;
  return polynomial_to_comparison(
      ring, condition->kind,
      polynomial_of_difference(ring, condition->operands[0], condition->operands[1]));
}

static bool share_a_summand(const Polynomial *a, const Polynomial *b) {
  for (const Summand *next = a->summands; next < a->summands + a->count; next++)
    if (next->monomial->degree &&
        !mpz_cmp(next->coefficient, polynomial_coefficient(b, next->monomial)))
      return true;
  return false;
}

// c ? b + k * d : b is b + k * (c ? d : 0). Variables that one `if` moves together then share an
// atom, so that what holds between them needs no case split.
static const Polynomial *choice(Ring *ring, const Term *condition, const Term *then,
                                const Term *otherwise) {
  condition = normal_condition(ring, condition);
  if (condition->kind == TERM_TRUE || condition->kind == TERM_FALSE)
    return polynomial_of(ring, condition->kind == TERM_TRUE ? then : otherwise);
  const Polynomial *first = polynomial_of(ring, then), *second = polynomial_of(ring, otherwise);
  const Polynomial *step = polynomial_subtract(ring, first, second);
  if (step && !step->count)
    return first;
  if (!step || (polynomial_degree(step) && second->count && !share_a_summand(first, second)))
    return settle(ring, term_ternary(ring->table, TERM_CONDITIONAL, condition, then, otherwise));
  mpz_srcptr content = polynomial_content(ring, step);
  mpz_gcd(ring->scratch, content, polynomial_constant_part(step));
  mpz_srcptr factor = ring_integer(ring, ring->scratch);
  bool negative = mpz_sgn(step->summands[0].coefficient) < 0;
  step = polynomial_divide_down(ring, negative ? polynomial_negate(ring, step) : step, factor);
  if (!step)
    return NULL;
  const Term *atom =
      term_ternary(ring->table, TERM_CONDITIONAL, condition, polynomial_to_term(ring, step),
                   term_small_integer(ring->table, 0));
  const Polynomial *moved = polynomial_scale(ring, settle(ring, atom), factor);
  return negative ? polynomial_subtract(ring, second, moved) : polynomial_add(ring, second, moved);
}

// A choice between arrays that differ in one cell is a choice of that cell's value. A read of
// another cell then needs no case split.
static const Term *as_store(TermTable *table, const Term *array) {
  for (int side = 1; array->kind == TERM_CONDITIONAL && side <= 2; side++) {
    const Term *store = array->operands[side], *other = array->operands[3 - side];
    if (store->kind != TERM_STORE)
      continue;
    const Term *base = store->operands[0], *index = store->operands[1];
    if (other != base &&
        !(other->kind == TERM_STORE && other->operands[0] == base && other->operands[1] == index))
      continue;
    const Term *then = term_binary(table, TERM_SELECT, array->operands[1], index);
    const Term *value = term_ternary(table, TERM_CONDITIONAL, array->operands[0], then,
                                     term_binary(table, TERM_SELECT, array->operands[2], index));
    return term_ternary(table, TERM_STORE, base, index, value);
  }
  return array;
}

static const Polynomial *selection(Ring *ring, const Term *term) {
  TermTable *table = ring->table;
  const Term *array = as_store(table, term->operands[0]);
  const Term *index = polynomial_to_term(ring, polynomial_of(ring, term->operands[1]));
  if (array->kind == TERM_STORE)
    return choice(ring, term_binary(table, TERM_EQUAL, index, array->operands[1]),
                  array->operands[2], term_binary(table, TERM_SELECT, array->operands[0], index));
  if (array->kind != TERM_CONDITIONAL)
    return settle(ring, term_binary(table, TERM_SELECT, array, index));
  const Term *then = term_binary(table, TERM_SELECT, array->operands[1], index);
  return choice(ring, array->operands[0], then,
                term_binary(table, TERM_SELECT, array->operands[2], index));
}

static const Polynomial *call(Ring *ring, const Term *written) {
  const Term *term = normal_form_of_operands(ring, written);
  if (term->features & TERM_HAS_VARIABLE)
    return settle(ring, term);
  Evaluator evaluator = {.fuel = GROUND_CALL_FUEL};
  Value value;
  value_init(&value);
  bool known = evaluate_term(&evaluator, term, &(State){0}, &value);
  const Polynomial *result = known ? polynomial_constant(ring, value.integer) : settle(ring, term);
  ring->work += 2 * (GROUND_CALL_FUEL - evaluator.fuel);
  value_free(&value);
  evaluator_free(&evaluator);
  return result;
}

const Polynomial *normal_form_expand(Ring *ring, const Term *term) {
  TermTable *table = ring->table;
  const Term *const *operands = term->operands;
  switch (term->kind) {
  case TERM_ABS: {
    const Term *sign =
        term_binary(table, TERM_GREATER_EQUAL, operands[0], term_small_integer(table, 0));
    return choice(ring, sign, operands[0], term_unary(table, TERM_NEGATE, operands[0]));
  }
  case TERM_MIN:
  case TERM_MAX: {
    TermKind order = term->kind == TERM_MIN ? TERM_LESS_EQUAL : TERM_GREATER_EQUAL;
    return choice(ring, term_make(table, order, operands, 2), operands[0], operands[1]);
  }
  case TERM_CONDITIONAL:
    return choice(ring, operands[0], operands[1], operands[2]);
  case TERM_DIVIDE:
  case TERM_REMAINDER:
    return division(ring, term);
  case TERM_POWER: {
    const Polynomial *base = polynomial_of(ring, operands[0]);
    return power(ring, base, polynomial_of(ring, operands[1]));
  }
  case TERM_SELECT:
    return selection(ring, term);
  case TERM_CALL:
    return call(ring, term);
  default:
    return NULL;
  }
}
