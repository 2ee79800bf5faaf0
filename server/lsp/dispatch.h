// Checks each message against JSON-RPC and the lifecycle, and hands it to its handler.
#pragma once

#include "server/lsp/server.h"

void dispatch_message(Server *server, const json_t *message);
