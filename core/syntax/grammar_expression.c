#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/syntax/grammar.h"
#include "core/syntax/paper.h"
#include "core/syntax/recovery.h"

static Expr *new_leaf(Parser *parser, ExprKind kind, TermKind operation, Span span) {
  Expr *expr = ARENA_NEW(&parser->program->arena, Expr);
  expr->kind = kind;
  expr->operation = operation;
  expr->span = span;
  return expr;
}

// Stands for the text from `start` to here.
static Expr *new_broken(Parser *parser, uint32_t start) {
  Span span = {MINIMUM(start, parser->previous.span.end), parser->previous.span.end};
  return new_leaf(parser, EXPR_BROKEN, TERM_INTEGER, span);
}

static Expr *too_deep(Parser *parser, uint32_t start) {
  parsing_fail(parser, "limit", parser->previous.span,
               "this expression is more than %d operators deep", LIMIT_EXPRESSION_DEPTH);
  return new_broken(parser, start);
}

// The node reaches from `start` to the last token read.
static Expr *new_node(Parser *parser, ExprKind kind, TermKind operation, uint32_t start, Span head,
                      Expr *const *operands, size_t count) {
  size_t depth = 0;
  for (size_t i = 0; i < count; i++)
    depth = MAXIMUM(depth, (size_t)operands[i]->depth);
  // The term of a chain or quantifier has a level for each operand.
  depth += kind == EXPR_CHAIN || kind == EXPR_QUANTIFIER ? count - 1 : 1;
  if (depth > LIMIT_EXPRESSION_DEPTH)
    return too_deep(parser, start);
  Expr *expr = arena_alloc(&parser->program->arena, sizeof *expr + count * sizeof(Expr *));
  expr->kind = kind;
  expr->operation = operation;
  expr->depth = (unsigned)depth;
  expr->count = (uint32_t)count;
  expr->span = (Span){start, parser->previous.span.end};
  expr->head = head;
  for (size_t i = 0; i < count; i++)
    expr->operands[i] = operands[i];
  return expr;
}

static Expr *new_binary(Parser *parser, TermKind operation, Span head, Expr *left, Expr *right) {
  return new_node(parser, EXPR_OPERATION, operation, left->span.start, head,
                  (Expr *[]){left, right}, 2);
}

static void push(Parser *parser, Expr *operand) {
  VECTOR_PUSH(&parser->stack, operand);
}

// A node of the operands that were pushed since the stack had `base` of them.
static Expr *pop_node(Parser *parser, ExprKind kind, TermKind operation, uint32_t start, Span head,
                      size_t base) {
  size_t count = parser->stack.count - base;
  parser->stack.count = base;
  return new_node(parser, kind, operation, start, head, count ? parser->stack.items + base : NULL,
                  count);
}

// Applies a rule that can come back to its caller without passing a bracket.
static Expr *recurse(Parser *parser, Rule *rule) {
  if (parser->recursion == LIMIT_EXPRESSION_DEPTH)
    return too_deep(parser, parser->token.span.start);
  parser->recursion++;
  Expr *expr = rule(parser);
  parser->recursion--;
  return expr;
}

static Expr *prefixed(Parser *parser, TermKind operation, Rule *rule) {
  Span head = parsing_advance(parser);
  Expr *operand = recurse(parser, rule);
  return new_node(parser, EXPR_OPERATION, operation, head.start, head, &operand, 1);
}

static inline Expr *left_associative(Parser *parser, TokenKind operator, Rule * rule) {
  Expr *left = rule(parser);
  while (parser->next == operator) {
    Span head = parsing_advance(parser);
    left = new_binary(parser, token_operation(operator), head, left, rule(parser));
  }
  return left;
}

static Expr *missing(Parser *parser, const char *what) {
  parsing_fail_expecting(parser, what);
  return new_broken(parser, parser->token.span.start);
}

Expr *grammar_name(Parser *parser, const char *what) {
  if (parser->next != TOKEN_NAME)
    return missing(parser, what);
  return new_leaf(parser, EXPR_NAME, TERM_VARIABLE, parsing_advance(parser));
}

static void fail_after_bound_names(Parser *parser) {
  Span span = parser->token.span;
  bool has_range = parser->next == TOKEN_NAME && reading_text_is(parser->reading, span, "in");
  if (has_range) {
    parsing_fail(parser, "syntax", span,
                 "a quantifier ranges over all integers: write `forall i :: 0 <= i < n => ...` "
                 "or `exists i :: 0 <= i < n && ...`");
    return;
  }
  bool has_colon = parser->next == TOKEN_COLON;
  Diagnostic *diagnostic = parsing_fail_expecting(parser, "`::` and a formula");
  if (has_colon)
    reading_offer(parser->reading, diagnostic, "Write `::`", span, "::");
}

