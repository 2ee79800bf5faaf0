#include "protocol/json_text.h"

#include <utf8proc.h>

json_t *json_text_bytes(const char *bytes, size_t length) {
  json_t *string = json_stringn(length ? bytes : "", length);
  if (string)
    return string;
  Text mended = {0};
  for (size_t at = 0; at < length;) {
    utf8proc_int32_t character;
    utf8proc_ssize_t width = utf8proc_iterate((const utf8proc_uint8_t *)bytes + at,
                                              (utf8proc_ssize_t)(length - at), &character);
    if (width > 0)
      text_add_bytes(&mended, bytes + at, (size_t)width);
    else
      text_add(&mended, "\xEF\xBF\xBD");
    at += width > 0 ? (size_t)width : 1;
  }
  string = json_stringn_nocheck(text_string(&mended), mended.length);
  text_free(&mended);
  return string;
}

json_t *json_text_string(const char *string) {
  return string ? json_text_bytes(string, strlen(string)) : json_null();
}

json_t *json_text_take(Text *text) {
  json_t *string = json_text_bytes(text->bytes, text->length);
  text_free(text);
  return string;
}

json_t *json_text_term(const Term *term) {
  Text text = {0};
  print_term(&text, term, SPELLING_ASCII);
  return json_text_take(&text);
}

const char *json_text_member(const json_t *object, const char *key, const char *otherwise) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : otherwise;
}

static int append(const char *bytes, size_t length, void *out) {
  text_add_bytes(out, bytes, length);
  return 0;
}

void json_text_dump(Text *out, const json_t *value, size_t flags) {
  json_dump_callback(value, append, out, flags | JSON_ENCODE_ANY);
}
