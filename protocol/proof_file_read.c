// Every function here goes on harmlessly after an error, of which the first is kept.
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/syntax/parser.h"
#include "protocol/certificate_json.h"
#include "protocol/proof_file.h"

enum { LONGEST_ID = 64 };

typedef struct {
  ProofFile *file;
  Lctrs *system;
  Arena *arena;
  Text place;      // of the value being read, as in steps[2].yields[0]
  json_t *states;  // their indices, by name
  TermList arrays; // the variables that are
} Reader;

// A value, and how to name it within Reader.place. `json` is NULL if it is missing.
typedef struct {
  const json_t *json;
  const char *key; // or NULL for item number `index`
  size_t index;
} Field;

static Field member(const json_t *object, const char *key) {
  return (Field){json_object_get(object, key), key, 0};
}

static Field item(const json_t *array, size_t index) {
  return (Field){json_array_get(array, index), NULL, index};
}

// Gives the length to which leave() cuts the place back.
static size_t enter(Reader *reader, Field field) {
  size_t length = reader->place.length;
  if (field.key)
    text_format(&reader->place, "%s%s", length ? "." : "", field.key);
  else
    text_format(&reader->place, "[%zu]", field.index);
  return length;
}

static void leave(Reader *reader, size_t length) {
  text_truncate(&reader->place, length);
}

static void complain(Reader *reader, Field field, const char *cause) {
  if (reader->file->error)
    return;
  size_t outside = enter(reader, field);
  reader->file->error = arena_format(reader->arena, "%s: %s", reader->place.bytes, cause);
  leave(reader, outside);
}

static bool expect(Reader *reader, Field field, json_type type) {
  static const char *const causes[] = {[JSON_OBJECT] = "expected an object",
                                       [JSON_ARRAY] = "expected a list",
                                       [JSON_STRING] = "expected a string",
                                       [JSON_INTEGER] = "expected an integer"};
  if (!field.json || json_typeof(field.json) != type)
    complain(reader, field, field.json ? causes[type] : "missing");
  return !reader->file->error;
}

typedef void ItemReader(Reader *reader, Field field, void *target);

static void read_list(Reader *reader, Field list, ItemReader *read_item, void *target) {
  if (!expect(reader, list, JSON_ARRAY))
    return;
  size_t outside = enter(reader, list);
  for (size_t i = 0; i < json_array_size(list.json) && !reader->file->error; i++)
    read_item(reader, item(list.json, i), target);
  leave(reader, outside);
}

// Ids and states are shown in messages, so they are kept plain.
static const char *read_id(Reader *reader, Field field) {
  if (!expect(reader, field, JSON_STRING))
    return "";
  const char *id = json_string_value(field.json);
  size_t length = strlen(id);
  const char *plain = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.'-";
  if (!length || length > LONGEST_ID || strspn(id, plain) != length)
    complain(reader, field, "expected a short name of ASCII letters and digits");
  return arena_copy_string(reader->arena, id, length);
}

static const Term *read_term(Reader *reader, Field field, Sort sort) {
  if (!expect(reader, field, JSON_STRING))
    return NULL;
  const char *error = NULL;
  const Term *term =
      parser_read_term(reader->system->terms, json_string_value(field.json),
                       json_string_length(field.json), sort, &reader->arrays, &error);
  if (!term)
    complain(reader, field, error);
  return term;
}

static void gather_definition(Reader *reader, Field field, void *text) {
  if (expect(reader, field, JSON_STRING))
    text_format(text, "%s\n", json_string_value(field.json));
}

// They are parsed as one file, since they may call each other. A file needs a command.
static void read_definitions(Reader *reader, Field list) {
  Text text = {0};
  read_list(reader, list, gather_definition, &text);
  text_add(&text, "skip;");
  Program *program = reader->file->definitions = program_parse(text_string(&text), text.length);
  reader->system->terms = program->terms;
  text_free(&text);
  for (size_t i = 0; i < program->diagnostics.count; i++)
    if (program->diagnostics.items[i]->severity == SEVERITY_ERROR)
      complain(reader, list, program->diagnostics.items[i]->message);
  if (program->commands.count != 1 || program->definitions.count != json_array_size(list.json))
    complain(reader, list, "each item must be one definition");
}

