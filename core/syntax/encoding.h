// Files as editors save them: from their bytes to UTF-8, and back. Line ends are left as they are.
#pragma once

#include <stdbool.h>

#include "core/base/text.h"

typedef enum {
  ENCODING_UTF8,
  ENCODING_UTF16_LITTLE,
  ENCODING_UTF16_BIG,
  ENCODING_UTF32_LITTLE,
  ENCODING_UTF32_BIG,
  ENCODING_WINDOWS_1252,
} EncodingForm;

// A zeroed Encoding is plain UTF-8.
typedef struct {
  EncodingForm form;
  bool marked; // by a byte-order mark
} Encoding;

// Detects the encoding and fills the empty `text`, without the mark. For bytes that are no text,
// or are damaged, it returns false and `text` says why in one line, such as "this is a PDF
// document, not a text file". Encoding the text again gives the same bytes.
bool encoding_decode(const char *bytes, size_t length, Encoding *encoding, Text *text);
// Appends the bytes of a UTF-8 text to `out`. False if the encoding lacks one of its characters.
bool encoding_encode(const char *text, size_t length, Encoding encoding, Text *out);

const char *encoding_name(Encoding encoding);
