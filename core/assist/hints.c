#include "core/assist/hints.h"

#include "core/assist/note.h"
#include "core/assist/place.h"
#include "core/base/map.h"

enum { LONGEST_LABEL = 100, LONGEST_TOOLTIP = 2000 };

static const char *shortened(Arena *arena, const char *bytes, size_t length, size_t limit) {
  Text text = {0};
  text_add_bytes(&text, bytes, length);
  note_shorten(&text, limit);
  return text_move_to_arena(&text, arena);
}

static void add(Hints *hints, Hint hint) {
  if (!span_touches(hints->range, hint.offset))
    return;
  hint.label = shortened(hints->arena, hint.label, strlen(hint.label), LONGEST_LABEL);
  ARENA_PUSH(hints->arena, &hints->list, hint);
}

static void add_inserted_lines(Hints *hints, Edit edit) {
  char last = edit.text[strlen(edit.text) - 1];
  bool leads = last == ' ' || last == '\t' || last == '\n' || last == '\r';
  for (const char *at = edit.text; *(at += strspn(at, "; \t\r\n"));) {
    size_t length = strcspn(at, "\r\n");
    const char *line = shortened(hints->arena, at, length, LONGEST_TOOLTIP);
    add(hints, (Hint){edit.span.start, line,
                      arena_format(hints->arena, "The full tableau has here: %s", line),
                      .leads = leads && edit.span.start == edit.span.end});
    at += length;
  }
}

void hints_add_completion(Hints *hints, const Edits *completion) {
  for (size_t i = 0; i < completion->count; i++)
    if (span_touches(hints->range, completion->items[i].span.start) && *completion->items[i].text)
      add_inserted_lines(hints, completion->items[i]);
}

void hints_add_measure(Hints *hints, const Command *loop, const char *measure,
                       const char *argument) {
  if (loop->loop.measure.count)
    return;
  uint32_t offset = loop->loop.guard_span.start;
  bool spaced = tree_before_blanks(hints->program, offset) < offset ||
                place_starts_line(hints->program, offset);
  const char *label = arena_format(hints->arena, "decreases %s", measure);
  add(hints, (Hint){offset, label, argument,
                    arena_format(hints->arena, "%s%s ", spaced ? "" : " ", label), true});
}

static uint32_t offset_of_origin(const Program *program, const Origin *origin) {
  if (origin->kind == ORIGIN_START)
    return program->body.span.start;
  if (origin->kind == ORIGIN_LOOP_BODY)
    return origin->command->loop.body.span.start + 1;
  return origin->command->span.end;
}

static const char *values_of(Hints *hints, const char *before, const State *state,
                             const TermList *variables) {
  Text text = {0};
  text_add(&text, before);
  state_print(&text, state, variables);
  return text_move_to_arena(&text, hints->arena);
}

static void add_path(Hints *hints, const Claim *claim) {
  const Counterexample *counterexample = claim->counterexample;
  const char *tooltip =
      arena_format(hints->arena, "The counterexample to line %u",
                   lines_line_of(&hints->program->lines, claim->written->span.start) + 1);
  if (counterexample->relevant.count)
    add(hints, (Hint){offset_of_origin(hints->program, counterexample->origin),
                      values_of(hints, "from ", &counterexample->state, &counterexample->relevant),
                      tooltip, .leads = counterexample->origin->kind == ORIGIN_START});
  for (size_t i = 0; i < counterexample->path.count; i++) {
    PathStep step = counterexample->path.items[i];
    if (step.command->kind == COMMAND_ASSIGN)
      add(hints, (Hint){step.command->span.end, step.value, .tooltip = tooltip});
    else
      add(hints, (Hint){step.command->branch.condition->span.end,
                        step.taken ? "is true" : "is false", .tooltip = tooltip});
  }
  ObligationKind kind = claim->obligation->kind;
  add(hints, (Hint){claim->written->span.end,
                    kind == OBLIGATION_INVARIANT_ON_ENTRY    ? "fails on entry"
                    : kind == OBLIGATION_INVARIANT_PRESERVED ? "fails after the body"
                                                             : "fails",
                    .tooltip = tooltip});
}

// Paths that share a start or an end would put two values on one line, so only the first is shown.
void hints_add_counterexamples(Hints *hints, const Analysis *analysis) {
  Map used = {0};
  for (size_t i = 0; i < analysis->claims.count; i++) {
    const Claim *claim = &analysis->claims.items[i];
    if (claim->kind != CLAIM_CONJUNCT || !claim->counterexample)
      continue;
    uintptr_t start = (uintptr_t)claim->counterexample->origin, end = (uintptr_t)claim->obligation;
    if (map_get(&used, start) || map_get(&used, end))
      continue;
    map_put(&used, start, claim);
    map_put(&used, end, claim);
    add_path(hints, claim);
  }
  map_free(&used);
}
