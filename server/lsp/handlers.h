// The handlers of the protocol's methods, one file a feature; dispatch.c lists them.
#pragma once

#include "server/lsp/request.h"

typedef void NotificationHandler(Server *server, const json_t *params);

RequestHandler lifecycle_initialize;
RequestHandler lifecycle_shutdown;
NotificationHandler lifecycle_initialized;

NotificationHandler sync_open;
NotificationHandler sync_change;
NotificationHandler sync_close;

RequestHandler proof_request;
RequestHandler proof_lctrs_request;
RequestHandler proof_show;
RequestHandler proof_show_lctrs;
RequestHandler run_request;

RequestHandler code_actions_request;
RequestHandler commands_execute;
// The names that commands_execute() knows, as a new reference.
json_t *commands_names(void);
