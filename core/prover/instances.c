#include "core/prover/instances.h"

#include "core/base/memory.h"
#include "core/logic/substitution.h"

enum { LARGEST_BODY = 5000, MOST_LIKELY_ATOMS = 12 };

// An operand of the form factor * variable + offset, where neither has a bound variable.
typedef struct {
  const Term *holder; // the cell, call or power that it is an operand of
  uint32_t position;
  const Polynomial *factor, *offset;
} Trigger;

typedef struct {
  Ring *ring;
  const Term *variable;
  VECTOR(Trigger) triggers;
  TermList stored; // values at which a store in the formula is hit
  TermList edges;  // values at which a comparison in the formula changes
} Pattern;

static bool has_bound_variable(Ring *ring, const Term *term) {
  if (term->kind == TERM_VARIABLE)
    return nodes_is_bound_name(term);
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  ring->work += MINIMUM(term->size, LARGEST_BODY);
  bool found = false;
  for (size_t i = 0; i < variables.count; i++)
    found |= nodes_is_bound_name(variables.items[i]);
  VECTOR_FREE(&variables);
  return found;
}

// False unless the polynomial is linear in the variable and has no other bound one.
static bool read_linear(Pattern *pattern, const Polynomial *polynomial, Trigger *trigger) {
  Ring *ring = pattern->ring;
  for (uint32_t i = 0; i < polynomial->count; i++) {
    const Monomial *monomial = polynomial->summands[i].monomial;
    for (const Factor *next = monomial->factors; next < monomial->factors + monomial->count; next++)
      if (next->atom == pattern->variable ? next->exponent > 1
                                          : has_bound_variable(ring, next->atom))
        return false;
  }
  const Term *variable = pattern->variable;
  trigger->offset = polynomial_substitute(ring, polynomial, variable, polynomial_small(ring, 0));
  trigger->factor =
      polynomial_substitute(ring, polynomial_subtract(ring, polynomial, trigger->offset), variable,
                            polynomial_small(ring, 1));
  return trigger->factor && trigger->factor->count;
}

// The value of the variable at which the operand is `target`, if it is at any. May be NULL.
static const Term *solve(Ring *ring, const Trigger *trigger, const Polynomial *target) {
  const Polynomial *distance = polynomial_subtract(ring, target, trigger->offset);
  const Polynomial *factor = trigger->factor;
  if (mpz_sgn(factor->summands[0].coefficient) < 0) {
    distance = polynomial_negate(ring, distance);
    factor = polynomial_negate(ring, factor);
  }
  if (!distance || !factor)
    return NULL;
  const Term *value = polynomial_to_term(ring, distance);
  if (!polynomial_degree(factor) && !mpz_cmp_ui(polynomial_constant_part(factor), 1))
    return value;
  return term_binary(ring->table, TERM_DIVIDE, value, polynomial_to_term(ring, factor));
}

static void add_value(Ring *ring, TermList *values, const Term *value) {
  if (value && !term_list_contains(values, value))
    ARENA_PUSH(&ring->arena, values, value);
}

// A cell of a changed array may be a cell of each array that it was made from.
static void add_cell(Pattern *pattern, const Term *array, Trigger trigger) {
  Ring *ring = pattern->ring;
  if (array->kind == TERM_STORE) {
    if (!has_bound_variable(ring, array->operands[1]))
      add_value(ring, &pattern->stored,
                solve(ring, &trigger, polynomial_of(ring, array->operands[1])));
    add_cell(pattern, array->operands[0], trigger);
  } else if (array->kind == TERM_CONDITIONAL) {
    add_cell(pattern, array->operands[1], trigger);
    add_cell(pattern, array->operands[2], trigger);
  } else {
    trigger.holder = term_binary(ring->table, TERM_SELECT, array, pattern->variable);
    ARENA_PUSH(&ring->arena, &pattern->triggers, trigger);
  }
}

static void add_edges(Pattern *pattern, const Term *comparison) {
  Ring *ring = pattern->ring;
  Trigger trigger;
  if (!read_linear(pattern,
                   polynomial_of_difference(ring, comparison->operands[0], comparison->operands[1]),
                   &trigger))
    return;
  long edge = comparison->kind == TERM_LESS ? -1 : comparison->kind == TERM_GREATER;
  add_value(ring, &pattern->edges, solve(ring, &trigger, polynomial_small(ring, edge)));
}

static void collect(Pattern *pattern, const Term *term) {
  Ring *ring = pattern->ring;
  if (!term->count || !(term->features & TERM_HAS_VARIABLE) || ring->work++ > ring->work_limit)
    return;
  if (term_is_comparison(term) && term->operands[0]->sort == SORT_INTEGER)
    add_edges(pattern, term);
  bool applied = term->kind == TERM_SELECT || term->kind == TERM_CALL ||
                 (term->kind >= TERM_DIVIDE && term->kind <= TERM_POWER &&
                  term->operands[1]->kind != TERM_INTEGER);
  for (uint32_t i = 0; i < term->count; i++) {
    collect(pattern, term->operands[i]);
    Trigger trigger = {.holder = term, .position = i};
    if (!applied || term->operands[i]->sort != SORT_INTEGER ||
        !read_linear(pattern, polynomial_of(ring, term->operands[i]), &trigger))
      continue;
    if (term->kind == TERM_SELECT)
      add_cell(pattern, term->operands[0], trigger);
    else
      ARENA_PUSH(&ring->arena, &pattern->triggers, trigger);
  }
}

