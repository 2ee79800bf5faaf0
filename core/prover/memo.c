#include "core/prover/memo.h"

#include <stdlib.h>

#include "core/base/memory.h"

enum { SLOTS = 8192 };

struct MemoSlot {
  Fingerprint key;
  const char *doubt;
};

bool memo_find(const Memo *memo, Fingerprint key, const char **doubt) {
  if (!memo->slots || !fingerprint_equal(memo->slots[key.low % SLOTS].key, key))
    return false;
  *doubt = memo->slots[key.low % SLOTS].doubt;
  return true;
}

void memo_add(Memo *memo, Fingerprint key, const char *doubt) {
  if (!memo->slots)
    memo->slots = memory_new(SLOTS, sizeof *memo->slots);
  memo->slots[key.low % SLOTS] = (struct MemoSlot){key, doubt};
}

void memo_free(Memo *memo) {
  free(memo->slots);
  memo->slots = NULL;
}
