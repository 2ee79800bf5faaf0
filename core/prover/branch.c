#include "core/prover/branch.h"

#include <stdio.h>

#include "core/base/memory.h"
#include "core/logic/substitution.h"
#include "core/prover/laws.h"

enum { MOST_BYTES = 40 * 1024 * 1024 };

void branch_init(Branch *branch, TermTable *table, Deadline deadline) {
  *branch = (Branch){.deadline = deadline, .stamp = 1};
  nodes_init(&branch->nodes, table);
}

void branch_free(Branch *branch) {
  map_free(&branch->instances);
  nodes_free(&branch->nodes);
}

Mark branch_mark(const Branch *branch) {
  return (Mark){branch->facts.count, branch->clauses.count,  branch->universals.count,
                branch->atoms.count, branch->products.count, branch->witnesses.count,
                branch->trail.count, branch->progress};
}

void branch_undo(Branch *branch, Mark mark) {
  branch->facts.count = mark.facts;
  branch->clauses.count = mark.clauses;
  branch->universals.count = mark.universals;
  branch->atoms.count = mark.atoms;
  branch->products.count = mark.products;
  branch->witnesses.count = mark.witnesses;
  while (branch->trail.count > mark.trail)
    *VECTOR_POP(&branch->trail) = false;
  branch->progress = mark.progress;
  branch->closed = false;
  branch->urgent = NULL;
}

void branch_raise(Branch *branch, bool *flag) {
  if (!*flag)
    ARENA_PUSH(&branch_ring(branch)->arena, &branch->trail, flag);
  *flag = true;
}

bool branch_exhausted(const Branch *branch) {
  const Ring *ring = &branch->nodes.ring;
  return ring->work > ring->work_limit || ring->arena.total > MOST_BYTES ||
         (branch->deadline.at_ms && deadline_passed(branch->deadline));
}

const Unknown *branch_unknown(const Branch *branch, const Monomial *monomial) {
  const Unknown *unknown =
      monomial->id < branch->unknowns.count ? branch->unknowns.items[monomial->id] : NULL;
  return unknown && unknown->active ? unknown : NULL;
}

static bool is_square(const Monomial *monomial) {
  for (uint32_t i = 0; i < monomial->count; i++)
    if (monomial->factors[i].exponent % 2)
      return false;
  return true;
}

static void activate(Branch *branch, const Monomial *monomial) {
  if (!monomial->degree || branch_unknown(branch, monomial))
    return;
  Ring *ring = branch_ring(branch);
  while (branch->unknowns.count <= monomial->id)
    ARENA_PUSH(&ring->arena, &branch->unknowns, NULL);
  Unknown *unknown = branch->unknowns.items[monomial->id];
  if (!unknown)
    unknown = branch->unknowns.items[monomial->id] = ARENA_NEW(&ring->arena, Unknown);
  unknown->monomial = monomial;
  unknown->generation = branch->generation;
  branch_raise(branch, &unknown->active);
  if (monomial->degree == 1) {
    unknown->term = monomial->factors[0].atom;
    if (unknown->term->kind != TERM_VARIABLE)
      ARENA_PUSH(&ring->arena, &branch->atoms, unknown);
    return;
  }
  ARENA_PUSH(&ring->arena, &branch->products, unknown);
  for (uint32_t i = 0; i < monomial->count; i++)
    activate(branch, monomial_of_atom(ring, monomial->factors[i].atom));
  if (is_square(monomial))
    branch_assume(branch, nodes_nonnegative(&branch->nodes, polynomial_monomial(ring, monomial)),
                  0);
}

static void activate_all(Branch *branch, const Polynomial *polynomial) {
  for (uint32_t i = 0; i < polynomial->count; i++)
    activate(branch, polynomial->summands[i].monomial);
}

static Row *row_of(Ring *ring, const Node *node) {
  const Polynomial *polynomial = node->polynomial;
  Row *row = omega_new_row(&ring->arena, polynomial->count);
  ring->work += polynomial->count;
  for (uint32_t i = 0; i < polynomial->count; i++) {
    Summand next = polynomial->summands[i];
    if (!mpz_fits_slong_p(next.coefficient) || mpz_get_ui(next.coefficient) > OMEGA_LARGEST)
      return NULL;
    if (next.monomial->degree)
      row->entries[row->count++] = (Entry){next.monomial->id, mpz_get_si(next.coefficient)};
    else
      row->constant = mpz_get_si(next.coefficient);
  }
  row->equality = node->kind == NODE_ZERO;
  omega_finish_row(row);
  return row;
}

