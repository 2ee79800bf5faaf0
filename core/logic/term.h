// Hash-consed terms and formulas. A TermTable owns its terms and functions; within one table,
// equal structure means equal pointer. Terms are immutable and keep the shape the user wrote:
// no constructor simplifies, unless its comment says so.
//
// A term is a graph, and its tree can be exponentially larger (`size`). A traversal that may meet
// such a term remembers what it has seen, by `id`.
#pragma once

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

#include "core/base/arena.h"
#include "core/base/fingerprint.h"
#include "core/base/vector.h"

typedef enum { SORT_INTEGER, SORT_BOOLEAN, SORT_ARRAY } Sort;

typedef enum {
  TERM_INTEGER, // may be negative, though the parser reads -1 as a negation
  TERM_TRUE,
  TERM_FALSE,
  TERM_VARIABLE,

  TERM_NEGATE,
  TERM_ABS,
  TERM_ADD,
  TERM_SUBTRACT,
  TERM_MULTIPLY,
  TERM_DIVIDE,    // Euclidean; n / 0 = 0
  TERM_REMAINDER, // Euclidean; n % 0 = 0
  TERM_POWER,     // n ^ k = 0 for k < 0; 0 ^ 0 = 1
  TERM_MIN,
  TERM_MAX,

  TERM_EQUAL, // of two integers or two arrays
  TERM_NOT_EQUAL,
  TERM_LESS,
  TERM_LESS_EQUAL,
  TERM_GREATER,
  TERM_GREATER_EQUAL,

  TERM_NOT,
  TERM_AND,
  TERM_OR,
  TERM_IMPLIES,
  TERM_IFF,

  TERM_CONDITIONAL, // condition, then, else; of any sort
  TERM_SELECT,      // array, index
  TERM_STORE,       // array, index, value
  TERM_FORALL,      // bound integer variable, body
  TERM_EXISTS,
  TERM_CALL, // the function's arguments
} TermKind;

// What occurs anywhere in a term.
typedef enum {
  TERM_HAS_VARIABLE = 1,
  TERM_HAS_QUANTIFIER = 2,
  TERM_HAS_CALL = 4,
  TERM_HAS_ARRAY = 8,
  TERM_HAS_DIVISION = 16,
} TermFeature;

typedef struct Term Term;
typedef struct TermTable TermTable;
typedef VECTOR(const Term *) TermList;

// A `function` or `predicate`. It is declared first and filled in later, since bodies may recurse.
typedef struct {
  const char *name;
  uint32_t index; // in term_table_functions()
  Sort result;
  TermList parameters; // variables
  const Term *body;    // NULL while undefined, or where the definition does not parse
  TermList measure;    // the written `decreases`, if any
} Function;

typedef VECTOR(Function *) FunctionList;

struct Term {
  TermKind kind : 8;
  Sort sort : 8;
  unsigned features : 8; // TermFeature bits
  bool chained : 1;      // a TERM_AND that was written as a chain, as in 0 <= i < n
  uint32_t count;        // of operands
  uint32_t id;           // dense in its table; operands have smaller ids
  uint32_t depth;
  uint32_t size;           // nodes of the tree, saturating
  uint32_t index;          // of a variable: dense among the table's variables
  Fingerprint fingerprint; // of the content, the same in every table; a call's covers no body
  union {
    mpz_srcptr integer;
    const char *name;
    const Function *function;
  };
  const Term *operands[];
};

TermTable *term_table_new(void);
void term_table_free(TermTable *table);
// An arena that lives as long as the table.
Arena *term_table_arena(TermTable *table);
uint32_t term_table_size(const TermTable *table);
// Every variable made so far, by `index`.
const TermList *term_table_variables(const TermTable *table);
const FunctionList *term_table_functions(const TermTable *table);
// Names are unique in a table. The caller fills in the rest, in the table's arena.
Function *term_table_declare(TermTable *table, const char *name, Sort result);
// Covers every definition in the table: with a term's own fingerprint it fixes the term's meaning.
Fingerprint term_table_definitions_fingerprint(const TermTable *table);

const Term *term_integer(TermTable *table, mpz_srcptr value);
const Term *term_small_integer(TermTable *table, long value);
const Term *term_boolean(TermTable *table, bool value);
// Names that whilst makes up for the prover contain '#', which no written name does.
const Term *term_variable(TermTable *table, const char *name, Sort sort);
// A variable named `stem#N` that the table did not have.
const Term *term_fresh_variable(TermTable *table, const char *stem, Sort sort);

// Operands must have the sorts that the kind asks for.
const Term *term_make(TermTable *table, TermKind kind, const Term *const *operands, uint32_t count);
const Term *term_unary(TermTable *table, TermKind kind, const Term *operand);
const Term *term_binary(TermTable *table, TermKind kind, const Term *left, const Term *right);
const Term *term_ternary(TermTable *table, TermKind kind, const Term *first, const Term *second,
                         const Term *third);
// `left && right`, where `right` is a comparison that goes on from the last operand of `left`.
const Term *term_chain(TermTable *table, const Term *left, const Term *right);
const Term *term_call(TermTable *table, const Function *function, const Term *const *arguments);
// The operator of `term` applied to other operands.
const Term *term_rebuild(TermTable *table, const Term *term, const Term *const *operands);

static inline bool term_is_comparison(const Term *term) {
  return term->kind >= TERM_EQUAL && term->kind <= TERM_GREATER_EQUAL;
}

static inline bool term_is_quantifier(const Term *term) {
  return term->kind == TERM_FORALL || term->kind == TERM_EXISTS;
}

bool term_list_contains(const TermList *list, const Term *term);
