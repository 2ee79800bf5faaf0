#include "core/prover/nodes.h"

#include <stdio.h>

#include "core/base/memory.h"
#include "core/logic/substitution.h"
#include "core/prover/normal_form.h"

enum { LARGEST_RENAMED_FORMULA = 20000 };

static const char bound_prefix[] = "bound#";

static Node *new_pair(Nodes *nodes, NodeKind kind, NodeKind opposite) {
  Node *pair = ARENA_ARRAY(&nodes->ring.arena, Node, 2);
  nodes->ring.work += 6;
  for (int i = 0; i < 2; i++) {
    pair[i].kind = i ? opposite : kind;
    pair[i].id = nodes->count++;
    pair[i].opposite = &pair[1 - i];
  }
  return pair;
}

void nodes_init(Nodes *nodes, TermTable *table) {
  *nodes = (Nodes){0};
  ring_init(&nodes->ring, table);
  nodes->ring.expand = normal_form_expand;
  nodes->truth = new_pair(nodes, NODE_TRUE, NODE_FALSE);
}

void nodes_free(Nodes *nodes) {
  map_free(&nodes->of_term);
  map_free(&nodes->of_polynomial);
  map_free(&nodes->of_parts);
  map_free(&nodes->propositions);
  map_free(&nodes->renamed);
  ring_free(&nodes->ring);
}

static Node *constant(Nodes *nodes, bool value) {
  return value ? nodes->truth : nodes->truth->opposite;
}

static Node *proposition(Nodes *nodes, const Term *term) {
  Node *node = term ? map_get(&nodes->propositions, term->id) : NULL;
  if (node)
    return node;
  node = new_pair(nodes, NODE_PROPOSITION, NODE_PROPOSITION);
  node->term = node->opposite->term = term;
  node->positive = true;
  if (term)
    map_put(&nodes->propositions, term->id, node);
  return node;
}

// -p - 1, which is at least 0 exactly where p is not.
static const Polynomial *complement(Ring *ring, const Polynomial *polynomial) {
  return polynomial_subtract(ring, polynomial_small(ring, -1), polynomial);
}

// The polynomial has a positive leading coefficient.
static Node *comparison(Nodes *nodes, NodeKind kind, const Polynomial *polynomial) {
  if (!polynomial)
    return proposition(nodes, NULL);
  uint64_t key = kind;
  for (uint32_t i = 0; i < polynomial->count; i++) {
    Summand next = polynomial->summands[i];
    key = (key ^ next.monomial->id) * 0x9E3779B97F4A7C15U +
          mpz_get_ui(next.coefficient) * (uint64_t)mpz_sgn(next.coefficient);
  }
  for (Node *known; (known = map_get(&nodes->of_polynomial, key)); key++)
    if (known->kind == kind && polynomial_equal(known->polynomial, polynomial))
      return known;
  const Polynomial *other = kind == NODE_ZERO ? polynomial : complement(&nodes->ring, polynomial);
  if (!other)
    return proposition(nodes, NULL);
  Node *node = new_pair(nodes, kind, kind == NODE_ZERO ? NODE_NONZERO : NODE_NONNEGATIVE);
  node->polynomial = polynomial;
  node->opposite->polynomial = other;
  map_put(&nodes->of_polynomial, key, node);
  return node;
}

static bool leads_with_minus(const Polynomial *polynomial) {
  return mpz_sgn(polynomial->summands[0].coefficient) < 0;
}

Node *nodes_zero(Nodes *nodes, const Polynomial *polynomial) {
  if (!polynomial)
    return proposition(nodes, NULL);
  if (!polynomial_degree(polynomial))
    return constant(nodes, !polynomial->count);
  Ring *ring = &nodes->ring;
  mpz_srcptr content = polynomial_content(ring, polynomial);
  if (!mpz_divisible_p(polynomial_constant_part(polynomial), content))
    return constant(nodes, false);
  polynomial = polynomial_divide_down(ring, polynomial, content);
  return comparison(nodes, NODE_ZERO,
                    leads_with_minus(polynomial) ? polynomial_negate(ring, polynomial)
                                                 : polynomial);
}

