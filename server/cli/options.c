#include "server/cli/options.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>

#include "core/base/text.h"

enum { ONE_DAY_MS = 86400000 };

static const struct {
  const char *name, *alias;
  const char *value; // its name in the help; NULL for a flag
  long largest;      // 0 unless the value is a number
  const char *help;
} known[OPTION_COUNT] = {
    [OPTION_JSON] = {"--json", NULL, NULL, 0, "print one line of JSON for each file"},
    [OPTION_JOBS] = {"-j", "--jobs", "N", 256, "check N files at once (default: one a core)"},
    [OPTION_STRICT] = {"--strict", NULL, NULL, 0, "accept full tableaux only"},
    [OPTION_PARTIAL] = {"--partial", NULL, NULL, 0, "do not search for a termination proof"},
    [OPTION_TOTAL] = {"--total", NULL, NULL, 0, "termination must be proved too"},
    [OPTION_AGAINST] = {"--against", NULL, "FILE", 0,
                        "the program and its claim must be this exercise's"},
    [OPTION_FORMAT] = {"--format", NULL, "FORMAT", 0, "the output format (default: text)"},
    [OPTION_GUARDED] = {"--guarded", NULL, NULL, 0, "guard each loop by its invariant"},
    [OPTION_TRACE] = {"--trace", NULL, NULL, 0, "print each step"},
    [OPTION_STEPS] = {"--steps", NULL, "N", LONG_MAX / 2,
                      "give up after N operations (default: 200000000)"},
    [OPTION_CHECK] = {"--check", NULL, NULL, 0, "only say whether the file is formatted"},
    [OPTION_WRITE] = {"--write", NULL, NULL, 0, "replace the file"},
    [OPTION_ASCII] = {"--ascii", NULL, NULL, 0, "write operators in ASCII"},
    [OPTION_UNICODE] = {"--unicode", NULL, NULL, 0, "write operators in Unicode"},
    [OPTION_CONVERT] = {"--convert", NULL, NULL, 0, "read other courses' notations"},
    [OPTION_STDIO] = {"--stdio", NULL, NULL, 0, "talk over standard input and output (default)"},
    [OPTION_PIPE] = {"--pipe", NULL, "NAME", 0, "connect to this pipe or socket file"},
    [OPTION_SOCKET] = {"--socket", "--port", "PORT", 65535, "connect to this port on 127.0.0.1"},
    [OPTION_CLIENT_PROCESS] = {"--clientProcessId", NULL, "PID", INT_MAX,
                               "exit when this process does"},
    [OPTION_TIMEOUT] = {"--timeout", NULL, "MS", ONE_DAY_MS,
                        "bound each obligation and each search (default: 2000; infer: 10000)"},
    [OPTION_HELP] = {"--help", "-h", NULL, 0, "print this help"},
};

int options_refuse(const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&message, format, arguments);
  va_end(arguments);
  fprintf(stderr, "whilst: %s\n", text_string(&message));
  text_free(&message);
  return EXIT_MALFORMED;
}

// What follows the name in the argument, as in `--format=json` and `-j2`; NULL if it is another.
static const char *after_name(const char *argument, const char *name, bool takes_value) {
  size_t length = name ? strlen(name) : 0;
  if (!name || strncmp(argument, name, length) != 0)
    return NULL;
  const char *rest = argument + length;
  return !*rest || (takes_value && (*rest == '=' || length == 2)) ? rest : NULL;
}

static bool accept_value(Options *options, Option option, const char *value) {
  if (!value) {
    options_refuse("%s needs a value: %s %s", known[option].name, known[option].name,
                   known[option].value);
    return false;
  }
  options->values[option] = value;
  if (!known[option].largest)
    return true;
  char *end;
  errno = 0;
  long number = strtol(value, &end, 10);
  if (!*end && !errno && number >= 1 && number <= known[option].largest)
    return true;
  options_refuse("%s takes a whole number from 1 to %ld, not '%s'", known[option].name,
                 known[option].largest, value);
  return false;
}

// Reads the option at `*at`, and moves past its value if that is the next argument.
static bool read_option(Options *options, const char *command, unsigned allowed, char ***at,
                        char **end) {
  const char *argument = **at;
  for (Option option = 0; option < OPTION_COUNT; option++) {
    bool takes_value = known[option].value != NULL;
    const char *rest = after_name(argument, known[option].name, takes_value);
    rest = rest ? rest : after_name(argument, known[option].alias, takes_value);
    if (!rest || !(allowed & OPTION_BIT(option)))
      continue;
    if (*rest || !takes_value)
      return accept_value(options, option, rest + (*rest == '='));
    // The LSP specification also allows `--socket --port=N`.
    const char *next = *at + 1 < end ? (*at)[1] : NULL;
    if (next && after_name(next, known[option].alias, true))
      return true;
    *at += next != NULL;
    return accept_value(options, option, next);
  }
  options_refuse("%s has no option '%s'; see 'whilst %s --help'", command, argument, command);
  return false;
}

bool options_read(Options *options, const char *command, unsigned allowed, int count,
                  char **arguments) {
  bool only_operands = false;
  for (char **at = arguments, **end = arguments + count; at < end; at++) {
    if (only_operands || (*at)[0] != '-' || !(*at)[1])
      VECTOR_PUSH(&options->operands, *at);
    else if (!strcmp(*at, "--"))
      only_operands = true;
    else if (!read_option(options, command, allowed, &at, end))
      return false;
  }
  return true;
}

void options_describe(FILE *out, unsigned allowed) {
  for (Option option = 0; option < OPTION_COUNT; option++) {
    if (!(allowed & OPTION_BIT(option)))
      continue;
    int width = 22 - (int)strlen(known[option].name);
    fprintf(out, "  %s %-*s %s\n", known[option].name, width,
            known[option].value ? known[option].value : "", known[option].help);
  }
}

long options_number(const Options *options, Option option, long otherwise) {
  return options->values[option] ? strtol(options->values[option], NULL, 10) : otherwise;
}
