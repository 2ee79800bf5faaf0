// A growing byte buffer, kept NUL-terminated. It owns its bytes. A zeroed Text is empty.
#pragma once

#include <gmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "core/base/arena.h"

typedef struct {
  char *bytes; // NULL until something is added; see text_string()
  size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char character);
void text_add_repeated(Text *text, char character, size_t count);
void text_add_integer(Text *text, mpz_srcptr integer);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_format_list(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

// Replaces the bytes [start, end) by `length` others.
void text_replace(Text *text, size_t start, size_t end, const char *bytes, size_t length);
void text_truncate(Text *text, size_t length);

// The contents, never NULL; valid until the next change.
const char *text_string(const Text *text);
// Copies the contents to the arena and frees the buffer.
char *text_move_to_arena(Text *text, Arena *arena);
void text_free(Text *text);

// Whether a byte of UTF-8 is a later one of its character.
static inline bool text_continues_character(char byte) {
  return ((unsigned char)byte & 0xC0) == 0x80;
}
