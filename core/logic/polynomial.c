#include "core/logic/polynomial.h"

enum { LARGEST_COEFFICIENT_LIMBS = 2048, LARGEST_PRODUCT = 4 * POLYNOMIAL_MOST_SUMMANDS };

static const mp_limb_t unit_limb = 1;
static const mpz_t zero = MPZ_ROINIT_N((mp_limb_t *)&unit_limb, 0);
static const mpz_t one = MPZ_ROINIT_N((mp_limb_t *)&unit_limb, 1);
static const mpz_t minus_one = MPZ_ROINIT_N((mp_limb_t *)&unit_limb, -1);
static const Polynomial nothing = {0};

Polynomial *polynomial_new(Ring *ring, size_t capacity) {
  ring->work += (int64_t)capacity + 1;
  return arena_alloc(&ring->arena, sizeof(Polynomial) + capacity * sizeof(Summand));
}

static const Polynomial *single(Ring *ring, const Monomial *monomial, mpz_srcptr coefficient) {
  if (!mpz_sgn(coefficient))
    return &nothing;
  Polynomial *result = polynomial_new(ring, 1);
  result->summands[result->count++] = (Summand){monomial, coefficient};
  return result;
}

const Polynomial *polynomial_constant(Ring *ring, mpz_srcptr value) {
  return single(ring, ring->monomials.items[0], ring_integer(ring, value));
}

const Polynomial *polynomial_small(Ring *ring, long value) {
  return single(ring, ring->monomials.items[0], ring_small_integer(ring, value));
}

const Polynomial *polynomial_monomial(Ring *ring, const Monomial *monomial) {
  return monomial ? single(ring, monomial, one) : NULL;
}

const Polynomial *polynomial_atom(Ring *ring, const Term *atom) {
  return single(ring, monomial_of_atom(ring, atom), one);
}

// start + factor * coefficient, or NULL if that is too large.
static mpz_srcptr combine(Ring *ring, mpz_srcptr start, mpz_srcptr factor, mpz_srcptr coefficient) {
  if (start == zero && factor == one)
    return coefficient;
  if (start == zero && factor == minus_one && (coefficient == one || coefficient == minus_one))
    return coefficient == one ? minus_one : one;
  if (mpz_size(factor) + mpz_size(coefficient) > LARGEST_COEFFICIENT_LIMBS)
    return NULL;
  mpz_mul(ring->scratch, factor, coefficient);
  if (start != zero)
    mpz_add(ring->scratch, ring->scratch, start);
  return ring_integer(ring, ring->scratch);
}

const Polynomial *polynomial_add_multiple(Ring *ring, const Polynomial *a, mpz_srcptr factor,
                                          const Monomial *monomial, const Polynomial *b) {
  if (!a || !b)
    return NULL;
  if (!b->count)
    return a;
  Polynomial *sum = polynomial_new(ring, a->count + b->count);
  uint32_t i = 0;
  for (uint32_t j = 0; j < b->count; j++) {
    const Monomial *next = b->summands[j].monomial;
    if (monomial && !(next = monomial_multiply(ring, next, monomial)))
      return NULL;
    while (i < a->count && monomial_compare(a->summands[i].monomial, next) > 0)
      sum->summands[sum->count++] = a->summands[i++];
    bool shared = i < a->count && a->summands[i].monomial == next;
    mpz_srcptr start = shared ? a->summands[i++].coefficient : zero;
    mpz_srcptr coefficient = combine(ring, start, factor, b->summands[j].coefficient);
    if (!coefficient)
      return NULL;
    if (mpz_sgn(coefficient))
      sum->summands[sum->count++] = (Summand){next, coefficient};
  }
  while (i < a->count)
    sum->summands[sum->count++] = a->summands[i++];
  return sum->count <= POLYNOMIAL_MOST_SUMMANDS ? sum : NULL;
}

const Polynomial *polynomial_add(Ring *ring, const Polynomial *a, const Polynomial *b) {
  return polynomial_add_multiple(ring, a, one, NULL, b);
}

const Polynomial *polynomial_add_small(Ring *ring, const Polynomial *a, long value) {
  return polynomial_add(ring, a, polynomial_small(ring, value));
}

const Polynomial *polynomial_subtract(Ring *ring, const Polynomial *a, const Polynomial *b) {
  return polynomial_add_multiple(ring, a, minus_one, NULL, b);
}

