// Shows a text in a client that has no view of its own for it, by way of a file in a folder that
// only the user can read. The folder is removed when the server stops.
#pragma once

#include "server/lsp/document.h"

// The file is named after the document, with `ending`. The client opens it, or else is told where
// it is. Returns 0, or libuv's error code.
int shown_file_show(const Document *document, const char *ending, const char *text, size_t length);
void shown_file_remove_all(Server *server);
