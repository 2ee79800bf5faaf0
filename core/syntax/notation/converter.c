#include "core/syntax/notation/converter.h"

#include "core/base/limits.h"
#include "core/syntax/notation/commands.h"

void converter_run(Converter *converter, const Program *program) {
  *converter = (Converter){.line_end = lines_line_end(&program->lines)};
  words_read(&converter->words, program->text, program->length);
  converter->word = converter->words.list.items;
  commands_convert_file(converter);
  converter_write_comments(converter, UINT32_MAX);
  text_add(&converter->out, converter->line_end);
}

void converter_free(Converter *converter) {
  words_free(&converter->words);
  arena_free(&converter->arena);
  text_free(&converter->out);
}

void converter_note(Converter *converter, unsigned trait) {
  converter->traits |= trait;
  converter->sightings += trait != 0;
}

void converter_stop(Converter *converter, const char *obstacle) {
  const Word *word = converter->word;
  if (!converter->obstacle) {
    converter->obstacle = obstacle;
    converter->obstacle_span =
        word->kind == TOKEN_END && word > converter->words.list.items ? word[-1].span : word->span;
  }
  while (converter->word->kind != TOKEN_END)
    converter->word++;
}

bool converter_accept_role(Converter *converter, Role role) {
  const Word *word = converter->word;
  if (word->role != role)
    return false;
  char first = converter->words.text[word->span.start];
  converter_note(converter, first >= 'A' && first <= 'Z' ? TRAIT_CAPITALS : 0);
  converter->word++;
  return true;
}

bool converter_accept_kind(Converter *converter, TokenKind kind) {
  bool found = converter->word->kind == kind;
  converter->word += found;
  return found;
}

bool converter_enter(Converter *converter) {
  if (converter->nesting == LIMIT_NESTING)
    converter_stop(converter, "the commands are nested too deeply");
  converter->nesting += !converter->obstacle;
  return !converter->obstacle;
}

static bool follows_blank_line(const char *text, uint32_t offset) {
  int line_ends = 0;
  for (; offset && (unsigned char)text[offset - 1] <= ' '; offset--)
    line_ends += text[offset - 1] == '\n' || (text[offset - 1] == '\r' && text[offset] != '\n');
  return line_ends > 1;
}

static void new_line(Converter *converter, bool after_blank_line) {
  for (int i = 0; converter->out.length && i <= after_blank_line; i++)
    text_add(&converter->out, converter->line_end);
  text_add_repeated(&converter->out, ' ', (size_t)converter->depth * 2);
  converter->in_line_comment = false;
}

static void place_comment(Converter *converter, uint32_t start, bool starts_line) {
  if (starts_line || converter->in_line_comment || !converter->out.length)
    new_line(converter, follows_blank_line(converter->words.text, start));
  else
    text_add_char(&converter->out, ' ');
}

// (* ... *) as /* ... */, where a */ inside must not end it.
static void write_block_comment(Text *out, const char *start, const char *end) {
  bool closed = end - start >= 4 && end[-2] == '*' && end[-1] == ')';
  text_add(out, "/*");
  for (const char *at = start + 2; at < end - (closed ? 2 : 0); at++) {
    if (*at == '/' && at[-1] == '*')
      text_add_char(out, ' ');
    text_add_char(out, *at);
  }
  text_add(out, closed ? "*/" : "");
}

void converter_write_comments(Converter *converter, uint32_t offset) {
  const Words *words = &converter->words;
  for (; converter->comments_written < words->comments.count; converter->comments_written++) {
    Token comment = words->comments.items[converter->comments_written];
    if (comment.span.start >= offset)
      return;
    const char *start = words->text + comment.span.start, *end = words->text + comment.span.end;
    place_comment(converter, comment.span.start, comment.starts_line);
    converter->in_line_comment = start[1] != '*' || (*start != '(' && *start != '/');
    if (*start == '(') {
      write_block_comment(&converter->out, start, end);
      continue;
    }
    if (*start != '/') {
      text_add(&converter->out, "//");
      start += *start == '-' ? 2 : 1;
    }
    text_add_bytes(&converter->out, start, (size_t)(end - start));
  }
}

void converter_write_label(Converter *converter, const Word *end) {
  const Word *first = converter->word;
  converter_write_comments(converter, first->span.start);
  place_comment(converter, first->span.start, false);
  text_add(&converter->out, "//");
  for (const Word *word = first; word < end; word++) {
    if (word == first || !word_touches_next(word - 1))
      text_add_char(&converter->out, ' ');
    text_add_bytes(&converter->out, converter->words.text + word->span.start,
                   word->span.end - word->span.start);
  }
  converter->in_line_comment = true;
  converter->word = end;
}

void converter_start_line(Converter *converter, const Word *word) {
  converter_write_comments(converter, word->span.start);
  new_line(converter, follows_blank_line(converter->words.text, word->span.start));
}

void converter_open_block(Converter *converter) {
  text_add(&converter->out, " {");
  converter->depth++;
}

void converter_close_block(Converter *converter) {
  if (converter->word > converter->words.list.items)
    converter_write_comments(converter, converter->word[-1].span.end);
  converter->depth--;
  new_line(converter, false);
  text_add_char(&converter->out, '}');
}
