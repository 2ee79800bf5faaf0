// The RI proof and the rewrite system of a document, as the command line prints them.
#pragma once

#include "server/lsp/request.h"

// Runs the task "proof" or "lctrs" on a document whose verdict is settled. A malformed document
// fails the request.
void proof_render(Request *request, const char *task, const char *format, bool guarded,
                  RequestContinuation *then);
// Whether the task's result is a text; if not, it fails the request.
bool proof_succeeded(Request *request, const json_t *result);
