#include "core/assist/retouch.h"

#include "core/assist/place.h"
#include "core/base/memory.h"

static void add_span(Text *out, const Program *program, Span span) {
  text_add_bytes(out, program->text + span.start, span.end - span.start);
}

// Starts a new line, indented like the line of `offset`.
static void break_line(Text *out, const Program *program, uint32_t offset) {
  uint32_t start = lines_span(&program->lines, lines_line_of(&program->lines, offset)).start;
  text_add(out, lines_line_end(&program->lines));
  add_span(out, program, (Span){start, tree_after_blanks(program, start)});
}

Edit retouch_replace(Arena *arena, const Program *program, Span span, const char *text) {
  Text out = {0};
  const Span *comments = program->comments.items;
  size_t first = place_comments_from(program, span.start);
  size_t end = place_comments_from(program, span.end);
  for (size_t i = first; i < end; i++) {
    add_span(&out, program, comments[i]);
    bool followed = i + 1 < end || *text, to_line_end = program->text[comments[i].start + 1] == '/';
    if (to_line_end && (followed || !place_ends_line(program, span.end)))
      break_line(&out, program, span.start);
    else if (followed)
      text_add_char(&out, ' ');
  }
  text_add(&out, text);
  return (Edit){span, text_move_to_arena(&out, arena)};
}

static bool is_strippable(const Program *program, const Command *command) {
  return command && command->kind == COMMAND_ASSERT && !command->broken &&
         command != program->precondition && command != program->postcondition;
}

// With the blanks that would be left over, and with its line if nothing else is on it.
static Span room_of(const Program *program, Span span) {
  const Lines *lines = &program->lines;
  if (!place_ends_line(program, span.end))
    return (Span){span.start, tree_after_blanks(program, span.end)};
  uint32_t start = tree_before_blanks(program, span.start);
  if (!place_starts_line(program, span.start))
    return (Span){start, span.end};
  return (Span){start, lines_span(lines, lines_line_of(lines, span.end) + 1).start};
}

Edits retouch_strip(Arena *arena, const Program *program) {
  Edits edits = {0};
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (!is_strippable(program, command))
      continue;
    Span span = command->span;
    for (; is_strippable(program, command->next) &&
           tree_after_blanks(program, span.end) == command->next->span.start;
         command = command->next, i++)
      span.end = command->next->span.end;
    bool commented =
        place_comments_from(program, span.start) < place_comments_from(program, span.end);
    ARENA_PUSH(arena, &edits,
               commented ? retouch_replace(arena, program, span, "")
                         : (Edit){room_of(program, span), ""});
  }
  return edits;
}

