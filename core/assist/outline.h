// The shape of a file: its named parts, what can be folded, and what a selection grows to. The
// results live in the arena that is passed in.
#pragma once

#include "core/assist/names.h"

typedef enum {
  TOPIC_DEFINITION,
  TOPIC_CLAIM, // the precondition or postcondition
  TOPIC_LOOP,
  TOPIC_VARIABLE,
  TOPIC_LOGICAL_VARIABLE,
} TopicKind;

typedef struct Topic Topic;
typedef VECTOR(Topic *) Topics;

struct Topic {
  TopicKind kind;
  const char *name, *detail;
  Span span, head; // all of it, and the part to point at
  Topics children; // the loops in a loop
};

// The outermost topics, in the order of the text.
Topics outline_topics(Arena *arena, const Names *names);

// The lines after `first`, up to and with `last`, can be hidden. Lines count from 0.
typedef struct {
  uint32_t first, last;
  bool is_comment;
} Fold;

typedef VECTOR(Fold) Folds;

// By rising first line, of which each has at most one fold.
Folds outline_folds(Arena *arena, const Program *program);

typedef VECTOR(Span) Spans;

// Ever larger spans around the offset, ending with the whole text.
Spans outline_selections(Arena *arena, const Program *program, uint32_t offset);
