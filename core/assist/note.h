// A short text for a pop-up, in Markdown or plain. Whatever comes from the user's file goes in
// through the functions for code and plain text, and so stays text. A Note owns its Text.
#pragma once

#include "core/logic/print.h"

typedef struct {
  Text text;
  bool markdown;
  Spelling spelling;
  bool in_code; // between note_code_line() and the next paragraph
} Note;

// Starts a paragraph, with a bold heading unless that is NULL.
void note_paragraph(Note *note, const char *heading);
// Starts a paragraph that is set off from all before it.
void note_section(Note *note, const char *heading);
// Our own words, in which backquotes mark code.
void note_say(Note *note, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Any text on one line.
void note_plain(Note *note, const char *text);
// A name or a term, as code within a sentence.
void note_name(Note *note, const char *name);
void note_term(Note *note, const Term *term);

// Adds a line to the block of code, which it opens if need be. It frees the line, and shortens one
// that is too long to read. A `remark` follows as a comment, and may be NULL.
void note_code_line(Note *note, Text *line, const char *remark);
// Appends a term to a line of code.
void note_print(const Note *note, Text *line, const Term *term);

// The finished text, which the caller frees.
Text note_finish(Note *note);
// Cuts a text to about `limit` bytes, between characters, and marks the cut.
void note_shorten(Text *text, size_t limit);