static bool is_letter(char byte) {
  return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

// NULL if the token stays. ASCII that has no Unicode symbol stays as the user spelt it.
static const char *new_spelling(const Program *program, Token token, Spelling spelling) {
  if (token.kind < TOKEN_TRUE || token.kind > TOKEN_POWER || token.lookalike)
    return NULL;
  const char *written = program->text + token.span.start;
  const char *wanted = token_spelling(token.kind, spelling);
  if (*wanted & 0x80)
    return strncmp(written, wanted, strlen(wanted)) != 0 ? wanted : NULL;
  return spelling == SPELLING_ASCII && *written & 0x80 ? wanted : NULL;
}

// `n!` is an error with a fix of its own, which `n¬` would lose.
static bool is_factorial_sign(Token previous, Token token) {
  return token.kind == TOKEN_NOT &&
         (previous.kind == TOKEN_NAME || previous.kind == TOKEN_INTEGER ||
          previous.kind == TOKEN_CLOSE_ROUND || previous.kind == TOKEN_CLOSE_SQUARE);
}

static bool would_join_word(Token token) {
  return token.kind == TOKEN_NAME || token.kind == TOKEN_INTEGER || token_is_keyword(token.kind);
}

// A word needs space that a symbol does not.
static Edit respell(Arena *arena, const Program *program, Token token, Lexer rest,
                    const char *wanted) {
  Span span = token.span;
  bool was_word = is_letter(program->text[span.start]);
  Token next = lexer_next(&rest);
  bool prefix = token.kind == TOKEN_FORALL || token.kind == TOKEN_EXISTS || token.kind == TOKEN_NOT;
  if (was_word && prefix)
    span.end = tree_after_blanks(program, span.end);
  if (!is_letter(*wanted))
    return (Edit){span, wanted};
  bool joins_left = span.start && is_letter(program->text[span.start - 1]);
  bool joins_right =
      next.span.start == span.end && (would_join_word(next) || is_letter(program->text[span.end]));
  return (Edit){
      span, arena_format(arena, "%s%s%s", joins_left ? " " : "", wanted, joins_right ? " " : "")};
}

Edits retouch_respell(Arena *arena, const Program *program, Spelling spelling) {
  Edits edits = {0};
  Lexer lexer = lexer_start(program->text, program->length);
  Token previous = {0};
  for (Token token; (token = lexer_next(&lexer)).kind != TOKEN_END; previous = token) {
    const char *wanted = new_spelling(program, token, spelling);
    if (wanted && !is_factorial_sign(previous, token))
      ARENA_PUSH(arena, &edits, respell(arena, program, token, lexer, wanted));
  }
  return edits;
}

// No position of the protocol lies within a character, or between CR and LF.
static bool can_cut(const char *text, uint32_t offset) {
  bool within_line_end = offset && text[offset - 1] == '\r' && text[offset] == '\n';
  return (text[offset] & 0xC0) != 0x80 && !within_line_end;
}

static void add_difference(Arena *arena, Edits *edits, const char *old, Span from, const char *new,
                           Span to) {
  uint32_t shorter = MINIMUM(from.end - from.start, to.end - to.start), front = 0, back = 0;
  while (front < shorter && old[from.start + front] == new[to.start + front])
    front++;
  while (front && !(can_cut(old, from.start + front) && can_cut(new, to.start + front)))
    front--;
  while (back < shorter - front && old[from.end - back - 1] == new[to.end - back - 1])
    back++;
  while (back && !(can_cut(old, from.end - back) && can_cut(new, to.end - back)))
    back--;
  Span removed = {from.start + front, from.end - back};
  uint32_t inserted = to.end - to.start - front - back;
  if (removed.start < removed.end || inserted)
    ARENA_PUSH(arena, edits,
               (Edit){removed, arena_copy_string(arena, new + to.start + front, inserted)});
}

// Semicolons come and go, so they would put the two texts out of step.
static Token next_anchor(Lexer *lexer) {
  Token token = lexer_next(lexer);
  while (token.kind == TOKEN_SEMICOLON)
    token = lexer_next(lexer);
  return token;
}

Edits retouch_towards(Arena *arena, const Program *program, const Text *target) {
  Edits edits = {0};
  const char *old = program->text, *new = text_string(target);
  Lexer old_lexer = lexer_start(old, program->length), new_lexer = lexer_start(new, target->length);
  uint32_t old_done = 0, new_done = 0;
  for (;;) {
    Span a = next_anchor(&old_lexer).span, b = next_anchor(&new_lexer).span;
    if (a.start == a.end || b.start == b.end)
      break;
    if (a.end - a.start != b.end - b.start ||
        memcmp(old + a.start, new + b.start, a.end - a.start) != 0)
      continue;
    add_difference(arena, &edits, old, (Span){old_done, a.start}, new, (Span){new_done, b.start});
    old_done = a.end;
    new_done = b.end;
  }
  add_difference(arena, &edits, old, (Span){old_done, program->length}, new,
                 (Span){new_done, (uint32_t)target->length});
  return edits;
}

Edits retouch_within(Arena *arena, const Program *program, const Edits *edits, Span range) {
  Span lines = place_lines(program, range);
  Edits within = {0};
  for (size_t i = 0; i < edits->count; i++)
    if (lines.start <= edits->items[i].span.start && edits->items[i].span.end <= lines.end)
      ARENA_PUSH(arena, &within, edits->items[i]);
  return within;
}

static bool comment_is(const Program *program, size_t index, const char *text) {
  Span span = program->comments.items[index];
  return span.end - span.start == strlen(text) &&
         !strncmp(program->text + span.start, text, strlen(text));
}

// Empty unless the two lines have nothing but comments between them.
static Span find_comment_run(const Program *program, const char *opening, const char *closing) {
  const Span *comments = program->comments.items;
  const Span *first = NULL;
  for (size_t i = 0; i < program->comments.count; i++) {
    if (first && !place_follows_directly(program, comments[i - 1], comments[i].start))
      first = NULL;
    if (first && comment_is(program, i, closing))
      return span_between(*first, comments[i]);
    if (comment_is(program, i, opening))
      first = &comments[i];
  }
  return (Span){0, 0};
}

Edits retouch_append_comment(Arena *arena, const Program *program, const char *title,
                             const char *text) {
  const char *line_end = lines_line_end(&program->lines);
  const char *opening = arena_format(arena, "// --- %s ---", title);
  const char *closing = arena_format(arena, "// --- end of %s ---", title);
  Span span = find_comment_run(program, opening, closing);
  bool is_new = !span.end;
  Text out = {0};
  if (is_new) {
    span = (Span){program->length, program->length};
    text_format(&out, "%s%s", place_starts_line(program, span.start) ? "" : line_end, line_end);
  }
  text_format(&out, "%s%s", opening, line_end);
  while (*text) {
    size_t length = strcspn(text, "\r\n");
    text_format(&out, "//%s%.*s%s", length ? " " : "", (int)length, text, line_end);
    text += length + (text[length] != '\0');
  }
  text_format(&out, "%s%s", closing, is_new ? line_end : "");
  Edits edits = {0};
  ARENA_PUSH(arena, &edits, (Edit){span, text_move_to_arena(&out, arena)});
  return edits;
}

bool retouch_same(const Edits *first, const Edits *second) {
  bool same = first->count == second->count;
  for (size_t i = 0; same && i < first->count; i++) {
    Edit a = first->items[i], b = second->items[i];
    same = a.span.start == b.span.start && a.span.end == b.span.end && !strcmp(a.text, b.text);
  }
  return same;
}
