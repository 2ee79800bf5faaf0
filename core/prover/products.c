#include "core/prover/products.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/prover/ideal.h"
#include "core/prover/model.h"

enum {
  MOST_BOUNDS = 48,
  MOST_NEW_FACTS = 24,
  LARGEST_SPLIT_MODULUS = 12,
  LONGEST_BOUND = 8,
  MOST_NONZERO = 6
};

typedef struct {
  Branch *branch;
  bool freely;
  uint32_t degree; // the highest among the products
  size_t added;
} Multiplication;

static bool has_wrong_product(Branch *branch, const Polynomial *polynomial) {
  for (uint32_t i = 0; i < polynomial->count && polynomial->summands[i].monomial->degree > 1; i++)
    if (!model_respects(branch, polynomial->summands[i].monomial))
      return true;
  return false;
}

static bool divides_a_product(Branch *branch, const Monomial *monomial) {
  branch_ring(branch)->work += (int64_t)branch->products.count / 4;
  for (size_t i = 0; i < branch->products.count; i++)
    if (monomial_divides(monomial, branch->products.items[i]->monomial))
      return true;
  return false;
}

static bool is_relevant(const Multiplication *multiplication, const Polynomial *polynomial) {
  uint32_t known = 0, foreign = 0;
  for (uint32_t i = 0; i < polynomial->count && polynomial->summands[i].monomial->degree > 1; i++) {
    const Monomial *monomial = polynomial->summands[i].monomial;
    if (branch_unknown(multiplication->branch, monomial) ||
        divides_a_product(multiplication->branch, monomial))
      known++;
    else
      foreign++;
  }
  return !foreign || (multiplication->freely && known >= foreign);
}

// Assumes a * b >= 0, if that tells the linear solver something.
static void consider(Multiplication *multiplication, const Polynomial *a, const Polynomial *b,
                     Reasons reasons) {
  Branch *branch = multiplication->branch;
  if (!a || !b || multiplication->added == MOST_NEW_FACTS || branch_is_spent(branch) ||
      polynomial_degree(a) + polynomial_degree(b) > multiplication->degree)
    return;
  const Polynomial *product = polynomial_multiply(branch_ring(branch), a, b);
  if (!product)
    return;
  product = ideal_reduce(branch, product, &reasons);
  int64_t value;
  if ((model_of_polynomial(branch, product, &value) && value >= 0) ||
      !is_relevant(multiplication, product))
    return;
  Node *node = nodes_nonnegative(&branch->nodes, product);
  branch->optional = true;
  multiplication->added += branch_assume(branch, node, reasons);
  branch->optional = false;
}

// No integer lies strictly between v and v + 1, so (p - v) * (p - v - 1) >= 0; likewise for v - 1.
static void consider_square(Multiplication *multiplication, const Polynomial *root) {
  Ring *ring = branch_ring(multiplication->branch);
  int64_t value;
  if (!model_of_polynomial(multiplication->branch, root, &value) || value > INT16_MAX ||
      value < INT16_MIN)
    return;
  const Polynomial *centred = polynomial_add_small(ring, root, -value);
  consider(multiplication, centred, polynomial_add_small(ring, centred, -1), 0);
  consider(multiplication, centred, polynomial_add_small(ring, centred, 1), 0);
}

static void consider_squares(Multiplication *multiplication) {
  Branch *branch = multiplication->branch;
  Ring *ring = branch_ring(branch);
  for (size_t i = 0, count = branch->products.count; i < count; i++) {
    const Monomial *product = branch->products.items[i]->monomial;
    if (product->degree != 2)
      continue;
    const Polynomial *first = polynomial_atom(ring, product->factors[0].atom);
    if (product->count == 1) {
      consider_square(multiplication, first);
    } else {
      const Polynomial *second = polynomial_atom(ring, product->factors[1].atom);
      consider_square(multiplication, polynomial_subtract(ring, first, second));
      consider_square(multiplication, polynomial_add(ring, first, second));
    }
  }
}

static bool touches_a_product(Branch *branch, const Polynomial *polynomial) {
  for (uint32_t i = 0; i < polynomial->count; i++)
    if (polynomial->summands[i].monomial->degree &&
        divides_a_product(branch, polynomial->summands[i].monomial))
      return true;
  return false;
}

