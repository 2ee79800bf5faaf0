#include "server/lsp/capabilities.h"

#include "core/base/memory.h"
#include "server/lsp/actions.h"
#include "server/lsp/handlers.h"

enum { SYNC_INCREMENTAL = 2 };

// Those that have no options.
static const char *const plain_providers[] = {
    "definitionProvider",
    "documentFormattingProvider",
    "documentHighlightProvider",
    "documentRangeFormattingProvider",
    "documentSymbolProvider",
    "foldingRangeProvider",
    "hoverProvider",
    "inlayHintProvider",
    "referencesProvider",
    "selectionRangeProvider",
};

static json_t *code_action_options(const Server *server) {
  if (!actions_are_literals(server))
    return json_true();
  return json_pack("{s:[s,s,s,s,s,s,s]}", "codeActionKinds", "", "quickfix", "refactor.rewrite",
                   "refactor.rewrite.completeTableau", "refactor.rewrite.inferInvariants",
                   "source.showProof.whilst", "source.showRewriteSystem.whilst");
}

static json_t *rename_options(const Server *server) {
  bool prepares = server_client_can(server, "textDocument.rename.prepareSupport");
  return prepares ? json_pack("{s:b}", "prepareProvider", true) : json_true();
}

json_t *capabilities_json(const Server *server) {
  const struct {
    const char *name;
    json_t *value;
  } options[] = {
      {"textDocumentSync", json_pack("{s:b,s:i}", "openClose", true, "change", SYNC_INCREMENTAL)},
      {"codeActionProvider", code_action_options(server)},
      {"codeLensProvider", json_object()},
      {"completionProvider", json_pack("{s:[s]}", "triggerCharacters", "@")},
      {"executeCommandProvider",
       json_pack("{s:o,s:b}", "commands", commands_names(), "workDoneProgress", true)},
      {"renameProvider", rename_options(server)},
      {"semanticTokensProvider",
       json_pack("{s:o,s:b,s:b}", "legend", semantic_tokens_legend(), "full", true, "range", true)},
      {"signatureHelpProvider", json_pack("{s:[s,s]}", "triggerCharacters", "(", ",")},
  };
  json_t *capabilities = json_object();
  for (size_t i = 0; i < COUNT_OF(options); i++)
    json_object_set_new(capabilities, options[i].name, options[i].value);
  for (size_t i = 0; i < COUNT_OF(plain_providers); i++)
    json_object_set_new(capabilities, plain_providers[i], json_true());
  return capabilities;
}