static const Term *read_name(Reader *reader, Field field, Sort sort) {
  const Term *name = read_term(reader, field, sort);
  if (name &&
      (name->kind != TERM_VARIABLE || strcmp(name->name, json_string_value(field.json)) != 0))
    complain(reader, field, "expected the name of a variable");
  return name;
}

static void read_array_name(Reader *reader, Field field, void *names) {
  if (!expect(reader, field, JSON_STRING))
    return;
  const char *name = json_string_value(field.json);
  ARENA_PUSH(reader->arena, &reader->arrays,
             term_variable(reader->system->terms, name, SORT_ARRAY));
  json_object_set_new(names, name, json_true());
}

static void read_variable(Reader *reader, Field field, void *array_names) {
  if (!expect(reader, field, JSON_STRING))
    return;
  bool array = json_object_get(array_names, json_string_value(field.json));
  const Term *variable = read_name(reader, field, array ? SORT_ARRAY : SORT_INTEGER);
  ARENA_PUSH(reader->arena, &reader->system->variables, variable);
}

static void read_variables(Reader *reader, const json_t *root) {
  json_t *array_names = json_object();
  if (json_object_get(root, "arrays"))
    read_list(reader, member(root, "arrays"), read_array_name, array_names);
  read_list(reader, member(root, "variables"), read_variable, array_names);
  json_decref(array_names);
}

static StateId state_named(Reader *reader, const char *name) {
  const json_t *known = json_object_get(reader->states, name);
  if (known)
    return (StateId)json_integer_value(known);
  StateId state = (StateId)reader->system->states.count;
  ARENA_PUSH(reader->arena, &reader->system->states, (StateSymbol){.name = name});
  json_object_set_new(reader->states, name, json_integer(state));
  if (!strcmp(name, "fail"))
    reader->system->fail = state;
  return state;
}

static StateId read_state(Reader *reader, Field field) {
  const char *name = read_id(reader, field);
  if (!strcmp(name, "true"))
    complain(reader, field, "`true` is no state");
  return reader->file->error ? NO_STATE : state_named(reader, name);
}

// States are numbered in the order of their first rules, as certificates expect.
static void number_state(Reader *reader, Field field, void *unused) {
  (void)unused;
  if (!expect(reader, field, JSON_OBJECT))
    return;
  size_t outside = enter(reader, field);
  read_state(reader, member(field.json, "from"));
  leave(reader, outside);
}

static void read_argument(Reader *reader, Field field, void *target) {
  Rule *rule = target;
  const Term *variable = reader->system->variables.items[field.index];
  if (!expect(reader, field, JSON_STRING) || !strcmp(json_string_value(field.json), variable->name))
    return;
  const Term *value = read_term(reader, field, variable->sort);
  ARENA_PUSH(reader->arena, &rule->updates, (Binding){variable, value});
}

static void read_rule(Reader *reader, Field field, void *target) {
  Lctrs *system = target;
  size_t outside = enter(reader, field);
  Rule rule = {.id = read_id(reader, member(field.json, "id"))};
  rule.from = read_state(reader, member(field.json, "from"));
  rule.to = read_state(reader, member(field.json, "to"));
  rule.guard = read_term(reader, member(field.json, "guard"), SORT_BOOLEAN);
  Field arguments = member(field.json, "arguments");
  if (expect(reader, arguments, JSON_ARRAY) &&
      json_array_size(arguments.json) != system->variables.count)
    complain(reader, arguments, "expected one argument for each variable");
  read_list(reader, arguments, read_argument, &rule);
  leave(reader, outside);
  if (reader->file->error)
    return;
  ARENA_PUSH(reader->arena, &system->states.items[rule.from].rules, (uint32_t)system->rules.count);
  ARENA_PUSH(reader->arena, &system->rules, rule);
}

static Equation read_equation(Reader *reader, Field field) {
  Equation equation = {.at = NO_STATE};
  if (!expect(reader, field, JSON_OBJECT))
    return equation;
  size_t outside = enter(reader, field);
  equation.id = read_id(reader, member(field.json, "id"));
  Field at = member(field.json, "at");
  if (strcmp(read_id(reader, at), "true") != 0)
    equation.at = read_state(reader, at);
  equation.constraint = read_term(reader, member(field.json, "constraint"), SORT_BOOLEAN);
  leave(reader, outside);
  return equation;
}

static void read_yield(Reader *reader, Field field, void *target) {
  Step *step = target;
  Equation equation = read_equation(reader, field);
  ARENA_PUSH(reader->arena, &step->yields, equation);
}

