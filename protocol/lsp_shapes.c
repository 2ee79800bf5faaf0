#include "protocol/lsp_shapes.h"

#include <ctype.h>

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "protocol/json_text.h"

json_t *lsp_position(LspView view, uint32_t offset) {
  Position position = lines_position(view.lines, offset, view.unit);
  return json_pack("{s:i,s:i}", "line", (int)position.line, "character", (int)position.column);
}

json_t *lsp_range(LspView view, Span span) {
  return json_pack("{s:o,s:o}", "start", lsp_position(view, span.start), "end",
                   lsp_position(view, span.end));
}

json_t *lsp_location(LspView view, Span span) {
  return json_pack("{s:s,s:o}", "uri", view.uri, "range", lsp_range(view, span));
}

json_t *lsp_text_edits(LspView view, const Edits *edits) {
  json_t *json = json_array();
  for (size_t i = 0; i < edits->count; i++)
    json_array_append_new(json,
                          json_pack("{s:o,s:o}", "range", lsp_range(view, edits->items[i].span),
                                    "newText", json_text_string(edits->items[i].text)));
  return json;
}

json_t *lsp_diagnostic(LspView view, const Diagnostic *diagnostic, bool with_related) {
  json_t *json = json_pack("{s:o,s:i,s:s,s:s,s:o}", "range", lsp_range(view, diagnostic->span),
                           "severity", (int)diagnostic->severity, "code", diagnostic->code,
                           "source", "whilst", "message", json_text_string(diagnostic->message));
  if (!with_related || !diagnostic->related.count)
    return json;
  json_t *related = json_array();
  for (size_t i = 0; i < diagnostic->related.count; i++) {
    RelatedPlace place = diagnostic->related.items[i];
    json_array_append_new(related,
                          json_pack("{s:o,s:o}", "location", lsp_location(view, place.span),
                                    "message", json_text_string(place.message)));
  }
  json_object_set_new(json, "relatedInformation", related);
  return json;
}

static bool read_count(const json_t *object, const char *key, uint32_t *count) {
  const json_t *json = json_object_get(object, key);
  double value = json_number_value(json);
  if (!json_is_number(json) || value < 0)
    return false;
  *count = (uint32_t)MINIMUM(value, INT32_MAX);
  return true;
}

bool lsp_read_position(LspView view, const json_t *json, uint32_t *offset) {
  Position position;
  if (!read_count(json, "line", &position.line) || !read_count(json, "character", &position.column))
    return false;
  *offset = lines_offset(view.lines, position, view.unit);
  return true;
}

bool lsp_read_range(LspView view, const json_t *json, Span *span) {
  uint32_t start, end;
  if (!lsp_read_position(view, json_object_get(json, "start"), &start) ||
      !lsp_read_position(view, json_object_get(json, "end"), &end))
    return false;
  *span = (Span){MINIMUM(start, end), MAXIMUM(start, end)};
  return true;
}

bool lsp_apply_change(Text *text, Lines *lines, const json_t *change, ColumnUnit unit) {
  const json_t *inserted = json_object_get(change, "text");
  const json_t *range = json_object_get(change, "range");
  Span span = {0, (uint32_t)text->length};
  bool good = json_is_string(inserted);
  if (good && range && !json_is_null(range))
    good = lsp_read_range((LspView){NULL, lines, unit}, range, &span);
  // Offsets must stay within 32 bits.
  size_t length = text->length - (span.end - span.start) + json_string_length(inserted);
  if (!good || length > (size_t)LIMIT_MESSAGE_BYTES * 4)
    return false;
  text_replace(text, span.start, span.end, json_string_value(inserted),
               json_string_length(inserted));
  lines_revise(lines, text->bytes, length, span);
  return true;
}

json_t *lsp_member(const json_t *json, const char *path) {
  char key[64];
  for (size_t length; json && *path; path += length + (path[length] == '.')) {
    length = MINIMUM(strcspn(path, "."), sizeof key - 1);
    memcpy(key, path, length);
    key[length] = '\0';
    json = json_object_get(json, key);
  }
  return (json_t *)json;
}

void lsp_add_file_uri(Text *out, const char *path) {
  text_add(out, *path == '/' ? "file://" : "file:///");
  for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
    if (isalnum(*at) || strchr("/-._~", *at))
      text_add_char(out, (char)*at);
    else
      text_format(out, "%%%02X", *at);
  }
}
