// textDocument/prepareRename and rename.
#include "core/assist/renaming.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"
#include "server/lsp/workspace_edit.h"

void rename_prepare(Request *request) {
  const Mention *mention = names_at(insight_names(request->document), request->span.start);
  if (!mention)
    request_reply(request, NULL);
  else if (renaming_obstacle(mention->entity))
    request_fail(request, LSP_REQUEST_FAILED, "%s", renaming_obstacle(mention->entity));
  else
    request_reply(request, json_pack("{s:o,s:o}", "range",
                                     lsp_range(document_view(request->document), mention->span),
                                     "placeholder", json_text_string(mention->entity->name)));
}

void rename_request(Request *request) {
  Document *document = request->document;
  const Names *names = insight_names(document);
  const Mention *mention = names_at(names, request->span.start);
  const char *new_name = json_text_member(request->params, "newName", NULL);
  if (!new_name) {
    request_fail(request, LSP_INVALID_PARAMS, "the new name is missing");
    return;
  }
  Arena arena = {0};
  Edits edits = {0};
  const char *refusal = mention ? renaming_edits(&arena, names, mention->entity, new_name, &edits)
                                : "there is no name here";
  if (refusal)
    request_fail(request, LSP_REQUEST_FAILED, "%s", refusal);
  else
    request_reply(request,
                  workspace_edit_json(document, lsp_text_edits(document_view(document), &edits)));
  arena_free(&arena);
}
