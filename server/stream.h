// Reading from and writing to libuv streams.
#pragma once

#include <uv.h>

#include "core/base/text.h"

// Takes over the text, and writes it without blocking. Errors show on the reading side.
void stream_write(uv_stream_t *stream, Text *text);

// A pair for uv_read_start(): the read callback frees the buffer.
void stream_allocate(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer);
// A close callback for a handle that was allocated by itself.
void stream_free_handle(uv_handle_t *handle);
