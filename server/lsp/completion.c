// textDocument/completion.
#include <ctype.h>

#include "core/assist/completion.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

enum { FORMAT_SNIPPET = 2 };
enum { ITEM_FUNCTION = 3, ITEM_VARIABLE = 6, ITEM_VALUE = 12, ITEM_KEYWORD = 14, ITEM_SNIPPET };

// Every client knows where such a word starts, so it needs no edit, which is most of an item's
// size.
static bool is_plain_word(const char *text) {
  while (isalnum((unsigned char)*text) || *text == '_')
    text++;
  return !*text;
}

static json_t *item_json(LspView view, const Suggestion *suggestion, bool snippets, size_t rank) {
  static const int kinds[] = {[SUGGESTION_ASSERTION] = ITEM_VALUE,
                              [SUGGESTION_VARIABLE] = ITEM_VARIABLE,
                              [SUGGESTION_FUNCTION] = ITEM_FUNCTION,
                              [SUGGESTION_TEMPLATE] = ITEM_SNIPPET,
                              [SUGGESTION_KEYWORD] = ITEM_KEYWORD};
  bool as_snippet = snippets && suggestion->snippet;
  bool as_keyword = suggestion->kind == SUGGESTION_TEMPLATE && !as_snippet;
  const char *inserted = as_snippet ? suggestion->snippet : suggestion->text;
  json_t *item =
      json_pack("{s:o,s:i,s:o,s:o}", "label", json_text_string(suggestion->label), "kind",
                as_keyword ? ITEM_KEYWORD : kinds[suggestion->kind], "detail",
                json_text_string(suggestion->detail), "sortText", json_sprintf("%03zu", rank));
  if (as_snippet)
    json_object_set_new(item, "insertTextFormat", json_integer(FORMAT_SNIPPET));
  if (strcmp(inserted, suggestion->label) != 0 || !is_plain_word(inserted))
    json_object_set_new(item, "textEdit",
                        json_pack("{s:o,s:o}", "range", lsp_range(view, suggestion->replaced),
                                  "newText", json_text_string(inserted)));
  if (suggestion->meaning && *suggestion->meaning)
    json_object_set_new(item, "documentation", json_text_string(suggestion->meaning));
  return item;
}

void completion_request(Request *request) {
  enum { TRIGGERED_BY_CHARACTER = 2 };
  // After `@` the list opens by itself, and then only for what the rules ask for there.
  bool unasked = json_integer_value(lsp_member(request->params, "context.triggerKind")) ==
                 TRIGGERED_BY_CHARACTER;
  bool snippets =
      server_client_can(request->server, "textDocument.completion.completionItem.snippetSupport");
  Arena arena = {0};
  Suggestions suggestions =
      completion_at(&arena, insight_names(request->document), request->span.start);
  json_t *items = json_array();
  for (size_t i = 0; i < suggestions.list.count; i++) {
    const Suggestion *suggestion = &suggestions.list.items[i];
    if (unasked ? suggestion->kind == SUGGESTION_ASSERTION : snippets || suggestion->text)
      json_array_append_new(items,
                            item_json(document_view(request->document), suggestion, snippets, i));
  }
  arena_free(&arena);
  request_reply(request,
                json_pack("{s:b,s:o}", "isIncomplete", suggestions.cut || unasked, "items", items));
}
