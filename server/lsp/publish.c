#include "server/lsp/publish.h"

#include "core/base/memory.h"
#include "protocol/status.h"
#include "server/lsp/manual.h"

// While a check is pending and has found nothing, its empty list is held back for this long, so
// that an error which the edit did not mend does not blink. The check itself starts at once.
enum { PATIENCE_MS = 250 };

json_t *publish_diagnostic_json(const Document *document, const Diagnostic *diagnostic) {
  const Server *server = document->server;
  json_t *json = lsp_diagnostic(
      document_view(document), diagnostic,
      server_client_can(server, "textDocument.publishDiagnostics.relatedInformation"));
  if (server_client_can(server, "textDocument.publishDiagnostics.codeDescriptionSupport")) {
    json_t *link = manual_link(server, diagnostic->code);
    if (link)
      json_object_set_new(json, "codeDescription", json_pack("{s:o}", "href", link));
  }
  return json;
}

// Records the fingerprint, and says whether it differs from the last.
static bool is_news(Fingerprint *told, Fingerprint now) {
  bool news = !fingerprint_equal(*told, now);
  *told = now;
  return news;
}

static void publish_diagnostics(Document *document) {
  const Diagnostics *diagnostics = &document->check->analysis.diagnostics;
  Fingerprint content = fingerprint_start();
  for (size_t i = 0; i < diagnostics->count; i++)
    content = fingerprint_add_number(content, (uintptr_t)diagnostics->items[i]->message);
  if (!is_news(&document->told.diagnostics, content))
    return;
  json_t *list = json_array();
  for (size_t i = 0; i < diagnostics->count; i++)
    json_array_append_new(list, publish_diagnostic_json(document, diagnostics->items[i]));
  server_notify(document->server, "textDocument/publishDiagnostics",
                json_pack("{s:s,s:I,s:o}", "uri", document->uri, "version", document->version,
                          "diagnostics", list));
}

static void publish_status(Document *document) {
  const Check *check = document->check;
  // While a large file is pending, one report for each tenth of its claims is plenty.
  size_t step = check->analysis.claims.count / 10 + 1;
  size_t parts[] = {(check->analysis.required_pending + step - 1) / step, check->verdict,
                    check->done, check->findings.argument != NULL};
  if (!is_news(&document->told.status,
               fingerprint_add_bytes(fingerprint_start(), parts, sizeof parts)))
    return;
  Text message = {0};
  status_write(&message,
               (StatusHead){document->uri, document->version, check->verdict, check->done},
               &check->analysis, &check->findings);
  connection_send_text(document->server->connection, &message);
}

void publish_refresh(Server *server) {
  if (server_client_can(server, "workspace.codeLens.refreshSupport"))
    server_ask(server, "workspace/codeLens/refresh", NULL, NULL, NULL);
  if (server_client_can(server, "workspace.inlayHint.refreshSupport"))
    server_ask(server, "workspace/inlayHint/refresh", NULL, NULL, NULL);
}

static void on_patience_over(uv_timer_t *timer) {
  Document *document = (Document *)timer;
  document->told.overdue = true;
  publish_results(document);
}

void publish_results(Document *document) {
  const Check *check = document->check;
  // A client that reads slowly gets only the latest results, once it has caught up.
  if (connection_is_congested(document->server->connection)) {
    uv_timer_start(&document->publish_timer, on_patience_over, PATIENCE_MS, 0);
    return;
  }
  bool settled = check->verdict != VERDICT_PENDING;
  if (settled || document->told.overdue || check->analysis.diagnostics.count) {
    uv_timer_stop(&document->publish_timer);
    publish_diagnostics(document);
  }
  if (document->server->sends_status)
    publish_status(document);
  // The client asks by itself after an edit, so a check that was over at once needs no refresh.
  bool further = settled != document->told.verdict || check->done != document->told.done;
  document->told.verdict = settled;
  document->told.done = check->done;
  if (further)
    publish_refresh(document->server);
}

void publish_new_check(Document *document) {
  memset(&document->told, 0, sizeof document->told);
  document->told.verdict = document->check->verdict != VERDICT_PENDING;
  document->told.done = document->check->done;
  uv_update_time(&document->server->loop);
  uv_timer_start(&document->publish_timer, on_patience_over, PATIENCE_MS, 0);
  publish_results(document);
}
