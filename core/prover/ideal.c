#include "core/prover/ideal.h"

#include "core/base/memory.h"
#include "core/prover/model.h"

enum { MOST_RULES = 40, COMPLETION_WORK = 150000, EXTRA_DEGREE = 2 };

// A polynomial that is zero, or the value of `atom`.
typedef struct {
  const Polynomial *polynomial;
  Reasons reasons;
  const Term *atom;
} Equation;

typedef VECTOR(Equation) EquationList;

struct Ideal {
  EquationList values; // none mentions the atom of an earlier one
  EquationList rules;  // with positive leading coefficients
  bool completed;
};

static const Polynomial *substitute(Ring *ring, const Ideal *ideal, const Polynomial *polynomial,
                                    Reasons *reasons) {
  ring->work += (int64_t)(ideal->values.count * polynomial->count / 6);
  for (size_t i = 0; i < ideal->values.count; i++) {
    const Equation *value = &ideal->values.items[i];
    const Polynomial *next =
        polynomial_substitute(ring, polynomial, value->atom, value->polynomial);
    if (next && next != polynomial) {
      polynomial = next;
      *reasons |= value->reasons;
    }
  }
  return polynomial;
}

// A positive multiple of `polynomial`, less the multiple of `rule` that cancels one summand.
static const Polynomial *cancel(Ring *ring, const Polynomial *polynomial, Summand summand,
                                const Polynomial *rule) {
  Summand lead = rule->summands[0];
  mpz_gcd(ring->scratch, lead.coefficient, summand.coefficient);
  mpz_srcptr common = ring_integer(ring, ring->scratch);
  mpz_divexact(ring->scratch, lead.coefficient, common);
  polynomial = polynomial_scale(ring, polynomial, ring_integer(ring, ring->scratch));
  mpz_divexact(ring->scratch, summand.coefficient, common);
  mpz_neg(ring->scratch, ring->scratch);
  mpz_srcptr factor = ring_integer(ring, ring->scratch);
  return polynomial_add_multiple(ring, polynomial, factor,
                                 monomial_without(ring, summand.monomial, lead.monomial), rule);
}

static const Equation *rule_for(const Ideal *ideal, const Monomial *monomial) {
  for (size_t i = 0; i < ideal->rules.count; i++)
    if (monomial_divides(ideal->rules.items[i].polynomial->summands[0].monomial, monomial))
      return &ideal->rules.items[i];
  return NULL;
}

static const Polynomial *rewrite(Ring *ring, const Ideal *ideal, const Polynomial *polynomial,
                                 Reasons *reasons) {
  for (uint32_t i = 0; i < polynomial->count && ring->work <= ring->work_limit;) {
    ring->work += (int64_t)ideal->rules.count / 3;
    const Equation *rule = rule_for(ideal, polynomial->summands[i].monomial);
    const Polynomial *next =
        rule ? cancel(ring, polynomial, polynomial->summands[i], rule->polynomial) : NULL;
    if (next) {
      polynomial = next;
      *reasons |= rule->reasons;
    } else {
      i++;
    }
  }
  return polynomial;
}

const Polynomial *ideal_substitute(Branch *branch, const Polynomial *polynomial, Reasons *reasons) {
  const Ideal *ideal = branch->progress.ideal;
  return ideal ? substitute(branch_ring(branch), ideal, polynomial, reasons) : polynomial;
}

const Polynomial *ideal_reduce(Branch *branch, const Polynomial *polynomial, Reasons *reasons) {
  const Ideal *ideal = branch->progress.ideal;
  polynomial = ideal_substitute(branch, polynomial, reasons);
  return ideal ? rewrite(branch_ring(branch), ideal, polynomial, reasons) : polynomial;
}

static bool derive(Branch *branch, Node *node, Reasons reasons) {
  bool added = branch_assume(branch, node, reasons);
  if (added && !branch->closed)
    node->derived = true;
  return added;
}

// A conditional goes first, then the oldest variable, then the newest of the other atoms.
static bool is_better_removed(const Summand *later, const Summand *earlier) {
  TermKind kind = earlier->monomial->factors[0].atom->kind;
  return later->monomial->factors[0].atom->kind == TERM_CONDITIONAL ||
         (kind != TERM_CONDITIONAL && kind != TERM_VARIABLE);
}

// A summand that is an atom with coefficient 1 or -1, and its only occurrence.
static const Summand *solvable_summand(const Polynomial *polynomial) {
  const Summand *best = NULL;
  uint32_t products = 0;
  for (const Summand *next = polynomial->summands; next < polynomial->summands + polynomial->count;
       next++) {
    products += next->monomial->degree > 1;
    bool alone = next->monomial->degree == 1 && !mpz_cmpabs_ui(next->coefficient, 1);
    for (uint32_t i = 0; alone && i < products; i++)
      alone = !monomial_divides(next->monomial, polynomial->summands[i].monomial);
    if (alone && (!best || is_better_removed(next, best)))
      best = next;
  }
  return best;
}

