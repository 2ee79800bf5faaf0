#include "server/lsp/proof.h"

#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/shown_file.h"

void proof_render(Request *request, const char *task, const char *format, bool guarded,
                  RequestContinuation *then) {
  if (!request_needs_well_formed(request))
    return;
  const Check *check = request->document->check;
  json_t *order = check_outcome_json(check);
  Text name = document_name(request->document);
  json_object_set_new(order, "name", json_text_take(&name));
  json_object_set_new(order, "format", json_string(format));
  json_object_set_new(order, "guarded", json_boolean(guarded));
  request_run(request, task, order, check->options.timeout_ms, then);
}

bool proof_succeeded(Request *request, const json_t *result) {
  if (json_is_string(json_object_get(result, "text")))
    return true;
  request_fail(request, LSP_REQUEST_FAILED, "%s", json_text_member(result, "error", ""));
  return false;
}

static void reply_with_text(Request *request, const json_t *result) {
  if (proof_succeeded(request, result))
    request_reply(request, json_pack("{s:I,s:O}", "version", request->document->version, "text",
                                     json_object_get(result, "text")));
}

// An edit meanwhile restarts the work, and the answer names the version that it is about.
static void follow_edits(Request *request, RequestHandler *render) {
  request->restart = render;
  request_await(request, STAGE_VERDICT, render);
}

static void render_proof(Request *request) {
  proof_render(request, "proof", json_text_member(request->params, "format", "text"), false,
               reply_with_text);
}

void proof_request(Request *request) {
  follow_edits(request, render_proof);
}

static void render_lctrs(Request *request) {
  proof_render(request, "lctrs", json_text_member(request->params, "format", "text"),
               json_is_true(json_object_get(request->params, "guarded")), reply_with_text);
}

void proof_lctrs_request(Request *request) {
  follow_edits(request, render_lctrs);
}

static void show_text(Request *request, const json_t *result, const char *ending) {
  if (!proof_succeeded(request, result))
    return;
  const json_t *text = json_object_get(result, "text");
  int error =
      shown_file_show(request->document, ending, json_string_value(text), json_string_length(text));
  if (error)
    request_fail(request, LSP_REQUEST_FAILED, "cannot write a temporary file: %s",
                 uv_strerror(error));
  else
    request_reply(request, NULL);
}

static void show_proof(Request *request, const json_t *result) {
  show_text(request, result, ".ri.txt");
}

static void render_shown_proof(Request *request) {
  proof_render(request, "proof", "text", false, show_proof);
}

void proof_show(Request *request) {
  request_show_progress(request, "Building the RI proof");
  follow_edits(request, render_shown_proof);
}

static void show_lctrs(Request *request, const json_t *result) {
  show_text(request, result, ".lctrs.txt");
}

static void render_shown_lctrs(Request *request) {
  proof_render(request, "lctrs", "text", false, show_lctrs);
}

void proof_show_lctrs(Request *request) {
  follow_edits(request, render_shown_lctrs);
}
