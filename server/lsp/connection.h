// The channel to the editor: standard input and output, a pipe, or a socket on the loopback
// address. It carries whole JSON-RPC messages.
#pragma once

#include <uv.h>

#include "protocol/framing.h"

typedef struct {
  void (*message)(void *data, FrameStatus status, const json_t *value); // borrowed
  void (*drained)(void *data); // after the last message of those that arrived together
  void (*ended)(void *data);
  void *data;
} ConnectionListener;

typedef struct Connection Connection;

// Connects to the pipe, or else to the port, or with neither uses the standard streams.
Connection *connection_open(uv_loop_t *loop, const char *pipe_name, int port,
                            ConnectionListener listener);
// Takes over the reference.
void connection_send(Connection *connection, json_t *message);
// The same for a message that is JSON text already. Frees the text.
void connection_send_text(Connection *connection, Text *body);
// Whether the editor is far behind with its reading.
bool connection_is_congested(const Connection *connection);
// Stops reading, gives what was sent a moment to drain, and then frees itself.
void connection_close(Connection *connection);
