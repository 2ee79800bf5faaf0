// Reasoning with a branch's polynomial equalities. Those that give an atom's value are substituted;
// the others rewrite their leading monomial, and can be completed towards a Groebner basis by a
// bounded run of Buchberger's algorithm. The functions that take only a branch return whether they
// assumed something new.
#pragma once

#include "core/prover/branch.h"

// A polynomial with the same sign wherever the equalities hold; adds those it used to `reasons`.
const Polynomial *ideal_reduce(Branch *branch, const Polynomial *polynomial, Reasons *reasons);
// The same with the very same value, by substitution alone.
const Polynomial *ideal_substitute(Branch *branch, const Polynomial *polynomial, Reasons *reasons);

// Assumes the reduced form of each fact.
bool ideal_reduce_facts(Branch *branch);
bool ideal_complete(Branch *branch);
// Finds inequalities that can only hold as equalities, as i <= n does beside i >= n.
bool ideal_find_equalities(Branch *branch);
// Substitutes inside the atoms up to a generation: k = 2 * q gives x ^ k = x ^ (2 * q).
bool ideal_rewrite_atoms(Branch *branch, uint32_t generation);
