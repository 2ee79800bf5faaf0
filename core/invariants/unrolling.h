// Bounded unrolling: one question that covers every run in which no loop turns more than a given
// number of times in a row.
#pragma once

#include "core/prover/prover.h"
#include "core/syntax/tree.h"

// A state that refutes `*question` is an input of a failing run. Turns whose guard does not depend
// on the input are not counted. False where the question would take more than `commands` commands.
bool unrolling_question(Program *program, unsigned turns, long commands, Question *question);
