#include "server/cli/terminal.h"

#include <utf8proc.h>
#include <uv.h>

#include "core/base/memory.h"
#include "protocol/report.h"
#include "server/cli/source.h"

// Of a very long line only this many bytes around the place are shown.
enum { CONTEXT_BEFORE = 100, CONTEXT_AFTER = 160, TAB_WIDTH = 4 };

typedef struct {
  Text *out;
  bool colour;
  const char *path;
  const Program *program;
} Page;

bool terminal_is_interactive(FILE *stream) {
  return uv_guess_handle(fileno(stream)) == UV_TTY;
}

bool terminal_wants_colour(FILE *stream) {
  const char *never = getenv("NO_COLOR"), *always = getenv("CLICOLOR_FORCE");
  const char *kind = getenv("TERM");
  if (never && *never)
    return false;
  if (always && *always && strcmp(always, "0") != 0)
    return true;
  return terminal_is_interactive(stream) && !(kind && !strcmp(kind, "dumb"));
}

// Returns the columns that the text takes.
static size_t add_harmless(Text *out, const char *text, size_t length) {
  size_t columns = 0;
  for (size_t at = 0; at < length;) {
    utf8proc_int32_t character;
    utf8proc_ssize_t bytes = utf8proc_iterate((const utf8proc_uint8_t *)text + at,
                                              (utf8proc_ssize_t)(length - at), &character);
    if (character == '\t') {
      text_add_repeated(out, ' ', TAB_WIDTH);
      columns += TAB_WIDTH;
    } else if (bytes < 0 || utf8proc_category(character) == UTF8PROC_CATEGORY_CC) {
      text_add_char(out, '?');
      columns++;
    } else {
      text_add_bytes(out, text + at, (size_t)bytes);
      columns += (size_t)utf8proc_charwidth(character);
    }
    at += bytes > 0 ? (size_t)bytes : 1;
  }
  return columns;
}

static void set_tint(Text *out, bool colour, Tint tint) {
  static const char *const codes[] = {"0", "1", "1;31", "1;33", "1;32", "1;36"};
  if (colour)
    text_format(out, "\033[%sm", codes[tint]);
}

void terminal_add(Text *out, bool colour, Tint tint, const char *text) {
  colour &= tint != TINT_PLAIN;
  set_tint(out, colour, tint);
  add_harmless(out, text, strlen(text));
  set_tint(out, colour, TINT_PLAIN);
}

static uint32_t character_start(const char *text, uint32_t offset) {
  while (offset && text_continues_character(text[offset]))
    offset--;
  return offset;
}

static void add_excerpt(const Page *page, Span span, Tint tint) {
  const char *text = page->program->text;
  uint32_t number = lines_line_of(&page->program->lines, span.start);
  Span line = lines_span(&page->program->lines, number), shown = line;
  span.start = MINIMUM(span.start, line.end);
  if (span.start - line.start > CONTEXT_BEFORE)
    shown.start = character_start(text, span.start - CONTEXT_BEFORE);
  if (line.end - span.start > CONTEXT_AFTER)
    shown.end = character_start(text, span.start + CONTEXT_AFTER);
  span.end = MAXIMUM(span.start, MINIMUM(span.end, shown.end));

  const char *opening = shown.start > line.start ? "..." : "";
  text_format(page->out, "%6u | %s", (unsigned)number + 1, opening);
  size_t before =
      strlen(opening) + add_harmless(page->out, text + shown.start, span.start - shown.start);
  size_t marked = add_harmless(page->out, text + span.start, span.end - span.start);
  add_harmless(page->out, text + span.end, shown.end - span.end);
  text_format(page->out, "%s\n       | %*s", shown.end < line.end ? "..." : "", (int)before, "");
  set_tint(page->out, page->colour, tint);
  text_add_char(page->out, '^');
  text_add_repeated(page->out, '~', marked ? marked - 1 : 0);
  set_tint(page->out, page->colour, TINT_PLAIN);
  text_add_char(page->out, '\n');
}

static void add_heading(const Page *page, Span span, Tint tint, const char *kind,
                        const char *message) {
  Position start = lines_position(&page->program->lines, span.start, COLUMN_CODE_POINTS);
  Text place = {0};
  text_format(&place, "%s:%u:%u: ", source_name(page->path), (unsigned)start.line + 1,
              (unsigned)start.column + 1);
  terminal_add(page->out, page->colour, TINT_BOLD, text_string(&place));
  text_free(&place);
  terminal_add(page->out, page->colour, tint, kind);
  text_add(page->out, ": ");
  terminal_add(page->out, page->colour, TINT_PLAIN, message);
}

static void add_diagnostic(const Page *page, const Diagnostic *diagnostic) {
  Tint tint = diagnostic->severity == SEVERITY_ERROR ? TINT_RED : TINT_YELLOW;
  add_heading(page, diagnostic->span, tint, report_severity_name(diagnostic->severity),
              diagnostic->message);
  text_format(page->out, " [%s]\n", diagnostic->code);
  if (page->program->length)
    add_excerpt(page, diagnostic->span, tint);
  for (size_t i = 0; i < diagnostic->fixes.count; i++) {
    text_add(page->out, "       = fix: ");
    terminal_add(page->out, page->colour, TINT_PLAIN, diagnostic->fixes.items[i].title);
    text_add_char(page->out, '\n');
  }
  for (size_t i = 0; i < diagnostic->related.count; i++) {
    RelatedPlace place = diagnostic->related.items[i];
    add_heading(page, place.span, TINT_CYAN, "note", place.message);
    text_add_char(page->out, '\n');
    add_excerpt(page, place.span, TINT_CYAN);
  }
}

void terminal_add_diagnostics(Text *out, bool colour, const char *path, const Program *program,
                              const Diagnostics *diagnostics) {
  for (size_t i = 0; i < diagnostics->count; i++)
    add_diagnostic(&(Page){out, colour, path, program}, diagnostics->items[i]);
}

void terminal_complain(const char *path, const Program *program, const Diagnostics *diagnostics) {
  Text out = {0};
  terminal_add_diagnostics(&out, terminal_wants_colour(stderr), path, program, diagnostics);
  fputs(text_string(&out), stderr);
  text_free(&out);
}
