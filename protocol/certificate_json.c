#include "protocol/certificate_json.h"

#include "core/logic/print.h"
#include "core/syntax/parser.h"
#include "protocol/json_text.h"

static json_t *write_claim(const LoopClaim *claim, TerminationAnswer answer, const Lctrs *system) {
  json_t *json = json_pack("{so}", "at", json_text_string(system->states.items[claim->head].name));
  if (claim->fact->kind != TERM_TRUE || answer == TERMINATION_DIVERGES)
    json_object_set_new(json, "fact", json_text_term(claim->fact));
  if (answer == TERMINATION_DIVERGES)
    return json;
  json_t *measure = json_array();
  for (size_t i = 0; i < claim->measure.count; i++)
    json_array_append_new(measure, json_text_term(claim->measure.items[i]));
  json_object_set_new(json, "measure", measure);
  if (claim->iterations != 1)
    json_object_set_new(json, "iterations", json_integer(claim->iterations));
  if (claim->summary->kind == TERM_TRUE)
    return json;
  json_object_set_new(json, "summary", json_text_term(claim->summary));
  json_t *entry = json_object();
  for (size_t i = 0; i < claim->entry_values.count; i++) {
    Binding name = claim->entry_values.items[i];
    json_object_set_new(entry, name.variable->name, json_text_term(name.value));
  }
  json_object_set_new(json, "entry", entry);
  return json;
}

json_t *certificate_json_write(const Certificate *certificate, const Lctrs *system) {
  TerminationAnswer answer = certificate ? certificate->answer : TERMINATION_UNKNOWN;
  json_t *json = json_pack("{ss}", "answer", termination_answer_name(answer));
  if (answer == TERMINATION_UNKNOWN)
    return json;
  json_t *loops = json_array();
  for (size_t i = 0; i < certificate->loops.count; i++)
    json_array_append_new(loops, write_claim(&certificate->loops.items[i], answer, system));
  json_object_set_new(json, "loops", loops);
  if (answer != TERMINATION_DIVERGES)
    return json;
  json_t *input = json_object();
  for (size_t i = 0; i < system->variables.count; i++)
    json_object_set_new(input, system->variables.items[i]->name,
                        json_text_string(certificate->input[i]));
  json_object_set_new(json, "input", input);
  json_object_set_new(json, "steps", json_integer(certificate->steps));
  return json;
}

typedef struct {
  const Lctrs *system;
  Arena *arena;
  json_t *states;    // from a name to its StateId
  json_t *variables; // from a name to its place among the system's variables
  TermList arrays;
  const char *place; // of the object being read
  const char *error;
} Reader;

// Keeps the first error. Always false.
static bool fail(Reader *reader, const char *member, const char *cause) {
  if (!reader->error)
    reader->error = arena_format(reader->arena, "%s.%.60s: %s", reader->place, member, cause);
  return false;
}

static const Term *read_term(Reader *reader, const json_t *json, const char *member, Sort sort) {
  const char *cause = "expected a string";
  const Term *term = NULL;
  if (json_is_string(json))
    term = parser_read_term(reader->system->terms, json_string_value(json),
                            json_string_length(json), sort, &reader->arrays, &cause);
  if (!term)
    fail(reader, member, cause);
  return term;
}

// A formula that is left out is `true`.
static const Term *read_formula(Reader *reader, const json_t *object, const char *member) {
  const json_t *json = json_object_get(object, member);
  return json ? read_term(reader, json, member, SORT_BOOLEAN)
              : term_boolean(reader->system->terms, true);
}

static uint32_t read_count(Reader *reader, const json_t *json, const char *member, int least,
                           int most) {
  json_int_t count = json_integer_value(json);
  if (json_is_integer(json) && least <= count && count <= most)
    return (uint32_t)count;
  fail(reader, member,
       arena_format(reader->arena, "expected a whole number from %d to %d", least, most));
  return 0;
}

// The number that `names` has for a JSON string, or -1.
static json_int_t look_up(const json_t *names, const json_t *name) {
  const json_t *found =
      json_is_string(name) ? json_object_get(names, json_string_value(name)) : NULL;
  return found ? json_integer_value(found) : -1;
}

static void read_measure(Reader *reader, const json_t *json, LoopClaim *claim) {
  if (!json_is_array(json) || json_array_size(json) > CERTIFICATE_MOST_COMPONENTS)
    fail(reader, "measure",
         arena_format(reader->arena, "expected a list of at most %d expressions",
                      CERTIFICATE_MOST_COMPONENTS));
  for (size_t i = 0; i < json_array_size(json) && !reader->error; i++)
    ARENA_PUSH(reader->arena, &claim->measure,
               read_term(reader, json_array_get(json, i), "measure", SORT_INTEGER));
}

