// `whilst infer`: prints the file with invariants that verify it, or says why there is none.
#include "protocol/edit_json.h"
#include "protocol/json_text.h"
#include "server/cli/commands.h"
#include "server/cli/driver.h"

static void print_edited(const Source *source, const json_t *edits_json) {
  Arena arena = {0};
  Edits edits = edit_json_read(&arena, edits_json);
  Text text = {0};
  edits_apply(&text, text_string(&source->text), source->text.length, &edits);
  fwrite(text_string(&text), 1, text.length, stdout);
  text_free(&text);
  arena_free(&arena);
}

static int infer(Driver *driver, const Options *options, const Source *source, Check *check) {
  (void)options;
  json_t *result = driver_run(driver, (JobOrder){.task = "inference",
                                                 .text = source->text.bytes,
                                                 .length = source->text.length,
                                                 .timeout_ms = check->options.timeout_ms});
  const char *name = source_name(source->path);
  int status = 0;
  if (json_object_get(result, "edits")) {
    print_edited(source, json_object_get(result, "edits"));
  } else if (json_object_get(result, "failingRun")) {
    fprintf(stderr, "%s: %s\n", name, json_text_member(result, "message", ""));
    status = EXIT_FAULT;
  } else {
    fprintf(stderr, "%s: unknown: %s\n", name,
            json_text_member(result, "error", json_text_member(result, "reason", "")));
    status = EXIT_UNKNOWN;
  }
  json_decref(result);
  return status;
}

int infer_command(const Options *options) {
  int timeout_ms = (int)options_number(options, OPTION_TIMEOUT, DEFAULT_INFERENCE_TIMEOUT_MS);
  return driver_with_file(options, (CheckOptions){.timeout_ms = timeout_ms, .form_only = true},
                          infer);
}
