// The packets between the pool and its workers: a header, JSON, and the text of a file, which is
// kept out of the JSON since it is large and may hold any bytes.
#pragma once

#include <jansson.h>
#include <stdint.h>

#include "core/base/text.h"

typedef enum {
  PACKET_TASK,   // to a worker: {task, timeout, request}, and the text
  PACKET_CANCEL, // to a worker: end the running task early
  PACKET_ALIVE,  // from a worker: its task has begun another period of the time-out
  PACKET_RESULT,
  PACKET_LAST_RESULT, // the worker has grown too large, and is to be replaced
} PacketKind;

typedef struct {
  uint32_t kind, json_length, text_length;
} PacketHeader;

// `json` may be NULL.
void wire_write(Text *out, PacketKind kind, const json_t *json, const char *text, size_t length);
// A new reference, or NULL where the packet has none.
json_t *wire_read_json(const PacketHeader *header, const char *body);
