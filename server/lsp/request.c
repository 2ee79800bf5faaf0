#include "server/lsp/request.h"

#include "core/base/memory.h"
#include "core/syntax/revision.h"

Request *request_new(Server *server, const json_t *id, const json_t *params) {
  Request *request = memory_new(1, sizeof *request);
  request->server = server;
  request->id = json_incref((json_t *)id);
  request->params = json_incref((json_t *)params);
  VECTOR_PUSH(&server->requests, request);
  return request;
}

bool request_bind(Request *request, const json_t *uri) {
  Document *document = document_find(request->server, uri);
  if (!document) {
    request_fail(request, LSP_INVALID_PARAMS, "the document %s is not open",
                 json_is_string(uri) ? json_string_value(uri) : "is not named, or");
    return false;
  }
  document_bring_up_to_date(document);
  revision_catch_up(document_program(document));
  request->document = document;
  return true;
}

bool request_needs_well_formed(Request *request) {
  const Analysis *analysis = &request->document->check->analysis;
  if (!analysis->malformed)
    return true;
  // Errors of the proof may stand in a malformed file too; they are not the obstacle.
  Diagnostic *const *error = analysis->diagnostics.items;
  while ((*error)->severity != SEVERITY_ERROR || (*error)->counterexample)
    error++;
  request_fail(request, LSP_REQUEST_FAILED, "line %u has an error: %s",
               (unsigned)lines_line_of(&analysis->program->lines, (*error)->span.start) + 1,
               (*error)->message);
  return false;
}

static void send_progress(Request *request, json_t *value) {
  server_notify(request->server, "$/progress",
                json_pack("{s:O,s:o}", "token", request->progress_token, "value", value));
}

static void end_progress(Request *request) {
  if (request->progress_begun)
    send_progress(request, json_pack("{s:s}", "kind", "end"));
}

static void free_request(Request *request) {
  Server *server = request->server;
  size_t at = 0;
  while (server->requests.items[at] != request)
    at++;
  memmove(&server->requests.items[at], &server->requests.items[at + 1],
          (--server->requests.count - at) * sizeof(Request *));
  pool_cancel(request->job);
  json_decref(request->id);
  json_decref(request->params);
  json_decref(request->kept);
  json_decref(request->progress_token);
  free(request);
}

void request_reply(Request *request, json_t *result) {
  end_progress(request);
  connection_send(request->server->connection, json_pack("{s:s,s:O,s:o?}", "jsonrpc", "2.0", "id",
                                                         request->id, "result", result));
  free_request(request);
}

void request_fail(Request *request, LspError code, const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&message, format, arguments);
  va_end(arguments);
  end_progress(request);
  server_send_error(request->server, request->id, code, text_string(&message));
  text_free(&message);
  free_request(request);
}

static bool has_reached(const Document *document, Stage stage) {
  const Check *check = document->check;
  return !document->stale &&
         (stage == STAGE_DONE ? check->done : check->verdict != VERDICT_PENDING);
}

void request_await(Request *request, Stage stage, RequestHandler *then) {
  if (has_reached(request->document, stage)) {
    then(request);
    return;
  }
  request->stage = stage;
  request->awaiting = then;
}

// A handler may answer any request, so the search starts again after each.
void request_resume_all(Document *document) {
  Server *server = document->server;
  for (size_t i = 0; i < server->requests.count;) {
    Request *request = server->requests.items[i++];
    RequestHandler *then = request->awaiting;
    if (request->document != document || !then || !has_reached(document, request->stage))
      continue;
    request->awaiting = NULL;
    revision_catch_up(document_program(document));
    then(request);
    i = 0;
  }
}

void request_interrupt_all(Document *document, bool closing) {
  Server *server = document->server;
  for (size_t i = server->requests.count; i-- > 0;) {
    Request *request = server->requests.items[i];
    if (request->document != document)
      continue;
    if (closing || !request->restart) {
      request_fail(request, LSP_CONTENT_MODIFIED, "the document has %s",
                   closing ? "been closed" : "changed");
      continue;
    }
    pool_cancel(request->job);
    request->job = NULL;
    request->stage = STAGE_VERDICT;
    request->awaiting = request->restart;
  }
}

static void on_job_done(const json_t *result, void *data) {
  Request *request = data;
  request->job = NULL;
  request->continuation(request, result);
}

void request_run(Request *request, const char *task, json_t *task_request, int timeout_ms,
                 RequestContinuation *then) {
  const Program *program = document_program(request->document);
  request->continuation = then;
  request->job = pool_submit(request->server->scheduler.pool, (JobOrder){.task = task,
                                                                         .request = task_request,
                                                                         .text = program->text,
                                                                         .length = program->length,
                                                                         .timeout_ms = timeout_ms,
                                                                         .lane = LANE_REQUEST,
                                                                         .done = on_job_done,
                                                                         .data = request});
}

static Request *find(const Server *server, const json_t *value, bool by_token) {
  for (size_t i = 0; i < server->requests.count; i++) {
    Request *request = server->requests.items[i];
    if (json_equal(by_token ? request->progress_token : request->id, value))
      return request;
  }
  return NULL;
}

static void begin_progress(Request *request, const char *title) {
  request->progress_begun = true;
  send_progress(request,
                json_pack("{s:s,s:s,s:b}", "kind", "begin", "title", title, "cancellable", true));
}

// The request may have been answered meanwhile; the client's new token is then left unused.
static void on_token_created(Server *server, const json_t *result, const json_t *context) {
  Request *request = find(server, json_array_get(context, 0), true);
  if (request && result)
    begin_progress(request, json_string_value(json_array_get(context, 1)));
}

void request_show_progress(Request *request, const char *title) {
  Server *server = request->server;
  if (request->progress_token)
    return;
  json_t *offered = json_object_get(request->params, "workDoneToken");
  if (json_is_string(offered) || json_is_integer(offered)) {
    request->progress_token = json_incref(offered);
    begin_progress(request, title);
  } else if (server_client_can(server, "window.workDoneProgress")) {
    request->progress_token = json_sprintf("whilst-%" JSON_INTEGER_FORMAT, ++server->last_id);
    server_ask(server, "window/workDoneProgress/create",
               json_pack("{s:O}", "token", request->progress_token), on_token_created,
               json_pack("[O,s]", request->progress_token, title));
  }
}

static void cancel(Request *request) {
  if (request)
    request_fail(request, LSP_REQUEST_CANCELLED, "the request was cancelled");
}

void request_cancel(Server *server, const json_t *params) {
  cancel(find(server, json_object_get(params, "id"), false));
}

void request_cancel_progress(Server *server, const json_t *params) {
  cancel(find(server, json_object_get(params, "token"), true));
}