static void read_entry_values(Reader *reader, json_t *json, LoopClaim *claim) {
  if (json && !json_is_object(json))
    fail(reader, "entry", "expected an object");
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach (json, name, value) {
    json_int_t place = look_up(reader->variables, value);
    const Term *variable = place < 0 ? NULL : reader->system->variables.items[place];
    json_t *key = json_string(name);
    const Term *named = read_term(reader, key, "entry", SORT_INTEGER);
    json_decref(key);
    if (!variable || variable->sort != SORT_INTEGER || !named || named->kind != TERM_VARIABLE)
      fail(reader, "entry", "expected new names, each for an integer variable of the system");
    ARENA_PUSH(reader->arena, &claim->entry_values, (Binding){named, variable});
  }
}

static LoopClaim read_claim(Reader *reader, const json_t *json, TerminationAnswer answer) {
  json_int_t head = look_up(reader->states, json_object_get(json, "at"));
  if (head < 0)
    fail(reader, "at", "expected the name of a state");
  LoopClaim claim = {.head = (StateId)head, .iterations = 1};
  claim.fact = read_formula(reader, json, "fact");
  claim.summary = read_formula(reader, json, "summary");
  if (answer == TERMINATION_DIVERGES)
    return claim;
  read_measure(reader, json_object_get(json, "measure"), &claim);
  read_entry_values(reader, json_object_get(json, "entry"), &claim);
  const json_t *iterations = json_object_get(json, "iterations");
  if (iterations)
    claim.iterations = read_count(reader, iterations, "iterations", 1, CERTIFICATE_MOST_ITERATIONS);
  return claim;
}

static void read_run(Reader *reader, const json_t *json, Certificate *certificate) {
  const TermList *variables = &reader->system->variables;
  const json_t *input = json_object_get(json, "input");
  certificate->steps =
      read_count(reader, json_object_get(json, "steps"), "steps", 0, CERTIFICATE_MOST_STEPS);
  if (!json_is_object(input) || json_object_size(input) > variables->count)
    fail(reader, "input", "expected an object with a member for each variable, and no other");
  reader->place = "termination.input";
  certificate->input = ARENA_ARRAY(reader->arena, const char *, variables->count);
  Value value;
  value_init(&value);
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    const char *text = json_text_member(input, variable->name, "");
    certificate->input[i] = arena_copy_string(reader->arena, text, strlen(text));
    if (!value_read(&value, text, variable->sort))
      fail(reader, variable->name, "expected its value, as a string");
  }
  value_free(&value);
}

static void read_certificate(Reader *reader, const json_t *json, Certificate *certificate) {
  const char *word = json_text_member(json, "answer", "");
  while (certificate->answer < TERMINATION_DIVERGES &&
         strcmp(word, termination_answer_name(certificate->answer)) != 0)
    certificate->answer++;
  if (strcmp(word, termination_answer_name(certificate->answer)) != 0)
    fail(reader, "answer", "expected always, from-precondition, diverges or unknown");
  if (certificate->answer == TERMINATION_UNKNOWN)
    return;
  const json_t *loops = json_object_get(json, "loops");
  if (!json_is_array(loops))
    fail(reader, "loops", "expected a list");
  if (certificate->answer == TERMINATION_DIVERGES)
    read_run(reader, json, certificate);
  for (size_t i = 0; i < json_array_size(loops) && !reader->error; i++) {
    reader->place = arena_format(reader->arena, "termination.loops[%zu]", i);
    ARENA_PUSH(reader->arena, &certificate->loops,
               read_claim(reader, json_array_get(loops, i), certificate->answer));
  }
}

const Certificate *certificate_json_read(const json_t *json, const Lctrs *system,
                                         const char **error) {
  Reader reader = {.system = system,
                   .arena = term_table_arena(system->terms),
                   .states = json_object(),
                   .variables = json_object(),
                   .place = "termination"};
  for (size_t i = 0; i < system->states.count; i++)
    json_object_set_new(reader.states, system->states.items[i].name, json_integer((json_int_t)i));
  for (size_t i = 0; i < system->variables.count; i++) {
    const Term *variable = system->variables.items[i];
    json_object_set_new(reader.variables, variable->name, json_integer((json_int_t)i));
    if (variable->sort == SORT_ARRAY)
      ARENA_PUSH(reader.arena, &reader.arrays, variable);
  }
  Certificate *certificate = ARENA_NEW(reader.arena, Certificate);
  read_certificate(&reader, json, certificate);
  json_decref(reader.states);
  json_decref(reader.variables);
  *error = reader.error;
  return reader.error ? NULL : certificate;
}
