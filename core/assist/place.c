#include "core/assist/place.h"

#include "core/base/memory.h"

typedef uint32_t StartOf(const Program *program, size_t index);

static uint32_t command_start(const Program *program, size_t index) {
  return program->commands.items[index]->span.start;
}

static uint32_t definition_start(const Program *program, size_t index) {
  return program->definitions.items[index].span.start;
}

static uint32_t comment_start(const Program *program, size_t index) {
  return program->comments.items[index].start;
}

// How many of `count` things start before the offset.
static size_t count_before(const Program *program, StartOf *start_of, size_t count,
                           uint32_t offset) {
  size_t low = 0;
  while (low < count) {
    size_t middle = (low + count) / 2;
    if (start_of(program, middle) < offset)
      low = middle + 1;
    else
      count = middle;
  }
  return low;
}

static const Command *latest_command(const Program *program, uint32_t offset) {
  size_t count = count_before(program, command_start, program->commands.count, offset + 1);
  return count ? program->commands.items[count - 1] : NULL;
}

static const Definition *latest_definition(const Program *program, uint32_t offset) {
  size_t count = count_before(program, definition_start, program->definitions.count, offset + 1);
  return count ? &program->definitions.items[count - 1] : NULL;
}

const Command *place_command(const Program *program, uint32_t offset) {
  const Command *command = latest_command(program, offset);
  while (command && !span_touches(command->span, offset))
    command = command->parent;
  return command;
}

const Definition *place_definition(const Program *program, uint32_t offset) {
  const Definition *definition = latest_definition(program, offset);
  return definition && span_touches(definition->span, offset) ? definition : NULL;
}

size_t place_comments_from(const Program *program, uint32_t offset) {
  return count_before(program, comment_start, program->comments.count, offset);
}

const Span *place_comment(const Program *program, uint32_t offset) {
  size_t count = place_comments_from(program, offset);
  if (!count)
    return NULL;
  const Span *comment = &program->comments.items[count - 1];
  bool closed = program->text[comment->start + 1] == '*' && comment->end - comment->start >= 4 &&
                !strncmp(program->text + comment->end - 2, "*/", 2);
  return offset + closed <= comment->end ? comment : NULL;
}

Span place_lines(const Program *program, Span range) {
  const Lines *lines = &program->lines;
  uint32_t last = lines_line_of(lines, range.end - (range.end > range.start));
  return span_between(lines_span(lines, lines_line_of(lines, range.start)),
                      lines_span(lines, last));
}

bool place_starts_line(const Program *program, uint32_t offset) {
  const Lines *lines = &program->lines;
  return tree_before_blanks(program, offset) == lines->starts.items[lines_line_of(lines, offset)];
}

bool place_ends_line(const Program *program, uint32_t offset) {
  const Lines *lines = &program->lines;
  return tree_after_blanks(program, offset) >= lines_span(lines, lines_line_of(lines, offset)).end;
}

bool place_follows_directly(const Program *program, Span span, uint32_t offset) {
  return lines_line_of(&program->lines, span.end) + 1 == lines_line_of(&program->lines, offset) &&
         place_ends_line(program, span.end) && place_starts_line(program, offset);
}

Lexer place_lexer(const Program *program, uint32_t offset) {
  const Command *command = latest_command(program, offset);
  const Definition *definition = latest_definition(program, offset);
  Lexer lexer = lexer_start(program->text, program->length);
  lexer.at = MAXIMUM(command ? command->span.start : 0, definition ? definition->span.start : 0);
  return lexer;
}

Token place_token(const Program *program, uint32_t offset) {
  Lexer lexer = place_lexer(program, offset);
  Token found = {.kind = TOKEN_END, .span = {offset, offset}};
  for (Token token; (token = lexer_next(&lexer)).kind != TOKEN_END && token.span.start <= offset;)
    if (span_touches(token.span, offset))
      found = token;
  return found;
}

bool place_is_annotation(const Program *program, uint32_t offset) {
  const Definition *definition = place_definition(program, offset);
  if (definition && offset < definition->span.end)
    return true;
  const Command *command = place_command(program, offset);
  if (!command || offset == command->span.end)
    return false;
  if (command->kind != COMMAND_WHILE)
    return command->kind == COMMAND_ASSERT;
  return (command->loop.invariant || command->loop.measure.count) &&
         offset >= tree_head_span(command).end && offset < command->loop.guard_span.start;
}

static void add_present(ExprList *list, Expr *const *expressions, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (expressions[i])
      VECTOR_PUSH(list, expressions[i]);
}

void place_expressions_of_command(const Command *command, ExprList *expressions) {
  if (command->kind == COMMAND_ASSERT) {
    add_present(expressions, &command->assertion, 1);
  } else if (command->kind == COMMAND_ASSIGN) {
    add_present(expressions,
                (Expr *[]){command->assign.target, command->assign.index, command->assign.value},
                3);
  } else if (command->kind == COMMAND_IF) {
    add_present(expressions, &command->branch.condition, 1);
  } else if (command->kind == COMMAND_WHILE) {
    add_present(expressions, &command->loop.invariant, 1);
    add_present(expressions, command->loop.measure.items, command->loop.measure.count);
    add_present(expressions, &command->loop.guard, 1);
  }
}

void place_expressions_of_definition(const Definition *definition, ExprList *expressions) {
  add_present(expressions, definition->parameters.items, definition->parameters.count);
  add_present(expressions, &definition->body, 1);
  add_present(expressions, definition->measure.items, definition->measure.count);
}

static Expr *last_touched(Expr *const *expressions, size_t count, uint32_t offset) {
  while (count && !span_touches(expressions[count - 1]->span, offset))
    count--;
  return count ? expressions[count - 1] : NULL;
}

void place_expressions_at(const Program *program, uint32_t offset, ExprList *path) {
  const Definition *definition = place_definition(program, offset);
  const Command *command = place_command(program, offset);
  ExprList outermost = {0};
  if (definition)
    place_expressions_of_definition(definition, &outermost);
  else if (command)
    place_expressions_of_command(command, &outermost);
  for (Expr *expr = last_touched(outermost.items, outermost.count, offset); expr;
       expr = last_touched(expr->operands, expr->count, offset))
    VECTOR_PUSH(path, expr);
  VECTOR_FREE(&outermost);
}

Expr *place_formula(const Command *command) {
  return command->kind == COMMAND_ASSERT  ? command->assertion
         : command->kind == COMMAND_WHILE ? command->loop.invariant
                                          : NULL;
}

size_t place_blocks(const Command *command, const Block *blocks[2]) {
  if (command->kind == COMMAND_WHILE) {
    blocks[0] = &command->loop.body;
    return 1;
  }
  if (command->kind != COMMAND_IF)
    return 0;
  blocks[0] = &command->branch.then_block;
  blocks[1] = &command->branch.else_block;
  return 2;
}
