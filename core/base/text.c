#include "core/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/memory.h"

// Returns the end of the text, with room there for `extra` bytes and a NUL.
static char *reserve(Text *text, size_t extra) {
  if (!text->bytes || text->length + extra >= text->capacity) {
    text->capacity = MAXIMUM(text->capacity * 2, text->length + extra + 64);
    text->bytes = memory_resize(text->bytes, text->capacity);
    text->bytes[text->length] = '\0';
  }
  return text->bytes + text->length;
}

static void extend(Text *text, size_t added) {
  text->length += added;
  text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string) {
  text_add_bytes(text, string, strlen(string));
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
  if (!length)
    return;
  memcpy(reserve(text, length), bytes, length);
  extend(text, length);
}

void text_add_char(Text *text, char character) {
  *reserve(text, 1) = character;
  extend(text, 1);
}

void text_add_repeated(Text *text, char character, size_t count) {
  memset(reserve(text, count), character, count);
  extend(text, count);
}

void text_add_integer(Text *text, mpz_srcptr integer) {
  char *digits = reserve(text, mpz_sizeinbase(integer, 10) + 2);
  extend(text, strlen(mpz_get_str(digits, 10, integer)));
}

void text_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_format_list(text, format, arguments);
  va_end(arguments);
}

void text_format_list(Text *text, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  char *end = reserve(text, 0);
  size_t room = text->capacity - text->length;
  int needed = vsnprintf(end, room, format, arguments);
  if (needed >= 0 && (size_t)needed >= room)
    vsnprintf(reserve(text, (size_t)needed), (size_t)needed + 1, format, again);
  va_end(again);
  extend(text, needed > 0 ? (size_t)needed : 0);
}

void text_replace(Text *text, size_t start, size_t end, const char *bytes, size_t length) {
  reserve(text, length);
  memmove(text->bytes + start + length, text->bytes + end, text->length - end + 1);
  if (length)
    memcpy(text->bytes + start, bytes, length);
  text->length = text->length - (end - start) + length;
}

void text_truncate(Text *text, size_t length) {
  if (length < text->length) {
    text->length = length;
    text->bytes[length] = '\0';
  }
}

const char *text_string(const Text *text) {
  return text->bytes ? text->bytes : "";
}

char *text_move_to_arena(Text *text, Arena *arena) {
  char *copy = arena_copy_string(arena, text->bytes, text->length);
  text_free(text);
  return copy;
}

void text_free(Text *text) {
  free(text->bytes);
  *text = (Text){0};
}