const Polynomial *polynomial_negate(Ring *ring, const Polynomial *a) {
  return polynomial_scale(ring, a, minus_one);
}

const Polynomial *polynomial_scale(Ring *ring, const Polynomial *a, mpz_srcptr factor) {
  if (!mpz_cmp_ui(factor, 1))
    return a;
  return polynomial_add_multiple(ring, &nothing, factor, NULL, a);
}

const Polynomial *polynomial_multiply(Ring *ring, const Polynomial *a, const Polynomial *b) {
  if (!a || !b || a->count * b->count > LARGEST_PRODUCT)
    return NULL;
  if (a->count > b->count)
    return polynomial_multiply(ring, b, a);
  const Polynomial *product = &nothing;
  for (const Summand *next = a->summands; next < a->summands + a->count; next++)
    product = polynomial_add_multiple(ring, product, next->coefficient, next->monomial, b);
  return product;
}

const Polynomial *polynomial_power(Ring *ring, const Polynomial *a, unsigned long exponent) {
  if (!a || exponent == 1)
    return a;
  if (!exponent)
    return polynomial_small(ring, 1);
  const Polynomial *root = polynomial_power(ring, a, exponent / 2);
  const Polynomial *square = polynomial_multiply(ring, root, root);
  return exponent % 2 ? polynomial_multiply(ring, square, a) : square;
}

const Polynomial *polynomial_divide_down(Ring *ring, const Polynomial *a, mpz_srcptr divisor) {
  if (!a || !mpz_cmp_ui(divisor, 1))
    return a;
  Polynomial *quotient = polynomial_new(ring, a->count);
  for (uint32_t i = 0; i < a->count; i++) {
    mpz_fdiv_q(ring->scratch, a->summands[i].coefficient, divisor);
    if (mpz_sgn(ring->scratch))
      quotient->summands[quotient->count++] =
          (Summand){a->summands[i].monomial, ring_integer(ring, ring->scratch)};
  }
  return quotient;
}

mpz_srcptr polynomial_content(Ring *ring, const Polynomial *a) {
  uint32_t count = 0;
  for (; a && count < a->count && a->summands[count].monomial->degree; count++)
    if (!mpz_cmpabs_ui(a->summands[count].coefficient, 1))
      return one;
  mpz_set_ui(ring->scratch, 0);
  for (uint32_t i = 0; i < count; i++)
    mpz_gcd(ring->scratch, ring->scratch, a->summands[i].coefficient);
  return ring_integer(ring, ring->scratch);
}

const Polynomial *polynomial_substitute(Ring *ring, const Polynomial *a, const Term *atom,
                                        const Polynomial *value) {
  if (!a || !polynomial_mentions(a, atom))
    return a;
  // Horner's rule: a = rest + atom * cofactor.
  const Monomial *unit = monomial_of_atom(ring, atom);
  Polynomial *rest = polynomial_new(ring, a->count), *cofactor = polynomial_new(ring, a->count);
  for (const Summand *next = a->summands; next < a->summands + a->count; next++) {
    if (monomial_exponent(next->monomial, atom))
      cofactor->summands[cofactor->count++] =
          (Summand){monomial_without(ring, next->monomial, unit), next->coefficient};
    else
      rest->summands[rest->count++] = *next;
  }
  const Polynomial *inner = polynomial_substitute(ring, cofactor, atom, value);
  return polynomial_add(ring, rest, polynomial_multiply(ring, inner, value));
}

bool polynomial_equal(const Polynomial *a, const Polynomial *b) {
  if (a->count != b->count)
    return false;
  for (uint32_t i = 0; i < a->count; i++)
    if (a->summands[i].monomial != b->summands[i].monomial ||
        mpz_cmp(a->summands[i].coefficient, b->summands[i].coefficient))
      return false;
  return true;
}

bool polynomial_mentions(const Polynomial *a, const Term *atom) {
  for (uint32_t i = 0; i < a->count; i++)
    if (monomial_exponent(a->summands[i].monomial, atom))
      return true;
  return false;
}

mpz_srcptr polynomial_coefficient(const Polynomial *a, const Monomial *monomial) {
  for (uint32_t i = 0; i < a->count; i++)
    if (a->summands[i].monomial == monomial)
      return a->summands[i].coefficient;
  return zero;
}

mpz_srcptr polynomial_constant_part(const Polynomial *a) {
  bool present = a->count && !a->summands[a->count - 1].monomial->degree;
  return present ? a->summands[a->count - 1].coefficient : zero;
}
