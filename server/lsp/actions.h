// The answer to a request for code actions: only the kinds that were asked for, each as a literal
// or as a plain command, whichever the client takes.
#pragma once

#include "server/lsp/request.h"

typedef struct {
  const char *title, *kind;
  // With both, the edits are sent at once if they are few, and otherwise the command makes them.
  const Edits *edits;
  const char *command;
  const Command *subject;       // its position is the command's second argument; may be NULL
  const Diagnostic *diagnostic; // that it fixes; may be NULL
  bool preferred;
} Action;

typedef struct {
  Request *request;
  json_t *list;
} Actions;

// Whether the request names kinds, and whether `kind` is among those that it wants.
bool actions_are_named(const Request *request);
bool actions_wanted(const Request *request, const char *kind);
bool actions_are_literals(const Server *server);

// For an action that changes the document. It is left out if it is not wanted, if its edits are
// empty, or if the client has no way to apply it.
void actions_offer(Actions *actions, Action action);
// For a command that shows something.
void actions_offer_view(Actions *actions, const char *title, const char *kind, const char *command);
