#include "core/prover/residues.h"

enum { MOST_CASES = 1024, MOST_ATOMS = 10 };

typedef struct {
  const Term *atoms[MOST_ATOMS];
  unsigned long values[MOST_ATOMS], modulus, cases;
  size_t count;
} Assignment;

static size_t position_of(const Assignment *assignment, const Term *atom) {
  size_t at = 0;
  while (at < assignment->count && assignment->atoms[at] != atom)
    at++;
  return at;
}

// False where the cases are too many.
static bool collect_atoms(Assignment *assignment, const Polynomial *polynomial) {
  for (uint32_t i = 0; i < polynomial->count; i++) {
    const Monomial *monomial = polynomial->summands[i].monomial;
    for (uint32_t j = 0; j < monomial->count; j++) {
      if (position_of(assignment, monomial->factors[j].atom) < assignment->count)
        continue;
      assignment->cases *= assignment->modulus;
      if (assignment->cases > MOST_CASES)
        return false;
      assignment->atoms[assignment->count++] = monomial->factors[j].atom;
    }
  }
  return true;
}

static unsigned long residue_of(const Assignment *assignment, const Polynomial *polynomial) {
  unsigned long sum = 0;
  for (uint32_t i = 0; i < polynomial->count; i++) {
    const Monomial *monomial = polynomial->summands[i].monomial;
    unsigned long product = mpz_fdiv_ui(polynomial->summands[i].coefficient, assignment->modulus);
    for (uint32_t j = 0; j < monomial->count; j++) {
      unsigned long value = assignment->values[position_of(assignment, monomial->factors[j].atom)];
      for (uint32_t k = 0; k < monomial->factors[j].exponent; k++)
        product = product * value % assignment->modulus;
    }
    sum += product;
  }
  return sum % assignment->modulus;
}

size_t residues_taken(Ring *ring, const Polynomial *polynomial, mpz_srcptr modulus, long *residues,
                      size_t room) {
  if (polynomial_degree(polynomial) < 2 || mpz_cmp_ui(modulus, 2) < 0 ||
      mpz_cmp_ui(modulus, MOST_CASES) > 0)
    return 0;
  Assignment assignment = {.modulus = mpz_get_ui(modulus), .cases = 1};
  if (!collect_atoms(&assignment, polynomial))
    return 0;
  bool taken[MOST_CASES] = {0};
  size_t count = 0;
  for (unsigned long number = 0; number < assignment.cases; number++) {
    unsigned long digits = number;
    for (size_t i = 0; i < assignment.count; i++, digits /= assignment.modulus)
      assignment.values[i] = digits % assignment.modulus;
    ring->work += (int64_t)polynomial->count * polynomial_degree(polynomial);
    unsigned long residue = residue_of(&assignment, polynomial);
    if (taken[residue])
      continue;
    if (count == room || count + 1 == assignment.modulus || ring->work > ring->work_limit)
      return 0;
    taken[residue] = true;
    residues[count++] = (long)residue;
  }
  return count;
}
