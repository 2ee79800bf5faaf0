// `whilst fmt`: prints a file formatted, or checks or rewrites any number of them.
#include "core/base/memory.h"
#include "core/syntax/format.h"
#include "core/syntax/notation/notation.h"
#include "core/syntax/parser.h"
#include "server/cli/commands.h"
#include "server/cli/folders.h"
#include "server/cli/replace_file.h"
#include "server/cli/source.h"
#include "server/cli/terminal.h"

static bool only_prints(const Options *options) {
  return !options->values[OPTION_CHECK] && !options->values[OPTION_WRITE];
}

// Errors that are left after a conversion have their places in the converted text, so that is
// shown.
static bool format_source(Text *out, const Options *options, const Source *source) {
  Program *program = program_parse(text_string(&source->text), source->text.length);
  Text converted = {0}, name = {0};
  text_add(&name, source_name(source->path));
  if (options->values[OPTION_CONVERT] && program->unparsed &&
      notation_convert(&converted, program)) {
    program_free(program);
    program = program_parse_strictly(text_string(&converted), converted.length);
    text_add(&name, " (converted)");
  }
  FormatSymbols symbols = options->values[OPTION_ASCII]     ? FORMAT_ASCII
                          : options->values[OPTION_UNICODE] ? FORMAT_UNICODE
                                                            : FORMAT_KEEP_SYMBOLS;
  bool formatted = format_program(out, program, (FormatOptions){.symbols = symbols});
  if (!formatted && only_prints(options))
    fputs(text_string(&converted), stdout);
  if (!formatted)
    terminal_complain(name.bytes, program, &program->diagnostics);
  program_free(program);
  text_free(&converted);
  text_free(&name);
  return formatted;
}

static int write_back(const Source *source, const Text *formatted) {
  Text bytes = {0};
  const char *error = NULL;
  int status = 0;
  if (!encoding_encode(text_string(formatted), formatted->length, source->encoding, &bytes))
    status = options_refuse(
        "%s: the file is %s, which lacks the Unicode operators: save it as UTF-8 first",
        source->path, encoding_name(source->encoding));
  else if ((error = replace_file(source->path, text_string(&bytes), bytes.length)))
    status = options_refuse("%s: cannot replace the file: %s", source->path, error);
  text_free(&bytes);
  return status;
}

static int deliver(const Options *options, const Source *source, const Text *formatted) {
  if (only_prints(options)) {
    fputs(text_string(formatted), stdout);
    return 0;
  }
  if (!strcmp(text_string(formatted), text_string(&source->text)))
    return 0;
  if (options->values[OPTION_WRITE])
    return write_back(source, formatted);
  Text line = {0};
  terminal_add(&line, false, TINT_PLAIN, source_name(source->path));
  printf("%s: not formatted\n", text_string(&line));
  text_free(&line);
  return EXIT_FAULT;
}

static int format_file(const Options *options, const char *path) {
  if (options->values[OPTION_WRITE] && !strcmp(path, "-"))
    return options_refuse("--write needs a file, not standard input");
  Source source;
  Text formatted = {0};
  bool good = source_read_or_complain(&source, path) && format_source(&formatted, options, &source);
  int status = good ? deliver(options, &source, &formatted) : EXIT_MALFORMED;
  text_free(&formatted);
  source_free(&source);
  return status;
}

static int format_path(const Options *options, const char *path) {
  if (only_prints(options) || !folders_is_folder(path))
    return format_file(options, path);
  Arena arena = {0};
  Paths paths = {0};
  folders_find_programs(&arena, path, &paths);
  int worst = paths.count ? 0 : options_refuse("%s: the folder has no .while files", path);
  for (size_t i = 0; i < paths.count; i++) {
    int status = format_file(options, paths.items[i]);
    worst = MAXIMUM(worst, status);
  }
  arena_free(&arena);
  return worst;
}

int fmt_command(const Options *options) {
  if (options->values[OPTION_CHECK] && options->values[OPTION_WRITE])
    return options_refuse("give --check or --write, not both");
  if (options->values[OPTION_ASCII] && options->values[OPTION_UNICODE])
    return options_refuse("give --ascii or --unicode, not both");
  if (only_prints(options) && options->operands.count > 1)
    return options_refuse("fmt prints one file; for several, give --check or --write");
  int worst = 0;
  for (size_t i = 0; i < options->operands.count; i++) {
    int status = format_path(options, options->operands.items[i]);
    worst = MAXIMUM(worst, status);
  }
  return worst;
}
