// The model of a branch's linear part. It guides the search, and no proof rests on it.
#pragma once

#include "core/prover/branch.h"

// Makes the model satisfy the facts, or closes the branch. False where the solver gave up.
bool model_update(Branch *branch);
// Closes no branch: whether the facts and one more comparison have no solution, and why. If they
// have one, it becomes the model.
bool model_excludes(Branch *branch, Node *comparison, Reasons *reasons);

int64_t model_of_monomial(const Branch *branch, const Monomial *monomial);
// False where the value is too large, or rests on something that the branch does not speak of.
bool model_of_polynomial(const Branch *branch, const Polynomial *polynomial, int64_t *value);
// Whether the model is seen to satisfy the node.
bool model_satisfies(Branch *branch, Node *node);
// Whether a product's value is the product of its factors' values.
bool model_respects(Branch *branch, const Monomial *product);
// The variables and array cells, as the model has them.
void model_to_state(Branch *branch, State *state);
