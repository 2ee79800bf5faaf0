// The passages between loop heads, computed once, and read under the facts that the claims hold at
// the time. It lives in the search, which makes it on first use.
#pragma once

#include "core/termination/shape.h"

typedef VECTOR(size_t) LoopIndices;

const Passages *network_passages(Inquiry *inquiry);
void network_free(Inquiry *inquiry);

// When a passage is taken, with the facts of its origins.
const Term *network_condition(Inquiry *inquiry, const Flow *passage);
// The same without any fact. Its origins are in it as variables, which are not the program's.
const Term *network_bare_condition(Inquiry *inquiry, const Flow *passage);
// The loops at whose heads it starts; the number of loops stands for the start of the program.
LoopIndices network_origins(Inquiry *inquiry, const Flow *passage);
const Term *network_fact(const Inquiry *inquiry, size_t origin);

// Gives a loop its shape. It is called when the facts of the passage into the loop are in place.
typedef Shape NetworkSeeder(Inquiry *inquiry, const Loop *loop, void *data);

// Weakens the shapes of the loops from `first` to before `past`, which are whole nests, until they
// are inductive. Each loop's fact becomes its old one and its shape. The result is by loop.
Shape *network_settle(Inquiry *inquiry, size_t first, size_t past, NetworkSeeder *seed, void *data);
