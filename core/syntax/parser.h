// Reads a text into a Program: tokens, tree, names, sorts and terms. It recovers from every error,
// so that one typo gives one diagnostic and the rest of the file keeps its meaning.
#pragma once

#include "core/syntax/tree.h"

// Copies the text, which may hold any bytes. The caller frees the result with program_free().
Program *program_parse(const char *text, size_t length);
// The same, but a text in another course's notation gets its syntax errors, not a conversion.
Program *program_parse_strictly(const char *text, size_t length);
void program_free(Program *program);

// Reads one expression of the given sort into an existing table, whose functions it may call. A
// name is an array if it is in `arrays`, or is indexed or passed as one. On an error the result is
// NULL and `*error` says why, in the table's arena.
const Term *parser_read_term(TermTable *table, const char *text, size_t length, Sort sort,
                             const TermList *arrays, const char **error);
