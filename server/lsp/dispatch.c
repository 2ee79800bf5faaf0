#include "server/lsp/dispatch.h"

#include "core/base/memory.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/settings.h"

// What the parameters must name before the handler is called.
typedef enum { NEEDS_NOTHING, NEEDS_DOCUMENT, NEEDS_POSITION, NEEDS_RANGE } Needs;

static const struct {
  const char *method;
  RequestHandler *handle;
  Needs needs;
} requests[] = {
    {"initialize", lifecycle_initialize, NEEDS_NOTHING},
    {"shutdown", lifecycle_shutdown, NEEDS_NOTHING},
    {"textDocument/codeAction", code_actions_request, NEEDS_RANGE},
    {"textDocument/codeLens", code_lens_request, NEEDS_DOCUMENT},
    {"textDocument/completion", completion_request, NEEDS_POSITION},
    {"textDocument/definition", navigation_definition, NEEDS_POSITION},
    {"textDocument/documentHighlight", navigation_highlights, NEEDS_POSITION},
    {"textDocument/documentSymbol", structure_symbols, NEEDS_DOCUMENT},
    {"textDocument/foldingRange", structure_folds, NEEDS_DOCUMENT},
    {"textDocument/formatting", formatting_document, NEEDS_DOCUMENT},
    {"textDocument/hover", hover_request, NEEDS_POSITION},
    {"textDocument/inlayHint", inlay_hints_request, NEEDS_RANGE},
    {"textDocument/prepareRename", rename_prepare, NEEDS_POSITION},
    {"textDocument/rangeFormatting", formatting_range, NEEDS_RANGE},
    {"textDocument/references", navigation_references, NEEDS_POSITION},
    {"textDocument/rename", rename_request, NEEDS_POSITION},
    {"textDocument/selectionRange", structure_selections, NEEDS_DOCUMENT},
    {"textDocument/semanticTokens/full", semantic_tokens_full, NEEDS_DOCUMENT},
    {"textDocument/semanticTokens/range", semantic_tokens_range, NEEDS_RANGE},
    {"textDocument/signatureHelp", signature_help_request, NEEDS_POSITION},
    {"workspace/executeCommand", commands_execute, NEEDS_NOTHING},
    {"whilst/proof", proof_request, NEEDS_DOCUMENT},
    {"whilst/lctrs", proof_lctrs_request, NEEDS_DOCUMENT},
    {"whilst/run", run_request, NEEDS_DOCUMENT},
};

static const struct {
  const char *method;
  NotificationHandler *handle;
} notifications[] = {
    {"initialized", lifecycle_initialized},
    {"textDocument/didOpen", sync_open},
    {"textDocument/didChange", sync_change},
    {"textDocument/didClose", sync_close},
    {"workspace/didChangeConfiguration", settings_changed},
    {"$/cancelRequest", request_cancel},
    {"window/workDoneProgress/cancel", request_cancel_progress},
};

// Fails the request where its parameters fall short.
static bool read_place(Request *request, Needs needs) {
  if (needs == NEEDS_NOTHING)
    return true;
  if (!request_bind(request, lsp_member(request->params, "textDocument.uri")))
    return false;
  LspView view = document_view(request->document);
  bool good = true;
  if (needs == NEEDS_POSITION) {
    good = lsp_read_position(view, lsp_member(request->params, "position"), &request->span.start);
    request->span.end = request->span.start;
  } else if (needs == NEEDS_RANGE) {
    good = lsp_read_range(view, lsp_member(request->params, "range"), &request->span);
  }
  if (!good)
    request_fail(request, LSP_INVALID_PARAMS, "the position or range is missing or malformed");
  return good;
}

static void dispatch_request(Server *server, const json_t *id, const char *method,
                             const json_t *params) {
  Request *request = request_new(server, id, params);
  bool initializing = !strcmp(method, "initialize");
  if (server->phase == PHASE_NEW && !initializing) {
    request_fail(request, LSP_SERVER_NOT_INITIALIZED, "the first request must be initialize");
    return;
  }
  if (server->phase == PHASE_SHUT_DOWN || (server->phase == PHASE_RUNNING && initializing)) {
    request_fail(request, LSP_INVALID_REQUEST, "the server has been %s already",
                 server->phase == PHASE_RUNNING ? "initialized" : "shut down");
    return;
  }
  for (size_t i = 0; i < COUNT_OF(requests); i++) {
    if (strcmp(requests[i].method, method) != 0)
      continue;
    if (read_place(request, requests[i].needs))
      requests[i].handle(request);
    return;
  }
  request_fail(request, LSP_METHOD_NOT_FOUND, "there is no method %s", method);
}

static void dispatch_notification(Server *server, const char *method, const json_t *params) {
  if (!strcmp(method, "exit")) {
    server_stop(server);
    return;
  }
  for (size_t i = 0; server->phase == PHASE_RUNNING && i < COUNT_OF(notifications); i++)
    if (!strcmp(notifications[i].method, method))
      notifications[i].handle(server, params);
}

static void dispatch_response(Server *server, const json_t *id, const json_t *result) {
  for (size_t i = 0; i < server->client_requests.count; i++) {
    ClientRequest asked = server->client_requests.items[i];
    if (asked.id != json_integer_value(id))
      continue;
    server->client_requests.items[i] = VECTOR_POP(&server->client_requests);
    if (server->phase == PHASE_RUNNING)
      asked.reply(server, result, asked.context);
    json_decref(asked.context);
    return;
  }
}

void dispatch_message(Server *server, const json_t *message) {
  const json_t *id = json_object_get(message, "id"), *params = json_object_get(message, "params");
  const json_t *result = json_object_get(message, "result");
  const char *method = json_text_member(message, "method", NULL);
  bool usable_id = json_is_string(id) || json_is_number(id);
  const char *fault = NULL;
  if (strcmp(json_text_member(message, "jsonrpc", ""), "2.0") != 0)
    fault = "a message is an object with \"jsonrpc\": \"2.0\"";
  else if (!method && id && (result || json_object_get(message, "error")))
    dispatch_response(server, id, result);
  else if (!method)
    fault = "the method is missing or no string";
  else if (id && !usable_id)
    fault = "an id is a number or a string";
  else if (params && !json_is_object(params) && !json_is_array(params) && !json_is_null(params))
    fault = "the params are an object or an array";
  else if (id)
    dispatch_request(server, id, method, params);
  else
    dispatch_notification(server, method, params);
  if (fault)
    server_send_error(server, usable_id ? id : NULL, LSP_INVALID_REQUEST, fault);
}
