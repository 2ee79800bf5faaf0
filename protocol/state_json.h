// States as the interface writes them: {"x": "1", "a": {"default": "0", "3": "7"}}.
#pragma once

#include <jansson.h>

#include "core/logic/state.h"

// A new reference, with a member for each of the variables.
json_t *state_json_write(const State *state, const TermList *variables);
// Sets the variables that the object names. False if a value is malformed.
bool state_json_read(const json_t *json, TermTable *table, State *state);
