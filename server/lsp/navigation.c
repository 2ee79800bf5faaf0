// textDocument/definition, references and documentHighlight.
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE };

static const Entity *entity_of(Request *request) {
  const Mention *mention = names_at(insight_names(request->document), request->span.start);
  return mention ? mention->entity : NULL;
}

static bool is_declared(const Entity *entity) {
  return entity->definition || (entity->kind != ENTITY_FUNCTION && entity->kind != ENTITY_BUILT_IN);
}

static bool declares(const Mention *mention) {
  return is_declared(mention->entity) && mention->entity->declaration.start == mention->span.start;
}

void navigation_definition(Request *request) {
  const Entity *entity = entity_of(request);
  request_reply(request, entity && is_declared(entity)
                             ? lsp_location(document_view(request->document), entity->declaration)
                             : NULL);
}

void navigation_references(Request *request) {
  const Names *names = insight_names(request->document);
  const Entity *entity = entity_of(request);
  bool all = !json_is_false(lsp_member(request->params, "context.includeDeclaration"));
  json_t *locations = json_array();
  for (size_t i = 0; entity && i < names->mentions.count; i++) {
    const Mention *mention = &names->mentions.items[i];
    if (mention->entity == entity && (all || !declares(mention)))
      json_array_append_new(locations,
                            lsp_location(document_view(request->document), mention->span));
  }
  request_reply(request, locations);
}

void navigation_highlights(Request *request) {
  const Names *names = insight_names(request->document);
  const Entity *entity = entity_of(request);
  json_t *highlights = json_array();
  for (size_t i = 0; entity && i < names->mentions.count; i++) {
    const Mention *mention = &names->mentions.items[i];
    if (mention->entity != entity)
      continue;
    bool writes = mention->assigned || (entity->kind != ENTITY_VARIABLE && declares(mention));
    json_array_append_new(highlights,
                          json_pack("{s:o,s:i}", "range",
                                    lsp_range(document_view(request->document), mention->span),
                                    "kind", writes ? HIGHLIGHT_WRITE : HIGHLIGHT_READ));
  }
  request_reply(request, highlights);
}
