// The tasks that complete, render and replay proofs. A program's text is known to be well formed.
#include "core/hoare/tableau_text.h"
#include "core/rewriting/conversion.h"
#include "core/syntax/parser.h"
#include "protocol/edit_json.h"
#include "protocol/formats.h"
#include "protocol/json_text.h"
#include "protocol/replay.h"
#include "server/jobs/task.h"

// The time-out is for questions and searches. What lies between them takes time in proportion to
// the text, and writing a document takes what it takes, up to the limits on its size.
enum { BYTES_PER_MS = 200, WRITING_MS = 60000 };

static void allow_for_reading(Task *task, size_t length) {
  task_allow(task, (int)(length / BYTES_PER_MS));
}

static Program *read_program(Task *task) {
  allow_for_reading(task, task->length);
  return program_parse(task->text, task->length);
}

static Deadline next_period(void *task) {
  return task_deadline(task);
}

static Pace pace_of(Task *task) {
  return (Pace){next_period, task};
}

static json_t *refusal(const char *message) {
  return json_pack("{s:o,s:b}", "error", json_text_string(message), "refused", true);
}

// An editor shows only the message, so that names the line.
static json_t *refusal_at(Program *program, const Diagnostic *diagnostic) {
  uint32_t line = lines_line_of(&program->lines, diagnostic->span.start) + 1;
  json_t *result = refusal(arena_format(&program->arena, "line %u: %s", line, diagnostic->message));
  json_object_set_new(result, "diagnostic",
                      json_pack("{s:s,s:s,s:o}", "code", diagnostic->code, "message",
                                diagnostic->message, "span",
                                edit_json_write_span(diagnostic->span)));
  return result;
}

// Takes over `out`.
static json_t *text_unless(const char *problem, Text *out) {
  json_t *result = problem ? refusal(problem) : json_pack("{s:o}", "text", json_text_take(out));
  text_free(out);
  return result;
}

json_t *task_tableau(Task *task) {
  Program *program = read_program(task);
  const Tableau *tableau =
      tableau_complete(program, (TableauOptions){.prover = task->prover, .pace = pace_of(task)});
  json_t *result;
  if (tableau->refusal) {
    result = refusal_at(program, tableau->refusal);
  } else {
    task_allow(task, WRITING_MS);
    Edits edits = tableau_edits(tableau, NULL);
    Text out = {0};
    edits_apply(&out, program->text, program->length, &edits);
    result = text_unless(NULL, &out);
  }
  program_free(program);
  return result;
}

static json_t *render_proof(Task *task, Program *program, ProofRenderer *render) {
  Examiner examiner = {program->terms, task->prover, pace_of(task)};
  ProverAnswer obligations =
      (ProverAnswer)json_integer_value(json_object_get(task->request, "obligations"));
  const Proof *proof = proof_build(program, obligations, &examiner, task->termination_cache);
  if (proof->tableau->refusal)
    return refusal_at(program, proof->tableau->refusal);
  task_allow(task, WRITING_MS);
  Text out = {0};
  const char *excess = render_excess(proof->system, proof->translation->sequence.steps.count);
  if (!excess)
    render(&out, narrative_of(proof, json_text_member(task->request, "name", NULL)));
  return text_unless(excess, &out);
}

json_t *task_proof(Task *task) {
  Text complaint = {0};
  ProofRenderer *render =
      formats_for_proof(json_text_member(task->request, "format", "text"), &complaint);
  if (!render)
    return text_unless(complaint.bytes, &complaint);
  Program *program = read_program(task);
  json_t *result = render_proof(task, program, render);
  program_free(program);
  return result;
}

json_t *task_lctrs(Task *task) {
  Text out = {0};
  SystemRenderer *render =
      formats_for_system(json_text_member(task->request, "format", "text"), &out);
  if (!render)
    return text_unless(out.bytes, &out);
  Program *program = read_program(task);
  Examiner examiner = {program->terms, task->prover, pace_of(task)};
  const Lctrs *system = json_is_true(json_object_get(task->request, "guarded"))
                            ? proof_guarded_system(program, &examiner, task->termination_cache)
                            : &conversion_of(program, NULL)->system;
  task_allow(task, WRITING_MS);
  const char *problem = render_excess(system, 0);
  json_t *result = text_unless(problem ? problem : render(&out, system), &out);
  program_free(program);
  return result;
}

json_t *task_replay(Task *task) {
  const json_t *source = json_object_get(task->request, "program");
  allow_for_reading(task, task->length + json_string_length(source));
  Program *program =
      source ? program_parse(json_string_value(source), json_string_length(source)) : NULL;
  ProofFile *file = proof_file_read(task->text, task->length);
  Text report = {0};
  ReplayOutcome outcome = replay_proof(&report, file, program, task->prover, pace_of(task));
  proof_file_free(file);
  if (program)
    program_free(program);
  return json_pack("{s:i,s:o}", "outcome", (int)outcome, "text", json_text_take(&report));
}