Node *nodes_nonnegative(Nodes *nodes, const Polynomial *polynomial) {
  if (!polynomial)
    return proposition(nodes, NULL);
  if (!polynomial_degree(polynomial))
    return constant(nodes, mpz_sgn(polynomial_constant_part(polynomial)) >= 0);
  Ring *ring = &nodes->ring;
  polynomial = polynomial_divide_down(ring, polynomial, polynomial_content(ring, polynomial));
  if (leads_with_minus(polynomial))
    return comparison(nodes, NODE_NONNEGATIVE, complement(ring, polynomial))->opposite;
  return comparison(nodes, NODE_NONNEGATIVE, polynomial);
}

Node *nodes_positive(Nodes *nodes, const Polynomial *polynomial) {
  return nodes_nonnegative(nodes, polynomial_add_small(&nodes->ring, polynomial, -1));
}

Node *nodes_negative(Nodes *nodes, const Polynomial *polynomial) {
  return nodes_nonnegative(nodes, polynomial)->opposite;
}

Node *nodes_all(Nodes *nodes, Node *left, Node *right) {
  if (left->kind == NODE_TRUE || right->kind == NODE_FALSE || left == right)
    return right;
  if (right->kind == NODE_TRUE || left->kind == NODE_FALSE)
    return left;
  if (left == right->opposite)
    return constant(nodes, false);
  uint64_t key = (uint64_t)left->id << 32 | right->id;
  Node *node = map_get(&nodes->of_parts, key);
  if (node)
    return node;
  node = new_pair(nodes, NODE_ALL, NODE_ANY);
  node->parts[0] = left;
  node->parts[1] = right;
  node->opposite->parts[0] = left->opposite;
  node->opposite->parts[1] = right->opposite;
  map_put(&nodes->of_parts, key, node);
  return node;
}

Node *nodes_any(Nodes *nodes, Node *left, Node *right) {
  return nodes_all(nodes, left->opposite, right->opposite)->opposite;
}

bool nodes_is_bound_name(const Term *variable) {
  return !strncmp(variable->name, bound_prefix, sizeof bound_prefix - 1);
}

static const Term *bound_variable(TermTable *table, unsigned number) {
  char name[sizeof bound_prefix + 16];
  snprintf(name, sizeof name, "%s%u", bound_prefix, number);
  return term_variable(table, name, SORT_INTEGER);
}

static unsigned quantifier_height(const Term *term) {
  unsigned height = 0;
  for (uint32_t i = 0; i < term->count && (term->features & TERM_HAS_QUANTIFIER); i++) {
    unsigned inner = quantifier_height(term->operands[i]);
    height = MAXIMUM(height, inner);
  }
  return height + term_is_quantifier(term);
}

