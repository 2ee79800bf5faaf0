#include "server/jobs/scheduler.h"

#include "core/base/memory.h"

typedef struct Flight {
  Scheduler *scheduler;
  Fingerprint key;
  int timeout_ms;
  Job *job; // NULL while its waiters are being answered
  Waiter *waiters;
} Flight;

void scheduler_init(Scheduler *scheduler, uv_loop_t *loop, unsigned width, bool yielding) {
  *scheduler = (Scheduler){.loop = loop, .pool = pool_new(loop, width, yielding)};
}

void scheduler_free(Scheduler *scheduler) {
  pool_free(scheduler->pool);
  cache_free(&scheduler->cache);
  map_free(&scheduler->flights);
}

static void add_waiter(Flight *flight, Waiter *waiter) {
  waiter->flight = flight;
  waiter->next = flight->waiters;
  flight->waiters = waiter;
}

static void unlist(Flight *flight) {
  if (map_get(&flight->scheduler->flights, flight->key.low) == flight)
    map_remove(&flight->scheduler->flights, flight->key.low);
}

bool scheduler_is_asking(const Scheduler *scheduler, Fingerprint key, int timeout_ms) {
  const Flight *flight = map_get(&scheduler->flights, key.low);
  return flight && fingerprint_equal(flight->key, key) && flight->timeout_ms == timeout_ms;
}

void scheduler_join(Scheduler *scheduler, Waiter *waiter, Fingerprint key) {
  add_waiter(map_get(&scheduler->flights, key.low), waiter);
}

static void on_result(const json_t *result, void *data) {
  Flight *flight = data;
  flight->job = NULL;
  unlist(flight);
  // A worker's death says nothing about the question, so it is asked again after the next edit.
  ProverAnswer answer = (ProverAnswer)json_integer_value(json_object_get(result, "answer"));
  if (!json_object_get(result, "error"))
    cache_put(&flight->scheduler->cache, flight->key, answer, result, flight->timeout_ms);
  for (Waiter *waiter; (waiter = flight->waiters);) {
    flight->waiters = waiter->next;
    waiter->flight = NULL;
    waiter->answered(waiter, answer, result);
  }
  free(flight);
}

void scheduler_ask(Scheduler *scheduler, Waiter *waiter, Fingerprint key, JobOrder order) {
  Flight *flight = memory_new(1, sizeof *flight);
  *flight = (Flight){.scheduler = scheduler, .key = key, .timeout_ms = order.timeout_ms};
  order.done = on_result;
  order.data = flight;
  flight->job = pool_submit(scheduler->pool, order);
  map_put(&scheduler->flights, key.low, flight);
  add_waiter(flight, waiter);
}

void scheduler_withdraw(Waiter *waiter) {
  Flight *flight = waiter->flight;
  if (!flight)
    return;
  waiter->flight = NULL;
  Waiter **link = &flight->waiters;
  while (*link != waiter)
    link = &(*link)->next;
  *link = waiter->next;
  if (flight->waiters || !flight->job)
    return;
  pool_cancel(flight->job);
  unlist(flight);
  free(flight);
}
