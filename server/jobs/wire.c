#include "server/jobs/wire.h"

#include <string.h>

#include "protocol/json_text.h"

void wire_write(Text *out, PacketKind kind, const json_t *json, const char *text, size_t length) {
  size_t start = out->length;
  PacketHeader header = {kind, 0, (uint32_t)length};
  text_add_repeated(out, 0, sizeof header);
  if (json)
    json_text_dump(out, json, JSON_COMPACT);
  header.json_length = (uint32_t)(out->length - start - sizeof header);
  memcpy(out->bytes + start, &header, sizeof header);
  text_add_bytes(out, text, length);
}

json_t *wire_read_json(const PacketHeader *header, const char *body) {
  return json_loadb(body, header->json_length, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
}
