// The tasks that a verdict waits for. They get terms, not text, so that a worker parses nothing.
#include "protocol/question_json.h"
#include "protocol/term_json.h"
#include "server/jobs/task.h"

json_t *task_question(Task *task) {
  TermTable *table = term_table_new();
  const Term *terms[2];
  term_json_read(json_object_get(task->request, "terms"), table, terms);
  State state = {0};
  Question question = {.hypothesis = terms[0],
                       .goal = terms[1],
                       .counterexample = &state,
                       .small = json_is_true(json_object_get(task->request, "small"))};
  ProverAnswer answer = prover_decide(task->prover, table, question, task_deadline(task));
  json_t *result = answer == PROVER_REFUTED ? question_json_refuted(question)
                                            : json_pack("{s:i}", "answer", (int)answer);
  if (answer == PROVER_UNKNOWN)
    json_object_set_new(result, "reason", json_string(prover_reason(task->prover)));
  state_free(&state);
  term_table_free(table);
  return result;
}

json_t *task_definitions(Task *task) {
  TermTable *table = term_table_new();
  term_json_read(json_object_get(task->request, "terms"), table, NULL);
  const IllFounded *fault = well_founded_check(task->prover, table, task_deadline(task));
  json_t *result =
      fault ? question_json_write_fault(fault) : json_pack("{s:i}", "answer", PROVER_PROVED);
  term_table_free(table);
  return result;
}
