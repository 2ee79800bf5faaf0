// The fixes for the diagnostics at a request's range. Those are found among the server's own, since
// clients do not echo ranges reliably.
#pragma once

#include "server/lsp/actions.h"

#define KIND_QUICK_FIX "quickfix"

// Whether an obligation on the request's lines is still being decided.
bool quick_fixes_are_pending(const Request *request);
// Whether the mends of the false obligations there are known. If not, it starts a worker on one,
// and `then` must pass the result to quick_fixes_take() and ask again.
bool quick_fixes_prepare(Request *request, RequestContinuation *then);
void quick_fixes_take(Request *request, const json_t *result);

void quick_fixes_offer(Actions *actions);
