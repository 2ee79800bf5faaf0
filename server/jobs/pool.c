#include "server/jobs/pool.h"

#include <math.h>

#include "core/base/deadline.h"
#include "core/base/memory.h"
#include "core/base/vector.h"
#include "server/jobs/child.h"

enum {
  OVERRUN_MS = 600,         // past its time-out, before a worker is killed
  CANCEL_GRACE_MS = 1000,   // for a cancelled task to return
  PATIENCE_MS = 25,         // a job waits this long for a warm worker before a cold one is started
  SEARCH_PATIENCE_MS = 400, // the same for a search, which nobody is waiting for
  EVICTION_MS = 100,        // for a cancelled task to return while a verdict needs its place
  SPARE_IDLE_MS = 10000,    // before an idle worker goes, unless it is the last of its lane
};

typedef struct Slot Slot;

struct Job {
  JobOrder order;
  Pool *pool;
  Slot *slot;          // NULL while it waits
  double allowance_ms; // see task_allow()
  Job *previous, *next;
};

// One worker. It is busy without a job while a cancelled task winds down.
struct Slot {
  Pool *pool;
  Lane lane;
  Child *child;
  Job *job;
  bool busy;
  double since_ms;   // when it became busy or idle, or its job was cancelled
  double kill_at_ms; // while busy
};

typedef struct {
  VECTOR(Slot *) slots;
  Job *first, *last;
} LaneState;

struct Pool {
  uv_timer_t timer; // first, so that closing it frees the pool
  unsigned width;
  bool yielding;
  LaneState lanes[LANE_COUNT];
};

static void on_timer(uv_timer_t *timer);

// Decisions are made from the timer alone, so that no callback runs inside a caller's own call.
static void review_soon(Pool *pool) {
  uv_timer_start(&pool->timer, on_timer, 0, 0);
}

Pool *pool_new(uv_loop_t *loop, unsigned width, bool yielding) {
  Pool *pool = memory_new(1, sizeof *pool);
  uv_timer_init(loop, &pool->timer);
  pool->width = width;
  pool->yielding = yielding;
  return pool;
}

static void leave_queue(Job *job) {
  LaneState *lane = &job->pool->lanes[job->order.lane];
  *(job->previous ? &job->previous->next : &lane->first) = job->next;
  *(job->next ? &job->next->previous : &lane->last) = job->previous;
}

static void free_job(Job *job) {
  json_decref(job->order.request);
  free(job);
}

static void finish(Job *job, const json_t *result) {
  JobOrder order = job->order;
  free_job(job);
  order.done(result, order.data);
}

static void fail(Job *job, const char *reason) {
  json_t *result = json_pack("{s:s}", "error", reason);
  finish(job, result);
  json_decref(result);
}

// Kills the worker; its job, if any, fails.
static void remove_slot(Slot *slot, const char *reason) {
  LaneState *lane = &slot->pool->lanes[slot->lane];
  for (size_t i = 0; i < lane->slots.count; i++)
    if (lane->slots.items[i] == slot)
      lane->slots.items[i] = VECTOR_POP(&lane->slots);
  Job *job = slot->job;
  child_kill(slot->child);
  free(slot);
  if (job)
    fail(job, reason);
}

static void free_pool(uv_handle_t *timer) {
  free(timer);
}

void pool_free(Pool *pool) {
  for (LaneState *lane = pool->lanes; lane < pool->lanes + LANE_COUNT; lane++) {
    while (lane->slots.count)
      remove_slot(VECTOR_LAST(&lane->slots), NULL);
    VECTOR_FREE(&lane->slots);
  }
  uv_close((uv_handle_t *)&pool->timer, free_pool);
}

static void start_period(Slot *slot) {
  slot->kill_at_ms =
      deadline_now_ms() + slot->job->order.timeout_ms + slot->job->allowance_ms + OVERRUN_MS;
}

static void on_packet(void *data, PacketKind kind, const json_t *json) {
  Slot *slot = data;
  Job *job = slot->job;
  if (kind == PACKET_ALIVE) {
    if (job && json_object_get(json, "allowance"))
      job->allowance_ms = json_number_value(json_object_get(json, "allowance"));
    if (job)
      start_period(slot);
    return;
  }
  review_soon(slot->pool);
  slot->job = NULL;
  slot->busy = false;
  slot->since_ms = deadline_now_ms();
  if (kind == PACKET_LAST_RESULT)
    remove_slot(slot, NULL);
  if (job && json_is_object(json))
    finish(job, json);
  else if (job)
    fail(job, "the solver's process gave no result");
}

