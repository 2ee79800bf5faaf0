// What stands at an offset of a program's text. No search reads the whole text, and each works in
// malformed programs too. Lists that are filled here grow on the heap, and the caller frees them.
#pragma once

#include "core/syntax/lexer.h"
#include "core/syntax/tree.h"

// The innermost command, and the definition, that the offset touches; NULL where there is none.
const Command *place_command(const Program *program, uint32_t offset);
const Definition *place_definition(const Program *program, uint32_t offset);
// The comment in which a character typed at the offset would stand, or NULL.
const Span *place_comment(const Program *program, uint32_t offset);
// The index of the first comment that starts at the offset or later.
size_t place_comments_from(const Program *program, uint32_t offset);

// The whole lines of a range, without the last line end. One that ends where a line starts does not
// take in that line.
Span place_lines(const Program *program, Span range);
// Whether only blanks stand before the offset on its line, and after it.
bool place_starts_line(const Program *program, uint32_t offset);
bool place_ends_line(const Program *program, uint32_t offset);
// Whether only blanks and one line end lie between a span and the offset.
bool place_follows_directly(const Program *program, Span span, uint32_t offset);

// A lexer that stands at the last command or definition that starts at or before the offset.
Lexer place_lexer(const Program *program, uint32_t offset);
// The token that holds the byte at the offset, or else the one that ends there, or TOKEN_END.
Token place_token(const Program *program, uint32_t offset);

// Whether the byte is in a definition, an assertion, an invariant or a measure: text for the proof
// that no run executes.
bool place_is_annotation(const Program *program, uint32_t offset);

// Append the outermost expressions in the order of the text, without those in blocks.
void place_expressions_of_command(const Command *command, ExprList *expressions);
void place_expressions_of_definition(const Definition *definition, ExprList *expressions);
// Appends the expressions that the offset touches, outermost first.
void place_expressions_at(const Program *program, uint32_t offset, ExprList *path);

// The formula of an assertion, or a loop's invariant; NULL where none is written.
Expr *place_formula(const Command *command);
// Fills in the blocks of an `if` or `while`, and gives their number.
size_t place_blocks(const Command *command, const Block *blocks[2]);
