#include "core/base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *block) {
  if (!block) {
    fputs("whilst: out of memory\n", stderr);
    _Exit(2);
  }
  return block;
}

void *memory_new(size_t count, size_t size) {
  return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t size) {
  return checked(realloc(block, size ? size : 1));
}

char *memory_copy_string(const char *bytes, size_t length) {
  char *copy = memory_resize(NULL, length + 1);
  if (length)
    memcpy(copy, bytes, length);
  copy[length] = '\0';
  return copy;
}
