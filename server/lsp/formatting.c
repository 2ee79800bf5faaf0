// textDocument/formatting and rangeFormatting. A file that does not parse gets no edits.
#include "core/assist/retouch.h"
#include "core/base/memory.h"
#include "core/syntax/format.h"
#include "server/lsp/handlers.h"

enum { WIDEST_INDENT = 16 };

static FormatOptions options_of(const Request *request) {
  json_int_t size = json_integer_value(lsp_member(request->params, "options.tabSize"));
  return (FormatOptions){.indent = (unsigned)MINIMUM(MAXIMUM(size, 0), WIDEST_INDENT),
                         .tabs =
                             json_is_false(lsp_member(request->params, "options.insertSpaces"))};
}

static Edits formatting_edits(Arena *arena, const Request *request) {
  const Program *program = document_program(request->document);
  Text formatted = {0};
  Edits edits = {0};
  if (format_program(&formatted, program, options_of(request)))
    edits = retouch_towards(arena, program, &formatted);
  text_free(&formatted);
  return edits;
}

void formatting_document(Request *request) {
  Arena arena = {0};
  Edits edits = formatting_edits(&arena, request);
  request_reply(request, lsp_text_edits(document_view(request->document), &edits));
  arena_free(&arena);
}

void formatting_range(Request *request) {
  const Program *program = document_program(request->document);
  Arena arena = {0};
  Edits all = formatting_edits(&arena, request);
  Edits edits = retouch_within(&arena, program, &all, request->span);
  request_reply(request, lsp_text_edits(document_view(request->document), &edits));
  arena_free(&arena);
}
