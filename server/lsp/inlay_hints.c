// textDocument/inlayHint.
#include "core/assist/hints.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

static void add_measures(Hints *hints, const Findings *findings) {
  for (size_t i = 0; findings->loops && i < hints->program->loops.count; i++)
    if (findings->loops[i].measure)
      hints_add_measure(hints, hints->program->loops.items[i], findings->loops[i].measure,
                        findings->loops[i].argument);
}

static json_t *hint_json(LspView view, const Hint *hint) {
  json_t *json =
      json_pack("{s:o,s:o,s:b}", "position", lsp_position(view, hint->offset), "label",
                json_text_string(hint->label), hint->leads ? "paddingRight" : "paddingLeft", true);
  if (hint->tooltip)
    json_object_set_new(json, "tooltip", json_text_string(hint->tooltip));
  Edit edit = {{hint->offset, hint->offset}, hint->insertion};
  if (hint->insertion)
    json_object_set_new(json, "textEdits", lsp_text_edits(view, &(Edits){&edit, 1, 1}));
  return json;
}

static void reply_with_hints(Request *request) {
  Document *document = request->document;
  const Settings *settings = &request->server->settings;
  Arena arena = {0};
  Hints hints = {&arena, document_program(document), .range = request->span};
  if (settings->hints.counterexamples)
    hints_add_counterexamples(&hints, &document->check->analysis);
  if (settings->hints.termination)
    add_measures(&hints, &document->check->findings);
  if (settings->hints.assertions)
    hints_add_completion(&hints, insight_completion(document, NULL));
  json_t *list = json_array();
  for (size_t i = 0; i < hints.list.count; i++)
    json_array_append_new(list, hint_json(document_view(document), &hints.list.items[i]));
  arena_free(&arena);
  request_reply(request, list);
  insight_refine(document);
}

// A client that cannot be told to ask again gets one answer, so that one waits for the check.
void inlay_hints_request(Request *request) {
  const Settings *settings = &request->server->settings;
  if (server_client_can(request->server, "workspace.inlayHint.refreshSupport") ||
      !(settings->hints.termination || settings->hints.counterexamples))
    reply_with_hints(request);
  else
    request_await(request, settings->hints.termination ? STAGE_DONE : STAGE_VERDICT,
                  reply_with_hints);
}
