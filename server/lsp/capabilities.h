// What the server tells the client that it can do.
#pragma once

#include "server/lsp/server.h"

// A new reference to the ServerCapabilities, as far as this client can take them.
json_t *capabilities_json(const Server *server);
