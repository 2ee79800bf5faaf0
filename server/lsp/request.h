// One request from the client, from its arrival to its answer. Every request is answered exactly
// once, by request_reply() or request_fail(), which free it. A handler that cannot answer at once
// waits for the check or for a worker. If the client cancels, or the document changes or closes,
// the request is failed for it and the continuation is never called.
#pragma once

#include "server/lsp/document.h"

typedef void RequestHandler(Request *request);
// `result` is borrowed; see JobCallback.
typedef void RequestContinuation(Request *request, const json_t *result);

typedef enum { STAGE_VERDICT, STAGE_DONE } Stage;

struct Request {
  Server *server;
  json_t *id, *params;
  Document *document;      // checked up to its latest edit; NULL if the request names none
  Span span;               // the request's position or range
  json_t *kept;            // for the handler's own use across a wait; released with the request
  RequestHandler *restart; // if set, an edit calls this anew and does not fail the request

  // The rest is private to request.c.
  RequestHandler *awaiting;
  Stage stage;
  Job *job;
  RequestContinuation *continuation;
  json_t *progress_token;
  bool progress_begun;
};

Request *request_new(Server *server, const json_t *id, const json_t *params);
// Ties the request to the open document with this URI, or fails it and returns false.
bool request_bind(Request *request, const json_t *uri);
// Whether the document is well formed; if not, it fails the request with the first error.
bool request_needs_well_formed(Request *request);

// Takes over the reference; NULL is JSON null.
void request_reply(Request *request, json_t *result);
void request_fail(Request *request, LspError code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Calls `then` once the document's check has got so far, which may be at once.
void request_await(Request *request, Stage stage, RequestHandler *then);
// Runs a task on the document's text. Takes over `task_request`, which may be NULL.
void request_run(Request *request, const char *task, json_t *task_request, int timeout_ms,
                 RequestContinuation *then);
// Reports cancellable progress until the answer, where the client can show it.
void request_show_progress(Request *request, const char *title);

// For document.c: the check has got further; the text has changed; the document is closing.
void request_resume_all(Document *document);
void request_interrupt_all(Document *document, bool closing);

// $/cancelRequest and window/workDoneProgress/cancel.
void request_cancel(Server *server, const json_t *params);
void request_cancel_progress(Server *server, const json_t *params);