// Names each bound variable by how many quantifiers are nested in its scope, so that formulas that
// differ only in those names become one term.
static const Term *rename_bound(Nodes *nodes, const Term *term) {
  Ring *ring = &nodes->ring;
  if (!(term->features & TERM_HAS_QUANTIFIER) || term->size > LARGEST_RENAMED_FORMULA ||
      ring->work > ring->work_limit)
    return term;
  const Term *result = map_get(&nodes->renamed, term->id);
  if (result)
    return result;
  const Term **operands = ARENA_ARRAY(&ring->arena, const Term *, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = rename_bound(nodes, term->operands[i]);
  if (term_is_quantifier(term)) {
    unsigned number = quantifier_height(term);
    const Term *bound = bound_variable(ring->table, number);
    while (bound != operands[0] && substitution_occurs_free(bound, operands[1]))
      bound = bound_variable(ring->table, ++number);
    if (bound != operands[0])
      operands[1] = substitution_apply_one(ring->table, operands[1], operands[0], bound);
    operands[0] = bound;
    ring->work += 10 + 3 * (int64_t)term->size;
  }
  result = term_rebuild(ring->table, term, operands);
  map_put(&nodes->renamed, term->id, result);
  return result;
}

// Two arrays are equal if all their cells are.
static Node *arrays_equal(Nodes *nodes, const Term *left, const Term *right) {
  TermTable *table = nodes->ring.table;
  if (left == right)
    return nodes->truth;
  const Term *index = bound_variable(table, 0);
  const Term *cell = term_binary(table, TERM_SELECT, left, index);
  const Term *same =
      term_binary(table, TERM_EQUAL, cell, term_binary(table, TERM_SELECT, right, index));
  return nodes_of(nodes, term_binary(table, TERM_FORALL, index, same));
}

static Node *compare(Nodes *nodes, const Term *formula) {
  const Term *left = formula->operands[0], *right = formula->operands[1];
  TermKind kind = formula->kind;
  Node *node;
  if (left->sort == SORT_ARRAY)
    node = arrays_equal(nodes, left, right);
  else if (kind == TERM_EQUAL || kind == TERM_NOT_EQUAL)
    node = nodes_zero(nodes, polynomial_of_difference(&nodes->ring, left, right));
  else if (kind == TERM_GREATER_EQUAL || kind == TERM_LESS)
    node = nodes_nonnegative(nodes, polynomial_of_difference(&nodes->ring, left, right));
  else
    node = nodes_nonnegative(nodes, polynomial_of_difference(&nodes->ring, right, left));
  bool negated = kind == TERM_NOT_EQUAL || kind == TERM_LESS || kind == TERM_GREATER;
  return negated ? node->opposite : node;
}

static Node *by_cases(Nodes *nodes, Node *condition, Node *then, Node *otherwise) {
  Node *first = nodes_any(nodes, condition->opposite, then);
  return nodes_all(nodes, first, nodes_any(nodes, condition, otherwise));
}

static Node *connect(Nodes *nodes, const Term *formula) {
  Node *first = nodes_of(nodes, formula->operands[0]);
  if (formula->kind == TERM_NOT)
    return first->opposite;
  if (formula->kind == TERM_IMPLIES && first->kind == NODE_FALSE)
    return nodes->truth;
  Node *second = nodes_of(nodes, formula->operands[1]);
  switch (formula->kind) {
  case TERM_AND:
    return nodes_all(nodes, first, second);
  case TERM_OR:
    return nodes_any(nodes, first, second);
  case TERM_IMPLIES:
    return nodes_any(nodes, first->opposite, second);
  case TERM_IFF:
    return by_cases(nodes, first, second, second->opposite);
  default:
    return by_cases(nodes, first, second, nodes_of(nodes, formula->operands[2]));
  }
}

static Node *convert(Nodes *nodes, const Term *formula) {
  if (nodes->ring.work++ > nodes->ring.work_limit)
    return proposition(nodes, NULL);
  if (formula->kind == TERM_TRUE || formula->kind == TERM_FALSE)
    return constant(nodes, formula->kind == TERM_TRUE);
  if (formula->kind == TERM_VARIABLE)
    return proposition(nodes, formula);
  if (formula->kind == TERM_CALL)
    return proposition(nodes, normal_form_of_operands(&nodes->ring, formula));
  if (term_is_quantifier(formula))
    return proposition(nodes, rename_bound(nodes, formula));
  return term_is_comparison(formula) ? compare(nodes, formula) : connect(nodes, formula);
}

Node *nodes_of(Nodes *nodes, const Term *formula) {
  Node *node = map_get(&nodes->of_term, formula->id);
  if (!node) {
    node = convert(nodes, formula);
    map_put(&nodes->of_term, formula->id, node);
  }
  return node;
}
