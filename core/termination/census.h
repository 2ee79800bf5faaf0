// For a loop that only a few states ever reach: lists them all, and ranks them by running it.
#pragma once

#include "core/termination/network.h"

// A shape with one part for each state that the loop's head can be in, given the facts on the way
// to it; each part comes after the one that it leads to. False if there are too many.
bool census_take(Inquiry *inquiry, const Loop *loop, Shape *shape);
// The place of the present state among the parts.
const Term *census_measure(Inquiry *inquiry, const Shape *shape);
