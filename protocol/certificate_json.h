// The `termination` member of a proof file; docs/termination.md has the format.
#pragma once

#include <jansson.h>

#include "core/kernel/certificate.h"

// A new reference. NULL gives {"answer": "unknown"}.
json_t *certificate_json_write(const Certificate *certificate, const Lctrs *system);

// Reads into the system's term table; "unknown" gives a certificate with that answer and nothing
// else. Where the JSON is malformed the result is NULL, and `*error` names the member and the
// cause, in the table's arena.
const Certificate *certificate_json_read(const json_t *json, const Lctrs *system,
                                         const char **error);
