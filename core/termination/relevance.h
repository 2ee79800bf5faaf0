// Where a fact about a variable may help a loop that lacks a measure. It lives in the inquiry's
// scratch arena.
#pragma once

#include "core/termination/inquiry.h"

// For each variable, the states from `first` to before `past`.
typedef struct {
  StateId first, past;
} Stretch;

// By variable. `needy` is by loop.
const Stretch *relevance_of(Inquiry *inquiry, const bool *needy);

static inline bool relevance_at(const Stretch *relevance, const Term *variable, StateId state) {
  return relevance[variable->index].first <= state && state < relevance[variable->index].past;
}