// Whether another fact says the same with a smaller constant.
static bool is_weaker(Branch *branch, const Node *fact) {
  branch_ring(branch)->work += (int64_t)branch->facts.count / 8;
  for (size_t i = 0; i < branch->facts.count; i++) {
    const Row *other = branch->facts.items[i]->row;
    if (other && other->hash == fact->row->hash && other->constant < fact->row->constant)
      return true;
  }
  return false;
}

static bool is_reduced(Branch *branch, const Node *fact) {
  Reasons unused = 0;
  return ideal_substitute(branch, fact->polynomial, &unused) == fact->polynomial;
}

bool products_multiply(Branch *branch, bool freely) {
  Multiplication multiplication = {.branch = branch, .freely = freely};
  bool wrong = false;
  for (size_t i = 0; i < branch->products.count; i++) {
    const Monomial *product = branch->products.items[i]->monomial;
    multiplication.degree = MAXIMUM(multiplication.degree, product->degree);
    wrong = wrong || !model_respects(branch, product);
  }
  if (!wrong)
    return false;
  const Node *bounds[MOST_BOUNDS];
  size_t count = 0;
  for (uint32_t degree = 1; degree < multiplication.degree; degree++) {
    for (size_t i = 0; i < branch->facts.count && count < MOST_BOUNDS; i++) {
      const Node *fact = branch->facts.items[i];
      if (fact->kind == NODE_NONNEGATIVE && polynomial_degree(fact->polynomial) == degree &&
          fact->row && fact->polynomial->count <= LONGEST_BOUND && !branch_is_spent(branch) &&
          touches_a_product(branch, fact->polynomial) && !is_weaker(branch, fact) &&
          is_reduced(branch, fact))
        bounds[count++] = fact;
    }
  }
  for (size_t i = 0; i < count; i++)
    for (size_t j = 0; j <= i; j++)
      consider(&multiplication, bounds[i]->polynomial, bounds[j]->polynomial,
               bounds[i]->reasons | bounds[j]->reasons);
  if (!multiplication.added)
    consider_squares(&multiplication);
  return multiplication.added;
}

// Tries `factor` >= 1, and then >= 0.
static bool find_sign(Branch *branch, const Polynomial *factor, bool *moved) {
  Node *claims[] = {nodes_positive(&branch->nodes, factor),
                    nodes_nonnegative(&branch->nodes, factor)};
  for (size_t i = 0; i < COUNT_OF(claims) && !claims[i]->assumed; i++) {
    Reasons reasons;
    if (!model_satisfies(branch, claims[i]))
      continue;
    if (model_excludes(branch, claims[i]->opposite, &reasons))
      return branch_assume(branch, claims[i], reasons);
    *moved = true;
  }
  return false;
}

bool products_find_signs(Branch *branch) {
  Ring *ring = branch_ring(branch);
  bool added = false, moved = false;
  for (size_t i = 0; i < branch->products.count && !branch_is_spent(branch); i++) {
    const Monomial *product = branch->products.items[i]->monomial;
    for (uint32_t j = 0; j < product->count; j++) {
      const Monomial *atom = monomial_of_atom(ring, product->factors[j].atom);
      Unknown *unknown = branch->unknowns.items[atom->id];
      if (unknown->probed || branch_is_spent(branch))
        continue;
      branch_raise(branch, &unknown->probed);
      const Polynomial *factor = polynomial_monomial(ring, atom);
      added |= find_sign(branch, factor, &moved) ||
               find_sign(branch, polynomial_negate(ring, factor), &moved);
    }
  }
  return added || moved;
}

bool products_cancel(Branch *branch) {
  const Node *nonzero[MOST_NONZERO];
  size_t count = 0;
  for (size_t i = 0; i < branch->facts.count && count < MOST_NONZERO; i++) {
    const Node *fact = branch->facts.items[i];
    if (fact->kind == NODE_NONZERO && !fact->derived && fact->polynomial->count <= LONGEST_BOUND)
      nonzero[count++] = fact;
  }
  for (size_t i = 0; i < count; i++) {
    for (size_t j = 0; j <= i; j++) {
      Reasons reasons = nonzero[i]->reasons | nonzero[j]->reasons;
      const Polynomial *product =
          polynomial_multiply(branch_ring(branch), nonzero[i]->polynomial, nonzero[j]->polynomial);
      if (product && !ideal_reduce(branch, product, &reasons)->count)
        return branch_assume(branch, branch->nodes.truth->opposite, reasons);
    }
  }
  return false;
}

