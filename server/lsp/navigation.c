// textDocument/definition, references and documentHighlight.
#include "core/base/memory.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE };
// Editors ask for highlights at every move of the cursor, and show only those on the screen.
enum { HIGHLIGHTED_MENTIONS_EACH_WAY = 5000 };

static const Entity *entity_of(Request *request) {
  const Mention *mention = names_at(insight_names(request->document), request->span.start);
  return mention ? mention->entity : NULL;
}

void navigation_definition(Request *request) {
  const Entity *entity = entity_of(request);
  request_reply(request, entity && entity_is_declared(entity)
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
    if (mention->entity == entity && (all || !mention_declares(mention)))
      json_array_append_new(locations,
                            lsp_location(document_view(request->document), mention->span));
  }
  request_reply(request, locations);
}

void navigation_highlights(Request *request) {
  const Names *names = insight_names(request->document);
  const Entity *entity = entity_of(request);
  size_t here = names_mentions_from(names, request->span.start);
  size_t end = MINIMUM(here + HIGHLIGHTED_MENTIONS_EACH_WAY, names->mentions.count);
  json_t *highlights = json_array();
  for (size_t i = here - MINIMUM(here, HIGHLIGHTED_MENTIONS_EACH_WAY); entity && i < end; i++) {
    const Mention *mention = &names->mentions.items[i];
    if (mention->entity != entity)
      continue;
    bool writes =
        mention->assigned || (entity->kind != ENTITY_VARIABLE && mention_declares(mention));
    json_array_append_new(highlights,
                          json_pack("{s:o,s:i}", "range",
                                    lsp_range(document_view(request->document), mention->span),
                                    "kind", writes ? HIGHLIGHT_WRITE : HIGHLIGHT_READ));
  }
  request_reply(request, highlights);
}
