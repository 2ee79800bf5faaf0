// whilst/run: runs a document's program on an input, in a worker.
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"

static void reply_with_run(Request *request, const json_t *result) {
  const char *error = json_text_member(result, "error", NULL);
  if (error)
    request_fail(request, LSP_REQUEST_FAILED, "%s", error);
  else
    request_reply(request, json_incref((json_t *)result));
}

void run_request(Request *request) {
  if (request_needs_well_formed(request))
    request_run(request, "run", json_incref(request->params), request->server->settings.timeout_ms,
                reply_with_run);
}
