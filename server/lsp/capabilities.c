#include "server/lsp/capabilities.h"

#include "server/lsp/handlers.h"

enum { SYNC_INCREMENTAL = 2 };

json_t *capabilities_json(const Server *server) {
  (void)server;
  return json_pack("{s:{s:b,s:i},s:b,s:{s:o}}", "textDocumentSync", "openClose", true, "change",
                   SYNC_INCREMENTAL, "codeActionProvider", true, "executeCommandProvider",
                   "commands", commands_names());
}
