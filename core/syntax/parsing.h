// The parser's place in the tokens, and what its grammar rules do there. Internal to core/syntax.
//
// An error is a slip or a failure. After a slip, such as a missing `;`, the rule goes on as if the
// text were right. After a failure `next` is TOKEN_END, so that every rule returns what it has,
// until recovery.h finds a place to resume. Either way the parser is `shaken` and reports nothing
// more until it is on firm ground again, so that one typo gives one message.
#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/reading.h"

typedef struct {
  Reading *reading;
  Program *program;
  Lexer lexer;
  Token token;    // the next one to read
  TokenKind next; // its kind; TOKEN_END after a failure, and at the guard of the loop being read
  Token previous;
  uint32_t guard_start; // of that guard, or 0
  uint32_t part_start;  // of the command or definition being read
  uint32_t line;        // of `part_start`, from 0
  uint32_t nesting;     // open brackets and blocks
  uint32_t open_cells;  // `[` after an array, inside which `:=` assigns nothing
  uint32_t recursion;   // open operators that recurse to their right
  ExprList stack;       // on the heap: operands of the expressions that are being read

  bool in_formula; // an assertion, invariant or condition is being read
  bool failed;
  bool shaken;
  bool on_paper;   // it was shaken by paper.h alone, whose messages do not hide each other
  uint32_t errors; // slips and failures, reported or not
  Diagnostic *product_error; // its one fix mends all the command's missing `*` and fractions
  bool census_taken;         // see recovery_take_census()
  long brace_surplus;        // `{` without `}` in the whole text, less those already accounted for
} Parser;

void parsing_start(Parser *parser, Reading *reading, uint32_t offset);
void parsing_finish(Parser *parser);

// Returns the span of the token that it passes.
Span parsing_advance(Parser *parser);
// The token after the next one.
Token parsing_peek(const Parser *parser);

static inline bool parsing_accept(Parser *parser, TokenKind kind) {
  if (parser->next != kind)
    return false;
  parsing_advance(parser);
  return true;
}

// Ends a failure, or the halt at a guard.
void parsing_resume(Parser *parser);

// The empty span after the last token read.
static inline Span parsing_gap(const Parser *parser) {
  return (Span){parser->previous.span.end, parser->previous.span.end};
}

// These return NULL where they report nothing.
Diagnostic *parsing_slip(Parser *parser, const char *code, Span span, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
Diagnostic *parsing_fail(Parser *parser, const char *code, Span span, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
// Fails with "expected WHAT, found ...", or with something better if the token is a known mistake.
Diagnostic *parsing_fail_expecting(Parser *parser, const char *what);

// Passes an opening bracket or brace, unless that goes beyond LIMIT_NESTING, which is a failure.
bool parsing_open(Parser *parser);
// Passes the bracket that closes the one at `opening`, or fails.
void parsing_close(Parser *parser, TokenKind closing, Span opening);
