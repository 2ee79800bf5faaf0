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

RequestHandler hover_request;
RequestHandler inlay_hints_request;
RequestHandler code_lens_request;
RequestHandler completion_request;
RequestHandler signature_help_request;

RequestHandler semantic_tokens_full;
RequestHandler semantic_tokens_range;
// A new reference.
json_t *semantic_tokens_legend(void);

RequestHandler navigation_definition;
RequestHandler navigation_references;
RequestHandler navigation_highlights;
RequestHandler rename_prepare;
RequestHandler rename_request;

RequestHandler structure_symbols;
RequestHandler structure_folds;
RequestHandler structure_selections;

RequestHandler formatting_document;
RequestHandler formatting_range;

RequestHandler code_actions_request;
RequestHandler actions_apply_fix;
RequestHandler refactorings_complete;
RequestHandler refactorings_strip;
RequestHandler refactorings_to_ascii;
RequestHandler refactorings_to_unicode;
RequestHandler refactorings_insert_sequence;
RequestHandler refactorings_infer;

RequestHandler commands_execute;
// The names that commands_execute() knows, as a new reference.
json_t *commands_names(void);
