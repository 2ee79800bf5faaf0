// What has been proved, or given up on, by the fingerprint of its content. Its size is fixed: a new
// entry replaces the one in its slot. A zeroed Memo is empty.
#pragma once

#include "core/base/fingerprint.h"

typedef struct {
  struct MemoSlot *slots; // NULL until needed
} Memo;

// `doubt` is NULL for a proof, and else a string constant that says why there is none.
bool memo_find(const Memo *memo, Fingerprint key, const char **doubt);
void memo_add(Memo *memo, Fingerprint key, const char *doubt);
void memo_free(Memo *memo);
