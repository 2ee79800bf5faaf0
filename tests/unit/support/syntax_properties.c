#include "tests/unit/support/syntax_properties.h"

#include "core/base/limits.h"
#include "core/syntax/parser.h"

static bool is_boundary(const Program *program, uint32_t offset) {
  return offset <= program->length && (program->text[offset] & 0xC0) != 0x80;
}

static bool is_span(const Program *program, Span span) {
  return span.start <= span.end && is_boundary(program, span.start) &&
         is_boundary(program, span.end);
}

static const char *check_diagnostic(const Program *program, const Diagnostic *diagnostic) {
  if (!is_span(program, diagnostic->span) || strpbrk(diagnostic->message, "\r\n"))
    return "a diagnostic is one line about a span of the text";
  for (size_t i = 0; i < diagnostic->fixes.count; i++) {
    const Edits *edits = &diagnostic->fixes.items[i].edits;
    for (size_t k = 0; k < edits->count; k++)
      if (!is_span(program, edits->items[k].span) ||
          (k && edits->items[k].span.start < edits->items[k - 1].span.end))
        return "a fix has its edits in order";
  }
  return NULL;
}

static bool has_sound_spans(const Program *program, const Expr *expr) {
  if (expr->kind == EXPR_CHAIN) { // each middle operand is visited once
    for (uint32_t i = 0; i < expr->count; i++)
      if (!is_span(program, expr->operands[i]->span) ||
          !has_sound_spans(program, expr->operands[i]->operands[1]))
        return false;
    return has_sound_spans(program, expr->operands[0]->operands[0]);
  }
  for (uint32_t i = 0; i < expr->count; i++)
    if (!has_sound_spans(program, expr->operands[i]))
      return false;
  return is_span(program, expr->span);
}

static const Expr *main_expression(const Command *command) {
  switch (command->kind) {
  case COMMAND_ASSERT:
    return command->assertion;
  case COMMAND_ASSIGN:
    return command->assign.value;
  case COMMAND_IF:
    return command->branch.condition;
  case COMMAND_WHILE:
    return command->loop.guard;
  default:
    return NULL;
  }
}

const char *syntax_properties_of_tree(const Program *program) {
  if (program->malformed != diagnostics_have_error(&program->diagnostics) ||
      program->diagnostics.count > LIMIT_DIAGNOSTICS)
    return "a malformed program has an error, and not too many";
  for (size_t i = 0; i < program->diagnostics.count; i++) {
    const char *failure = check_diagnostic(program, program->diagnostics.items[i]);
    if (failure)
      return failure;
  }
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    const Expr *expr = main_expression(command);
    const Expr *invariant = command->kind == COMMAND_WHILE ? command->loop.invariant : NULL;
    if (!is_span(program, command->span) || (expr && !has_sound_spans(program, expr)) ||
        (invariant && !has_sound_spans(program, invariant)))
      return "commands and expressions have spans of the text";
    if (command->broken && !program->malformed)
      return "a broken command makes the program malformed";
    if (!command->broken && (command->kind == COMMAND_BROKEN || (expr && !expr->term) ||
                             (invariant && !invariant->term)))
      return "a command that is not broken has its terms";
  }
  return NULL;
}

static Fingerprint add_expression(Fingerprint so_far, const Expr *expr) {
  return expr && expr->term ? fingerprint_add(so_far, expr->term->fingerprint) : so_far;
}

static Fingerprint meaning_of(const Program *program) {
  Fingerprint all = term_table_definitions_fingerprint(program->terms);
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    all = fingerprint_add_number(all, command->kind);
    all = fingerprint_add_number(all, tree_block_of(program, command)->first->index);
    all = add_expression(all, main_expression(command));
    if (command->kind == COMMAND_ASSIGN)
      all = add_expression(add_expression(all, command->assign.target), command->assign.index);
    if (command->kind != COMMAND_WHILE)
      continue;
    all = add_expression(all, command->loop.invariant);
    for (size_t k = 0; k < command->loop.measure.count; k++)
      all = add_expression(all, command->loop.measure.items[k]);
  }
  return all;
}

// Line ends aside, which become those of the file.
static Fingerprint comments_of(const Program *program) {
  Fingerprint all = fingerprint_add_number(fingerprint_start(), program->comments.count);
  for (size_t i = 0; i < program->comments.count; i++)
    for (uint32_t at = program->comments.items[i].start; at < program->comments.items[i].end; at++)
      if (program->text[at] != '\n' && program->text[at] != '\r')
        all = fingerprint_add_number(all, (unsigned char)program->text[at]);
  return all;
}

const char *syntax_properties_of_format(const Program *program, FormatOptions options) {
  Text once = {0}, twice = {0};
  if (!format_program(&once, program, options))
    return program->malformed && !once.length ? NULL : "only a malformed program is refused";
  Program *formatted = program_parse(text_string(&once), once.length);
  const char *failure = NULL;
  if (!format_program(&twice, formatted, options) || formatted->malformed != program->malformed)
    failure = "the formatted text parses";
  else if (strcmp(text_string(&once), text_string(&twice)) != 0)
    failure = "formatting is idempotent";
  else if (!fingerprint_equal(meaning_of(program), meaning_of(formatted)))
    failure = "formatting keeps the terms";
  else if (!fingerprint_equal(comments_of(program), comments_of(formatted)))
    failure = "formatting keeps the comments";
  program_free(formatted);
  text_free(&once);
  text_free(&twice);
  return failure;
}
