// The grammar, one function a rule. They build the tree, which has no terms yet. Internal to
// core/syntax.
#pragma once

#include "core/syntax/parsing.h"

void grammar_file(Parser *parser);
void grammar_definition(Parser *parser);
void grammar_measure(Parser *parser, ExprList *measure);
// Leaves the command COMMAND_BROKEN unless it is an assignment.
void grammar_assignment(Parser *parser, Command *command);
// The `;` after a command or definition.
void grammar_terminator(Parser *parser);

// These never return NULL.
Expr *grammar_expression(Parser *parser);
Expr *grammar_name(Parser *parser, const char *what);
