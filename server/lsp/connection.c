#include "server/lsp/connection.h"

#include <stdio.h>
#include <stdlib.h>

#include "core/base/memory.h"
#include "protocol/json_text.h"
#include "server/stream.h"

enum { CONGESTED_BYTES = 1 << 20, DRAIN_POLL_MS = 5, MOST_DRAIN_POLLS = 200, FILE_BLOCK = 65536 };

typedef union {
  uv_handle_t handle;
  uv_stream_t stream;
  uv_pipe_t pipe;
  uv_tcp_t socket;
  uv_idle_t file_reader; // a regular file cannot be polled, but never blocks either
} Endpoint;

struct Connection {
  Endpoint input, output;
  uv_stream_t *writer; // NULL where the output is a regular file
  uv_connect_t connecting;
  uv_timer_t drain_timer;
  int open_handles, drain_polls;
  bool closing;
  FrameReader reader;
  ConnectionListener listener;
};

// A negative count is the end of the input.
static void receive(Connection *connection, const char *bytes, ssize_t count) {
  ConnectionListener listener = connection->listener;
  if (count < 0) {
    listener.ended(listener.data);
    return;
  }
  framing_feed(&connection->reader, bytes, (size_t)count);
  json_t *value;
  FrameStatus status;
  while (!connection->closing &&
         (status = framing_next(&connection->reader, &value)) != FRAME_INCOMPLETE) {
    listener.message(listener.data, status, value);
    json_decref(value);
  }
  if (!connection->closing)
    listener.drained(listener.data);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer) {
  receive(stream->data, buffer->base, count);
  free(buffer->base);
}

static void on_file_readable(uv_idle_t *idle) {
  char *block = memory_resize(NULL, FILE_BLOCK);
  size_t count = fread(block, 1, FILE_BLOCK, stdin);
  receive(idle->data, block, count ? (ssize_t)count : -1);
  free(block);
}

static void on_connected(uv_connect_t *request, int error) {
  Connection *connection = request->data;
  if (connection->closing)
    return;
  error = error ? error : uv_read_start(&connection->input.stream, stream_allocate, on_read);
  if (!error)
    return;
  fprintf(stderr, "whilst: cannot connect to the editor: %s\n", uv_strerror(error));
  receive(connection, NULL, -1);
}

static bool is_pollable(uv_file descriptor) {
  uv_handle_type type = uv_guess_handle(descriptor);
  return type != UV_FILE && type != UV_UNKNOWN_HANDLE;
}

static void open_standard_streams(uv_loop_t *loop, Connection *connection) {
  if (is_pollable(0)) {
    uv_pipe_init(loop, &connection->input.pipe, 0);
    uv_pipe_open(&connection->input.pipe, 0);
    uv_read_start(&connection->input.stream, stream_allocate, on_read);
  } else {
    uv_idle_init(loop, &connection->input.file_reader);
    uv_idle_start(&connection->input.file_reader, on_file_readable);
  }
  uv_pipe_init(loop, &connection->output.pipe, 0);
  connection->open_handles++;
  bool open = is_pollable(1) && !uv_pipe_open(&connection->output.pipe, 1);
  connection->writer = open ? &connection->output.stream : NULL;
}

static void on_socket_failed(uv_timer_t *timer) {
  Connection *connection = timer->data;
  on_connected(&connection->connecting, UV_ECONNREFUSED);
}

static void open_socket(uv_loop_t *loop, Connection *connection, int port) {
  struct sockaddr_in address;
  uv_ip4_addr("127.0.0.1", port, &address);
  uv_tcp_init(loop, &connection->input.socket);
  uv_tcp_nodelay(&connection->input.socket, 1);
  if (uv_tcp_connect(&connection->connecting, &connection->input.socket,
                     (const struct sockaddr *)&address, on_connected))
    uv_timer_start(&connection->drain_timer, on_socket_failed, 0, 0);
}

Connection *connection_open(uv_loop_t *loop, const char *pipe_name, int port,
                            ConnectionListener listener) {
  Connection *connection = memory_new(1, sizeof *connection);
  connection->listener = listener;
  connection->open_handles = 2;
  connection->writer = &connection->input.stream;
  uv_timer_init(loop, &connection->drain_timer);
  if (pipe_name) {
    uv_pipe_init(loop, &connection->input.pipe, 0);
    uv_pipe_connect(&connection->connecting, &connection->input.pipe, pipe_name, on_connected);
  } else if (port) {
    open_socket(loop, connection, port);
  } else {
    open_standard_streams(loop, connection);
  }
  connection->input.handle.data = connection->output.handle.data = connection;
  connection->connecting.data = connection->drain_timer.data = connection;
  return connection;
}

void connection_send(Connection *connection, json_t *message) {
  Text body = {0};
  json_text_dump(&body, message, JSON_COMPACT);
  json_decref(message);
  connection_send_text(connection, &body);
}

void connection_send_text(Connection *connection, Text *body) {
  Text frame = {0};
  framing_write(&frame, body);
  text_free(body);
  if (connection->writer) {
    stream_write(connection->writer, &frame);
    return;
  }
  fwrite(frame.bytes, 1, frame.length, stdout);
  fflush(stdout);
  text_free(&frame);
}

static size_t unsent_bytes(const Connection *connection) {
  return connection->writer ? uv_stream_get_write_queue_size(connection->writer) : 0;
}

bool connection_is_congested(const Connection *connection) {
  return unsent_bytes(connection) > CONGESTED_BYTES;
}

static void on_closed(uv_handle_t *handle) {
  Connection *connection = handle->data;
  if (--connection->open_handles)
    return;
  framing_free(&connection->reader);
  free(connection);
}

static void close_once_drained(uv_timer_t *timer) {
  Connection *connection = timer->data;
  if (unsent_bytes(connection) && ++connection->drain_polls < MOST_DRAIN_POLLS)
    return;
  if (connection->output.handle.type == UV_NAMED_PIPE)
    uv_close(&connection->output.handle, on_closed);
  uv_close(&connection->input.handle, on_closed);
  uv_close((uv_handle_t *)timer, on_closed);
}

void connection_close(Connection *connection) {
  connection->closing = true;
  if (connection->input.handle.type == UV_IDLE)
    uv_idle_stop(&connection->input.file_reader);
  else
    uv_read_stop(&connection->input.stream);
  uv_timer_start(&connection->drain_timer, close_once_drained, 0, DRAIN_POLL_MS);
}
