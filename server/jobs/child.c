#include "server/jobs/child.h"

#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/memory.h"
#include "server/platform.h"
#include "server/stream.h"

enum { LONGEST_PATH = 4096 };

struct Child {
  uv_process_t process;
  uv_pipe_t input, output;
  int open_handles;
  ChildListener listener;
  Text received;
  bool killed;
};

static void on_closed(uv_handle_t *handle) {
  Child *child = handle->data;
  if (--child->open_handles)
    return;
  text_free(&child->received);
  free(child);
}

static void on_process_exit(uv_process_t *process, int64_t status, int signal_number) {
  (void)status;
  (void)signal_number;
  uv_close((uv_handle_t *)process, on_closed);
}

void child_kill(Child *child) {
  child->killed = true;
  if (!uv_is_closing((uv_handle_t *)&child->process))
    uv_process_kill(&child->process, SIGKILL);
  uv_close((uv_handle_t *)&child->input, on_closed);
  uv_close((uv_handle_t *)&child->output, on_closed);
}

static void deliver_packets(Child *child) {
  PacketHeader header;
  while (!child->killed && child->received.length >= sizeof header) {
    memcpy(&header, child->received.bytes, sizeof header);
    size_t size = sizeof header + header.json_length;
    if (child->received.length < size)
      return;
    json_t *json = wire_read_json(&header, child->received.bytes + sizeof header);
    text_replace(&child->received, 0, size, NULL, 0);
    if (!child->received.length)
      text_free(&child->received);
    child->listener.packet(child->listener.data, (PacketKind)header.kind, json);
    json_decref(json);
  }
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer) {
  Child *child = stream->data;
  if (count > 0)
    text_add_bytes(&child->received, buffer->base, (size_t)count);
  free(buffer->base);
  if (count < 0)
    child->listener.ended(child->listener.data);
  else
    deliver_packets(child);
}

static int spawn(uv_loop_t *loop, Child *child, char *path) {
  uv_stdio_container_t streams[] = {
      {UV_CREATE_PIPE | UV_READABLE_PIPE, {.stream = (uv_stream_t *)&child->input}},
      {UV_CREATE_PIPE | UV_WRITABLE_PIPE, {.stream = (uv_stream_t *)&child->output}},
      {UV_INHERIT_FD, {.fd = 2}}};
  uv_process_options_t options = {.exit_cb = on_process_exit,
                                  .file = platform_running_image(path),
                                  .args = (char *[]){path, "worker", NULL},
                                  .flags = UV_PROCESS_WINDOWS_HIDE,
                                  .stdio_count = COUNT_OF(streams),
                                  .stdio = streams};
  return uv_spawn(loop, &child->process, &options);
}

Child *child_start(uv_loop_t *loop, ChildListener listener, int niceness, int *error) {
  char path[LONGEST_PATH];
  size_t length = sizeof path;
  *error = uv_exepath(path, &length);
  if (*error)
    return NULL;
  Child *child = memory_new(1, sizeof *child);
  child->listener = listener;
  child->open_handles = 3;
  uv_pipe_init(loop, &child->input, 0);
  uv_pipe_init(loop, &child->output, 0);
  *error = spawn(loop, child, path);
  child->process.data = child->input.data = child->output.data = child;
  if (*error) {
    uv_close((uv_handle_t *)&child->process, on_closed);
    child_kill(child);
    return NULL;
  }
  if (niceness)
    platform_give_way(child->process.pid, niceness);
  uv_read_start((uv_stream_t *)&child->output, stream_allocate, on_read);
  return child;
}

void child_send(Child *child, PacketKind kind, const json_t *json, const char *text,
                size_t length) {
  Text packet = {0};
  wire_write(&packet, kind, json, text, length);
  stream_write((uv_stream_t *)&child->input, &packet);
}
