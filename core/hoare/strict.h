// Strict checking, which accepts full tableaux alone (Definition 3.1 of the paper, with equivalent
// assertions taken as equal).
#pragma once

#include "core/hoare/claim.h"

// For a well-formed program: reports each missing assertion, and appends to the heap list `claims`
// what makes each assertion that a rule fixes equivalent to the rule's, given the obligations.
void strict_examine(Program *program, Claims *claims, Diagnostics *diagnostics);