static bool split_sign(Branch *branch, const Polynomial *polynomial) {
  Nodes *nodes = &branch->nodes;
  Node *zero = nodes_zero(nodes, polynomial), *positive = nodes_positive(nodes, polynomial);
  Node *negative = nodes_negative(nodes, polynomial);
  if (zero->assumed || positive->assumed || negative->assumed)
    return false;
  return branch_demand(branch, nodes_any(nodes, zero, nodes_any(nodes, positive, negative)));
}

// What the atom is multiplied by: c in atom * c + rest.
static const Polynomial *cofactor(Ring *ring, const Polynomial *polynomial, const Term *atom) {
  const Monomial *unit = monomial_of_atom(ring, atom);
  Polynomial *result = polynomial_new(ring, polynomial->count);
  for (uint32_t i = 0; i < polynomial->count; i++) {
    Summand next = polynomial->summands[i];
    if (monomial_divides(unit, next.monomial))
      result->summands[result->count++] =
          (Summand){monomial_without(ring, next.monomial, unit), next.coefficient};
  }
  return result;
}

static bool split_cofactor(Branch *branch, const Node *fact) {
  if (fact->optional || !has_wrong_product(branch, fact->polynomial) || !is_reduced(branch, fact))
    return false;
  const Monomial *lead = fact->polynomial->summands[0].monomial;
  for (uint32_t i = 0; i < lead->count; i++) {
    if (lead->factors[i].exponent > 1)
      continue;
    const Polynomial *factor =
        cofactor(branch_ring(branch), fact->polynomial, lead->factors[i].atom);
    if (factor->count > 1 && factor->summands[1].monomial->degree && split_sign(branch, factor))
      return true;
  }
  return false;
}

static bool split_residue(Branch *branch, const Term *term, long modulus) {
  TermTable *table = branch_ring(branch)->table;
  const Term *rest = term_binary(table, TERM_REMAINDER, term, term_small_integer(table, modulus));
  const Term *cases = term_boolean(table, false);
  for (long residue = 0; residue < modulus; residue++)
    cases = formula_or(table, cases,
                       term_binary(table, TERM_EQUAL, rest, term_small_integer(table, residue)));
  return branch_demand(branch, nodes_of(&branch->nodes, cases));
}

// A product under a division by a small constant: once the residues of its factors are known,
// substitution settles the remainder.
static bool split_dividend(Branch *branch, const Unknown *quotient) {
  const Term *term = quotient->term;
  if (term->kind != TERM_DIVIDE || term->operands[1]->kind != TERM_INTEGER ||
      mpz_cmp_ui(term->operands[1]->integer, 2) < 0 || quotient->generation ||
      mpz_cmp_ui(term->operands[1]->integer, LARGEST_SPLIT_MODULUS) > 0)
    return false;
  const Polynomial *dividend = polynomial_of(branch_ring(branch), term->operands[0]);
  branch->generation = 0;
  for (uint32_t i = 0; i < dividend->count && dividend->summands[i].monomial->degree > 1; i++) {
    const Monomial *product = dividend->summands[i].monomial;
    for (uint32_t j = 0; j < product->count; j++)
      if (split_residue(branch, product->factors[j].atom, mpz_get_si(term->operands[1]->integer)))
        return true;
  }
  return false;
}

// Splits the first factor of a wrong product that is open: around its value, or else around zero.
static bool split_factor(Branch *branch, bool around_value) {
  Ring *ring = branch_ring(branch);
  for (size_t i = 0; i < branch->products.count && !branch_is_spent(branch); i++) {
    const Monomial *product = branch->products.items[i]->monomial;
    for (uint32_t j = 0; j < product->count && !model_respects(branch, product); j++) {
      const Monomial *atom = monomial_of_atom(ring, product->factors[j].atom);
      const Polynomial *factor = polynomial_monomial(ring, atom);
      Reasons unused = 0;
      if (ideal_substitute(branch, factor, &unused) != factor)
        continue;
      int64_t centre = around_value ? model_of_monomial(branch, atom) : 0;
      if (split_sign(branch, polynomial_add_small(ring, factor, -centre)))
        return true;
    }
  }
  return false;
}

bool products_split_signs(Branch *branch) {
  for (size_t i = 0; i < branch->facts.count && !branch_is_spent(branch); i++)
    if (split_cofactor(branch, branch->facts.items[i]))
      return true;
  for (size_t i = 0; i < branch->atoms.count && !branch_is_spent(branch); i++)
    if (split_dividend(branch, branch->atoms.items[i]))
      return true;
  return split_factor(branch, false);
}

bool products_split_values(Branch *branch) {
  return split_factor(branch, true);
}
