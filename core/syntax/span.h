// A stretch of a source text, in bytes of its UTF-8 form: [start, end).
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint32_t start, end;
} Span;

static inline Span span_between(Span first, Span last) {
  return (Span){first.start, last.end};
}

// The end counts too, as it does for a cursor.
static inline bool span_touches(Span span, uint32_t offset) {
  return span.start <= offset && offset <= span.end;
}
