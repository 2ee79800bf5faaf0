#include "server/jobs/searches.h"

#include "protocol/edit_json.h"
#include "protocol/json_text.h"

static Job *submit(Check *check, const char *task, JobCallback *done) {
  const Program *program = check->analysis.program;
  return pool_submit(check->scheduler->pool, (JobOrder){.task = task,
                                                        .text = program->text,
                                                        .length = program->length,
                                                        .timeout_ms = check->options.timeout_ms,
                                                        .lane = LANE_SEARCH,
                                                        .done = done,
                                                        .data = check});
}

static const char *keep_member(Check *check, const json_t *object, const char *key) {
  const char *text = json_text_member(object, key, NULL);
  return text ? arena_copy_string(&check->analysis.program->arena, text, strlen(text)) : NULL;
}

static TerminationAnswer answer_of(const json_t *object) {
  return (TerminationAnswer)json_integer_value(json_object_get(object, "answer"));
}

static void read_loops(Check *check, const json_t *loops) {
  Program *program = check->analysis.program;
  if (json_array_size(loops) != program->loops.count)
    return;
  check->findings.loops = ARENA_ARRAY(&program->arena, LoopFinding, program->loops.count);
  for (size_t i = 0; i < program->loops.count; i++) {
    const json_t *loop = json_array_get(loops, i);
    check->findings.loops[i] = (LoopFinding){answer_of(loop), keep_member(check, loop, "argument"),
                                             keep_member(check, loop, "measure")};
  }
}

static void read_warnings(Check *check, const json_t *warnings) {
  Analysis *analysis = &check->analysis;
  size_t i;
  json_t *warning;
  json_array_foreach (warnings, i, warning) {
    const char *code = keep_member(check, warning, "code");
    bool fault = check->options.total && !strcmp(code, "diverges");
    diagnostic_add(&analysis->program->arena, &analysis->diagnostics,
                   fault ? SEVERITY_ERROR : SEVERITY_WARNING, code,
                   edit_json_read_span(json_object_get(warning, "span")), "%s",
                   json_text_member(warning, "message", ""));
  }
}

static void demand_termination(Check *check) {
  Analysis *analysis = &check->analysis;
  const Findings *findings = &check->findings;
  analysis->refuted |= findings->termination == TERMINATION_DIVERGES;
  if (findings->termination != TERMINATION_UNKNOWN)
    return;
  analysis->undecided = true;
  const CommandList *loops = &analysis->program->loops;
  size_t open = 0;
  while (findings->loops && open + 1 < loops->count &&
         findings->loops[open].answer != TERMINATION_UNKNOWN)
    open++;
  diagnostic_add(&analysis->program->arena, &analysis->diagnostics, SEVERITY_WARNING, "undecided",
                 loops->count ? tree_head_span(loops->items[open]) : (Span){0, 0},
                 "could not decide whether this loop ends: %s", findings->argument);
}

static void on_termination(const json_t *result, void *data) {
  Check *check = data;
  Findings *findings = &check->findings;
  check->termination_job = NULL;
  findings->termination = answer_of(result);
  findings->argument =
      keep_member(check, result, json_object_get(result, "error") ? "error" : "argument");
  findings->diverging_run = json_incref(json_object_get(result, "divergingRun"));
  read_loops(check, json_object_get(result, "loops"));
  read_warnings(check, json_object_get(result, "diagnostics"));
  if (check->options.total)
    demand_termination(check);
  check_changed(check);
}

static Diagnostic *first_refutation(const Check *check) {
  const Diagnostics *diagnostics = &check->analysis.diagnostics;
  for (size_t i = 0; i < diagnostics->count; i++)
    if (diagnostics->items[i]->counterexample)
      return diagnostics->items[i];
  return NULL;
}

static void add_blame(Check *check, const char *blame) {
  Diagnostic *diagnostic = first_refutation(check);
  diagnostic->message =
      arena_format(&check->analysis.program->arena, "%s; %s", diagnostic->message, blame);
}

static void on_inference(const json_t *result, void *data) {
  Check *check = data;
  check->blame_job = NULL;
  check->findings.failing_run = json_incref(json_object_get(result, "failingRun"));
  check->findings.repair =
      edit_json_read(&check->analysis.program->arena, json_object_get(result, "edits"));
  if (check->findings.failing_run || check->findings.repair.count)
    add_blame(check, json_text_member(result, "message", ""));
  check_changed(check);
}

static void on_failing_run(const json_t *result, void *data) {
  Check *check = data;
  if (json_object_get(result, "failingRun"))
    on_inference(result, check);
  else
    check->blame_job = submit(check, "inference", on_inference);
}

void searches_begin(Check *check, Verdict verdict) {
  if (verdict == VERDICT_MALFORMED || check->searches_begun)
    return;
  check->searches_begun = true;
  if (check->options.termination)
    check->termination_job = submit(check, "termination", on_termination);
  if (check->options.blame && first_refutation(check))
    check->blame_job = submit(check, "failingRun", on_failing_run);
}

void searches_drop(Check *check) {
  pool_cancel(check->termination_job);
  pool_cancel(check->blame_job);
  json_decref(check->findings.failing_run);
  json_decref(check->findings.diverging_run);
  check->termination_job = check->blame_job = NULL;
  check->findings = (Findings){0};
  check->searches_begun = false;
}
