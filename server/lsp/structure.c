// textDocument/documentSymbol, foldingRange and selectionRange.
#include "core/assist/outline.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

enum {
  SYMBOL_NAMESPACE = 3,
  SYMBOL_FUNCTION = 12,
  SYMBOL_VARIABLE,
  SYMBOL_CONSTANT,
  SYMBOL_BOOLEAN = 17,
};

static json_t *symbol_head(const Topic *topic) {
  static const int kinds[] = {[TOPIC_DEFINITION] = SYMBOL_FUNCTION,
                              [TOPIC_CLAIM] = SYMBOL_BOOLEAN,
                              [TOPIC_LOOP] = SYMBOL_NAMESPACE,
                              [TOPIC_VARIABLE] = SYMBOL_VARIABLE,
                              [TOPIC_LOGICAL_VARIABLE] = SYMBOL_CONSTANT};
  return json_pack("{s:o,s:i}", "name", json_text_string(topic->name), "kind", kinds[topic->kind]);
}

static json_t *symbol_tree(LspView view, const Topics *topics) {
  json_t *symbols = json_array();
  for (size_t i = 0; i < topics->count; i++) {
    const Topic *topic = topics->items[i];
    json_t *symbol = symbol_head(topic);
    json_object_set_new(symbol, "detail", json_text_string(topic->detail));
    json_object_set_new(symbol, "range", lsp_range(view, topic->span));
    json_object_set_new(symbol, "selectionRange", lsp_range(view, topic->head));
    if (topic->children.count)
      json_object_set_new(symbol, "children", symbol_tree(view, &topic->children));
    json_array_append_new(symbols, symbol);
  }
  return symbols;
}

static json_t *add_flat_symbols(json_t *symbols, LspView view, const Topics *topics,
                                const Topic *container) {
  for (size_t i = 0; i < topics->count; i++) {
    const Topic *topic = topics->items[i];
    json_t *symbol = symbol_head(topic);
    json_object_set_new(symbol, "location", lsp_location(view, topic->span));
    if (container)
      json_object_set_new(symbol, "containerName", json_text_string(container->name));
    json_array_append_new(symbols, symbol);
    add_flat_symbols(symbols, view, &topic->children, topic);
  }
  return symbols;
}

void structure_symbols(Request *request) {
  LspView view = document_view(request->document);
  Arena arena = {0};
  Topics topics = outline_topics(&arena, insight_names(request->document));
  bool nested = server_client_can(request->server,
                                  "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
  request_reply(request, nested ? symbol_tree(view, &topics)
                                : add_flat_symbols(json_array(), view, &topics, NULL));
  arena_free(&arena);
}

void structure_folds(Request *request) {
  const json_t *limit =
      lsp_member(request->server->capabilities, "textDocument.foldingRange.rangeLimit");
  Arena arena = {0};
  Folds folds = outline_folds(&arena, document_program(request->document));
  json_t *ranges = json_array();
  for (size_t i = 0; i < folds.count; i++) {
    if (json_is_integer(limit) && (json_int_t)i >= json_integer_value(limit))
      break;
    Fold fold = folds.items[i];
    json_array_append_new(ranges,
                          json_pack("{s:i,s:i,s:s*}", "startLine", (int)fold.first, "endLine",
                                    (int)fold.last, "kind", fold.is_comment ? "comment" : NULL));
  }
  arena_free(&arena);
  request_reply(request, ranges);
}

static json_t *selection_json(const Document *document, uint32_t offset) {
  Arena arena = {0};
  Spans spans = outline_selections(&arena, document_program(document), offset);
  json_t *selection = NULL;
  for (size_t i = spans.count; i-- > 0;)
    selection = json_pack("{s:o,s:o*}", "range", lsp_range(document_view(document), spans.items[i]),
                          "parent", selection);
  arena_free(&arena);
  return selection;
}

void structure_selections(Request *request) {
  const json_t *positions = json_object_get(request->params, "positions");
  json_t *selections = json_array();
  uint32_t offset;
  for (size_t i = 0;
       lsp_read_position(document_view(request->document), json_array_get(positions, i), &offset);
       i++)
    json_array_append_new(selections, selection_json(request->document, offset));
  if (json_is_array(positions) && json_array_size(selections) == json_array_size(positions)) {
    request_reply(request, selections);
    return;
  }
  json_decref(selections);
  request_fail(request, LSP_INVALID_PARAMS, "the positions are missing or malformed");
}
