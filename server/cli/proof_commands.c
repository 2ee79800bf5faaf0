// `whilst tableau`, `ri` and `lctrs`: each prints what one task makes of a file.
#include "protocol/edit_json.h"
#include "protocol/formats.h"
#include "protocol/json_text.h"
#include "server/cli/commands.h"
#include "server/cli/driver.h"
#include "server/cli/terminal.h"

static const char *format_of(const Options *options) {
  return options->values[OPTION_FORMAT] ? options->values[OPTION_FORMAT] : "text";
}

static json_t *request_for(const Options *options, const Source *source, const Check *check) {
  json_t *request = check_outcome_json(check);
  json_object_set_new(request, "format", json_string(format_of(options)));
  json_object_set_new(request, "guarded", json_boolean(options->values[OPTION_GUARDED]));
  const char *slash = strrchr(source->path, '/');
  if (strcmp(source->path, "-") != 0)
    json_object_set_new(request, "name", json_text_string(slash ? slash + 1 : source->path));
  return request;
}

static int complain(const Source *source, const Check *check, const json_t *result) {
  const json_t *placed = json_object_get(result, "diagnostic");
  if (placed) {
    Arena arena = {0};
    Diagnostics list = {0};
    diagnostic_add(&arena, &list, SEVERITY_ERROR, json_text_member(placed, "code", ""),
                   edit_json_read_span(json_object_get(placed, "span")), "%s",
                   json_text_member(placed, "message", ""));
    terminal_complain(source->path, check->analysis.program, &list);
    arena_free(&arena);
  } else {
    options_refuse("%s: %s", source_name(source->path), json_text_member(result, "error", ""));
  }
  return json_object_get(result, "refused") ? EXIT_MALFORMED : EXIT_UNKNOWN;
}

// Gives 0 if the task's text was printed.
static int print_result(const char *task, Driver *driver, const Options *options,
                        const Source *source, const Check *check) {
  json_t *result = driver_run(driver, (JobOrder){.task = task,
                                                 .request = request_for(options, source, check),
                                                 .text = source->text.bytes,
                                                 .length = source->text.length,
                                                 .timeout_ms = check->options.timeout_ms});
  const json_t *text = json_object_get(result, "text");
  int status = text ? 0 : complain(source, check, result);
  if (text)
    fwrite(json_string_value(text), 1, json_string_length(text), stdout);
  json_decref(result);
  return status;
}

// After the output, standard error says why a file does not verify.
static int verdict_status(int status, const Source *source, const Check *check) {
  if (status || check->verdict == VERDICT_VERIFIED)
    return status;
  fflush(stdout);
  terminal_complain(source->path, check->analysis.program, &check->analysis.diagnostics);
  return (int)check->verdict;
}

static int print_tableau(Driver *driver, const Options *options, const Source *source,
                         Check *check) {
  return verdict_status(print_result("tableau", driver, options, source, check), source, check);
}

static int print_proof(Driver *driver, const Options *options, const Source *source, Check *check) {
  return verdict_status(print_result("proof", driver, options, source, check), source, check);
}

static int print_system(Driver *driver, const Options *options, const Source *source,
                        Check *check) {
  return print_result("lctrs", driver, options, source, check);
}

static int refuse_format(Text *complaint) {
  int status = options_refuse("%s", complaint->bytes);
  text_free(complaint);
  return status;
}

int tableau_command(const Options *options) {
  return driver_with_file(options, (CheckOptions){.timeout_ms = driver_timeout(options)},
                          print_tableau);
}

int ri_command(const Options *options) {
  Text complaint = {0};
  if (!formats_for_proof(format_of(options), &complaint))
    return refuse_format(&complaint);
  return driver_with_file(options, (CheckOptions){.timeout_ms = driver_timeout(options)},
                          print_proof);
}

int lctrs_command(const Options *options) {
  Text complaint = {0};
  if (!formats_for_system(format_of(options), &complaint))
    return refuse_format(&complaint);
  CheckOptions form_only = {.timeout_ms = driver_timeout(options), .form_only = true};
  return driver_with_file(options, form_only, print_system);
}
