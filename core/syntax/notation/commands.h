// Sequences of commands and assertions in another notation, and the ways they form a body.
#pragma once

#include "core/syntax/notation/formulas.h"

// What the assertions of a sequence say about the loop that may come next, or that it is the body
// of.
typedef struct {
  const char *invariant, *measure; // labelled as such
  const char *last;                // the assertion since which there has been no command
} Notes;

typedef enum {
  BODY_BRACED, // as in C
  BODY_OPEN,   // after `do` or `then`, with no closing word
  BODY_CLOSED, // up to `od`, `else`, `fi` or `end`
} BodyStyle;

void commands_convert_file(Converter *converter);
// Up to a closing word, or to a line that is indented less than `indentation`.
void commands_sequence(Converter *converter, uint32_t indentation, Notes *notes);
// Opens a block and converts the body that belongs to the word `head`. The caller closes the block.
void commands_body(Converter *converter, const Word *head, BodyStyle style, Notes *notes);
// Passes the condition of a branch or loop, and returns its text without brackets.
const char *commands_condition(Converter *converter, Phrase *phrase);
