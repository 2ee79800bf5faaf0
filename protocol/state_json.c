#include "protocol/state_json.h"

#include "protocol/json_text.h"

static json_t *write_integer(mpz_srcptr integer) {
  Text digits = {0};
  text_add_integer(&digits, integer);
  return json_text_take(&digits);
}

static json_t *write_array(const Value *array) {
  json_t *json = json_pack("{s:o}", "default", write_integer(array->integer));
  for (size_t i = 0; array->cells && i < array->cells->items.count; i++) {
    const Cell *cell = &array->cells->items.items[i];
    Text index = {0};
    text_add_integer(&index, cell->index);
    json_object_set_new(json, text_string(&index), write_integer(cell->value));
    text_free(&index);
  }
  return json;
}

json_t *state_json_write(const State *state, const TermList *variables) {
  json_t *json = json_object();
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    const Value *value = state_get(state, variable);
    json_object_set_new(json, variable->name,
                        variable->sort == SORT_ARRAY ? write_array(value)
                                                     : write_integer(value->integer));
  }
  return json;
}

static bool read_integer(const char *digits, mpz_ptr integer) {
  return digits && mpz_set_str(integer, digits, 10) == 0;
}

static bool read_array(json_t *json, Value *array) {
  mpz_t index, element;
  mpz_inits(index, element, NULL);
  bool good = true;
  const char *key;
  json_t *member;
  json_object_foreach (json, key, member) {
    if (!strcmp(key, "default"))
      good &= read_integer(json_string_value(member), array->integer);
    else if (read_integer(key, index) && read_integer(json_string_value(member), element))
      value_store(array, index, element);
    else
      good = false;
  }
  mpz_clears(index, element, NULL);
  return good;
}

bool state_json_read(const json_t *json, TermTable *table, State *state) {
  bool good = json_is_object(json);
  const char *name;
  json_t *member;
  json_object_foreach ((json_t *)json, name, member) {
    bool array = json_is_object(member);
    Value *value = state_slot(state, term_variable(table, name, array ? SORT_ARRAY : SORT_INTEGER));
    value_set_small(value, 0);
    good &=
        array ? read_array(member, value) : read_integer(json_string_value(member), value->integer);
  }
  return good;
}
