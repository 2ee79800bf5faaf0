// Runs tasks in worker processes without ever blocking the event loop. Workers are started when
// needed, and killed when they overrun a deadline or ignore a cancellation.
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <uv.h>

// Each lane has workers of its own, so that no search holds up a verdict or a request.
typedef enum { LANE_VERDICT, LANE_REQUEST, LANE_SEARCH, LANE_COUNT } Lane;

// `result` is borrowed and never NULL. If the worker hung or died it is {error: a clause}.
typedef void JobCallback(const json_t *result, void *data);

typedef struct {
  const char *task; // a name from worker.c
  json_t *request;  // the pool takes over this reference; may be NULL
  const char *text; // borrowed until the job ends or is cancelled; may be NULL
  size_t length;
  int timeout_ms;
  Lane lane;
  JobCallback *done; // called once, from the loop, unless the job is cancelled
  void *data;
} JobOrder;

typedef struct Job Job;
typedef struct Pool Pool;

// `width` is the most workers in a lane. With `yielding` they give way to this process and to the
// editor, and searches to the others.
Pool *pool_new(uv_loop_t *loop, unsigned width, bool yielding);
// All jobs must have ended or been cancelled. The loop must run once more to finish the closing.
void pool_free(Pool *pool);

// The handle is valid until `done` is called or the job is cancelled.
Job *pool_submit(Pool *pool, JobOrder order);
// Accepts NULL.
void pool_cancel(Job *job);
