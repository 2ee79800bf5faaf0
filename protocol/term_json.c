// A node is [kind, detail, operand...]. Operands are positions in the list of nodes; the detail is
// an integer's digits, a variable's name, a function's index, or whether a conjunction is a chain.
#include "protocol/term_json.h"

#include "core/base/map.h"
#include "core/base/memory.h"
#include "protocol/json_text.h"

typedef struct {
  json_t *nodes;
  Map positions; // from a term's id to a JSON integer that `kept` owns
  json_t *kept;
} Writer;

static json_t *write_detail(const Term *term) {
  if (term->kind == TERM_VARIABLE)
    return json_pack("[s,i]", term->name, (int)term->sort);
  if (term->kind != TERM_INTEGER)
    return json_integer(term->kind == TERM_CALL ? term->function->index : term->chained);
  Text digits = {0};
  text_add_integer(&digits, term->integer);
  return json_text_take(&digits);
}

// Returns a borrowed reference to the term's position.
static json_t *write_term(Writer *writer, const Term *term) {
  json_t *position = map_get(&writer->positions, term->id);
  if (position)
    return position;
  json_t *node = json_pack("[i,o]", (int)term->kind, write_detail(term));
  for (uint32_t i = 0; i < term->count; i++)
    json_array_append(node, write_term(writer, term->operands[i]));
  position = json_integer((json_int_t)json_array_size(writer->nodes));
  json_array_append_new(writer->nodes, node);
  json_array_append_new(writer->kept, position);
  map_put(&writer->positions, term->id, position);
  return position;
}

static json_t *write_terms(Writer *writer, const Term *const *terms, size_t count) {
  json_t *positions = json_array();
  for (size_t i = 0; i < count; i++)
    json_array_append(positions, write_term(writer, terms[i]));
  return positions;
}

static json_t *write_function(Writer *writer, const Function *function) {
  return json_pack("{s:s,s:i,s:o,s:o,s:o}", "name", function->name, "result", (int)function->result,
                   "parameters",
                   write_terms(writer, function->parameters.items, function->parameters.count),
                   "measure", write_terms(writer, function->measure.items, function->measure.count),
                   "body", write_terms(writer, &function->body, function->body != NULL));
}

json_t *term_json_write(const TermTable *table, const Term *const *terms, size_t count) {
  Writer writer = {.nodes = json_array(), .kept = json_array()};
  bool calls = count == 0;
  for (size_t i = 0; i < count; i++)
    calls |= (terms[i]->features & TERM_HAS_CALL) != 0;
  json_t *functions = json_array();
  for (size_t i = 0; calls && i < term_table_functions(table)->count; i++)
    json_array_append_new(functions,
                          write_function(&writer, term_table_functions(table)->items[i]));
  json_t *roots = write_terms(&writer, terms, count);
  map_free(&writer.positions);
  json_decref(writer.kept);
  return json_pack("{s:o,s:o,s:o}", "nodes", writer.nodes, "functions", functions, "terms", roots);
}

static size_t number_at(const json_t *array, size_t position) {
  return (size_t)json_integer_value(json_array_get(array, position));
}

static const Term *read_node(const json_t *node, TermTable *table, const Term *const *earlier) {
  TermKind kind = (TermKind)number_at(node, 0);
  const json_t *detail = json_array_get(node, 1);
  if (kind == TERM_VARIABLE)
    return term_variable(table, json_string_value(json_array_get(detail, 0)),
                         (Sort)number_at(detail, 1));
  if (kind == TERM_INTEGER) {
    mpz_t value;
    mpz_init_set_str(value, json_string_value(detail), 10);
    const Term *integer = term_integer(table, value);
    mpz_clear(value);
    return integer;
  }
  uint32_t count = (uint32_t)json_array_size(node) - 2;
  const Term **operands = memory_new(count, sizeof *operands);
  for (uint32_t i = 0; i < count; i++)
    operands[i] = earlier[number_at(node, i + 2)];
  const Term *term;
  if (kind == TERM_CALL)
    term = term_call(table, term_table_functions(table)->items[number_at(node, 1)], operands);
  else if (number_at(node, 1) && count == 2)
    term = term_chain(table, operands[0], operands[1]);
  else
    term = term_make(table, kind, operands, count);
  free(operands);
  return term;
}

static void read_terms(const json_t *positions, const Term *const *nodes, const Term **terms) {
  for (size_t i = 0; i < json_array_size(positions); i++)
    terms[i] = nodes[number_at(positions, i)];
}

static TermList list_for(TermTable *table, const json_t *positions) {
  size_t count = json_array_size(positions);
  return (TermList){ARENA_ARRAY(term_table_arena(table), const Term *, count), count, count};
}

void term_json_read(const json_t *json, TermTable *table, const Term **terms) {
  const json_t *nodes = json_object_get(json, "nodes");
  const json_t *functions = json_object_get(json, "functions");
  size_t i;
  json_t *item;
  json_array_foreach (functions, i, item) {
    Function *function =
        term_table_declare(table, json_text_member(item, "name", ""),
                           (Sort)json_integer_value(json_object_get(item, "result")));
    function->parameters = list_for(table, json_object_get(item, "parameters"));
    function->measure = list_for(table, json_object_get(item, "measure"));
  }
  const Term **made = memory_new(json_array_size(nodes), sizeof *made);
  json_array_foreach (nodes, i, item) {
    made[i] = read_node(item, table, made);
  }
  json_array_foreach (functions, i, item) {
    Function *function = term_table_functions(table)->items[i];
    read_terms(json_object_get(item, "parameters"), made, function->parameters.items);
    read_terms(json_object_get(item, "measure"), made, function->measure.items);
    read_terms(json_object_get(item, "body"), made, &function->body);
  }
  read_terms(json_object_get(json, "terms"), made, terms);
  free(made);
}