static const Pattern *pattern_of(Ring *ring, Node *universal) {
  if (!universal->extra) {
    Pattern *pattern = ARENA_NEW(&ring->arena, Pattern);
    *pattern = (Pattern){.ring = ring, .variable = universal->term->operands[0]};
    collect(pattern, universal->term->operands[1]);
    universal->extra = pattern;
  }
  return universal->extra;
}

// Any value makes a sound instance, so the choice of values needs no trust.
static bool instantiate(Branch *branch, const Node *universal, const Term *value,
                        uint32_t generation) {
  if (!value || branch_is_spent(branch))
    return false;
  Ring *ring = branch_ring(branch);
  const Term *body = universal->term->operands[1];
  uint64_t key = (uint64_t)universal->id << 32 | value->id;
  Node *instance = map_get(&branch->instances, key);
  if (!instance) {
    ring->work += 3 * (int64_t)body->size;
    instance =
        nodes_of(&branch->nodes,
                 substitution_apply_one(ring->table, body, universal->term->operands[0], value));
    instance = universal->positive ? instance : instance->opposite;
    map_put(&branch->instances, key, instance);
  }
  ring->work += 2;
  branch->generation = generation + (body->kind != universal->term->kind);
  return branch_assume(branch, instance, universal->reasons);
}

static bool matches(const Term *holder, const Term *atom) {
  if (holder->kind != atom->kind)
    return false;
  return atom->kind == TERM_SELECT ? holder->operands[0] == atom->operands[0]
                                   : holder->function == atom->function;
}

static bool add_matches(Branch *branch, const Node *universal, const Pattern *pattern,
                        uint32_t generation) {
  Ring *ring = branch_ring(branch);
  bool added = false;
  for (size_t i = 0, count = branch->atoms.count; i < count && !branch_is_spent(branch); i++) {
    const Unknown *atom = branch->atoms.items[i];
    for (size_t j = 0; atom->generation <= generation && j < pattern->triggers.count; j++) {
      const Trigger *trigger = &pattern->triggers.items[j];
      if (!matches(trigger->holder, atom->term))
        continue;
      const Polynomial *operand = polynomial_of(ring, atom->term->operands[trigger->position]);
      added |= instantiate(branch, universal, solve(ring, trigger, operand),
                           MAXIMUM(atom->generation, universal->generation));
      // A divisor comes with its cofactor.
      if (atom->term->kind == TERM_REMAINDER && trigger->position && !atom->generation) {
        const Term *cofactor = term_make(ring->table, TERM_DIVIDE, atom->term->operands, 2);
        added |= instantiate(branch, universal, solve(ring, trigger, polynomial_of(ring, cofactor)),
                             universal->generation);
      }
    }
  }
  return added;
}

static bool add_all(Branch *branch, const Node *universal, const TermList *values,
                    uint32_t generation) {
  bool added = false;
  for (size_t i = 0, count = values->count; i < count; i++)
    added |= instantiate(branch, universal, values->items[i], generation);
  return added;
}

static bool add_guesses(Branch *branch, const Node *universal, uint32_t generation) {
  Ring *ring = branch_ring(branch);
  TermList guesses = {0};
  for (long value = 0; value <= 1; value++)
    add_value(ring, &guesses, term_small_integer(ring->table, value));
  for (size_t i = 0; i < MINIMUM(branch->witnesses.count, MOST_LIKELY_ATOMS / 3); i++) {
    const Polynomial *witness = polynomial_atom(ring, branch->witnesses.items[i]);
    for (long offset = -1; offset <= 1; offset++)
      add_value(ring, &guesses,
                polynomial_to_term(ring, polynomial_add_small(ring, witness, offset)));
  }
  for (size_t i = 0, taken = 0; i < branch->unknowns.count && taken < MOST_LIKELY_ATOMS; i++) {
    const Unknown *unknown = branch->unknowns.items[i];
    if (unknown && unknown->active && unknown->term && !unknown->generation) {
      add_value(ring, &guesses, unknown->term);
      taken++;
    }
  }
  return add_all(branch, universal, &guesses, generation);
}

static bool add_instances(Branch *branch, Node *universal, uint32_t generation) {
  if (universal->generation > generation || universal->term->size > LARGEST_BODY)
    return false;
  const Pattern *pattern = pattern_of(branch_ring(branch), universal);
  bool added = add_matches(branch, universal, pattern, generation);
  added |= add_all(branch, universal, &pattern->stored, universal->generation);
  if (!pattern->triggers.count)
    added |= add_all(branch, universal, &branch->witnesses, universal->generation);
  bool indexed = false;
  for (size_t i = 0; i < pattern->triggers.count; i++)
    indexed |= pattern->triggers.items[i].holder->kind == TERM_SELECT;
  uint32_t later = universal->generation + (pattern->triggers.count > 0);
  if (later <= generation)
    added |= add_all(branch, universal, &pattern->edges, later);
  if (later + 1 <= generation && !indexed)
    added |= add_guesses(branch, universal, later);
  return added;
}

bool instances_add(Branch *branch, uint32_t generation) {
  bool added = false;
  for (size_t i = 0; i < branch->universals.count && !branch_is_spent(branch); i++)
    added |= add_instances(branch, branch->universals.items[i], generation);
  return added;
}
