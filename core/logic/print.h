// Terms as text in the language's own syntax, with only the brackets that reading back needs.
// The output is the term's whole tree: check `term->size` against LIMIT_PRINTED_TERM first, or use
// print_term_briefly().
#pragma once

#include "core/base/text.h"
#include "core/logic/term.h"

typedef enum { SPELLING_ASCII, SPELLING_UNICODE } Spelling;

// How tightly each form binds, loosest first.
typedef enum {
  LEVEL_QUANTIFIER,
  LEVEL_CONDITIONAL,
  LEVEL_IFF,
  LEVEL_IMPLIES,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_NOT,
  LEVEL_COMPARISON,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_NEGATION,
  LEVEL_POWER,
  LEVEL_ATOM,
} Level;

// The symbol, keyword or built-in name of an operator; NULL for kinds that have none.
const char *print_operator(TermKind kind, Spelling spelling);
Level print_level(const Term *term);
// Whether operand number `position` of `term` is printed in brackets.
bool print_needs_brackets(const Term *term, uint32_t position);
// Whether the term is printed as one chain of comparisons.
bool print_is_chain(const Term *term);

void print_term(Text *out, const Term *term, Spelling spelling);
// For messages: stops with "..." after about `limit` bytes.
void print_term_briefly(Text *out, const Term *term, Spelling spelling, size_t limit);
// The canonical (ASCII) text, in the arena.
const char *print_term_string(Arena *arena, const Term *term);
// The whole definition, from its keyword to its semicolon.
void print_function(Text *out, const Function *function, Spelling spelling);