// Takes the equation as the value of an atom, if it is one. Else it is left substituted.
static bool add_value(Branch *branch, Ideal *ideal, Equation *equation) {
  Ring *ring = branch_ring(branch);
  const Polynomial *reduced = substitute(ring, ideal, equation->polynomial, &equation->reasons);
  if (reduced != equation->polynomial) {
    Node *node = nodes_zero(&branch->nodes, reduced);
    derive(branch, node, equation->reasons);
    if (node->kind != NODE_ZERO)
      return true;
    reduced = equation->polynomial = node->polynomial;
  }
  const Summand *solved = solvable_summand(reduced);
  if (!solved)
    return false;
  const Polynomial *atom = polynomial_monomial(ring, solved->monomial);
  const Polynomial *value = mpz_sgn(solved->coefficient) > 0
                                ? polynomial_subtract(ring, atom, reduced)
                                : polynomial_add(ring, atom, reduced);
  if (value)
    ARENA_PUSH(&ring->arena, &ideal->values,
               (Equation){value, equation->reasons, solved->monomial->factors[0].atom});
  return true;
}

// Moves the equations that give values into the ideal, the linear ones first.
static void take_values(Branch *branch, Ideal *ideal, EquationList *equations) {
  for (bool linear_only = true, changed = true; changed; linear_only = false) {
    size_t kept = 0;
    for (size_t i = 0; i < equations->count && !branch_is_spent(branch); i++) {
      Equation *next = &equations->items[i];
      if ((linear_only && polynomial_degree(next->polynomial) > 1) ||
          !add_value(branch, ideal, next))
        equations->items[kept++] = *next;
    }
    changed = linear_only || kept < equations->count;
    equations->count = kept;
  }
}

static void add_rule(Branch *branch, Ideal *ideal, Equation equation) {
  Ring *ring = branch_ring(branch);
  Node *node =
      nodes_zero(&branch->nodes, rewrite(ring, ideal, equation.polynomial, &equation.reasons));
  // Products in a rule that no fact has would only burden the linear solver.
  if (!ideal->completed || node->kind != NODE_ZERO || polynomial_degree(node->polynomial) <= 2)
    derive(branch, node, equation.reasons);
  if (node->kind == NODE_ZERO && ideal->rules.count < MOST_RULES)
    ARENA_PUSH(&ring->arena, &ideal->rules, (Equation){node->polynomial, equation.reasons, NULL});
}

static Equation take_lowest(EquationList *equations) {
  size_t lowest = 0;
  for (size_t i = 1; i < equations->count; i++)
    if (monomial_compare(equations->items[i].polynomial->summands[0].monomial,
                         equations->items[lowest].polynomial->summands[0].monomial) < 0)
      lowest = i;
  Equation taken = equations->items[lowest];
  equations->items[lowest] = VECTOR_LAST(equations);
  equations->count--;
  return taken;
}

static const Ideal *build(Branch *branch) {
  Ring *ring = branch_ring(branch);
  Ideal *ideal = ARENA_NEW(&ring->arena, Ideal);
  EquationList equations = {0};
  for (size_t i = 0; i < branch->facts.count; i++) {
    const Node *fact = branch->facts.items[i];
    if (fact->kind == NODE_ZERO && !fact->derived)
      ARENA_PUSH(&ring->arena, &equations, (Equation){fact->polynomial, fact->reasons, NULL});
  }
  take_values(branch, ideal, &equations);
  while (equations.count && ideal->rules.count < MOST_RULES && !branch_is_spent(branch))
    add_rule(branch, ideal, take_lowest(&equations));
  return ideal;
}

static void reduce_from(Branch *branch, size_t first) {
  for (size_t i = first; i < branch->facts.count && !branch_is_spent(branch); i++) {
    const Node *fact = branch->facts.items[i];
    if (fact->derived || fact->kind == NODE_ZERO)
      continue;
    Reasons reasons = fact->reasons;
    const Polynomial *reduced = ideal_reduce(branch, fact->polynomial, &reasons);
    if (reduced == fact->polynomial)
      continue;
    Node *node = fact->kind == NODE_NONZERO ? nodes_zero(&branch->nodes, reduced)->opposite
                                            : nodes_nonnegative(&branch->nodes, reduced);
    derive(branch, node, reasons);
  }
  branch->progress.reduced = branch->facts.count;
}

bool ideal_reduce_facts(Branch *branch) {
  size_t before = branch->facts.count, first = branch->progress.reduced;
  for (size_t i = first; i < before; i++) {
    if (branch->facts.items[i]->kind == NODE_ZERO && !branch->facts.items[i]->derived) {
      branch->progress.ideal = build(branch);
      first = 0;
      break;
    }
  }
  reduce_from(branch, first);
  return branch->closed || branch->facts.count > before;
}

// The S-polynomial of two rules, in which their leading monomials cancel.
static void add_overlap(Branch *branch, Ideal *ideal, Equation a, Equation b, uint32_t degree) {
  Ring *ring = branch_ring(branch);
  const Monomial *other = b.polynomial->summands[0].monomial;
  const Monomial *missing = monomial_without(ring, other, a.polynomial->summands[0].monomial);
  if (missing == other || missing->degree + polynomial_degree(a.polynomial) > degree)
    return;
  const Polynomial *raised =
      polynomial_multiply(ring, polynomial_monomial(ring, missing), a.polynomial);
  const Polynomial *overlap =
      raised ? cancel(ring, raised, raised->summands[0], b.polynomial) : NULL;
  if (overlap)
    add_rule(branch, ideal, (Equation){overlap, a.reasons | b.reasons, NULL});
}

