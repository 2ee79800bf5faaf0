// Between jansson's values and text. Returned values are new references.
#pragma once

#include <jansson.h>

#include "core/logic/print.h"

// A JSON string of any bytes: what is not UTF-8 becomes U+FFFD, where jansson would refuse it.
json_t *json_text_bytes(const char *bytes, size_t length);
// JSON null for NULL.
json_t *json_text_string(const char *string);
// Frees the text.
json_t *json_text_take(Text *text);
// The term in the language's canonical syntax.
json_t *json_text_term(const Term *term);

// The member's text, or `otherwise` where it is missing or no string.
const char *json_text_member(const json_t *object, const char *key, const char *otherwise);
// Appends the value, with jansson's encoding flags.
void json_text_dump(Text *out, const json_t *value, size_t flags);
