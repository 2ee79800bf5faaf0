// textDocument/signatureHelp.
#include "core/assist/signature.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

// Offsets tell the `n` in the name `count` from the parameter `n`. They count in UTF-16, whatever
// encoding was agreed for documents.
static json_t *parameters_json(const Server *server, const Signature *signature) {
  bool offsets = server_client_can(server, "textDocument.signatureHelp.signatureInformation."
                                           "parameterInformation.labelOffsetSupport");
  Lines label;
  lines_init(&label, signature->label, strlen(signature->label));
  json_t *parameters = json_array();
  for (size_t i = 0; i < signature->parameters.count; i++) {
    Span span = signature->parameters.items[i];
    json_t *place =
        offsets ? json_pack("[i,i]", (int)lines_position(&label, span.start, COLUMN_UTF16).column,
                            (int)lines_position(&label, span.end, COLUMN_UTF16).column)
                : json_text_bytes(signature->label + span.start, span.end - span.start);
    json_array_append_new(parameters, json_pack("{s:o}", "label", place));
  }
  lines_free(&label);
  return parameters;
}

void signature_help_request(Request *request) {
  Arena arena = {0};
  uint32_t argument = 0;
  Signature signature =
      signature_at(&arena, insight_names(request->document), request->span.start, &argument);
  json_t *help = NULL;
  if (signature.label)
    help = json_pack("{s:[{s:o,s:o*,s:o}],s:i,s:i}", "signatures", "label",
                     json_text_string(signature.label), "documentation",
                     *signature.meaning ? json_text_string(signature.meaning) : NULL, "parameters",
                     parameters_json(request->server, &signature), "activeSignature", 0,
                     "activeParameter", (int)argument);
  arena_free(&arena);
  request_reply(request, help);
}