// quantifier = ("forall" | "exists") name { "," name } ("::" | ".") expression
static Expr *quantifier(Parser *parser) {
  TermKind operation = token_operation(parser->next);
  Span head = parsing_advance(parser);
  size_t base = parser->stack.count;
  do
    push(parser, grammar_name(parser, "the name of a bound variable"));
  while (parsing_accept(parser, TOKEN_COMMA));
  if (!parsing_accept(parser, TOKEN_DOUBLE_COLON) && !parsing_accept(parser, TOKEN_DOT))
    fail_after_bound_names(parser);
  push(parser, recurse(parser, grammar_expression));
  return pop_node(parser, EXPR_QUANTIFIER, operation, head.start, head, base);
}

// call = name "(" [ expression { "," expression } ] ")"
static Expr *call(Parser *parser, Span name) {
  Span opening = parser->token.span;
  if (!parsing_open(parser))
    return new_broken(parser, name.start);
  size_t base = parser->stack.count;
  if (parser->next != TOKEN_CLOSE_ROUND)
    do
      push(parser, grammar_expression(parser));
    while (parsing_accept(parser, TOKEN_COMMA));
  parsing_close(parser, TOKEN_CLOSE_ROUND, opening);
  TermKind operation = reading_built_in(parser->reading, name);
  return pop_node(parser, operation == TERM_CALL ? EXPR_CALL : EXPR_OPERATION, operation,
                  name.start, name, base);
}

// A variable before `(` lacks a `*`. Any other name is called, and may turn out to be unknown.
static bool is_called(Parser *parser, Span name) {
  const Symbol *symbol = reading_symbol_at(parser->reading, name);
  if (symbol->callable || reading_built_in(parser->reading, name) != TERM_CALL)
    return true;
  recovery_take_census(parser);
  return !symbol->seen_plain;
}

// group = "(" expression ")"
static Expr *group(Parser *parser) {
  Span opening = parser->token.span;
  if (!parsing_open(parser))
    return new_broken(parser, opening.start);
  Expr *inside = grammar_expression(parser);
  parsing_close(parser, TOKEN_CLOSE_ROUND, opening);
  return new_node(parser, EXPR_GROUP, TERM_INTEGER, opening.start, opening, &inside, 1);
}

// primary = integer | "true" | "false" | name | call | group | quantifier
static Expr *primary(Parser *parser) {
  TokenKind kind = parser->next;
  switch (kind) {
  case TOKEN_NAME: {
    if (parser->token.starts_line && !parser->open_cells && recovery_at_command(parser))
      return missing(parser, "an expression");
    Span name = parsing_advance(parser);
    if (parser->next == TOKEN_OPEN_ROUND && is_called(parser, name))
      return call(parser, name);
    return new_leaf(parser, EXPR_NAME, TERM_VARIABLE, name);
  }
  case TOKEN_INTEGER:
    return new_leaf(parser, EXPR_LITERAL, TERM_INTEGER, parsing_advance(parser));
  case TOKEN_TRUE:
  case TOKEN_FALSE:
    return new_leaf(parser, EXPR_LITERAL, token_operation(kind), parsing_advance(parser));
  case TOKEN_OPEN_ROUND:
    return group(parser);
  case TOKEN_FORALL:
  case TOKEN_EXISTS:
    return quantifier(parser);
  default:
    return missing(parser, "an expression");
  }
}

// cell = "[" expression [ ":=" expression ] "]"
static Expr *cell(Parser *parser, Expr *array) {
  Span opening = parser->token.span;
  if (!parsing_open(parser))
    return new_broken(parser, array->span.start);
  parser->reading->mentions_arrays = true;
  parser->open_cells++;
  Expr *operands[] = {array, grammar_expression(parser), NULL};
  bool changed = parsing_accept(parser, TOKEN_ASSIGN);
  if (changed)
    operands[2] = grammar_expression(parser);
  parser->open_cells--;
  parsing_close(parser, TOKEN_CLOSE_SQUARE, opening);
  return new_node(parser, EXPR_OPERATION, changed ? TERM_STORE : TERM_SELECT, array->span.start,
                  opening, operands, changed ? 3 : 2);
}

// atom = primary { cell }
static Expr *atom(Parser *parser) {
  Expr *expr = primary(parser);
  while (parser->next == TOKEN_OPEN_SQUARE)
    expr = cell(parser, expr);
  bool may_be_suffix = parser->next == TOKEN_SUPERSCRIPT || parser->next == TOKEN_NOT;
  return may_be_suffix && paper_accept_suffix(parser, expr) ? new_broken(parser, expr->span.start)
                                                            : expr;
}

static Expr *negation(Parser *parser);

