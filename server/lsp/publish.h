// Tells the client what a document's check has found: diagnostics, whilst/status, and that lenses
// and hints are worth asking for again. Nothing is sent twice.
#pragma once

#include "server/lsp/document.h"

void publish_new_check(Document *document);
void publish_results(Document *document);
// Asks a client that can be asked to fetch its code lenses and inlay hints anew.
void publish_refresh(Server *server);
// A new reference: the diagnostic as this client can take it.
json_t *publish_diagnostic_json(const Document *document, const Diagnostic *diagnostic);
