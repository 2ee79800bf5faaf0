// Looking ahead: where commands and guards start, and where to go on after a failure. Internal to
// core/syntax.
#pragma once

#include "core/syntax/parsing.h"

// Reads the whole text once, to set the parser's `brace_surplus` and each symbol's `seen_plain`.
void recovery_take_census(Parser *parser);

// Whether a command or definition surely starts at the next token.
bool recovery_at_command(const Parser *parser);
// Whether the next token starts a factor that lacks the `*` before it.
bool recovery_at_juxtaposed_factor(const Parser *parser);
// Whether an operator follows the bracketed group that starts at the next token.
bool recovery_group_goes_on(const Parser *parser);
// After `while`: the start of the last bracketed group before the body, or 0 if there is none.
uint32_t recovery_find_guard(const Parser *parser);
// Whether the open block whose command starts at `owner_start` lacks its `}` here, going by the
// indentation.
bool recovery_block_ends_here(Parser *parser, uint32_t owner_start, const Block *block);

// At the start of a command: reports a name that can only be a misspelt keyword, and makes it one.
void recovery_correct_keyword(Parser *parser);

// These end a failure. The first passes the rest of a command, the second that of the head of an
// `if` or `while`.
void recovery_skip_command(Parser *parser);
void recovery_skip_head(Parser *parser);
