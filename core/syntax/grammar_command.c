#include "core/base/limits.h"
#include "core/syntax/grammar.h"
#include "core/syntax/recovery.h"

static void sequence(Parser *parser, Command *owner, Block *block);
static void command(Parser *parser, Command *owner, Block *block);

// Starts a command or definition. One that surely starts a line is firm ground.
static void start_part(Parser *parser) {
  const Lines *lines = &parser->program->lines;
  parser->part_start = parser->token.span.start;
  while (parser->line + 1 < lines->starts.count &&
         lines->starts.items[parser->line + 1] <= parser->part_start)
    parser->line++;
  parser->product_error = NULL;
  parser->in_formula =
      parser->next == TOKEN_AT || parser->next == TOKEN_IF || parser->next == TOKEN_WHILE;
  if (parser->shaken && parser->token.starts_line &&
      (recovery_at_command(parser) ||
       (parser->next == TOKEN_NAME && parser->previous.kind == TOKEN_SEMICOLON)))
    parser->shaken = false;
}

static Command *add_command(Parser *parser, Command *owner, Block *block) {
  Program *program = parser->program;
  Command *added = ARENA_NEW(&program->arena, Command);
  added->index = (uint32_t)program->commands.count;
  added->line = parser->line + 1;
  added->span = parser->token.span;
  added->parent = owner;
  added->previous = block->last;
  *(block->last ? &block->last->next : &block->first) = added;
  block->last = added;
  ARENA_PUSH(&program->arena, &program->commands, added);
  return added;
}

// The `;` may be left out before `}` and at the end of the file.
void grammar_terminator(Parser *parser) {
  if (!parser->failed) {
    if (parsing_accept(parser, TOKEN_SEMICOLON) || parser->next == TOKEN_END ||
        parser->next == TOKEN_CLOSE_BRACE)
      return;
    if (recovery_at_command(parser) || (parser->token.starts_line && parser->next == TOKEN_NAME)) {
      Diagnostic *diagnostic =
          parsing_slip(parser, "syntax", parser->previous.span, "expected `;` after `%s`",
                       reading_excerpt(parser->reading, parser->previous.span));
      reading_offer(parser->reading, diagnostic, "Insert `;`", parsing_gap(parser), ";");
      return;
    }
    if (parser->next == TOKEN_COMMA && parser->in_formula)
      parsing_fail(parser, "syntax", parser->token.span,
                   "formulas are joined by `&&`, not by a comma");
    else
      parsing_fail_expecting(parser, "an operator or `;`");
  }
  recovery_skip_command(parser);
}

// A body without its `{`: either the `}` is there, or it is one command, as in C.
static void unbraced_block(Parser *parser, Command *owner, Block *block) {
  Span head_end = parser->previous.span;
  Diagnostic *diagnostic =
      parsing_slip(parser, "syntax", head_end, "expected `{` after `%s`: a body needs braces",
                   reading_excerpt(parser->reading, head_end));
  owner->broken = true;
  Span gap = parsing_gap(parser);
  if (parser->brace_surplus < 0) {
    reading_offer(parser->reading, diagnostic, "Insert `{`", gap, " {");
    parser->brace_surplus++;
    sequence(parser, owner, block);
    parsing_accept(parser, TOKEN_CLOSE_BRACE);
  } else if (recovery_at_command(parser) && parser->next != TOKEN_FUNCTION &&
             parser->next != TOKEN_PREDICATE) {
    Fix *fix = reading_offer(parser->reading, diagnostic, "Put the command in braces", gap, " {");
    start_part(parser);
    command(parser, owner, block);
    reading_extend_fix(parser->reading, fix, parsing_gap(parser), " }");
  }
}

static void missing_close_brace(Parser *parser, Command *owner, Span opening) {
  parser->brace_surplus--;
  owner->broken = true;
  parser->shaken |= parser->program->malformed; // an earlier error may have swallowed it
  Diagnostic *diagnostic = parsing_slip(parser, "syntax", opening, "this `{` is never closed");
  reading_relate(parser->reading, diagnostic, parser->previous.span, "the block seems to end here");
  reading_offer(parser->reading, diagnostic, "Insert `}`", parsing_gap(parser), " }");
}

// Gives up on the rest of the text, which would only repeat the refusal.
static bool too_deep(Parser *parser, Command *owner) {
  if (parser->nesting < LIMIT_NESTING)
    return false;
  parsing_open(parser);
  owner->broken = true;
  while (parser->token.kind != TOKEN_END)
    parsing_advance(parser);
  parsing_resume(parser);
  return true;
}

