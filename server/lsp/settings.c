#include "server/lsp/settings.h"

#include "core/base/memory.h"
#include "server/lsp/publish.h"

enum { LONGEST_TIMEOUT_MS = 3600000 };

Settings settings_default(int timeout_ms) {
  return (Settings){.timeout_ms = timeout_ms,
                    .hints = {.termination = true, .counterexamples = true}};
}

static void read_switch(bool *setting, const json_t *json) {
  if (json_is_boolean(json))
    *setting = json_is_true(json);
}

// `"hints": false` switches every kind at once.
static void read_hint(bool *setting, const json_t *hints, const char *kind) {
  read_switch(setting, json_is_object(hints) ? json_object_get(hints, kind) : hints);
}

Settings settings_read(Settings settings, const json_t *json) {
  if (json_is_object(json_object_get(json, "whilst")))
    json = json_object_get(json, "whilst");
  double timeout = json_number_value(json_object_get(json, "timeout"));
  if (timeout >= 1)
    settings.timeout_ms = (int)MINIMUM(timeout, LONGEST_TIMEOUT_MS);
  read_switch(&settings.strict, json_object_get(json, "strict"));
  read_switch(&settings.total, json_object_get(json, "total"));
  const json_t *hints = json_object_get(json, "hints");
  read_hint(&settings.hints.assertions, hints, "assertions");
  read_hint(&settings.hints.termination, hints, "termination");
  read_hint(&settings.hints.counterexamples, hints, "counterexamples");
  return settings;
}

static void apply(Server *server, const json_t *json) {
  Settings old = server->settings, now = settings_read(server->initial_settings, json);
  server->settings = now;
  bool recheck =
      now.timeout_ms != old.timeout_ms || now.strict != old.strict || now.total != old.total;
  for (size_t i = 0; recheck && i < server->documents.count; i++)
    document_invalidate(server->documents.items[i]);
  if (recheck || memcmp(&now.hints, &old.hints, sizeof now.hints) != 0)
    publish_refresh(server);
}

static void on_configuration(Server *server, const json_t *result, const json_t *context) {
  (void)context;
  if (json_is_object(json_array_get(result, 0)))
    apply(server, json_array_get(result, 0));
}

void settings_fetch(Server *server) {
  if (server_client_can(server, "workspace.configuration"))
    server_ask(server, "workspace/configuration",
               json_pack("{s:[{s:s}]}", "items", "section", "whilst"), on_configuration, NULL);
}

void settings_changed(Server *server, const json_t *params) {
  const json_t *pushed = json_object_get(params, "settings");
  bool can_ask = server_client_can(server, "workspace.configuration");
  if (json_object_get(pushed, "whilst") || (json_object_size(pushed) && !can_ask))
    apply(server, pushed);
  else
    settings_fetch(server);
}
