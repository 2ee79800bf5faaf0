#include "core/termination/splitter.h"

void splitter_assume(Splitter *splitter, const Polynomial *bound) {
  splitter->region = polyhedron_with(splitter->space, splitter->region, bound);
}

const Polynomial *splitter_excess(Splitter *splitter, const Polynomial *a, const Polynomial *b,
                                  long gap) {
  return polynomial_add_small(splitter->ring, polynomial_subtract(splitter->ring, a, b), -gap);
}

bool splitter_decide(Splitter *splitter, const Polynomial *bound) {
  Space *space = splitter->space;
  if (bound && !polynomial_degree(bound))
    return mpz_sgn(polynomial_constant_part(bound)) >= 0;
  const Polynomial *complement = polyhedron_complement(space, bound);
  if (splitter->position == splitter->trail.count) {
    bool possible = !polyhedron_implies(space, splitter->region, complement);
    bool open = possible && !polyhedron_implies(space, splitter->region, bound);
    VECTOR_PUSH(&splitter->trail, (Choice){possible, open});
  }
  bool outcome = splitter->trail.items[splitter->position++].outcome;
  splitter_assume(splitter, outcome ? bound : complement);
  return outcome;
}

bool splitter_at_least(Splitter *splitter, const Polynomial *a, long least) {
  return splitter_decide(splitter, polynomial_add_small(splitter->ring, a, -least));
}

// Equal operands give the same atom, however they were written.
static const Polynomial *atom_of(Splitter *splitter, TermKind kind, const Polynomial *left,
                                 const Polynomial *right) {
  Ring *ring = splitter->ring;
  if (!left || !right)
    return NULL;
  const Term *first = polynomial_to_term(ring, left);
  return polynomial_atom(ring,
                         term_binary(ring->table, kind, first, polynomial_to_term(ring, right)));
}

// Whole multiples of the divisor are taken out, so that x / 2 and (x + 1) / 2 share one atom.
static const Polynomial *divide_by_constant(Splitter *splitter, const Polynomial *dividend,
                                            const Polynomial *divisor) {
  Ring *ring = splitter->ring;
  const Polynomial *whole =
      polynomial_divide_down(ring, dividend, polynomial_constant_part(divisor));
  const Polynomial *rest =
      polynomial_subtract(ring, dividend, polynomial_multiply(ring, whole, divisor));
  if (!rest || !polynomial_degree(rest))
    return whole;
  const Polynomial *offset = polynomial_constant(ring, polynomial_constant_part(rest));
  rest = polynomial_subtract(ring, rest, offset);
  const Polynomial *quotient = atom_of(splitter, TERM_DIVIDE, rest, divisor);
  const Polynomial *remainder =
      polynomial_subtract(ring, rest, polynomial_multiply(ring, quotient, divisor));
  splitter_assume(splitter, remainder);
  splitter_assume(splitter, splitter_excess(splitter, divisor, remainder, 1));
  bool carry = splitter_decide(
      splitter, splitter_excess(splitter, polynomial_add(ring, remainder, offset), divisor, 0));
  return polynomial_add_small(ring, polynomial_add(ring, whole, quotient), carry);
}

static const Polynomial *divide_by_variable(Splitter *splitter, TermKind kind,
                                            const Polynomial *dividend, const Polynomial *divisor) {
  Ring *ring = splitter->ring;
  bool natural = splitter_at_least(splitter, dividend, 0);
  if (natural && splitter_decide(splitter, splitter_excess(splitter, divisor, dividend, 1)))
    return kind == TERM_DIVIDE ? polynomial_small(ring, 0) : dividend;
  const Polynomial *result = atom_of(splitter, kind, dividend, divisor);
  if (kind == TERM_REMAINDER) {
    splitter_assume(splitter, result);
    splitter_assume(splitter, splitter_excess(splitter, divisor, result, 1));
    if (natural)
      splitter_assume(
          splitter, splitter_excess(splitter, dividend, polynomial_add(ring, divisor, result), 0));
    return result;
  }
  if (!splitter_at_least(splitter, divisor, 2))
    return dividend;
  const Polynomial *twice = polynomial_add(ring, result, result);
  splitter_assume(splitter, natural ? polynomial_add_small(ring, result, -1)
                                    : polyhedron_complement(splitter->space, result));
  splitter_assume(splitter, natural ? splitter_excess(splitter, dividend, twice, 0)
                                    : splitter_excess(splitter, twice, dividend, -1));
  return result;
}

const Polynomial *splitter_divide(Splitter *splitter, TermKind kind, const Polynomial *dividend,
                                  const Polynomial *divisor) {
  Ring *ring = splitter->ring;
  bool negative = !splitter_at_least(splitter, divisor, 0);
  if (negative)
    divisor = polynomial_negate(ring, divisor);
  else if (!splitter_at_least(splitter, divisor, 1))
    return polynomial_small(ring, 0);
  if (!divisor)
    return NULL;
  const Polynomial *result = polynomial_degree(divisor)
                                 ? divide_by_variable(splitter, kind, dividend, divisor)
                                 : divide_by_constant(splitter, dividend, divisor);
  if (kind == TERM_DIVIDE)
    return negative ? polynomial_negate(ring, result) : result;
  return polynomial_degree(divisor)
             ? result
             : polynomial_subtract(ring, dividend, polynomial_multiply(ring, result, divisor));
}

const Polynomial *splitter_multiply(Splitter *splitter, const Polynomial *a, const Polynomial *b) {
  const Polynomial *product = polynomial_multiply(splitter->ring, a, b);
  if (polynomial_degree(a) && polynomial_equal(a, b)) {
    splitter_assume(splitter, polynomial_subtract(splitter->ring, product, a));
    splitter_assume(splitter, polynomial_add(splitter->ring, product, a));
  }
  return product;
}

const Polynomial *splitter_raise(Splitter *splitter, const Polynomial *base,
                                 const Polynomial *exponent) {
  Ring *ring = splitter->ring;
  if (!splitter_at_least(splitter, exponent, 0))
    return polynomial_small(ring, 0);
  mpz_srcptr constant = polynomial_constant_part(exponent);
  if (!polynomial_degree(exponent) && !mpz_cmp_ui(constant, 2))
    return splitter_multiply(splitter, base, base);
  if (!polynomial_degree(exponent))
    return mpz_fits_uint_p(constant) ? polynomial_power(ring, base, mpz_get_ui(constant)) : NULL;
  const Polynomial *power = atom_of(splitter, TERM_POWER, base, exponent);
  if (splitter_at_least(splitter, base, 2))
    splitter_assume(splitter, splitter_excess(splitter, power, exponent, 1));
  return power;
}
