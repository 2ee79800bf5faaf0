// Terms as JSON, for the way to a worker. Sharing is kept, so the size is that of the graph. The
// format is private to one binary: the reader trusts what the writer wrote.
#pragma once

#include <jansson.h>

#include "core/logic/term.h"

// A new reference. The table's definitions go along where a term calls one, or `count` is 0.
json_t *term_json_write(const TermTable *table, const Term *const *terms, size_t count);
// Fills an empty table, and `terms` with as many as were written.
void term_json_read(const json_t *json, TermTable *table, const Term **terms);
