// The task behind whilst/run.
#include "core/hoare/checked_run.h"
#include "core/syntax/parser.h"
#include "protocol/json_text.h"
#include "server/jobs/task.h"

enum { LONGEST_TRACE = 1 << 20 };

static void add_step(const char *step, void *data) {
  Text *out = data;
  if (out->length >= LONGEST_TRACE)
    return;
  text_format(out, "%s\n", step);
  text_add(out, out->length >= LONGEST_TRACE ? "(the rest of the trace is left out)\n" : "");
}

static json_t *run_program(Task *task, Program *program, State *state) {
  const json_t *inputs = json_object_get(task->request, "inputs");
  for (size_t i = 0; i < json_array_size(inputs); i++) {
    const char *input = json_string_value(json_array_get(inputs, i));
    const char *problem = checked_run_set_input(program, input ? input : "", state);
    if (problem)
      return json_pack("{s:o}", "error", json_text_string(problem));
  }
  Text out = {0};
  bool traced = json_is_true(json_object_get(task->request, "trace"));
  RunSettings settings = {DEFAULT_RUN_FUEL, task_deadline(task), traced ? add_step : NULL, &out};
  Diagnostics diagnostics = {0};
  RunOutcome outcome = checked_run(program, state, settings, &diagnostics);
  for (size_t i = 0; i < diagnostics.count; i++)
    text_format(&out, "line %u: %s\n",
                (unsigned)lines_line_of(&program->lines, diagnostics.items[i]->span.start) + 1,
                diagnostics.items[i]->message);
  checked_run_print_state(&out, program, state);
  static const char *const outcomes[] = {"ended", "failed", "stopped"};
  return json_pack("{s:s,s:o}", "outcome", outcomes[outcome], "text", json_text_take(&out));
}

json_t *task_run(Task *task) {
  Program *program = program_parse(task->text, task->length);
  State state = {0};
  json_t *result = run_program(task, program, &state);
  state_free(&state);
  program_free(program);
  return result;
}
