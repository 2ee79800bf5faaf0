// The basic structures of LSP 3.17, from and to byte offsets. Written values are new references.
#pragma once

#include <jansson.h>

#include "core/syntax/diagnostic.h"
#include "core/syntax/lines.h"

typedef enum {
  LSP_PARSE_ERROR = -32700,
  LSP_INVALID_REQUEST = -32600,
  LSP_METHOD_NOT_FOUND = -32601,
  LSP_INVALID_PARAMS = -32602,
  LSP_SERVER_NOT_INITIALIZED = -32002,
  LSP_REQUEST_CANCELLED = -32800,
  LSP_CONTENT_MODIFIED = -32801,
  LSP_REQUEST_FAILED = -32803,
} LspError;

typedef enum { LSP_MESSAGE_ERROR = 1, LSP_MESSAGE_WARNING, LSP_MESSAGE_INFO } LspMessageType;

// A document as the client counts in it. It borrows everything.
typedef struct {
  const char *uri;
  const Lines *lines;
  ColumnUnit unit;
} LspView;

json_t *lsp_position(LspView view, uint32_t offset);
json_t *lsp_range(LspView view, Span span);
json_t *lsp_location(LspView view, Span span);
json_t *lsp_text_edits(LspView view, const Edits *edits);
json_t *lsp_diagnostic(LspView view, const Diagnostic *diagnostic, bool with_related);

// False where the value has not the right shape. Places past an end mean that end.
bool lsp_read_position(LspView view, const json_t *json, uint32_t *offset);
bool lsp_read_range(LspView view, const json_t *json, Span *span);
// Applies one TextDocumentContentChangeEvent to a text and its lines. False, with both unchanged,
// if it is malformed.
bool lsp_apply_change(Text *text, Lines *lines, const json_t *change, ColumnUnit unit);

// The value at a dotted path such as "textDocument.uri", borrowed; NULL where there is none.
json_t *lsp_member(const json_t *json, const char *path);
// Appends the `file:` URI of an absolute path.
void lsp_add_file_uri(Text *out, const char *path);
