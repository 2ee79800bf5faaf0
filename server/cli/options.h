// The flags of the command line. Texts are borrowed from argv.
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "core/base/vector.h"

typedef enum {
  OPTION_JSON,
  OPTION_JOBS,
  OPTION_STRICT,
  OPTION_PARTIAL,
  OPTION_TOTAL,
  OPTION_AGAINST,
  OPTION_FORMAT,
  OPTION_GUARDED,
  OPTION_TRACE,
  OPTION_STEPS,
  OPTION_CHECK,
  OPTION_WRITE,
  OPTION_ASCII,
  OPTION_UNICODE,
  OPTION_CONVERT,
  OPTION_STDIO,
  OPTION_PIPE,
  OPTION_SOCKET,
  OPTION_CLIENT_PROCESS,
  OPTION_TIMEOUT,
  OPTION_HELP,
  OPTION_COUNT,
} Option;

#define OPTION_BIT(option) (1U << (option))

// The exit statuses beyond those of a Verdict.
enum { EXIT_FAULT = 1, EXIT_MALFORMED = 2, EXIT_UNKNOWN = 3 };

typedef struct {
  const char *values[OPTION_COUNT]; // NULL if not given; "" for a flag without a value
  VECTOR(const char *) operands;    // on the heap
} Options;

// `allowed` is a set of OPTION_BITs. On wrong usage it prints why and returns false.
bool options_read(Options *options, const char *command, unsigned allowed, int count,
                  char **arguments);
void options_describe(FILE *out, unsigned allowed);

// The value of a numeric option, which options_read() has checked.
long options_number(const Options *options, Option option, long otherwise);
// Prints "whilst: ..." and returns EXIT_MALFORMED.
int options_refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));
