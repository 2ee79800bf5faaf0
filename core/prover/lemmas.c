#include "core/prover/lemmas.h"

#include "core/prover/laws.h"
#include "core/prover/model.h"

static bool is_application(const Term *term) {
  if (term->kind == TERM_DIVIDE)
    return term->operands[1]->kind != TERM_INTEGER;
  return term->kind == TERM_SELECT || term->kind == TERM_CALL || term->kind == TERM_REMAINDER ||
         term->kind == TERM_POWER;
}

static bool same_head(const Term *a, const Term *b) {
  return a->kind == b->kind && a->function == b->function &&
         (a->kind != TERM_SELECT || a->operands[0] == b->operands[0]);
}

static int64_t value_of(const Branch *branch, const Unknown *atom) {
  return atom->proposition ? atom->proposition->positive
                           : model_of_monomial(branch, atom->monomial);
}

static bool operands_agree(Branch *branch, const Term *a, const Term *b, bool any_arrays) {
  Ring *ring = branch_ring(branch);
  for (uint32_t i = 0; i < a->count; i++) {
    int64_t first, second;
    ring->work += 2;
    if (a->operands[i] != b->operands[i] && a->operands[i]->sort == SORT_ARRAY && !any_arrays &&
        (a->operands[i]->count || b->operands[i]->count))
      return false;
    if (a->operands[i] != b->operands[i] && a->operands[i]->sort == SORT_INTEGER &&
        (!model_of_polynomial(branch, polynomial_of(ring, a->operands[i]), &first) ||
         !model_of_polynomial(branch, polynomial_of(ring, b->operands[i]), &second) ||
         first != second))
      return false;
  }
  return true;
}

static uint32_t later_generation(const Unknown *a, const Unknown *b) {
  return a->generation > b->generation ? a->generation : b->generation;
}

bool lemmas_add_congruences(Branch *branch, bool any_arrays) {
  bool added = false;
  branch->optional = true;
  for (size_t i = 0, count = branch->atoms.count; i < count && !branch_is_spent(branch); i++) {
    const Unknown *a = branch->atoms.items[i];
    if (!is_application(a->term))
      continue;
    branch_ring(branch)->work += (int64_t)i / 4;
    for (size_t j = 0; j < i; j++) {
      const Unknown *b = branch->atoms.items[j];
      if (same_head(a->term, b->term) && value_of(branch, a) != value_of(branch, b) &&
          operands_agree(branch, a->term, b->term, any_arrays))
        added |= branch_assume_law(branch, laws_congruence(branch_ring(branch), b->term, a->term),
                                   later_generation(a, b));
    }
  }
  branch->optional = false;
  return added;
}

bool lemmas_unfold(Branch *branch, uint32_t generation) {
  bool added = false;
  for (size_t i = 0, count = branch->atoms.count; i < count && !branch_is_spent(branch); i++) {
    Unknown *atom = branch->atoms.items[i];
    const Term *term = atom->term;
    // The rules of exponents mostly do without unfolding, so a power waits a generation.
    if (atom->unfolded || (term->kind != TERM_CALL && term->kind != TERM_POWER) ||
        atom->generation + (term->kind == TERM_POWER) > generation)
      continue;
    branch_raise(branch, &atom->unfolded);
    bool abbreviation = term->kind == TERM_CALL && term->function->body &&
                        !(term->function->body->features & TERM_HAS_CALL);
    added |= branch_assume_law(branch, laws_unfolding(branch_ring(branch), term),
                               atom->generation + !abbreviation);
  }
  return added;
}

bool lemmas_add_properties(Branch *branch, uint32_t generation) {
  bool added = false;
  Ring *ring = branch_ring(branch);
  for (size_t i = 0, count = branch->known ? branch->atoms.count : 0;
       i < count && !branch_is_spent(branch); i++) {
    Unknown *atom = branch->atoms.items[i];
    if (atom->described || atom->term->kind != TERM_CALL || atom->generation > generation)
      continue;
    branch_raise(branch, &atom->described);
    ring->work += 40 * (int64_t)branch->known->count;
    // A call on a changed array leads to one with a change fewer, which soon ends.
    bool ending = atom->term->features & TERM_HAS_ARRAY;
    added |= branch_assume_law(branch, properties_at_call(ring->table, branch->known, atom->term),
                               atom->generation + !ending);
  }
  return added;
}

static bool is_ordered(const Unknown *atom, uint32_t generation) {
  return atom->generation <= generation && is_application(atom->term) &&
         (atom->term->kind == TERM_POWER || atom->term->kind == TERM_DIVIDE);
}

bool lemmas_add_pairs(Branch *branch, uint32_t generation) {
  bool added = false;
  branch->optional = true;
  for (size_t i = 0, count = branch->atoms.count; i < count; i++) {
    const Unknown *a = branch->atoms.items[i];
    for (size_t j = 0; j < count && is_ordered(a, generation) && !branch_is_spent(branch); j++) {
      const Unknown *b = branch->atoms.items[j];
      branch_ring(branch)->work++;
      if (i != j && is_ordered(b, generation) && same_head(a->term, b->term))
        added |= branch_assume_law(branch, laws_of_pair(branch_ring(branch), a->term, b->term),
                                   later_generation(a, b));
    }
  }
  branch->optional = false;
  return added;
}
