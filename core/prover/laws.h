// What the prover knows about the atoms of normal_form.h. Each law is a formula that holds in every
// state, and is trusted; `true` where there is nothing to say.
#pragma once

#include "core/logic/polynomial.h"

// What fixes the atom's value, or the most of it that needs no new atom of its kind.
const Term *laws_definition(Ring *ring, const Term *atom);
// Signs and sizes.
const Term *laws_bounds(Ring *ring, const Term *atom);
// The atom in terms of others of its kind: the body of a call, or the rules of exponents.
const Term *laws_unfolding(Ring *ring, const Term *atom);
// Two atoms of one operator or function agree where their operands do.
const Term *laws_congruence(Ring *ring, const Term *first, const Term *second);
// Powers and quotients that share an operand are ordered as the other operand is; and a power of
// a constant splits where the other power's base divides it.
const Term *laws_of_pair(Ring *ring, const Term *first, const Term *second);
