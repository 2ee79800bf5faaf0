// The one place that reads input files. A Source owns its text.
#pragma once

#include "core/syntax/encoding.h"
#include "core/syntax/tree.h"

typedef struct {
  const char *path; // borrowed; "-" is standard input
  Text text;        // in UTF-8; after a failure, the reason
  Encoding encoding;
} Source;

// Reads and decodes at most `limit` bytes. Free the source whatever the result.
bool source_read(Source *source, const char *path, size_t limit);
// Reads a program's text, and prints the reason for a failure.
bool source_read_or_complain(Source *source, const char *path);
void source_free(Source *source);
// A well-formed program for the caller to free; otherwise it prints what is wrong and gives NULL.
Program *source_parse_or_complain(const char *path);

// The path as messages show it.
const char *source_name(const char *path);
