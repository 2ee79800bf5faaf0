#include "protocol/framing.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "protocol/json_text.h"

enum { LONGEST_HEADER = 4096, LARGEST_KEPT_BUFFER = 1 << 20, ESCAPE_LENGTH = 6 };
static const char length_field[] = "Content-Length:";
#define LENGTH_FIELD_SIZE (sizeof length_field - 1)

void framing_feed(FrameReader *reader, const char *bytes, size_t length) {
  if (reader->consumed)
    text_replace(&reader->buffer, 0, reader->consumed, NULL, 0);
  reader->consumed = 0;
  if (!reader->buffer.length && reader->buffer.capacity > LARGEST_KEPT_BUFFER)
    text_free(&reader->buffer);
  text_add_bytes(&reader->buffer, bytes, length);
}

void framing_free(FrameReader *reader) {
  text_free(&reader->buffer);
}

// The offset of `word` in the bytes, in any case of letters; `length` if it is absent.
static size_t find(const char *bytes, size_t length, const char *word) {
  size_t size = strlen(word);
  for (size_t at = 0; at + size <= length; at++)
    if (tolower((unsigned char)bytes[at]) == tolower(*word) && !strncasecmp(bytes + at, word, size))
      return at;
  return length;
}

// Returns NULL, or what is wrong.
static const char *read_length(const char *header, size_t length, size_t *body_length) {
  size_t field = find(header, length, length_field);
  if (field == length)
    return "the header has no Content-Length";
  const char *digits = header + field + LENGTH_FIELD_SIZE;
  digits += strspn(digits, " \t");
  char *end;
  unsigned long long value = strtoull(digits, &end, 10);
  if (!isdigit((unsigned char)*digits) || end[strspn(end, " \t")] != '\r')
    return "the Content-Length is no number";
  *body_length = (size_t)value;
  return value > LIMIT_MESSAGE_BYTES ? "the message is larger than the limit of 64 MB" : NULL;
}

// Returns what is wrong, if that is news; sets `in_body` once a good header has been read.
static const char *read_header(FrameReader *reader) {
  while (!reader->in_body) {
    const char *start = text_string(&reader->buffer) + reader->consumed;
    size_t available = reader->buffer.length - reader->consumed;
    size_t skipped = reader->lost ? find(start, available, length_field) : 0;
    if (skipped == available) {
      reader->consumed += available - MINIMUM(available, LENGTH_FIELD_SIZE);
      return NULL;
    }
    reader->consumed += skipped;
    size_t window = MINIMUM(available - skipped, LONGEST_HEADER);
    size_t length = find(start + skipped, window, "\r\n\r\n");
    if (length == window && window < LONGEST_HEADER)
      return NULL;
    const char *problem = length == window
                              ? "the header does not end"
                              : read_length(start + skipped, length, &reader->body_length);
    bool news = problem && !reader->lost;
    reader->consumed += problem ? 1 : length + 4;
    reader->lost = problem != NULL;
    reader->in_body = !problem;
    if (news)
      return problem;
  }
  return NULL;
}

// 1 for the escape of a high surrogate, 2 for a low one, else 0.
static int surrogate_at(const char *at, const char *end) {
  if (end - at < ESCAPE_LENGTH || at[0] != '\\' || at[1] != 'u' ||
      tolower((unsigned char)at[2]) != 'd')
    return 0;
  int digit = tolower((unsigned char)at[3]);
  if (digit == '8' || digit == '9' || digit == 'a' || digit == 'b')
    return 1;
  return digit >= 'c' && digit <= 'f' ? 2 : 0;
}

// Editors can hold half a surrogate pair, or bytes that are no UTF-8. jansson refuses both, and an
// edit that is dropped would leave the server's text wrong for good; so they become U+FFFD.
static json_t *parse_mended(const char *body, size_t length, json_error_t *error) {
  json_t *valid = json_text_bytes(body, length);
  const char *at = json_string_value(valid), *end = at + json_string_length(valid);
  Text mended = {0};
  while (at < end) {
    int half = surrogate_at(at, end);
    bool pair = half == 1 && surrogate_at(at + ESCAPE_LENGTH, end) == 2;
    size_t size = pair                          ? 2 * ESCAPE_LENGTH
                  : half                        ? ESCAPE_LENGTH
                  : *at == '\\' && end - at > 1 ? 2
                                                : 1;
    text_add_bytes(&mended, half && !pair ? "\\ufffd" : at, size);
    at += size;
  }
  json_t *message =
      json_loadb(text_string(&mended), mended.length, JSON_DECODE_ANY | JSON_ALLOW_NUL, error);
  text_free(&mended);
  json_decref(valid);
  return message;
}

FrameStatus framing_next(FrameReader *reader, json_t **value) {
  const char *problem = read_header(reader);
  if (problem) {
    *value = json_string(problem);
    return FRAME_ERROR;
  }
  if (!reader->in_body || reader->buffer.length - reader->consumed < reader->body_length)
    return FRAME_INCOMPLETE;
  const char *body = reader->buffer.bytes + reader->consumed;
  reader->consumed += reader->body_length;
  reader->in_body = false;
  json_error_t error;
  *value = json_loadb(body, reader->body_length, JSON_DECODE_ANY | JSON_ALLOW_NUL, &error);
  if (!*value)
    *value = parse_mended(body, reader->body_length, &error);
  if (*value)
    return FRAME_MESSAGE;
  Text reason = {0};
  text_format(&reason, "the message is no JSON: %s, at byte %d", error.text, error.position);
  *value = json_text_take(&reason);
  return FRAME_ERROR;
}

void framing_write(Text *out, const Text *body) {
  text_format(out, "%s %zu\r\n\r\n", length_field, body->length);
  text_add_bytes(out, body->bytes, body->length);
}
