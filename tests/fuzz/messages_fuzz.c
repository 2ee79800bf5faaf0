// Any bytes as a client's stream of messages, whose edits are applied to a document.
#include <utf8proc.h>

#include "core/base/memory.h"
#include "protocol/framing.h"
#include "protocol/lsp_shapes.h"
#include "tests/fuzz/fuzzing.h"

static void check_document(const Text *document, ColumnUnit unit) {
  Lines lines;
  lines_init(&lines, text_string(document), document->length);
  for (uint32_t at = 0; at < document->length;) {
    int32_t code;
    utf8proc_ssize_t width = utf8proc_iterate((const uint8_t *)document->bytes + at,
                                              (utf8proc_ssize_t)(document->length - at), &code);
    if (width < 1)
      fuzzing_check("edits leave the document in UTF-8");
    bool inside_line_end = code == '\n' && at && document->bytes[at - 1] == '\r';
    if (!inside_line_end && lines_offset(&lines, lines_position(&lines, at, unit), unit) != at)
      fuzzing_check("a position leads back to its offset");
    at += (uint32_t)width;
  }
  lines_free(&lines);
}

static void apply_edits(const json_t *message) {
  const json_t *changes = lsp_member(message, "params.contentChanges");
  for (int unit = COLUMN_UTF8; changes && unit <= COLUMN_CODE_POINTS; unit++) {
    Text document = {0};
    text_add(&document, "@ 𝑥 ≥ 0;\r\ny := 𝑥;\r@ y ≥ 0; // é\n");
    Lines lines;
    lines_init(&lines, document.bytes, document.length);
    for (size_t i = 0; i < json_array_size(changes); i++)
      lsp_apply_change(&document, &lines, json_array_get(changes, i), (ColumnUnit)unit);
    check_document(&document, (ColumnUnit)unit);
    lines_free(&lines);
    text_free(&document);
  }
}

// The messages of the stream when it arrives in pieces of the given size. A new reference.
static json_t *read_messages(const char *bytes, size_t length, size_t piece) {
  FrameReader reader = {0};
  json_t *messages = json_array(), *value;
  for (size_t at = 0; at < length; at += piece) {
    framing_feed(&reader, bytes + at, MINIMUM(piece, length - at));
    for (FrameStatus status; (status = framing_next(&reader, &value)) != FRAME_INCOMPLETE;
         json_decref(value))
      if (status == FRAME_MESSAGE)
        json_array_append(messages, value);
  }
  framing_free(&reader);
  return messages;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  json_t *whole = read_messages((const char *)bytes, length, length);
  json_t *in_pieces = read_messages((const char *)bytes, length, 1 + length % 23);
  if (!json_equal(whole, in_pieces))
    fuzzing_check("the messages do not depend on how the stream is cut");
  for (size_t i = 0; i < json_array_size(whole); i++)
    apply_edits(json_array_get(whole, i));
  json_decref(whole);
  json_decref(in_pieces);
  return 0;
}
