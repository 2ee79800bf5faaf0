// `whilst replay`: runs the kernel on a proof file.
#include "core/base/limits.h"
#include "core/syntax/parser.h"
#include "protocol/json_text.h"
#include "protocol/replay.h"
#include "server/cli/commands.h"
#include "server/cli/driver.h"

static int report(const Source *proof, const json_t *result) {
  static const int statuses[] = {[REPLAY_VALID] = 0,
                                 [REPLAY_STEPS_PASS] = 0,
                                 [REPLAY_FAULT] = EXIT_FAULT,
                                 [REPLAY_UNDECIDED] = EXIT_UNKNOWN,
                                 [REPLAY_MALFORMED] = EXIT_MALFORMED};
  const char *text = json_text_member(result, "text", NULL);
  if (!text) {
    options_refuse("%s: undecided: %s", source_name(proof->path),
                   json_text_member(result, "error", ""));
    return EXIT_UNKNOWN;
  }
  int status = statuses[json_integer_value(json_object_get(result, "outcome"))];
  if (status == EXIT_MALFORMED)
    return options_refuse("%s: %.*s", source_name(proof->path), (int)strlen(text) - 1, text);
  fputs(text, stdout);
  return status;
}

static int replay(const Options *options, const Source *proof, const Program *program) {
  json_t *request = json_object();
  if (program)
    json_object_set_new(request, "program", json_text_bytes(program->text, program->length));
  Driver driver;
  driver_open(&driver, 1);
  json_t *result = driver_run(&driver, (JobOrder){.task = "replay",
                                                  .request = request,
                                                  .text = proof->text.bytes,
                                                  .length = proof->text.length,
                                                  .timeout_ms = driver_timeout(options)});
  driver_close(&driver);
  int status = report(proof, result);
  json_decref(result);
  return status;
}

int replay_command(const Options *options) {
  const char *const *paths = options->operands.items;
  bool has_file = options->operands.count > 1;
  if (has_file && !strcmp(paths[0], "-") && !strcmp(paths[1], "-"))
    return options_refuse("only one of the proof and the file can be standard input");
  Program *program = has_file ? source_parse_or_complain(paths[1]) : NULL;
  if (has_file && !program)
    return EXIT_MALFORMED;
  Source proof;
  int status = source_read(&proof, paths[0], LIMIT_MESSAGE_BYTES)
                   ? replay(options, &proof, program)
                   : options_refuse("%s: %s", source_name(paths[0]), text_string(&proof.text));
  source_free(&proof);
  if (program)
    program_free(program);
  return status;
}
