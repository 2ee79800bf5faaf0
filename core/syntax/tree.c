#include "core/syntax/tree.h"

static const Term *claim_of(const Program *program, const Command *assertion) {
  return assertion ? assertion->assertion->term : term_boolean(program->terms, true);
}

const Term *tree_precondition(const Program *program) {
  return claim_of(program, program->precondition);
}

const Term *tree_postcondition(const Program *program) {
  return claim_of(program, program->postcondition);
}

const Term *tree_invariant(const Program *program, const Command *loop) {
  return loop->loop.invariant ? loop->loop.invariant->term : term_boolean(program->terms, true);
}

const Block *tree_block_of(const Program *program, const Command *command) {
  const Command *parent = command->parent;
  if (!parent)
    return &program->body;
  if (parent->kind == COMMAND_WHILE)
    return &parent->loop.body;
  const Command *first_else = parent->branch.else_block.first;
  bool in_else = first_else && command->index >= first_else->index;
  return in_else ? &parent->branch.else_block : &parent->branch.then_block;
}

void tree_conjuncts(Expr *formula, ExprList *conjuncts) {
  bool splits = formula->kind == EXPR_GROUP || formula->kind == EXPR_CHAIN ||
                (formula->kind == EXPR_OPERATION && formula->operation == TERM_AND);
  if (!splits) {
    VECTOR_PUSH(conjuncts, formula);
    return;
  }
  for (uint32_t i = 0; i < formula->count; i++)
    tree_conjuncts(formula->operands[i], conjuncts);
}

Span tree_head_span(const Command *command) {
  if (command->kind != COMMAND_IF && command->kind != COMMAND_WHILE)
    return command->span;
  uint32_t length = (uint32_t)strlen(command->kind == COMMAND_IF ? "if" : "while");
  return (Span){command->span.start, command->span.start + length};
}

Span tree_span_in(const Command *command, const Expr *expr) {
  return (Span){expr->span.start + (uint32_t)command->lag, expr->span.end + (uint32_t)command->lag};
}

static bool is_blank(char character) {
  return character == ' ' || character == '\t';
}

uint32_t tree_before_blanks(const Program *program, uint32_t offset) {
  while (offset && is_blank(program->text[offset - 1]))
    offset--;
  return offset;
}

uint32_t tree_after_blanks(const Program *program, uint32_t offset) {
  while (is_blank(program->text[offset]))
    offset++;
  return offset;
}