// power = atom [ "^" negation ]
static Expr *power(Parser *parser) {
  Expr *base = atom(parser);
  if (parser->next != TOKEN_POWER)
    return base;
  Span head = parsing_advance(parser);
  return new_binary(parser, TERM_POWER, head, base, recurse(parser, negation));
}

// negation = "-" negation | power
static Expr *negation(Parser *parser) {
  return parser->next == TOKEN_MINUS ? prefixed(parser, TERM_NEGATE, negation) : power(parser);
}

static Expr *product_on_paper(Parser *parser, uint32_t start, uint32_t factor_end) {
  paper_read_product(parser, factor_end, negation);
  return new_broken(parser, start);
}

// product = negation { ("*" | "/" | "%") negation }
static Expr *product(Parser *parser) {
  uint32_t start = parser->token.span.start;
  if (parser->next == TOKEN_MINUS && parsing_peek(parser).kind == TOKEN_FRACTION)
    parsing_advance(parser);
  Expr *left =
      parser->next == TOKEN_FRACTION ? product_on_paper(parser, start, 0) : negation(parser);
  for (;;) {
    TokenKind kind = parser->next;
    if (kind == TOKEN_TIMES || kind == TOKEN_DIVIDE || kind == TOKEN_REMAINDER) {
      Span head = parsing_advance(parser);
      left = kind == TOKEN_TIMES && parser->next == TOKEN_FRACTION
                 ? product_on_paper(parser, start, left->span.end)
                 : new_binary(parser, token_operation(kind), head, left, negation(parser));
    } else if (recovery_at_juxtaposed_factor(parser)) {
      left = product_on_paper(parser, start, left->span.end);
    } else {
      return left;
    }
  }
}

// sum = product { ("+" | "-") product }
static Expr *sum(Parser *parser) {
  Expr *left = product(parser);
  while (parser->next == TOKEN_PLUS || parser->next == TOKEN_MINUS) {
    TermKind operation = token_operation(parser->next);
    Span head = parsing_advance(parser);
    left = new_binary(parser, operation, head, left, product(parser));
  }
  return left;
}

// comparison = sum { ("=" | "!=" | "<" | "<=" | ">" | ">=") sum }
static Expr *comparison(Parser *parser) {
  Expr *left = sum(parser);
  if (!token_is_comparison(parser->next))
    return left;
  uint32_t start = left->span.start;
  Span first_head = parser->token.span;
  size_t base = parser->stack.count;
  do {
    TermKind operation = token_operation(parser->next);
    Span head = parsing_advance(parser);
    Expr *right = sum(parser);
    push(parser, new_binary(parser, operation, head, left, right));
    left = right;
  } while (token_is_comparison(parser->next));
  if (parser->stack.count == base + 1)
    return VECTOR_POP(&parser->stack);
  if (!parser->failed)
    return pop_node(parser, EXPR_CHAIN, TERM_AND, start, first_head, base);
  parser->stack.count = base;
  return new_broken(parser, start);
}

// denial = "!" denial | comparison
static Expr *denial(Parser *parser) {
  return parser->next == TOKEN_NOT ? prefixed(parser, TERM_NOT, denial) : comparison(parser);
}

// conjunction = denial { "&&" denial }
static Expr *conjunction(Parser *parser) {
  return left_associative(parser, TOKEN_AND, denial);
}

// disjunction = conjunction { "||" conjunction }
static Expr *disjunction(Parser *parser) {
  return left_associative(parser, TOKEN_OR, conjunction);
}

// implication = disjunction [ "=>" implication ]
static Expr *implication(Parser *parser) {
  Expr *left = disjunction(parser);
  if (parser->next != TOKEN_IMPLIES)
    return left;
  Span head = parsing_advance(parser);
  return new_binary(parser, TERM_IMPLIES, head, left, recurse(parser, implication));
}

// equivalence = implication { "<=>" implication }
static Expr *equivalence(Parser *parser) {
  return left_associative(parser, TOKEN_IFF, implication);
}

// expression = equivalence [ "?" expression ":" expression ]
Expr *grammar_expression(Parser *parser) {
  Expr *condition = equivalence(parser);
  if (parser->next != TOKEN_QUESTION)
    return condition;
  Span head = parsing_advance(parser);
  Expr *operands[] = {condition, recurse(parser, grammar_expression), NULL};
  if (!parsing_accept(parser, TOKEN_COLON))
    reading_relate(parser->reading, parsing_fail_expecting(parser, "`:` and the other value"), head,
                   "the `?` that needs it");
  operands[2] = recurse(parser, grammar_expression);
  return new_node(parser, EXPR_OPERATION, TERM_CONDITIONAL, condition->span.start, head, operands,
                  3);
}
