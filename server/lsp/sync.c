// Keeps each open document's text the same as the client's.
#include "server/lsp/handlers.h"

// A notification has no answer, so its fault goes to the client's log.
static void complain(Server *server, const char *message) {
  server_notify(server, "window/logMessage",
                json_pack("{s:i,s:s}", "type", LSP_MESSAGE_ERROR, "message", message));
}

static void take_version(Document *document, const json_t *params) {
  const json_t *version = lsp_member(params, "textDocument.version");
  document->version = json_is_integer(version) ? json_integer_value(version) : document->version;
  document_invalidate(document);
}

void sync_open(Server *server, const json_t *params) {
  const json_t *uri = lsp_member(params, "textDocument.uri");
  const json_t *text = lsp_member(params, "textDocument.text");
  if (!json_is_string(uri) || !json_is_string(text)) {
    complain(server, "didOpen needs a uri and a text");
    return;
  }
  Document *document = document_find(server, uri);
  if (!document) {
    document = document_new(server, json_string_value(uri));
    VECTOR_PUSH(&server->documents, document);
  }
  // An item has a text and no range, just as a change of the whole text has.
  lsp_apply_change(&document->text, &document->lines, json_object_get(params, "textDocument"),
                   server->unit);
  take_version(document, params);
}

void sync_change(Server *server, const json_t *params) {
  Document *document = document_find(server, lsp_member(params, "textDocument.uri"));
  const json_t *changes = json_object_get(params, "contentChanges");
  if (!document || !json_is_array(changes)) {
    complain(server, "didChange needs an open document and a list of changes");
    return;
  }
  for (size_t i = 0; i < json_array_size(changes); i++)
    if (!lsp_apply_change(&document->text, &document->lines, json_array_get(changes, i),
                          server->unit))
      complain(server, "didChange has a malformed change, which was left out");
  take_version(document, params);
}

void sync_close(Server *server, const json_t *params) {
  Document *document = document_find(server, lsp_member(params, "textDocument.uri"));
  if (!document)
    return;
  for (size_t i = 0; i < server->documents.count; i++)
    if (server->documents.items[i] == document)
      server->documents.items[i] = VECTOR_POP(&server->documents);
  server_notify(server, "textDocument/publishDiagnostics",
                json_pack("{s:s,s:[]}", "uri", document->uri, "diagnostics"));
  document_free(document);
}
