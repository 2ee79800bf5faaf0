#include "protocol/edit_json.h"

#include "protocol/json_text.h"

json_t *edit_json_write_span(Span span) {
  return json_pack("[I,I]", (json_int_t)span.start, (json_int_t)span.end);
}

Span edit_json_read_span(const json_t *json) {
  return (Span){(uint32_t)json_integer_value(json_array_get(json, 0)),
                (uint32_t)json_integer_value(json_array_get(json, 1))};
}

json_t *edit_json_write(const Edits *edits) {
  json_t *json = json_array();
  for (size_t i = 0; i < edits->count; i++)
    json_array_append_new(json,
                          json_pack("{s:o,s:o}", "span", edit_json_write_span(edits->items[i].span),
                                    "text", json_text_string(edits->items[i].text)));
  return json;
}

Edits edit_json_read(Arena *arena, const json_t *json) {
  Edits edits = {0};
  size_t i;
  json_t *edit;
  json_array_foreach (json, i, edit) {
    const char *text = json_text_member(edit, "text", "");
    ARENA_PUSH(arena, &edits,
               (Edit){edit_json_read_span(json_object_get(edit, "span")),
                      arena_copy_string(arena, text, strlen(text))});
  }
  return edits;
}
