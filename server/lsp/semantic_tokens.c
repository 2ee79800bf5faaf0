// textDocument/semanticTokens/full and /range. The legend has only the protocol's own names, so
// every client knows them.
#include "core/assist/colouring.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

static const char *const types[COLOUR_COUNT] = {
    [COLOUR_KEYWORD] = "keyword",     [COLOUR_VARIABLE] = "variable",
    [COLOUR_PARAMETER] = "parameter", [COLOUR_FUNCTION] = "function",
    [COLOUR_NUMBER] = "number",       [COLOUR_OPERATOR] = "operator",
    [COLOUR_LOGIC] = "macro",         [COLOUR_COMMENT] = "comment",
};

static const char *const modifiers[SHADE_COUNT] = {
    [SHADE_ANNOTATION] = "documentation", [SHADE_DECLARATION] = "declaration",
    [SHADE_ASSIGNED] = "modification",    [SHADE_LOGICAL] = "readonly",
    [SHADE_BUILT_IN] = "defaultLibrary",
};

static json_t *names_json(const char *const *names, size_t count) {
  json_t *json = json_array();
  for (size_t i = 0; i < count; i++)
    json_array_append_new(json, json_string(names[i]));
  return json;
}

json_t *semantic_tokens_legend(void) {
  return json_pack("{s:o,s:o}", "tokenTypes", names_json(types, COLOUR_COUNT), "tokenModifiers",
                   names_json(modifiers, SHADE_COUNT));
}

// A large file has millions of numbers, nearly all small. Each of those is allocated once.
enum { SHARED_NUMBERS = 64 };

static void add_number(json_t *data, json_t **shared, uint32_t number) {
  if (number >= SHARED_NUMBERS) {
    json_array_append_new(data, json_integer(number));
    return;
  }
  if (shared[number])
    json_incref(shared[number]);
  else
    shared[number] = json_integer(number);
  json_array_append_new(data, shared[number]);
}

void semantic_tokens_range(Request *request) {
  LspView view = document_view(request->document);
  Colouring colouring = colouring_of(insight_names(request->document), request->span);
  json_t *data = json_array(), *shared[SHARED_NUMBERS] = {0};
  Position last = {0, 0};
  for (size_t i = 0; i < colouring.count; i++) {
    ColouredSpan token = colouring.items[i];
    Position start = lines_position(view.lines, token.span.start, view.unit);
    add_number(data, shared, start.line - last.line);
    add_number(data, shared, start.column - (start.line == last.line ? last.column : 0));
    add_number(data, shared,
               lines_position(view.lines, token.span.end, view.unit).column - start.column);
    add_number(data, shared, token.colour);
    add_number(data, shared, token.shades);
    last = start;
  }
  VECTOR_FREE(&colouring);
  request_reply(request, json_pack("{s:o}", "data", data));
}

void semantic_tokens_full(Request *request) {
  request->span = (Span){0, document_program(request->document)->length};
  semantic_tokens_range(request);
}
