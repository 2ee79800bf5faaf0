#include "protocol/certificate_json.h"
#include "protocol/json_text.h"
#include "protocol/proof_file.h"

static json_t *names_json(const TermList *variables, bool only_arrays) {
  json_t *names = json_array();
  for (size_t i = 0; i < variables->count; i++)
    if (!only_arrays || variables->items[i]->sort == SORT_ARRAY)
      json_array_append_new(names, json_string(variables->items[i]->name));
  return names;
}

static json_t *definition_json(const Function *function) {
  Text text = {0};
  print_function(&text, function, SPELLING_ASCII);
  return json_text_take(&text);
}

static json_t *rule_json(const Lctrs *system, const Rule *rule) {
  json_t *arguments = json_array();
  for (size_t i = 0; i < system->variables.count; i++)
    json_array_append_new(arguments,
                          json_text_term(lctrs_argument(rule, system->variables.items[i])));
  return json_pack("{ss ss ss so so}", "id", rule->id, "from",
                   system->states.items[rule->from].name, "to", system->states.items[rule->to].name,
                   "arguments", arguments, "guard", json_text_term(rule->guard));
}

static json_t *equation_json(const Lctrs *system, const Equation *equation) {
  const char *at = equation->at == NO_STATE ? "true" : system->states.items[equation->at].name;
  return json_pack("{ss ss so}", "id", equation->id, "at", at, "constraint",
                   json_text_term(equation->constraint));
}

static json_t *step_json(const Lctrs *system, const Step *step, Finding finding) {
  json_t *yields = json_array();
  for (size_t i = 0; i < step->yields.count; i++)
    json_array_append_new(yields, equation_json(system, &step->yields.items[i]));
  return json_pack("{ss ss ss* sI so ss*}", "rule", inference_name(step->inference), "on", step->on,
                   "with", step->with, "line", (json_int_t)step->line, "yields", yields, "unproved",
                   finding.message);
}

// Each of these takes over its value.
static void add_value(Text *out, json_t *value) {
  json_text_dump(out, value, JSON_ENCODE_ANY);
  json_decref(value);
}

static void add_member(Text *out, const char *key, json_t *value) {
  text_format(out, ",\n  \"%s\": ", key);
  add_value(out, value);
}

// A list is written an item at a time, since a long proof would be large as one tree.
static void open_list(Text *out, const char *key) {
  text_format(out, ",\n  \"%s\": [", key);
}

static void add_item(Text *out, size_t position, json_t *value) {
  text_add(out, position ? ",\n    " : "\n    ");
  add_value(out, value);
}

static void close_list(Text *out, size_t count) {
  text_add(out, count ? "\n  ]" : "]");
}

static void add_system(Text *out, const Lctrs *system) {
  add_member(out, "variables", names_json(&system->variables, false));
  json_t *arrays = names_json(&system->variables, true);
  if (json_array_size(arrays))
    add_member(out, "arrays", arrays);
  else
    json_decref(arrays);

  const FunctionList *functions = term_table_functions(system->terms);
  open_list(out, "definitions");
  for (size_t i = 0; i < functions->count; i++)
    add_item(out, i, definition_json(functions->items[i]));
  close_list(out, functions->count);

  open_list(out, "rules");
  for (size_t i = 0; i < system->rules.count; i++)
    add_item(out, i, rule_json(system, &system->rules.items[i]));
  close_list(out, system->rules.count);
  add_member(out, "postcondition", json_text_term(system->postcondition));
}

void proof_file_write(Text *out, const Proof *proof) {
  const Lctrs *system = proof->system;
  const Sequence *sequence = &proof->translation->sequence;
  text_format(out, "{\n  \"version\": %d", PROOF_FILE_VERSION);
  if (proof->verdict != PROVER_PROVED)
    add_member(out, "warning", json_string("this is no proof: the file does not verify"));
  add_system(out, system);
  Equation goal = {sequence->goal, system->start, system->precondition};
  add_member(out, "goal", equation_json(system, &goal));

  open_list(out, "steps");
  for (size_t i = 0; i < sequence->steps.count; i++)
    add_item(out, i, step_json(system, &sequence->steps.items[i], proof->judgement.steps[i]));
  close_list(out, sequence->steps.count);

  json_t *hypotheses = json_array();
  for (size_t i = 0; i < sequence->hypotheses.count; i++)
    json_array_append_new(hypotheses, json_string(sequence->hypotheses.items[i]));
  add_member(out, "hypotheses", hypotheses);
  add_member(out, "termination", certificate_json_write(proof->certificate, system));
  text_add(out, "\n}\n");
}
