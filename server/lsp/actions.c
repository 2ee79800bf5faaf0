#include "server/lsp/actions.h"

#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/publish.h"
#include "server/lsp/workspace_edit.h"

// Editors ask at every move of the cursor, so large edits wait until they are chosen.
enum { MOST_SENT_EDITS = 200, MOST_SENT_BYTES = 64 * 1024 };

bool actions_are_named(const Request *request) {
  return json_array_size(lsp_member(request->params, "context.only"));
}

bool actions_wanted(const Request *request, const char *kind) {
  const json_t *only = lsp_member(request->params, "context.only");
  for (size_t i = 0; i < json_array_size(only); i++) {
    const char *prefix = json_string_value(json_array_get(only, i));
    size_t length = prefix ? strlen(prefix) : 0;
    if (prefix && !strncmp(kind, prefix, length) && (!length || strchr(".", kind[length])))
      return true;
  }
  return !actions_are_named(request);
}

bool actions_are_literals(const Server *server) {
  return json_is_object(
      lsp_member(server->capabilities, "textDocument.codeAction.codeActionLiteralSupport"));
}

static bool are_few(const Edits *edits) {
  size_t bytes = 0;
  for (size_t i = 0; i < edits->count && edits->count <= MOST_SENT_EDITS; i++)
    bytes += strlen(edits->items[i].text);
  return edits->count <= MOST_SENT_EDITS && bytes <= MOST_SENT_BYTES;
}

// Edits that no command makes travel as the arguments of whilst.applyFix.
static json_t *command_json(const Document *document, const Action *action) {
  LspView view = document_view(document);
  json_t *arguments =
      action->command
          ? json_pack("[s,o*]", document->uri,
                      action->subject ? lsp_position(view, action->subject->span.start) : NULL)
          : json_pack("[s,I,o,o]", document->uri, document->version,
                      json_text_string(action->title), lsp_text_edits(view, action->edits));
  return json_pack("{s:o,s:s,s:o}", "title", json_text_string(action->title), "command",
                   action->command ? action->command : "whilst.applyFix", "arguments", arguments);
}

static void add(Actions *actions, const Action *action, bool with_edits) {
  const Document *document = actions->request->document;
  if (!actions_are_literals(document->server)) {
    json_array_append_new(actions->list, command_json(document, action));
    return;
  }
  json_t *json =
      json_pack("{s:o,s:s}", "title", json_text_string(action->title), "kind", action->kind);
  if (action->diagnostic)
    json_object_set_new(json, "diagnostics",
                        json_pack("[o]", publish_diagnostic_json(document, action->diagnostic)));
  if (action->preferred &&
      server_client_can(document->server, "textDocument.codeAction.isPreferredSupport"))
    json_object_set_new(json, "isPreferred", json_true());
  if (with_edits)
    json_object_set_new(
        json, "edit",
        workspace_edit_json(document, lsp_text_edits(document_view(document), action->edits)));
  else
    json_object_set_new(json, "command", command_json(document, action));
  json_array_append_new(actions->list, json);
}

void actions_offer(Actions *actions, Action action) {
  const Server *server = actions->request->server;
  if (!actions_wanted(actions->request, action.kind) || (action.edits && !action.edits->count))
    return;
  bool can_apply = workspace_edit_can_apply(server);
  bool with_edits = action.edits && actions_are_literals(server) &&
                    (!action.command || !can_apply || are_few(action.edits));
  if (with_edits || can_apply)
    add(actions, &action, with_edits);
}

// Editors hide `source` actions from the light bulb, so there it has no kind.
void actions_offer_view(Actions *actions, const char *title, const char *kind,
                        const char *command) {
  if (actions_wanted(actions->request, kind))
    add(actions,
        &(Action){title, actions_are_named(actions->request) ? kind : "", .command = command},
        false);
}

void actions_apply_fix(Request *request) {
  json_int_t version;
  const char *uri, *title;
  json_t *edits;
  if (json_unpack(json_object_get(request->params, "arguments"), "[s,I,s,o]", &uri, &version,
                  &title, &edits) ||
      !json_is_array(edits))
    request_fail(request, LSP_INVALID_PARAMS, "the arguments are not those of a code action");
  else if (version != request->document->version)
    request_fail(request, LSP_CONTENT_MODIFIED,
                 "the document has changed since the fix was offered");
  else
    workspace_edit_apply(request, title, json_incref(edits));
}
