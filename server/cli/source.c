#include "server/cli/source.h"

#include <errno.h>
#include <stdio.h>
#include <uv.h>

#include "core/base/limits.h"
#include "core/syntax/parser.h"
#include "server/cli/options.h"
#include "server/cli/terminal.h"

// Returns 0 or an error number. Stops just past the limit.
static int read_bytes(const char *path, size_t limit, Text *bytes) {
  FILE *file = strcmp(path, "-") != 0 ? fopen(path, "rb") : stdin;
  if (!file)
    return errno;
  char block[16384];
  for (size_t read; bytes->length <= limit && (read = fread(block, 1, sizeof block, file));)
    text_add_bytes(bytes, block, read);
  int error = ferror(file) ? errno : 0;
  if (file != stdin)
    fclose(file);
  return error;
}

bool source_read(Source *source, const char *path, size_t limit) {
  *source = (Source){.path = path};
  Text bytes = {0};
  int error = read_bytes(path, limit, &bytes);
  bool good = false;
  if (error == EISDIR)
    text_add(&source->text, "this is a folder, not a file");
  else if (error)
    text_add(&source->text, uv_strerror(uv_translate_sys_error(error)));
  else if (bytes.length > limit)
    text_format(&source->text, "the file is larger than the limit of %zu MB", limit >> 20);
  else
    good = encoding_decode(text_string(&bytes), bytes.length, &source->encoding, &source->text);
  text_free(&bytes);
  return good;
}

bool source_read_or_complain(Source *source, const char *path) {
  bool good = source_read(source, path, LIMIT_FILE_BYTES);
  if (!good)
    options_refuse("%s: %s", source_name(path), text_string(&source->text));
  return good;
}

void source_free(Source *source) {
  text_free(&source->text);
}

Program *source_parse_or_complain(const char *path) {
  Source source;
  Program *program = NULL;
  if (source_read_or_complain(&source, path))
    program = program_parse(text_string(&source.text), source.text.length);
  source_free(&source);
  if (!program || !program->malformed)
    return program;
  terminal_complain(path, program, &program->diagnostics);
  program_free(program);
  return NULL;
}

const char *source_name(const char *path) {
  return strcmp(path, "-") != 0 ? path : "<stdin>";
}
