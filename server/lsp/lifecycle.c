// The handshake and the shutdown.
#include "core/base/memory.h"
#include "server/lsp/capabilities.h"
#include "server/lsp/handlers.h"
#include "server/lsp/manual.h"
#include "server/lsp/settings.h"

// The client lists its encodings by preference.
static const char *choose_encoding(Server *server) {
  static const char *const names[] = {
      [COLUMN_UTF8] = "utf-8", [COLUMN_UTF16] = "utf-16", [COLUMN_CODE_POINTS] = "utf-32"};
  const json_t *offered = lsp_member(server->capabilities, "general.positionEncodings");
  for (size_t i = json_array_size(offered); i-- > 0;) {
    const char *name = json_string_value(json_array_get(offered, i));
    for (size_t unit = 0; name && unit < COUNT_OF(names); unit++)
      if (!strcmp(name, names[unit]))
        server->unit = (ColumnUnit)unit;
  }
  return names[server->unit];
}

void lifecycle_initialize(Request *request) {
  Server *server = request->server;
  if (!json_is_object(request->params)) {
    request_fail(request, LSP_INVALID_PARAMS, "initialize takes an object");
    return;
  }
  const json_t *options = json_object_get(request->params, "initializationOptions");
  server->phase = PHASE_RUNNING;
  server->capabilities = json_incref(json_object_get(request->params, "capabilities"));
  server->sends_status = json_is_true(json_object_get(options, "status"));
  server->settings = server->initial_settings = settings_read(server->initial_settings, options);
  server_watch_client(server, (int)json_integer_value(lsp_member(request->params, "processId")));
  manual_locate(server);

  json_t *capabilities = capabilities_json(server);
  json_object_set_new(capabilities, "positionEncoding", json_string(choose_encoding(server)));
  request_reply(request, json_pack("{s:o,s:{s:s,s:s}}", "capabilities", capabilities, "serverInfo",
                                   "name", "whilst", "version", WHILST_VERSION));
}

void lifecycle_initialized(Server *server, const json_t *params) {
  (void)params;
  if (server_client_can(server, "workspace.didChangeConfiguration.dynamicRegistration"))
    server_ask(server, "client/registerCapability",
               json_pack("{s:[{s:s,s:s}]}", "registrations", "id", "settings", "method",
                         "workspace/didChangeConfiguration"),
               NULL, NULL);
  settings_fetch(server);
}

void lifecycle_shutdown(Request *request) {
  Server *server = request->server;
  server->phase = PHASE_SHUT_DOWN;
  while (server->documents.count)
    document_free(VECTOR_POP(&server->documents));
  request_reply(request, NULL);
}