// block = "{" sequence "}"
static void braced_block(Parser *parser, Command *owner, Block *block) {
  if (owner->kind == COMMAND_WHILE && !parser->token.starts_line &&
      (parser->next == TOKEN_AT || parser->next == TOKEN_DECREASES))
    parsing_fail(parser, "syntax", parser->token.span,
                 "the guard comes last: write `while @ invariant decreases measure (guard) {`");
  if (!parser->failed && parser->next != TOKEN_OPEN_BRACE && !recovery_at_command(parser))
    parsing_fail_expecting(parser, "`{`");
  if (parser->failed) {
    owner->broken = true;
    recovery_skip_head(parser);
  }
  Span opening = parser->token.span;
  block->span = parsing_gap(parser);
  if (too_deep(parser, owner))
    return;
  parser->nesting++;
  if (parsing_accept(parser, TOKEN_OPEN_BRACE)) {
    block->braced = true;
    block->span = opening;
    sequence(parser, owner, block);
    if (recovery_block_ends_here(parser, owner->span.start, block) ||
        !parsing_accept(parser, TOKEN_CLOSE_BRACE))
      missing_close_brace(parser, owner, opening);
  } else {
    recovery_take_census(parser);
    unbraced_block(parser, owner, block);
  }
  parser->nesting--;
  block->span.end = parser->previous.span.end;
}

// A condition that is there, but not in one pair of brackets: `x > 0`, or `(x > 0) && (y > 0)`.
static void offer_brackets(Parser *parser, Diagnostic *diagnostic, uint32_t start) {
  if (parser->failed || parser->next != TOKEN_OPEN_BRACE)
    return;
  Fix *fix =
      reading_offer(parser->reading, diagnostic, "Put it in brackets", (Span){start, start}, "(");
  reading_extend_fix(parser->reading, fix, parsing_gap(parser), ")");
}

static void fail_before_guard(Parser *parser) {
  Span span = parser->token.span;
  if (parser->next == TOKEN_SEMICOLON && parsing_peek(parser).kind == TOKEN_OPEN_ROUND)
    reading_offer(parser->reading,
                  parsing_fail(parser, "syntax", span, "there is no `;` before a loop's guard"),
                  "Remove `;`", span, "");
  else if (parser->next == TOKEN_AT)
    parsing_fail(parser, "syntax", span,
                 "a loop has one invariant, before any measure: join its parts with `&&`");
  else
    parsing_fail_expecting(parser, "the loop's guard in brackets");
}

// condition = "(" expression ")"
static Expr *condition(Parser *parser, const char *what) {
  Span opening = parser->token.span;
  if (parser->next == TOKEN_OPEN_ROUND && !recovery_group_goes_on(parser) && parsing_open(parser)) {
    Expr *inside = grammar_expression(parser);
    parsing_close(parser, TOKEN_CLOSE_ROUND, opening);
    return inside;
  }
  if (parser->previous.kind != TOKEN_IF && parser->previous.kind != TOKEN_WHILE)
    fail_before_guard(parser);
  Diagnostic *diagnostic =
      parsing_slip(parser, "syntax", opening, "expected %s in one pair of brackets", what);
  Expr *bare = grammar_expression(parser);
  offer_brackets(parser, diagnostic, opening.start);
  return bare;
}

// if-command = "if" condition block [ "else" ( block | if-command ) ]
static void if_command(Parser *parser, Command *branch) {
  uint32_t errors = parser->errors;
  parsing_advance(parser);
  branch->branch.condition = condition(parser, "the condition");
  branch->broken = parser->errors != errors;
  braced_block(parser, branch, &branch->branch.then_block);
  Block *otherwise = &branch->branch.else_block;
  otherwise->span = parsing_gap(parser);
  if (parser->next == TOKEN_SEMICOLON && parsing_peek(parser).kind == TOKEN_ELSE)
    parsing_advance(parser);
  if (!parsing_accept(parser, TOKEN_ELSE))
    return;
  if (parser->next != TOKEN_IF) {
    braced_block(parser, branch, otherwise);
  } else if (!too_deep(parser, branch)) {
    parser->nesting++;
    start_part(parser);
    command(parser, branch, otherwise);
    parser->nesting--;
    otherwise->span = otherwise->first->span;
  }
}

