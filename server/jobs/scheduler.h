// What all checks on one event loop share: the pool, the cache, and the questions in flight. A
// question that an edit leaves unchanged keeps its worker; one that nobody waits for is cancelled.
#pragma once

#include "server/jobs/cache.h"
#include "server/jobs/pool.h"

typedef struct {
  uv_loop_t *loop;
  Pool *pool;
  Cache cache;
  Map flights; // by the low half of the key
} Scheduler;

// One party's interest in a question. The party owns it, and keeps it in place while it waits.
typedef struct Waiter Waiter;
struct Waiter {
  void (*answered)(Waiter *waiter, ProverAnswer answer, const json_t *result);
  struct Flight *flight; // NULL unless it waits
  Waiter *next;
};

void scheduler_init(Scheduler *scheduler, uv_loop_t *loop, unsigned width, bool yielding);
// Nobody may be waiting. The loop must run once more to finish the closing.
void scheduler_free(Scheduler *scheduler);

bool scheduler_is_asking(const Scheduler *scheduler, Fingerprint key, int timeout_ms);
// Waits for a question that is being asked.
void scheduler_join(Scheduler *scheduler, Waiter *waiter, Fingerprint key);
// Starts a job whose result has the member "answer", waits for it, and caches it under the key.
void scheduler_ask(Scheduler *scheduler, Waiter *waiter, Fingerprint key, JobOrder order);
// Does nothing unless it waits.
void scheduler_withdraw(Waiter *waiter);