static void assume_comparison(Branch *branch, Node *node) {
  Ring *ring = branch_ring(branch);
  ARENA_PUSH(&ring->arena, &branch->facts, node);
  if (node->kind == NODE_NONZERO)
    ARENA_PUSH(&ring->arena, &branch->clauses, node);
  else if (node->row || (node->row = row_of(ring, node)))
    node->row->reasons = node->reasons;
  else
    branch->progress.oversized = true;
  activate_all(branch, node->polynomial);
}

typedef struct {
  const Term *variable;
  Node *instance;
} Witness;

// Names the value that is said to exist. One formula keeps its witness on every branch.
static void assume_existential(Branch *branch, Node *node) {
  Ring *ring = branch_ring(branch);
  if (!node->extra) {
    char name[32];
    snprintf(name, sizeof name, "witness#%u", (unsigned)branch->witnesses_made++);
    Witness *made = ARENA_NEW(&ring->arena, Witness);
    made->variable = term_variable(ring->table, name, SORT_INTEGER);
    ring->work += 10 + 3 * (int64_t)MINIMUM(node->term->size, 10000);
    Node *body =
        nodes_of(&branch->nodes, substitution_apply_one(ring->table, node->term->operands[1],
                                                        node->term->operands[0], made->variable));
    made->instance = node->positive ? body : body->opposite;
    node->extra = made;
  }
  const Witness *witness = node->extra;
  ARENA_PUSH(&ring->arena, &branch->witnesses, witness->variable);
  branch_assume(branch, witness->instance, node->reasons);
}

static void assume_proposition(Branch *branch, Node *node) {
  Arena *arena = &branch_ring(branch)->arena;
  if (!node->term)
    return;
  if (!term_is_quantifier(node->term)) {
    Unknown *call = ARENA_NEW(arena, Unknown);
    *call = (Unknown){.term = node->term, .proposition = node, .generation = branch->generation};
    ARENA_PUSH(arena, &branch->atoms, call);
  } else if ((node->term->kind == TERM_FORALL) == node->positive) {
    ARENA_PUSH(arena, &branch->universals, node);
  } else {
    assume_existential(branch, node);
  }
}

bool branch_assume(Branch *branch, Node *node, Reasons reasons) {
  if (branch->closed || node->assumed || node->kind == NODE_TRUE)
    return false;
  if (node->kind == NODE_FALSE || node->opposite->assumed) {
    branch->closed = true;
    branch->conflict = reasons | node->opposite->reasons;
    return true;
  }
  branch_ring(branch)->work += 2;
  branch_raise(branch, &node->assumed);
  node->reasons = reasons;
  node->generation = branch->generation;
  node->derived = false;
  node->optional = branch->optional;
  if (node->kind == NODE_ALL) {
    branch_assume(branch, node->parts[0], reasons);
    branch_assume(branch, node->parts[1], reasons);
  } else if (node->kind == NODE_ANY) {
    ARENA_PUSH(&branch_ring(branch)->arena, &branch->clauses, node);
  } else if (node->kind == NODE_PROPOSITION) {
    assume_proposition(branch, node);
  } else {
    assume_comparison(branch, node);
  }
  return true;
}

bool branch_assume_law(Branch *branch, const Term *law, uint32_t generation) {
  branch->generation = generation;
  return branch_assume(branch, nodes_of(&branch->nodes, law), 0);
}

bool branch_demand(Branch *branch, Node *cases) {
  if (cases->kind != NODE_ANY || !branch_assume(branch, cases, 0))
    return false;
  branch->urgent = cases;
  return true;
}

static void define(Branch *branch, Unknown *atom) {
  Ring *ring = branch_ring(branch);
  const Term *term = atom->term;
  branch->generation = atom->generation;
  // A part too large to multiply out is an atom too, and has no laws.
  bool applied = term->kind == TERM_CALL || term->kind == TERM_SELECT ||
                 (term->kind >= TERM_DIVIDE && term->kind <= TERM_POWER);
  for (uint32_t i = 0; applied && i < term->count; i++)
    if (term->operands[i]->sort == SORT_INTEGER)
      activate_all(branch, polynomial_of(ring, term->operands[i]));
  if (!atom->bounds) {
    ring->work += applied && term->kind <= TERM_POWER ? 100 : 10;
    atom->bounds = nodes_of(&branch->nodes, laws_bounds(ring, term));
    atom->definition = nodes_of(&branch->nodes, laws_definition(ring, term));
  }
  branch->optional = true;
  branch_assume(branch, atom->bounds, 0);
  branch->optional = false;
  branch_assume(branch, atom->definition, 0);
}

void branch_define_atoms(Branch *branch) {
  while (branch->progress.defined < branch->atoms.count && !branch_is_spent(branch))
    define(branch, branch->atoms.items[branch->progress.defined++]);
}
