// Formulas in negation normal form over polynomial comparisons. Nodes are hash-consed, and each is
// made together with its negation, so that meeting a formula and its opposite needs no search. They
// live in the ring's arena, and carry the marks of the one search that owns them.
#pragma once

#include "core/logic/polynomial.h"
#include "core/prover/omega.h"

typedef enum {
  NODE_TRUE,
  NODE_FALSE,
  NODE_ZERO, // the polynomial is zero
  NODE_NONZERO,
  NODE_NONNEGATIVE,
  NODE_PROPOSITION, // a truth variable, a predicate call or a quantified formula
  NODE_ALL,
  NODE_ANY,
} NodeKind;

typedef struct Node Node;
struct Node {
  NodeKind kind;
  uint32_t id;
  Node *opposite;
  union {
    const Polynomial *polynomial; // not constant, and without a common factor
    Node *parts[2];
    struct {
      const Term *term; // NULL for a formula too large to take apart
      bool positive;    // the node says that the term is true
    };
  };

  // On the current branch:
  bool assumed;
  bool settled;  // a disjunction whose case has been chosen
  bool optional; // a disjunction that is split only where the model breaks it
  bool derived;  // a comparison that algebra made from others
  uint32_t generation;
  Reasons reasons;

  uint32_t activity; // how often splitting it has helped
  uint32_t stamp;    // of the model for which `holds` was found
  bool holds;
  Row *row;          // of an assumed comparison, unless its numbers are too large
  const void *extra; // of a quantified formula: what has been worked out about it
};

typedef VECTOR(Node *) NodeList;

typedef struct {
  Ring ring;
  Node *truth;
  uint32_t count;
  Map of_term, of_polynomial, of_parts, propositions, renamed;
} Nodes;

void nodes_init(Nodes *nodes, TermTable *table);
void nodes_free(Nodes *nodes);

Node *nodes_of(Nodes *nodes, const Term *formula);
// For a NULL polynomial these two give a proposition of which nothing is known.
Node *nodes_zero(Nodes *nodes, const Polynomial *polynomial);
Node *nodes_nonnegative(Nodes *nodes, const Polynomial *polynomial);
Node *nodes_all(Nodes *nodes, Node *left, Node *right);
Node *nodes_any(Nodes *nodes, Node *left, Node *right);
// polynomial > 0, or < 0.
Node *nodes_positive(Nodes *nodes, const Polynomial *polynomial);
Node *nodes_negative(Nodes *nodes, const Polynomial *polynomial);

// Bound variables in a proposition have names of their own, which no free variable has.
bool nodes_is_bound_name(const Term *variable);

static inline bool node_is_comparison(const Node *node) {
  return node->kind >= NODE_ZERO && node->kind <= NODE_NONNEGATIVE;
}
