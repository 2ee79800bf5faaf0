#include "server/stream.h"

#include <stdlib.h>

#include "core/base/memory.h"

typedef struct {
  uv_write_t request;
  Text text;
} Write;

static void on_written(uv_write_t *request, int status) {
  (void)status;
  Write *write = (Write *)request;
  text_free(&write->text);
  free(write);
}

void stream_write(uv_stream_t *stream, Text *text) {
  Write *write = memory_new(1, sizeof *write);
  write->text = *text;
  *text = (Text){0};
  uv_buf_t buffer = uv_buf_init(write->text.bytes, (unsigned)write->text.length);
  int status = uv_write(&write->request, stream, &buffer, 1, on_written);
  if (status)
    on_written(&write->request, status);
}

void stream_allocate(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer) {
  (void)handle;
  *buffer = uv_buf_init(memory_resize(NULL, suggested), (unsigned)suggested);
}

void stream_free_handle(uv_handle_t *handle) {
  free(handle);
}
