#include "core/assist/note.h"

enum { LONGEST_PHRASE = 120, LONGEST_LINE = 400 };

void note_shorten(Text *text, size_t limit) {
  if (text->length <= limit)
    return;
  while (limit && text_continues_character(text->bytes[limit]))
    limit--;
  text_truncate(text, limit);
  text_add(text, "...");
}

static void end_code(Note *note) {
  if (note->in_code && note->markdown)
    text_add(&note->text, "\n```");
  note->in_code = false;
}

void note_paragraph(Note *note, const char *heading) {
  end_code(note);
  if (note->text.length)
    text_add(&note->text, "\n\n");
  if (heading)
    text_format(&note->text, note->markdown ? "**%s**" : "%s", heading);
}

void note_section(Note *note, const char *heading) {
  end_code(note);
  if (note->text.length && note->markdown)
    text_add(&note->text, "\n\n---");
  note_paragraph(note, heading);
}

void note_say(Note *note, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&note->text, format, arguments);
  va_end(arguments);
}

// Whether the character could be read as markup. An operator between spaces cannot.
static bool is_markup(const char *text, const char *at) {
  bool spaced = at > text && at[-1] == ' ' && (at[1] == ' ' || at[1] == '=');
  if (strchr("*<>", *at))
    return !spaced;
  if (strchr("#+-=", *at))
    return at == text;
  return strchr("\\`_[]&~$@", *at) || (*at == ':' && at[1] == '/') ||
         (*at == '.' && at - text >= 3 && !strncmp(at - 3, "www", 3));
}

void note_plain(Note *note, const char *text) {
  for (const char *at = text; *at; at++) {
    if (note->markdown && is_markup(text, at))
      text_add_char(&note->text, '\\');
    text_add_char(&note->text, (char)((unsigned char)*at < ' ' ? ' ' : *at));
  }
}

// Names and terms hold no backquote and no line end, so they cannot end a span or a block of code.
static void add_phrase(Note *note, Text *phrase) {
  note_shorten(phrase, LONGEST_PHRASE);
  text_format(&note->text, "`%s`", text_string(phrase));
  text_free(phrase);
}

void note_name(Note *note, const char *name) {
  Text phrase = {0};
  text_add(&phrase, name);
  add_phrase(note, &phrase);
}

void note_term(Note *note, const Term *term) {
  Text phrase = {0};
  note_print(note, &phrase, term);
  add_phrase(note, &phrase);
}

void note_print(const Note *note, Text *line, const Term *term) {
  print_term_briefly(line, term, note->spelling, LONGEST_LINE);
}

void note_code_line(Note *note, Text *line, const char *remark) {
  if (!note->in_code && note->markdown) {
    note_paragraph(note, NULL);
    text_add(&note->text, "```while");
  }
  note->in_code = true;
  note_shorten(line, LONGEST_LINE);
  const char *start = note->markdown ? "\n" : note->text.length ? "\n  " : "";
  text_format(&note->text, "%s%s%s%s", start, text_string(line), remark ? "  // " : "",
              remark ? remark : "");
  text_free(line);
}

Text note_finish(Note *note) {
  end_code(note);
  return note->text;
}
