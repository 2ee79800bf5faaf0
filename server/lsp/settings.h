// The user's settings. They start from the command line and initializationOptions; the client's
// configuration, in the section "whilst", overrides those and is applied live.
#pragma once

#include "server/lsp/server.h"

Settings settings_default(int timeout_ms);
// Members that are absent or of the wrong type keep their value.
Settings settings_read(Settings settings, const json_t *json);

// Asks the client for its configuration, if it can be asked.
void settings_fetch(Server *server);
// workspace/didChangeConfiguration.
void settings_changed(Server *server, const json_t *params);
