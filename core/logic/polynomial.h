// Polynomials with integer coefficients, in normal form. Their atoms are terms: variables, and
// whatever else is not a sum or product. A Ring owns every polynomial made in it; they are
// immutable. An operation whose result would be too large gives NULL, and so does any operation on
// NULL, so a chain of them needs one check.
#pragma once

#include "core/base/map.h"
#include "core/logic/term.h"

enum { POLYNOMIAL_MOST_SUMMANDS = 600, POLYNOMIAL_HIGHEST_DEGREE = 64 };

typedef struct {
  const Term *atom;
  uint32_t rank; // the ring numbers atoms as it meets them, so no order depends on a name
  uint32_t exponent;
} Factor;

// Within one ring, equal monomials are one pointer.
typedef struct {
  uint32_t id; // dense in its ring; 0 for the monomial 1
  uint32_t degree, count;
  Factor factors[]; // by rising rank
} Monomial;

typedef struct {
  const Monomial *monomial;
  mpz_srcptr coefficient; // never 0
} Summand;

typedef struct {
  uint32_t count;     // 0 for the polynomial 0
  Summand summands[]; // in falling graded lexicographic order, so the constant is last
} Polynomial;

typedef struct Ring Ring;
struct Ring {
  TermTable *table;
  Arena arena;
  // If set, gives the polynomial of a term that would otherwise be an atom as it stands.
  const Polynomial *(*expand)(Ring *ring, const Term *term);
  int64_t work;       // grows by about one for each summand handled
  int64_t work_limit; // past it polynomial_of() takes new terms as atoms; at first there is none
  VECTOR(const Monomial *) monomials; // by id
  Map by_factors, atoms, of_term;
  mpz_t scratch;
};

void ring_init(Ring *ring, TermTable *table);
void ring_free(Ring *ring);
// A copy that lives as long as the ring.
mpz_srcptr ring_integer(Ring *ring, mpz_srcptr value);
mpz_srcptr ring_small_integer(Ring *ring, long value);

const Monomial *monomial_of_atom(Ring *ring, const Term *atom);
const Monomial *monomial_multiply(Ring *ring, const Monomial *a, const Monomial *b);
// What is left of `a` without the factors that it shares with `b`: a / gcd(a, b).
const Monomial *monomial_without(Ring *ring, const Monomial *a, const Monomial *b);
bool monomial_divides(const Monomial *divisor, const Monomial *monomial);
uint32_t monomial_exponent(const Monomial *monomial, const Term *atom);
// Positive where `a` comes first in a polynomial.
int monomial_compare(const Monomial *a, const Monomial *b);

const Polynomial *polynomial_constant(Ring *ring, mpz_srcptr value);
const Polynomial *polynomial_small(Ring *ring, long value);
const Polynomial *polynomial_atom(Ring *ring, const Term *atom);
const Polynomial *polynomial_monomial(Ring *ring, const Monomial *monomial);
// Room for `capacity` summands, for a caller that appends them in order.
Polynomial *polynomial_new(Ring *ring, size_t capacity);

// a + factor * monomial * b, where a NULL monomial is 1.
const Polynomial *polynomial_add_multiple(Ring *ring, const Polynomial *a, mpz_srcptr factor,
                                          const Monomial *monomial, const Polynomial *b);
const Polynomial *polynomial_add(Ring *ring, const Polynomial *a, const Polynomial *b);
const Polynomial *polynomial_add_small(Ring *ring, const Polynomial *a, long value);
const Polynomial *polynomial_subtract(Ring *ring, const Polynomial *a, const Polynomial *b);
const Polynomial *polynomial_negate(Ring *ring, const Polynomial *a);
const Polynomial *polynomial_scale(Ring *ring, const Polynomial *a, mpz_srcptr factor);
const Polynomial *polynomial_multiply(Ring *ring, const Polynomial *a, const Polynomial *b);
const Polynomial *polynomial_power(Ring *ring, const Polynomial *a, unsigned long exponent);
// Each coefficient divided by a positive number, rounding down.
const Polynomial *polynomial_divide_down(Ring *ring, const Polynomial *a, mpz_srcptr divisor);
// The greatest common divisor of the coefficients other than the constant; 0 if there is none.
mpz_srcptr polynomial_content(Ring *ring, const Polynomial *a);
// It does not look inside other atoms.
const Polynomial *polynomial_substitute(Ring *ring, const Polynomial *a, const Term *atom,
                                        const Polynomial *value);

// These take no NULL.
bool polynomial_equal(const Polynomial *a, const Polynomial *b);
bool polynomial_mentions(const Polynomial *a, const Term *atom);
// 0 for a monomial that does not occur.
mpz_srcptr polynomial_coefficient(const Polynomial *a, const Monomial *monomial);
mpz_srcptr polynomial_constant_part(const Polynomial *a);

static inline uint32_t polynomial_degree(const Polynomial *a) {
  return a->count ? a->summands[0].monomial->degree : 0;
}

// The normal form of an integer term, remembered for the life of the ring. Never NULL: a part that
// is too large to multiply out is an atom. Other operators on constants are computed.
const Polynomial *polynomial_of(Ring *ring, const Term *term);
// The normal form of left - right, for a comparison of integers. Never NULL.
const Polynomial *polynomial_of_difference(Ring *ring, const Term *left, const Term *right);
// As a person would write it: `n - 2 * i + 1`, `x ^ 2 - y`.
const Term *polynomial_to_term(Ring *ring, const Polynomial *a);
// `a COMPARISON 0` with no minus sign in front and no common factor: `i <= n`, `2 * z = i ^ 2 + i`,
// `x > y` for x - y - 1 >= 0; `true` or `false` where that is plain from the coefficients.
const Term *polynomial_to_comparison(Ring *ring, TermKind comparison, const Polynomial *a);
