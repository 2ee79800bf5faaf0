// One branch of the search for a state that satisfies a formula: what is assumed on it, and a model
// of its linear part, in which each monomial is an unknown of its own. Everything that is assumed
// carries the case decisions that it rests on. The branch is undone to a mark on backtracking.
#pragma once

#include "core/base/deadline.h"
#include "core/logic/state.h"
#include "core/prover/nodes.h"
#include "core/prover/properties.h"

enum { LAST_GENERATION = 5 };

// A monomial, or a predicate call or truth variable, that the branch speaks of.
typedef struct {
  const Term *term;         // NULL for a product
  const Monomial *monomial; // NULL for a formula
  const Node *proposition;  // what is assumed of a formula
  uint32_t generation;      // how many unfoldings and instantiations lead to it
  bool active, unfolded, described, probed;
  bool rewritten[LAST_GENERATION + 1]; // in the round for each generation
  Node *bounds, *definition;           // its laws, once they were needed
} Unknown;

typedef VECTOR(Unknown *) UnknownList;
typedef VECTOR(int64_t) Values;
typedef struct Ideal Ideal;

// How far each kind of reasoning has got.
typedef struct {
  size_t defined;     // atoms whose laws are assumed
  size_t modelled;    // facts that the model satisfies
  size_t reduced;     // facts that were reduced by `ideal`
  size_t probed;      // the number of facts when equalities were last sought
  const Ideal *ideal; // of the equalities among the facts
  uint32_t guesses;   // case splits that no formula asked for
  uint32_t rounds;    // of multiplying facts
  bool oversized;     // a fact has numbers too large for the linear solver
} Progress;

typedef struct {
  Nodes nodes;
  Deadline deadline;       // zeroed for none
  const Properties *known; // may be NULL
  NodeList facts;          // comparisons
  NodeList clauses;        // disjunctions and disequalities
  NodeList universals;     // formulas that hold for all values of a variable
  UnknownList atoms;       // other than integer variables
  UnknownList products;
  TermList witnesses; // the variables that stand for values said to exist
  Progress progress;

  uint32_t generation; // given to what is assumed now
  bool optional;       // the same
  bool closed;         // the assumptions contradict each other
  Reasons conflict;
  Node *urgent; // the disjunction to split next

  VECTOR(bool *) trail; // the flags to lower on backtracking
  UnknownList unknowns; // by monomial
  uint32_t witnesses_made, stamp;
  Values model, spare_model;
  RowList rows;
  Map instances;
} Branch;

typedef struct {
  size_t facts, clauses, universals, atoms, products, witnesses, trail;
  Progress progress;
} Mark;

void branch_init(Branch *branch, TermTable *table, Deadline deadline);
void branch_free(Branch *branch);
Mark branch_mark(const Branch *branch);
void branch_undo(Branch *branch, Mark mark);
// Sets a flag until the branch is undone.
void branch_raise(Branch *branch, bool *flag);
bool branch_exhausted(const Branch *branch);

// These return whether the assumption is new.
bool branch_assume(Branch *branch, Node *node, Reasons reasons);
bool branch_assume_law(Branch *branch, const Term *law, uint32_t generation);
// Assumes a disjunction that always holds, to be split next. False if its case is known.
bool branch_demand(Branch *branch, Node *cases);
// Assumes the laws of the atoms that have appeared.
void branch_define_atoms(Branch *branch);

// NULL unless the branch speaks of the monomial.
const Unknown *branch_unknown(const Branch *branch, const Monomial *monomial);

static inline Ring *branch_ring(Branch *branch) {
  return &branch->nodes.ring;
}

static inline bool branch_is_spent(const Branch *branch) {
  return branch->closed || branch->nodes.ring.work > branch->nodes.ring.work_limit;
}
