#include "server/lsp/workspace_edit.h"

#include "protocol/json_text.h"

json_t *workspace_edit_json(const Document *document, json_t *text_edits) {
  if (!server_client_can(document->server, "workspace.workspaceEdit.documentChanges"))
    return json_pack("{s:{s:o}}", "changes", document->uri, text_edits);
  return json_pack("{s:[{s:{s:s,s:I},s:o}]}", "documentChanges", "textDocument", "uri",
                   document->uri, "version", document->version, "edits", text_edits);
}

bool workspace_edit_can_apply(const Server *server) {
  return server_client_can(server, "workspace.applyEdit");
}

static void on_applied(Server *server, const json_t *result, const json_t *label) {
  if (json_is_true(json_object_get(result, "applied")))
    return;
  Text message = {0};
  text_format(&message, "%s: the editor did not apply the change.", json_string_value(label));
  server_show_message(server, LSP_MESSAGE_WARNING, text_string(&message));
  text_free(&message);
}

void workspace_edit_apply(Request *request, const char *label, json_t *text_edits) {
  if (!workspace_edit_can_apply(request->server)) {
    json_decref(text_edits);
    request_fail(request, LSP_REQUEST_FAILED,
                 "this command needs an editor that supports workspace/applyEdit");
    return;
  }
  server_ask(request->server, "workspace/applyEdit",
             json_pack("{s:o,s:o}", "label", json_text_string(label), "edit",
                       workspace_edit_json(request->document, text_edits)),
             on_applied, json_text_string(label));
  request_reply(request, NULL);
}
