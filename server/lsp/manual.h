// Links into the manual that was installed or built with this program.
#pragma once

#include "server/lsp/server.h"

// Looks for the page of diagnostic codes, once.
void manual_locate(Server *server);
// A new reference to the URI of a code's section, or NULL where no manual was found.
json_t *manual_link(const Server *server, const char *code);
