// The base protocol of LSP: messages behind a Content-Length header, arriving in any pieces. After
// a bad header the reader skips to the next good one. A zeroed FrameReader is ready.
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "core/base/text.h"

typedef struct {
  Text buffer;
  size_t consumed; // of the buffer
  bool in_body;
  size_t body_length;
  bool lost; // a bad header has been reported, and no good one has come since
} FrameReader;

typedef enum { FRAME_INCOMPLETE, FRAME_MESSAGE, FRAME_ERROR } FrameStatus;

void framing_feed(FrameReader *reader, const char *bytes, size_t length);
// Gives a new reference: the message, or for FRAME_ERROR a string that says what was wrong.
FrameStatus framing_next(FrameReader *reader, json_t **value);
void framing_free(FrameReader *reader);

// Appends a message's JSON text with its header.
void framing_write(Text *out, const Text *body);