static Inference read_inference(Reader *reader, Field field) {
  const char *name = read_id(reader, field);
  for (Inference inference = 0; inference < INFERENCE_COUNT; inference++)
    if (!strcmp(name, inference_name(inference)))
      return inference;
  complain(reader, field,
           "expected Expansion, Simplification, Deletion, CaseSplitting or Generalization");
  return INFERENCE_DELETION;
}

static uint32_t read_line(Reader *reader, Field field) {
  if (!field.json || !expect(reader, field, JSON_INTEGER))
    return 0;
  json_int_t line = json_integer_value(field.json);
  if (line < 0 || line > UINT32_MAX)
    complain(reader, field, "expected the number of a line");
  return (uint32_t)line;
}

static void read_step(Reader *reader, Field field, void *target) {
  Sequence *sequence = target;
  if (!expect(reader, field, JSON_OBJECT))
    return;
  size_t outside = enter(reader, field);
  Step step = {.inference = read_inference(reader, member(field.json, "rule"))};
  step.on = read_id(reader, member(field.json, "on"));
  if (step.inference == INFERENCE_SIMPLIFICATION)
    step.with = read_id(reader, member(field.json, "with"));
  step.line = read_line(reader, member(field.json, "line"));
  read_list(reader, member(field.json, "yields"), read_yield, &step);
  ARENA_PUSH(reader->arena, &sequence->steps, step);
  leave(reader, outside);
}

static void read_hypothesis(Reader *reader, Field field, void *target) {
  Sequence *sequence = target;
  const char *id = read_id(reader, field);
  ARENA_PUSH(reader->arena, &sequence->hypotheses, id);
}

static void read_termination(Reader *reader, Field field) {
  ProofFile *file = reader->file;
  if (!expect(reader, field, JSON_OBJECT))
    return;
  size_t outside = enter(reader, field);
  if (expect(reader, member(field.json, "answer"), JSON_STRING))
    file->certificate = certificate_json_read(field.json, &file->system, &file->certificate_error);
  leave(reader, outside);
}

static void read_proof(Reader *reader, const json_t *root) {
  ProofFile *file = reader->file;
  Lctrs *system = reader->system;
  Field version = member(root, "version");
  if (expect(reader, version, JSON_INTEGER) &&
      json_integer_value(version.json) != PROOF_FILE_VERSION)
    complain(reader, version, "this whilst reads version 1 only");
  read_definitions(reader, member(root, "definitions"));
  read_variables(reader, root);
  read_list(reader, member(root, "rules"), number_state, NULL);
  system->end = state_named(reader, "end");
  read_list(reader, member(root, "rules"), read_rule, system);
  system->postcondition = read_term(reader, member(root, "postcondition"), SORT_BOOLEAN);

  Equation goal = read_equation(reader, member(root, "goal"));
  if (goal.at == NO_STATE)
    complain(reader, member(root, "goal"), "it must be at a state");
  file->sequence.goal = goal.id;
  system->start = goal.at;
  system->precondition = goal.constraint;
  read_list(reader, member(root, "steps"), read_step, &file->sequence);
  read_list(reader, member(root, "hypotheses"), read_hypothesis, &file->sequence);
  read_termination(reader, member(root, "termination"));
}

ProofFile *proof_file_read(const char *bytes, size_t length) {
  ProofFile *file = memory_new(1, sizeof *file);
  if (length > LIMIT_MESSAGE_BYTES) {
    file->error = arena_format(&file->arena, "it is larger than %d MB", LIMIT_MESSAGE_BYTES >> 20);
    return file;
  }
  json_error_t error;
  json_t *root = json_loadb(length ? bytes : "", length, JSON_REJECT_DUPLICATES, &error);
  if (!root) {
    file->error = arena_format(&file->arena, "line %d, column %d: it is not JSON: %s", error.line,
                               error.column, error.text);
  } else if (!json_is_object(root)) {
    file->error = "expected a JSON object";
  } else {
    file->system.fail = NO_STATE;
    Reader reader = {
        .file = file, .system = &file->system, .arena = &file->arena, .states = json_object()};
    read_proof(&reader, root);
    json_decref(reader.states);
    text_free(&reader.place);
  }
  json_decref(root);
  return file;
}

void proof_file_free(ProofFile *file) {
  if (file->definitions)
    program_free(file->definitions);
  arena_free(&file->arena);
  free(file);
}
