// Changes to a document, in the form that the client can take. `text_edits` is a list of the
// protocol's TextEdits, and these functions take over its reference.
#pragma once

#include "server/lsp/request.h"

// A new reference to a WorkspaceEdit. It names the document's version where the client allows.
json_t *workspace_edit_json(const Document *document, json_t *text_edits);

bool workspace_edit_can_apply(const Server *server);
// Asks the client to change the request's document, and answers the request.
void workspace_edit_apply(Request *request, const char *label, json_t *text_edits);