bool ideal_complete(Branch *branch) {
  const Ideal *known = branch->progress.ideal;
  if (!known || known->completed || known->rules.count < 2)
    return false;
  Ring *ring = branch_ring(branch);
  Ideal *ideal = ARENA_NEW(&ring->arena, Ideal);
  *ideal = (Ideal){.values = known->values, .completed = true};
  uint32_t degree = 0;
  for (size_t i = 0; i < known->rules.count; i++) {
    ARENA_PUSH(&ring->arena, &ideal->rules, known->rules.items[i]);
    degree = MAXIMUM(degree, polynomial_degree(known->rules.items[i].polynomial) + EXTRA_DEGREE);
  }
  size_t before = branch->facts.count;
  int64_t limit = ring->work + COMPLETION_WORK;
  for (size_t i = 1; i < ideal->rules.count && ideal->rules.count < MOST_RULES; i++)
    for (size_t j = 0; j < i && ring->work < limit && !branch_is_spent(branch); j++)
      add_overlap(branch, ideal, ideal->rules.items[i], ideal->rules.items[j], degree);
  branch->progress.ideal = ideal;
  reduce_from(branch, 0);
  return branch->closed || branch->facts.count > before;
}

static bool is_tight(const Branch *branch, const Node *fact) {
  int64_t value;
  return model_of_polynomial(branch, fact->polynomial, &value) && !value;
}

bool ideal_find_equalities(Branch *branch) {
  if (branch->progress.probed == branch->facts.count)
    return false;
  Arena *arena = &branch_ring(branch)->arena;
  NodeList tight = {0};
  for (size_t i = 0; i < branch->facts.count; i++) {
    Node *fact = branch->facts.items[i];
    Reasons unused = 0;
    if (fact->kind == NODE_NONNEGATIVE && !fact->derived && !fact->optional &&
        is_tight(branch, fact) &&
        polynomial_degree(ideal_reduce(branch, fact->polynomial, &unused)))
      ARENA_PUSH(arena, &tight, fact);
  }
  bool added = false, moved = false;
  for (size_t i = 0; i < tight.count && !branch_is_spent(branch); i++) {
    const Node *fact = tight.items[i];
    Reasons reasons;
    if (!is_tight(branch, fact))
      continue;
    if (model_excludes(branch, nodes_positive(&branch->nodes, fact->polynomial), &reasons))
      added |= branch_assume(branch, nodes_zero(&branch->nodes, fact->polynomial),
                             reasons | fact->reasons);
    else
      moved = true;
  }
  branch->progress.probed = branch->facts.count;
  return added || moved;
}

// The atom with the values substituted in its operands; NULL where that changes nothing, or would
// put the atom inside itself.
static const Term *rewritten_atom(Branch *branch, const Term *atom, Reasons *reasons) {
  Ring *ring = branch_ring(branch);
  const Term **operands = arena_copy(&ring->arena, atom->operands, atom->count * sizeof *operands);
  bool changed = false;
  for (uint32_t i = 0; i < atom->count; i++) {
    if (operands[i]->sort != SORT_INTEGER)
      continue;
    const Polynomial *before = polynomial_of(ring, operands[i]);
    const Polynomial *after = ideal_substitute(branch, before, reasons);
    if (polynomial_mentions(after, atom))
      return NULL;
    if (after != before)
      operands[i] = polynomial_to_term(ring, after);
    changed |= after != before;
  }
  return changed ? term_rebuild(ring->table, atom, operands) : NULL;
}

static bool is_linear_quotient(Ring *ring, const Term *atom) {
  return atom->kind == TERM_DIVIDE && atom->operands[1]->kind == TERM_INTEGER &&
         polynomial_degree(polynomial_of(ring, atom->operands[0])) < 2;
}

bool ideal_rewrite_atoms(Branch *branch, uint32_t generation) {
  Ring *ring = branch_ring(branch);
  bool added = false;
  for (size_t i = 0, count = branch->atoms.count; i < count && !branch_is_spent(branch); i++) {
    Unknown *atom = branch->atoms.items[i];
    if (atom->generation > generation || atom->rewritten[generation] ||
        atom->term->kind == TERM_CONDITIONAL || is_linear_quotient(ring, atom->term))
      continue;
    Reasons reasons = 0;
    const Term *rewritten = rewritten_atom(branch, atom->term, &reasons);
    if (!rewritten)
      continue;
    branch_raise(branch, &atom->rewritten[generation]);
    const Term *same =
        term_binary(ring->table, atom->proposition ? TERM_IFF : TERM_EQUAL, atom->term, rewritten);
    branch->generation = atom->generation + 1;
    added |= branch_assume(branch, nodes_of(&branch->nodes, same), reasons);
  }
  return added;
}
