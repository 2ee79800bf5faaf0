#include "protocol/question_json.h"

#include "core/logic/substitution.h"
#include "protocol/json_text.h"
#include "protocol/state_json.h"

json_t *question_json_refuted(Question question) {
  TermList variables = {0};
  substitution_free_variables(question.hypothesis, &variables);
  substitution_free_variables(question.goal, &variables);
  json_t *state = state_json_write(question.counterexample, &variables);
  VECTOR_FREE(&variables);
  return json_pack("{s:i,s:o}", "answer", PROVER_REFUTED, "state", state);
}

// Puts into `path` the operand positions that lead from `term` to `call`.
static bool find_path(const Term *term, const Term *call, json_t *path) {
  for (uint32_t i = 0; term != call && (term->features & TERM_HAS_CALL) && i < term->count; i++) {
    if (find_path(term->operands[i], call, path)) {
      json_array_insert_new(path, 0, json_integer(i));
      return true;
    }
  }
  return term == call;
}

// The answer is unknown rather than refuted, since a longer time-out may find a measure.
json_t *question_json_write_fault(const IllFounded *fault) {
  json_t *path = json_array();
  find_path(fault->function->body, fault->call, path);
  return json_pack("{s:i,s:i,s:o,s:o}", "answer", PROVER_UNKNOWN, "function",
                   (int)fault->function->index, "call", path, "message",
                   json_text_string(fault->message));
}

IllFounded question_json_read_fault(const json_t *json, TermTable *table) {
  size_t index = (size_t)json_integer_value(json_object_get(json, "function"));
  IllFounded fault = {.function = term_table_functions(table)->items[index],
                      .message = json_text_member(json, "message", NULL)};
  fault.call = fault.function->body;
  const json_t *path = json_object_get(json, "call");
  for (size_t i = 0; i < json_array_size(path); i++)
    fault.call = fault.call->operands[json_integer_value(json_array_get(path, i))];
  if (!fault.message)
    fault.message = arena_format(term_table_arena(table),
                                 "the definitions were not shown to be well founded: %s",
                                 json_text_member(json, "error", ""));
  return fault;
}
