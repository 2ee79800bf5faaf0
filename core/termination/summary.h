// Summaries of inner loops: how the values at a later visit of the head compare with those on
// entry. They are found for the outer loop whose measure needs them.
#pragma once

#include "core/termination/inquiry.h"

// Finds a measure for the loop, with summaries of its inner loops if it takes them. Where it finds
// none, the summaries stay as they were.
bool summary_find_measure(Inquiry *inquiry, const Loop *loop);
// Strengthens the summaries of the loops within this one that change the variables or their
// sources.
void summary_strengthen_within(Inquiry *inquiry, const Loop *loop, TermList variables);
// That an iteration preserves the loop's summary.
Question summary_question(Inquiry *inquiry, const Loop *loop);
