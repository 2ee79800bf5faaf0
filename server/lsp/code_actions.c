// textDocument/codeAction.
#include "server/lsp/handlers.h"

void code_actions_request(Request *request) {
  request_reply(request, json_pack("[{s:s,s:s,s:[s]}]", "title", "Show RI proof", "command",
                                   "whilst.showProof", "arguments", request->document->uri));
}
