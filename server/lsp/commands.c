// workspace/executeCommand. Each command's first argument is a document's URI.
#include "core/base/memory.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"

static const struct {
  const char *name;
  RequestHandler *run;
} commands[] = {
    {"whilst.showProof", proof_show},
    {"whilst.showRewriteSystem", proof_show_lctrs},
    {"whilst.completeTableau", refactorings_complete},
    {"whilst.stripTableau", refactorings_strip},
    {"whilst.inferInvariants", refactorings_infer},
    {"whilst.insertSequence", refactorings_insert_sequence},
    {"whilst.toAscii", refactorings_to_ascii},
    {"whilst.toUnicode", refactorings_to_unicode},
    {"whilst.applyFix", actions_apply_fix},
};

json_t *commands_names(void) {
  json_t *names = json_array();
  for (size_t i = 0; i < COUNT_OF(commands); i++)
    json_array_append_new(names, json_string(commands[i].name));
  return names;
}

void commands_execute(Request *request) {
  const char *name = json_text_member(request->params, "command", "");
  for (size_t i = 0; i < COUNT_OF(commands); i++) {
    if (strcmp(commands[i].name, name) != 0)
      continue;
    if (request_bind(request, json_array_get(json_object_get(request->params, "arguments"), 0)))
      commands[i].run(request);
    return;
  }
  if (!*name && json_object_get(request->params, "command"))
    request_reply(request, NULL); // some clients run a lens that is only a label
  else
    request_fail(request, LSP_INVALID_PARAMS, "there is no command '%s'", name);
}
