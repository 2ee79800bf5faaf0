// The paper's conversion of a program to a rewrite system. States are numbered by the lines of the
// bare program laid out one command a line. The result lives in the arena of the program's term
// table.
#pragma once

#include "core/rewriting/lctrs.h"
#include "core/syntax/tree.h"

typedef struct {
  Lctrs system;
  StateId *state_before;         // by Command.index; for a `while` it is the loop's head
  const Command **rule_commands; // by rule: its command, or the owner of its brace or empty block
} Conversion;

// A block without commands is one `skip`, and a file without any starts at `end`. The rules of an
// `if` or `while` come in the order: condition true, condition false, `fail`.
//
// An editor may convert a malformed program, to number its states and rules. A broken command then
// counts as `skip`, and the system has no precondition or postcondition.
//
// With `loop_guards` (one formula for each of Program.loops) it gives the guarded system, in which
// a head rewrites to `fail` where its formula is false; the formula `true` adds no such rule.
const Conversion *conversion_of(const Program *program, const Term *const *loop_guards);
