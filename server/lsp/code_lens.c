// textDocument/codeLens: the verdict and the way to the proof, above the first line of code.
#include "core/syntax/lexer.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"

static json_t *lens_json(const Document *document, json_t *command) {
  const Program *program = document_program(document);
  Lexer lexer = lexer_start(program->text, program->length);
  Span first = lexer_next_code(&lexer).span;
  return json_pack("{s:o,s:o}", "range", lsp_range(document_view(document), first), "command",
                   command);
}

static void reply_with_lenses(Request *request) {
  const Document *document = request->document;
  const Check *check = document->check;
  json_t *lenses = json_array();
  Text summary = {0};
  report_summary(&summary, check->verdict, &check->analysis, &check->findings);
  json_array_append_new(
      lenses, lens_json(document,
                        json_pack("{s:o,s:s}", "title", json_text_take(&summary), "command", "")));
  if (check->verdict != VERDICT_MALFORMED)
    json_array_append_new(
        lenses,
        lens_json(document, json_pack("{s:s,s:s,s:[s]}", "title", "Show RI proof", "command",
                                      "whilst.showProof", "arguments", document->uri)));
  request_reply(request, lenses);
}

// Of the slower searches, the summary depends only on that for termination, and only if verified.
static void await_summary(Request *request) {
  bool verified = request->document->check->verdict == VERDICT_VERIFIED;
  request_await(request, verified ? STAGE_DONE : STAGE_VERDICT, reply_with_lenses);
}

// A client that cannot be told to ask again gets one answer, so that one waits for the last word.
void code_lens_request(Request *request) {
  if (server_client_can(request->server, "workspace.codeLens.refreshSupport")) {
    reply_with_lenses(request);
    return;
  }
  request->restart = await_summary;
  request_await(request, STAGE_VERDICT, await_summary);
}
