// The code actions that rewrite the proof or the spelling of a file, and the commands behind them.
#pragma once

#include "server/lsp/actions.h"

#define KIND_COMPLETE_TABLEAU "refactor.rewrite.completeTableau"

void refactorings_offer(Actions *actions);
