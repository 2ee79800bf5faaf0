// The ring of polynomial.h, with its integers and monomials.
#include "core/logic/polynomial.h"

static const Monomial *intern(Ring *ring, const Factor *factors, uint32_t count) {
  uint64_t key = count;
  uint32_t degree = 0;
  for (uint32_t i = 0; i < count; i++) {
    key = (key ^ ((uint64_t)factors[i].rank << 8 | factors[i].exponent)) * 0x9E3779B97F4A7C15U;
    degree += factors[i].exponent;
  }
  if (degree > POLYNOMIAL_HIGHEST_DEGREE)
    return NULL;
  for (const Monomial *known; (known = map_get(&ring->by_factors, key)); key++)
    if (known->count == count && !memcmp(known->factors, factors, count * sizeof *factors))
      return known;
  Monomial *monomial = arena_alloc(&ring->arena, sizeof *monomial + count * sizeof *factors);
  *monomial = (Monomial){.id = (uint32_t)ring->monomials.count, .degree = degree, .count = count};
  memcpy(monomial->factors, factors, count * sizeof *factors);
  ARENA_PUSH(&ring->arena, &ring->monomials, monomial);
  map_put(&ring->by_factors, key, monomial);
  return monomial;
}

void ring_init(Ring *ring, TermTable *table) {
  *ring = (Ring){.table = table, .work_limit = INT64_MAX};
  mpz_init(ring->scratch);
  intern(ring, &(Factor){0}, 0);
}

void ring_free(Ring *ring) {
  mpz_clear(ring->scratch);
  map_free(&ring->by_factors);
  map_free(&ring->atoms);
  map_free(&ring->of_term);
  arena_free(&ring->arena);
}

mpz_srcptr ring_integer(Ring *ring, mpz_srcptr value) {
  size_t size = mpz_size(value);
  mpz_ptr copy = arena_alloc(&ring->arena, sizeof(mpz_t) + (size + !size) * sizeof(mp_limb_t));
  mp_limb_t *limbs = (mp_limb_t *)(copy + 1);
  for (size_t i = 0; i < size; i++)
    limbs[i] = mpz_getlimbn(value, (mp_size_t)i);
  ring->work += (int64_t)size / 4;
  return mpz_roinit_n(copy, limbs, mpz_sgn(value) * (mp_size_t)size);
}

mpz_srcptr ring_small_integer(Ring *ring, long value) {
  mp_limb_t limb = value < 0 ? -(mp_limb_t)value : (mp_limb_t)value;
  mpz_t view;
  return ring_integer(ring, mpz_roinit_n(view, &limb, value < 0 ? -1 : 1));
}

const Monomial *monomial_of_atom(Ring *ring, const Term *atom) {
  const Monomial *monomial = map_get(&ring->atoms, atom->id);
  if (!monomial) {
    monomial = intern(ring, &(Factor){atom, (uint32_t)ring->atoms.count, 1}, 1);
    map_put(&ring->atoms, atom->id, monomial);
  }
  return monomial;
}

const Monomial *monomial_multiply(Ring *ring, const Monomial *a, const Monomial *b) {
  if (!a || !b)
    return NULL;
  if (!a->count || !b->count)
    return a->count ? a : b;
  Factor factors[2 * POLYNOMIAL_HIGHEST_DEGREE];
  uint32_t count = 0;
  for (uint32_t i = 0, j = 0; i < a->count || j < b->count; count++) {
    if (j == b->count || (i < a->count && a->factors[i].rank < b->factors[j].rank)) {
      factors[count] = a->factors[i++];
    } else {
      factors[count] = b->factors[j++];
      if (i < a->count && a->factors[i].rank == factors[count].rank)
        factors[count].exponent += a->factors[i++].exponent;
    }
  }
  return intern(ring, factors, count);
}

uint32_t monomial_exponent(const Monomial *monomial, const Term *atom) {
  for (uint32_t i = 0; i < monomial->count; i++)
    if (monomial->factors[i].atom == atom)
      return monomial->factors[i].exponent;
  return 0;
}

const Monomial *monomial_without(Ring *ring, const Monomial *a, const Monomial *b) {
  if (!a || !b)
    return NULL;
  Factor factors[POLYNOMIAL_HIGHEST_DEGREE];
  uint32_t count = 0;
  for (uint32_t i = 0; i < a->count; i++) {
    uint32_t shared = monomial_exponent(b, a->factors[i].atom);
    if (shared < a->factors[i].exponent) {
      factors[count] = a->factors[i];
      factors[count++].exponent -= shared;
    }
  }
  return count ? intern(ring, factors, count) : ring->monomials.items[0];
}

bool monomial_divides(const Monomial *divisor, const Monomial *monomial) {
  if (divisor->degree >= monomial->degree)
    return divisor == monomial;
  for (uint32_t i = 0; i < divisor->count; i++)
    if (monomial_exponent(monomial, divisor->factors[i].atom) < divisor->factors[i].exponent)
      return false;
  return true;
}

int monomial_compare(const Monomial *a, const Monomial *b) {
  if (a == b)
    return 0;
  if (a->degree != b->degree)
    return a->degree > b->degree ? 1 : -1;
  for (uint32_t i = 0;; i++) {
    if (a->factors[i].rank != b->factors[i].rank)
      return a->factors[i].rank < b->factors[i].rank ? 1 : -1;
    if (a->factors[i].exponent != b->factors[i].exponent)
      return a->factors[i].exponent > b->factors[i].exponent ? 1 : -1;
  }
}
