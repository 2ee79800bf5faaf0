// Reads the words of another notation and writes the language, one command a line. Formulas are
// respelt but not parsed: the real parser reads the result.
#pragma once

#include "core/syntax/notation/words.h"
#include "core/syntax/tree.h"

// What sets the text apart from the language, as bits.  Their order matters to the sets below.
typedef enum {
  TRAIT_BRACES = 1 << 0,
  TRAIT_DOUBLE_BRACES = 1 << 1,
  TRAIT_BANANAS = 1 << 2,
  TRAIT_SQUARE_BRACKETS = 1 << 3,
  TRAIT_DO_OD = 1 << 4,
  TRAIT_DO_DONE = 1 << 5,
  TRAIT_DO_END = 1 << 6,
  TRAIT_DO = 1 << 7,
  TRAIT_THEN = 1 << 8,
  TRAIT_INVARIANT_CLAUSE = 1 << 9,
  TRAIT_EQUALS = 1 << 10,
  TRAIT_OTHER_ASSIGNMENT = 1 << 11,
  TRAIT_DOUBLE_SEMICOLON = 1 << 12,
  TRAIT_CAPITALS = 1 << 13,
  TRAIT_ASSERT = 1 << 14,
} Trait;

enum { TRAITS_OF_ASSERTIONS = TRAIT_DO_OD - 1, TRAITS_BEYOND_TYPOS = TRAIT_EQUALS - 1 };

typedef struct {
  Words words;
  const Word *word; // the next one
  size_t comments_written;
  Arena arena; // for the texts of formulas
  Text out;
  const char *line_end;
  bool in_line_comment; // `out` ends in one
  unsigned depth;       // of blocks in `out`
  unsigned nesting;     // of commands in the source

  const char *copy_suffix; // for the names of copies, once one has been needed

  unsigned traits;
  size_t sightings; // of traits, in all
  bool has_native_assertion, has_native_assignment;
  const char *obstacle; // why the conversion stopped, or NULL
  Span obstacle_span;
} Converter;

// Converts the program's text. The caller frees the converter.
void converter_run(Converter *converter, const Program *program);
void converter_free(Converter *converter);

// 0 is no trait.
void converter_note(Converter *converter, unsigned trait);
// Notes the first obstacle, at the next word, and moves to the end of the text.
void converter_stop(Converter *converter, const char *obstacle);

// These pass the next word if it is of that kind.
bool converter_accept_role(Converter *converter, Role role);
bool converter_accept_kind(Converter *converter, TokenKind kind);
// Adds one to `nesting`, unless there is an obstacle, which going past LIMIT_NESTING is.
bool converter_enter(Converter *converter);

// Starts a line for what begins at `word`, after the comments and the blank line before it.
void converter_start_line(Converter *converter, const Word *word);
// Writes the comments that come before the offset.
void converter_write_comments(Converter *converter, uint32_t offset);
// Writes the words up to `end` as a comment.
void converter_write_label(Converter *converter, const Word *end);
void converter_open_block(Converter *converter);
void converter_close_block(Converter *converter);