// while-command = "while" [ "@" expression ] [ measure ] condition block
static void while_command(Parser *parser, Command *loop) {
  uint32_t errors = parser->errors;
  loop->loop.index = (uint32_t)parser->program->loops.count;
  ARENA_PUSH(&parser->program->arena, &parser->program->loops, loop);
  parsing_advance(parser);
  if (parser->next == TOKEN_AT || parser->next == TOKEN_DECREASES)
    parser->guard_start = recovery_find_guard(parser);
  if (parsing_accept(parser, TOKEN_AT))
    loop->loop.invariant = grammar_expression(parser);
  grammar_measure(parser, &loop->loop.measure);
  if (!parser->failed)
    parsing_resume(parser);
  uint32_t guard_start = parser->token.span.start;
  loop->loop.guard = condition(parser, "the loop's guard");
  uint32_t guard_end = parser->previous.span.end;
  loop->loop.guard_span = (Span){guard_start < guard_end ? guard_start : guard_end, guard_end};
  loop->broken = parser->errors != errors;
  braced_block(parser, loop, &loop->loop.body);
}

// simple-command = ( "@" expression | assignment | "skip" ) ";"
static void simple_command(Parser *parser, Command *simple) {
  uint32_t errors = parser->errors;
  if (parser->next == TOKEN_NAME) {
    grammar_assignment(parser, simple);
  } else if (parsing_accept(parser, TOKEN_AT)) {
    simple->kind = COMMAND_ASSERT;
    simple->assertion = grammar_expression(parser);
  } else if (parsing_accept(parser, TOKEN_SKIP)) {
    simple->kind = COMMAND_SKIP;
  } else {
    parsing_fail_expecting(parser, "a command");
  }
  grammar_terminator(parser);
  simple->broken = parser->errors != errors;
}

// command = if-command [ ";" ] | while-command [ ";" ] | simple-command
static void command(Parser *parser, Command *owner, Block *block) {
  Command *added = add_command(parser, owner, block);
  if (parser->next == TOKEN_IF) {
    added->kind = COMMAND_IF;
    if_command(parser, added);
  } else if (parser->next == TOKEN_WHILE) {
    added->kind = COMMAND_WHILE;
    while_command(parser, added);
  } else {
    simple_command(parser, added);
  }
  if (added->kind >= COMMAND_IF && parser->previous.kind == TOKEN_CLOSE_BRACE)
    parsing_accept(parser, TOKEN_SEMICOLON);
  added->span.end = parser->previous.span.end;
}

// sequence = { command }
// Definitions are read anywhere, so that one out of place keeps its meaning.
static void sequence(Parser *parser, Command *owner, Block *block) {
  while (parser->next != TOKEN_END) {
    if (owner && (parser->next == TOKEN_CLOSE_BRACE ||
                  recovery_block_ends_here(parser, owner->span.start, block)))
      return;
    start_part(parser);
    uint32_t errors = parser->errors;
    recovery_correct_keyword(parser);
    bool misspelt = parser->errors != errors;
    if (parser->next == TOKEN_FUNCTION || parser->next == TOKEN_PREDICATE) {
      grammar_definition(parser);
      VECTOR_LAST(&parser->program->definitions).broken |= misspelt;
    } else {
      command(parser, owner, block);
      block->last->broken |= misspelt;
    }
  }
}

// Calls may come before the definition, so the names are gathered first.
static void find_callable_names(Parser *parser) {
  const char *text = parser->program->text, *last = NULL;
  for (const char *at = text; (at = strstr(at, "function")); at++)
    last = at;
  for (const char *at = last ? last : text; (at = strstr(at, "predicate")); at++)
    last = at;
  Lexer lexer = lexer_start(text, parser->program->length);
  while (last && text + lexer.at <= last) {
    TokenKind kind = lexer_next(&lexer).kind;
    Lexer ahead = lexer;
    if (kind != TOKEN_FUNCTION && kind != TOKEN_PREDICATE)
      continue;
    Token name = lexer_next_code(&ahead);
    if (name.kind == TOKEN_NAME)
      reading_symbol_at(parser->reading, name.span)->callable = true;
  }
}

static size_t count_of(const char *text, char character) {
  size_t count = 0;
  for (; (text = strchr(text, character)); text++)
    count++;
  return count;
}

// file = { definition } sequence
void grammar_file(Parser *parser) {
  Program *program = parser->program;
  find_callable_names(parser);
  if (count_of(program->text, '{') != count_of(program->text, '}'))
    recovery_take_census(parser);
  sequence(parser, NULL, &program->body);
  const Command *first = program->body.first, *last = program->body.last;
  program->body.span = first ? span_between(first->span, last->span) : parsing_gap(parser);
  if (first && first->kind == COMMAND_ASSERT)
    program->precondition = first;
  if (last != first && last->kind == COMMAND_ASSERT)
    program->postcondition = last;
}
