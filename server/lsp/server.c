#include "server/lsp/server.h"

#include <signal.h>

#include "core/base/memory.h"
#include "protocol/json_text.h"
#include "server/lsp/dispatch.h"
#include "server/lsp/document.h"
#include "server/lsp/request.h"
#include "server/lsp/settings.h"
#include "server/lsp/shown_file.h"

// Few workers keep the memory small; more than one keeps a hard question from blocking the rest.
enum { WORKERS_A_LANE = 3, CLIENT_WATCH_MS = 3000 };

static void on_message(void *server, FrameStatus status, const json_t *value) {
  if (status == FRAME_ERROR)
    server_send_error(server, NULL, LSP_PARSE_ERROR, json_string_value(value));
  else
    dispatch_message(server, value);
}

// Edits that arrived together are checked once, as the last of them left the text.
static void on_drained(void *data) {
  Server *server = data;
  for (size_t i = 0; i < server->documents.count; i++)
    document_bring_up_to_date(server->documents.items[i]);
}

static void on_ended(void *server) {
  server_stop(server);
}

static void on_signal(uv_signal_t *signal, int number) {
  (void)number;
  server_stop(signal->data);
}

static void on_client_watch(uv_timer_t *timer) {
  Server *server = timer->data;
  if (uv_kill(server->client_process, 0) == UV_ESRCH)
    server_stop(server);
}

// A client in another container has an id that means nothing here.
void server_watch_client(Server *server, int process) {
  if (process <= 0 || server->client_process || uv_kill(process, 0) == UV_ESRCH)
    return;
  server->client_process = process;
  uv_timer_start(&server->client_watch, on_client_watch, CLIENT_WATCH_MS, CLIENT_WATCH_MS);
}

int server_run(const char *pipe_name, int port, int client_process, int timeout_ms) {
  Server server = {.unit = COLUMN_UTF16};
  server.initial_settings = server.settings = settings_default(timeout_ms);
  if (uv_loop_init(&server.loop))
    return 1;
  scheduler_init(&server.scheduler, &server.loop, WORKERS_A_LANE, true);
  uv_timer_init(&server.loop, &server.client_watch);
  server.client_watch.data = &server;
  server_watch_client(&server, client_process);
  static const int signals[COUNT_OF(server.signals)] = {SIGTERM, SIGINT, SIGHUP};
  for (size_t i = 0; i < COUNT_OF(signals); i++) {
    uv_signal_init(&server.loop, &server.signals[i]);
    server.signals[i].data = &server;
    uv_signal_start(&server.signals[i], on_signal, signals[i]);
  }
  server.connection =
      connection_open(&server.loop, pipe_name, port,
                      (ConnectionListener){on_message, on_drained, on_ended, &server});
  uv_run(&server.loop, UV_RUN_DEFAULT);
  uv_loop_close(&server.loop);
  return server.phase == PHASE_SHUT_DOWN ? 0 : 1;
}

void server_stop(Server *server) {
  if (server->stopping)
    return;
  server->stopping = true;
  while (server->requests.count)
    request_fail(server->requests.items[0], LSP_REQUEST_CANCELLED, "the server is exiting");
  while (server->documents.count)
    document_free(VECTOR_POP(&server->documents));
  while (server->client_requests.count)
    json_decref(VECTOR_POP(&server->client_requests).context);
  VECTOR_FREE(&server->requests);
  VECTOR_FREE(&server->documents);
  VECTOR_FREE(&server->client_requests);
  json_decref(server->capabilities);
  shown_file_remove_all(server);
  text_free(&server->manual_uri);
  scheduler_free(&server->scheduler);
  connection_close(server->connection);
  uv_close((uv_handle_t *)&server->client_watch, NULL);
  for (size_t i = 0; i < COUNT_OF(server->signals); i++)
    uv_close((uv_handle_t *)&server->signals[i], NULL);
}

bool server_client_can(const Server *server, const char *path) {
  return json_is_true(lsp_member(server->capabilities, path));
}

void server_notify(Server *server, const char *method, json_t *params) {
  connection_send(server->connection, json_pack("{s:s,s:s,s:o*}", "jsonrpc", "2.0", "method",
                                                method, "params", params));
}

void server_ask(Server *server, const char *method, json_t *params, ClientReply *reply,
                json_t *context) {
  json_int_t id = ++server->last_id;
  if (reply)
    VECTOR_PUSH(&server->client_requests, (ClientRequest){id, reply, context});
  connection_send(server->connection, json_pack("{s:s,s:I,s:s,s:o*}", "jsonrpc", "2.0", "id", id,
                                                "method", method, "params", params));
}

void server_show_message(Server *server, LspMessageType type, const char *message) {
  server_notify(server, "window/showMessage",
                json_pack("{s:i,s:o}", "type", (int)type, "message", json_text_string(message)));
}

void server_send_error(Server *server, const json_t *id, LspError code, const char *message) {
  connection_send(server->connection,
                  json_pack("{s:s,s:O?,s:{s:i,s:o}}", "jsonrpc", "2.0", "id", id, "error", "code",
                            (int)code, "message", json_text_string(message)));
}
