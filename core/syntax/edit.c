#include "core/syntax/edit.h"

void edits_apply(Text *out, const char *text, size_t length, const Edits *edits) {
  size_t copied = 0;
  for (size_t i = 0; i < edits->count; i++) {
    const Edit *edit = &edits->items[i];
    text_add_bytes(out, text + copied, edit->span.start - copied);
    text_add(out, edit->text);
    copied = edit->span.end;
  }
  text_add_bytes(out, text + copied, length - copied);
}
