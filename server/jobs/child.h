// A worker process as its parent sees it: packets in, packets out, and its end.
#pragma once

#include <uv.h>

#include "server/jobs/wire.h"

typedef struct Child Child;

typedef struct {
  void (*packet)(void *data, PacketKind kind, const json_t *json); // borrowed; may be NULL
  void (*ended)(void *data); // it died or closed its output; child_kill() is still owed
  void *data;
} ChildListener;

// NULL, with libuv's error code in `*error`, if the process cannot be started.
Child *child_start(uv_loop_t *loop, ChildListener listener, int niceness, int *error);
void child_send(Child *child, PacketKind kind, const json_t *json, const char *text, size_t length);
// The listener hears no more. The child frees itself once the process has been reaped.
void child_kill(Child *child);
