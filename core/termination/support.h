// Cuts inductive facts down to what an argument needs, and what that needs to be inductive. Earlier
// conjuncts are preferred. A Support lives in the search's scratch arena.
#pragma once

#include "core/termination/network.h"

typedef struct Support Support;

// What a loop's argument asks under the present facts of the loop and of those within it.
typedef Question SupportedClaim(Inquiry *inquiry, const Loop *loop);

// Takes the conjuncts of the shapes out of the facts, which go back to those of `before`.
Support *support_new(Inquiry *inquiry, const LoopClaim *before, const Shape *shapes);
// Puts back what the claim needs. False where it was not proved, and the facts are then in doubt.
bool support_claim(Support *support, const Loop *loop, SupportedClaim *claim);
// Last of all, rewrites each fact to an equivalent one with fewer conjuncts.
void support_tidy(Support *support);
