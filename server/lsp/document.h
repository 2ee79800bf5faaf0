// An open document: its text as the client has it, and the check of its latest version. The check
// and its program are replaced at each edit, so nothing may keep a pointer into them across a wait.
#pragma once

#include "server/lsp/server.h"

struct Document {
  uv_timer_t publish_timer; // first, so that closing it frees the document
  Server *server;
  char *uri; // byte for byte as the client wrote it
  json_int_t version;
  Text text;
  Lines lines;             // of `text`, which may be ahead of the check's
  bool stale;              // the text or the settings have changed since `check` was started
  Check *check;            // NULL until it is first brought up to date
  struct Insight *insight; // what the editor features have worked out; see insight.h

  // What the client was last told about this check; see publish.c.
  struct {
    bool overdue;
    Fingerprint diagnostics, status;
    bool verdict, done;
  } told;
};

Document *document_new(Server *server, const char *uri);
// Fails its open requests. It must have left the server's list.
void document_free(Document *document);
// NULL unless `uri` is a string that names an open document.
Document *document_find(const Server *server, const json_t *uri);

// Marks it stale, and interrupts its open requests.
void document_invalidate(Document *document);
// If it is stale: parses it, starts its check, drops the old one and publishes what is known.
void document_bring_up_to_date(Document *document);

Program *document_program(const Document *document);
LspView document_view(const Document *document);
// The last part of its URI, decoded, for titles. The caller frees it.
Text document_name(const Document *document);
