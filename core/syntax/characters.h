// What the characters beyond ASCII mean to the lexer.
#pragma once

#include "core/base/arena.h"
#include "core/syntax/lexer.h"

typedef enum {
  CHARACTER_OTHER,
  CHARACTER_SPACE,
  CHARACTER_LETTER,
  CHARACTER_NAME_PART, // may go on with a name but not start one: an accent, a subscript digit
  CHARACTER_SUPERSCRIPT,
  CHARACTER_FRACTION,
} CharacterClass;

typedef struct {
  int32_t code;   // negative for a byte that is not UTF-8
  uint32_t width; // in bytes
  CharacterClass class;
} Character;

// The first character of `length` bytes, of which there is at least one.
Character character_read(const char *bytes, size_t length);
// Whether a character of the class CHARACTER_SPACE takes no room, as U+200B does.
bool character_is_invisible(int32_t code);
// Sets the token's `kind` and `lookalike` for a character of the class CHARACTER_OTHER.
void character_as_symbol(int32_t code, Token *token);
// A NUL-terminated copy of UTF-8 bytes in normal form C: accents are joined to their letters. A
// name of more than a kilobyte is copied as it is.
const char *characters_composed(Arena *arena, const char *bytes, size_t length);
// The same in normal form KC, in which ² is 2 and ½ is 1⁄2.
const char *characters_plain(Arena *arena, const char *bytes, size_t length);