static void on_ended(void *data) {
  Slot *slot = data;
  review_soon(slot->pool);
  remove_slot(slot, "the solver's process ended unexpectedly");
}

static void dispatch(Slot *slot, Job *job) {
  leave_queue(job);
  job->slot = slot;
  slot->job = job;
  slot->busy = true;
  slot->since_ms = deadline_now_ms();
  start_period(slot);
  json_t *order = json_pack("{s:s,s:i,s:O?}", "task", job->order.task, "timeout",
                            job->order.timeout_ms, "request", job->order.request);
  child_send(slot->child, PACKET_TASK, order, job->order.text, job->order.length);
  json_decref(order);
}

static void start_worker_for(Job *job) {
  static const int niceness[] = {[LANE_VERDICT] = 5, [LANE_REQUEST] = 5, [LANE_SEARCH] = 8};
  Pool *pool = job->pool;
  Slot *slot = memory_new(1, sizeof *slot);
  *slot = (Slot){.pool = pool, .lane = job->order.lane};
  int error;
  slot->child = child_start(pool->timer.loop, (ChildListener){on_packet, on_ended, slot},
                            pool->yielding ? niceness[slot->lane] : 0, &error);
  if (slot->child) {
    VECTOR_PUSH(&pool->lanes[slot->lane].slots, slot);
    dispatch(slot, job);
    return;
  }
  free(slot);
  leave_queue(job);
  Text reason = {0};
  text_format(&reason, "the solver's process could not be started (%s)", uv_strerror(error));
  fail(job, text_string(&reason));
  text_free(&reason);
}

static double end_of(const LaneState *lane, const Slot *slot) {
  bool in_the_way = slot->busy && !slot->job && slot->lane != LANE_SEARCH && lane->first &&
                    lane->slots.count >= slot->pool->width;
  if (in_the_way)
    return slot->since_ms + EVICTION_MS;
  if (slot->busy)
    return slot->kill_at_ms;
  return lane->slots.count > 1 ? slot->since_ms + SPARE_IDLE_MS : INFINITY;
}

// Does one thing that is due and returns 0, or else returns when the next will be.
static double review_lane(Pool *pool, LaneState *lane) {
  double now = deadline_now_ms(), next = INFINITY, latest_start = -INFINITY;
  for (size_t i = 0; i < lane->slots.count; i++) {
    Slot *slot = lane->slots.items[i];
    if (!slot->busy && lane->first) {
      dispatch(slot, lane->first);
      return 0;
    }
    if (end_of(lane, slot) <= now) {
      remove_slot(slot, "the time-out was reached");
      return 0;
    }
    next = MINIMUM(next, end_of(lane, slot));
    latest_start = MAXIMUM(latest_start, slot->since_ms);
  }
  if (!lane->first || lane->slots.count >= pool->width)
    return next;
  double due =
      latest_start + (lane->first->order.lane == LANE_SEARCH ? SEARCH_PATIENCE_MS : PATIENCE_MS);
  if (due > now)
    return MINIMUM(next, due);
  start_worker_for(lane->first);
  return 0;
}

static void on_timer(uv_timer_t *timer) {
  Pool *pool = (Pool *)timer;
  double next;
  do {
    next = INFINITY;
    for (LaneState *lane = pool->lanes; lane < pool->lanes + LANE_COUNT && next > 0; lane++) {
      double due = review_lane(pool, lane);
      next = MINIMUM(next, due);
    }
  } while (next == 0);
  uv_update_time(timer->loop);
  if (isinf(next))
    uv_timer_stop(timer);
  else
    uv_timer_start(timer, on_timer, (uint64_t)fmax(next - deadline_now_ms(), 0) + 1, 0);
}

Job *pool_submit(Pool *pool, JobOrder order) {
  LaneState *lane = &pool->lanes[order.lane];
  Job *job = memory_new(1, sizeof *job);
  *job = (Job){.order = order, .pool = pool, .previous = lane->last};
  *(lane->last ? &lane->last->next : &lane->first) = job;
  lane->last = job;
  review_soon(pool);
  return job;
}

void pool_cancel(Job *job) {
  if (!job)
    return;
  Slot *slot = job->slot;
  if (slot) {
    slot->job = NULL;
    slot->since_ms = deadline_now_ms();
    slot->kill_at_ms = fmin(slot->kill_at_ms, slot->since_ms + CANCEL_GRACE_MS);
    child_send(slot->child, PACKET_CANCEL, NULL, NULL, 0);
    review_soon(job->pool);
  } else {
    leave_queue(job);
  }
  free_job(job);
}
