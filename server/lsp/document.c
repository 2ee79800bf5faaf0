#include "server/lsp/document.h"

#include <ctype.h>

#include "core/base/memory.h"
#include "core/syntax/parser.h"
#include "server/lsp/insight.h"
#include "server/lsp/publish.h"
#include "server/lsp/request.h"
#include "server/stream.h"

Document *document_new(Server *server, const char *uri) {
  Document *document = memory_new(1, sizeof *document);
  uv_timer_init(&server->loop, &document->publish_timer);
  document->server = server;
  lines_init(&document->lines, "", 0);
  document->insight = insight_new();
  document->uri = memory_copy_string(uri, strlen(uri));
  return document;
}

void document_free(Document *document) {
  request_interrupt_all(document, true);
  insight_free(document->insight);
  check_free(document->check);
  text_free(&document->text);
  lines_free(&document->lines);
  free(document->uri);
  uv_close((uv_handle_t *)&document->publish_timer, stream_free_handle);
}

Document *document_find(const Server *server, const json_t *uri) {
  for (size_t i = 0; json_is_string(uri) && i < server->documents.count; i++)
    if (!strcmp(server->documents.items[i]->uri, json_string_value(uri)))
      return server->documents.items[i];
  return NULL;
}

void document_invalidate(Document *document) {
  document->stale = true;
  request_interrupt_all(document, false);
}

static void on_check_changed(Check *check, void *document) {
  (void)check;
  publish_results(document);
  request_resume_all(document);
}

static bool same_options(CheckOptions a, CheckOptions b) {
  return a.timeout_ms == b.timeout_ms && a.strict == b.strict && a.total == b.total;
}

void document_bring_up_to_date(Document *document) {
  if (!document->stale)
    return;
  const Settings *settings = &document->server->settings;
  CheckOptions options = {.timeout_ms = settings->timeout_ms,
                          .strict = settings->strict,
                          .termination = true,
                          .total = settings->total,
                          .blame = true};
  insight_forget(document->insight);
  Check *previous = NULL;
  const char *text = text_string(&document->text);
  if (!document->check || !same_options(options, document->check->options) ||
      !check_revise(document->check, text, document->text.length)) {
    previous = document->check;
    document->check =
        check_start(&document->server->scheduler, program_parse(text, document->text.length),
                    options, on_check_changed, document);
  }
  document->stale = false;
  publish_new_check(document);
  check_free(previous);
  request_resume_all(document);
}

Program *document_program(const Document *document) {
  return document->check->analysis.program;
}

LspView document_view(const Document *document) {
  return (LspView){document->uri, &document_program(document)->lines, document->server->unit};
}

Text document_name(const Document *document) {
  const char *at = document->uri + strlen(document->uri);
  while (at > document->uri && at[-1] != '/' && at[-1] != ':')
    at--;
  Text name = {0};
  for (; *at; at++) {
    bool escaped = *at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2]);
    text_add_char(&name, (char)(escaped ? strtol((char[]){at[1], at[2], '\0'}, NULL, 16) : *at));
    at += escaped ? 2 : 0;
  }
  return name;
}
