// The language server's state, and the messages that it sends of its own accord. The Server owns
// the documents and the open requests.
#pragma once

#include "protocol/lsp_shapes.h"
#include "server/jobs/check.h"
#include "server/lsp/connection.h"

typedef struct Server Server;
typedef struct Document Document;
typedef struct Request Request;

typedef struct {
  int timeout_ms;
  bool strict, total;
  struct {
    bool assertions, termination, counterexamples;
  } hints;
} Settings;

// `result` is borrowed, and NULL where the client answered with an error.
typedef void ClientReply(Server *server, const json_t *result, const json_t *context);

typedef struct {
  json_int_t id;
  ClientReply *reply;
  json_t *context;
} ClientRequest;

typedef enum { PHASE_NEW, PHASE_RUNNING, PHASE_SHUT_DOWN } Phase;

struct Server {
  uv_loop_t loop;
  Connection *connection;
  Scheduler scheduler;
  Phase phase;
  bool stopping;

  json_t *capabilities; // the client's
  ColumnUnit unit;
  bool sends_status;
  Settings initial_settings, settings;

  VECTOR(Document *) documents;
  VECTOR(Request *) requests; // those not yet answered, oldest first
  VECTOR(ClientRequest) client_requests;
  json_int_t last_id;

  uv_timer_t client_watch;
  int client_process;
  uv_signal_t signals[3];
  Text private_folder; // holds the files shown to the user; empty until one is written
  Text manual_uri;     // of the page of diagnostic codes; empty if it was not found
};

// Serves until the client exits or goes away, and returns the exit status.
int server_run(const char *pipe_name, int port, int client_process, int timeout_ms);
// Drops all work and closes every handle, so that server_run() returns.
void server_stop(Server *server);
// Exits once this process has, if it can be seen now.
void server_watch_client(Server *server, int process);

// Whether the client's capability at a dotted path is true.
bool server_client_can(const Server *server, const char *path);

// These take over their JSON references. `params`, `reply` and `context` may be NULL.
void server_notify(Server *server, const char *method, json_t *params);
void server_ask(Server *server, const char *method, json_t *params, ClientReply *reply,
                json_t *context);
void server_show_message(Server *server, LspMessageType type, const char *message);
// `id` is borrowed, and NULL where it is not known.
void server_send_error(Server *server, const json_t *id, LspError code, const char *message);
