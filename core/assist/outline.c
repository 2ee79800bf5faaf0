#include "core/assist/outline.h"

#include "core/assist/place.h"
#include "core/assist/signature.h"
#include "core/base/memory.h"

enum { LONGEST_DETAIL = 80 };

static const char *detail_of(Arena *arena, const Program *program, const Expr *expr) {
  Text text = {0};
  if (expr && expr->term)
    print_term_briefly(&text, expr->term, program->spelling, LONGEST_DETAIL);
  return text_move_to_arena(&text, arena);
}

static Topic *add_topic(Arena *arena, Topics *topics, Topic topic) {
  ARENA_PUSH(arena, topics, arena_copy(arena, &topic, sizeof topic));
  return VECTOR_LAST(topics);
}

static void add_entity(Arena *arena, Topics *topics, const Names *names, const Entity *entity) {
  Topic topic = {.name = entity->name, .span = entity->declaration, .head = entity->declaration};
  if (entity->definition) {
    topic.kind = TOPIC_DEFINITION;
    topic.span = entity->definition->span;
    topic.detail = signature_of_entity(arena, names, entity).label;
  } else if (entity->kind == ENTITY_VARIABLE) {
    topic.kind = entity_is_logical(entity) ? TOPIC_LOGICAL_VARIABLE : TOPIC_VARIABLE;
    topic.detail = entity_description(entity);
  } else {
    return;
  }
  add_topic(arena, topics, topic);
}

static void add_claim(Arena *arena, Topics *topics, const Program *program, const Command *claim,
                      const char *name) {
  if (claim)
    add_topic(arena, topics,
              (Topic){TOPIC_CLAIM, name, detail_of(arena, program, claim->assertion), claim->span,
                      .head = claim->span});
}

static void add_loops(Arena *arena, Topics *topics, const Program *program) {
  Topic **by_index = ARENA_ARRAY(arena, Topic *, program->loops.count);
  for (size_t i = 0; i < program->loops.count; i++) {
    const Command *loop = program->loops.items[i], *outer = loop->parent;
    while (outer && outer->kind != COMMAND_WHILE)
      outer = outer->parent;
    const char *guard = detail_of(arena, program, loop->loop.guard);
    by_index[i] =
        add_topic(arena, outer ? &by_index[outer->loop.index]->children : topics,
                  (Topic){TOPIC_LOOP, arena_format(arena, "while (%s)", *guard ? guard : "..."),
                          detail_of(arena, program, loop->loop.invariant), loop->span,
                          .head = tree_head_span(loop)});
  }
}

static int compare_topics(const void *first, const void *second) {
  const Topic *a = *(Topic *const *)first, *b = *(Topic *const *)second;
  return (a->head.start > b->head.start) - (a->head.start < b->head.start);
}

Topics outline_topics(Arena *arena, const Names *names) {
  const Program *program = names->program;
  Topics topics = {0};
  for (size_t i = 0; i < names->entities.count; i++)
    add_entity(arena, &topics, names, names->entities.items[i]);
  add_claim(arena, &topics, program, program->precondition, "precondition");
  add_loops(arena, &topics, program);
  add_claim(arena, &topics, program, program->postcondition, "postcondition");
  if (topics.count)
    qsort(topics.items, topics.count, sizeof(Topic *), compare_topics);
  return topics;
}

typedef struct {
  const Program *program;
  Fold *by_line; // the longest that starts there
} Folder;

static uint32_t first_line(const Folder *folder, Span span) {
  return lines_line_of(&folder->program->lines, span.start);
}

static uint32_t last_line(const Folder *folder, Span span) {
  return lines_line_of(&folder->program->lines, MAXIMUM(span.end, span.start + 1) - 1);
}

static void fold_lines(Folder *folder, Fold fold) {
  if (fold.last > fold.first && fold.last > folder->by_line[fold.first].last)
    folder->by_line[fold.first] = fold;
}

static void fold_span(Folder *folder, Span span, bool is_comment) {
  fold_lines(folder, (Fold){first_line(folder, span), last_line(folder, span), is_comment});
}

// The line of the closing brace stays in sight, since it may open an `else`.
static void fold_block(Folder *folder, const Block *block) {
  uint32_t first = first_line(folder, block->span), last = last_line(folder, block->span);
  bool closed = block->braced && folder->program->text[block->span.end - 1] == '}';
  if (block->braced && last > first)
    fold_lines(folder, (Fold){first, last - closed, false});
}

// Assertions in a row fold as one.
static void fold_command(Folder *folder, const Command *command) {
  const Block *blocks[2];
  for (size_t i = place_blocks(command, blocks); i-- > 0;)
    fold_block(folder, blocks[i]);
  if (command->kind != COMMAND_ASSERT ||
      (command->previous && command->previous->kind == COMMAND_ASSERT))
    return;
  const Command *last = command;
  while (last->next && last->next->kind == COMMAND_ASSERT)
    last = last->next;
  fold_span(folder, span_between(command->span, last->span), false);
}

static void fold_comments(Folder *folder) {
  const Program *program = folder->program;
  for (size_t i = 0; i < program->comments.count; i++) {
    Span run = program->comments.items[i];
    bool own_lines = place_starts_line(program, run.start);
    while (own_lines && i + 1 < program->comments.count &&
           place_follows_directly(program, run, program->comments.items[i + 1].start))
      run.end = program->comments.items[++i].end;
    fold_span(folder, run, true);
  }
}

Folds outline_folds(Arena *arena, const Program *program) {
  size_t lines = program->lines.starts.count;
  Folder folder = {program, ARENA_ARRAY(arena, Fold, lines)};
  for (size_t i = 0; i < program->definitions.count; i++)
    fold_span(&folder, program->definitions.items[i].span, false);
  for (size_t i = 0; i < program->commands.count; i++)
    fold_command(&folder, program->commands.items[i]);
  fold_comments(&folder);
  Folds folds = {0};
  for (size_t i = 0; i < lines; i++)
    if (folder.by_line[i].last)
      ARENA_PUSH(arena, &folds, folder.by_line[i]);
  return folds;
}

// Only a span that is larger than the last, and encloses it, is a step.
static void grow(Arena *arena, Spans *spans, uint32_t offset, Span span) {
  Span last = spans->count ? VECTOR_LAST(spans) : (Span){offset, offset};
  if (span.start <= last.start && last.end <= span.end &&
      span.end - span.start > last.end - last.start)
    ARENA_PUSH(arena, spans, span);
}

static void grow_through_command(Arena *arena, Spans *spans, uint32_t offset,
                                 const Command *command) {
  if (command->kind == COMMAND_WHILE)
    grow(arena, spans, offset, command->loop.guard_span);
  const Block *blocks[2];
  for (size_t i = place_blocks(command, blocks); i-- > 0;) {
    if (blocks[i]->first)
      grow(arena, spans, offset, span_between(blocks[i]->first->span, blocks[i]->last->span));
    grow(arena, spans, offset, blocks[i]->span);
  }
  grow(arena, spans, offset, command->span);
}

Spans outline_selections(Arena *arena, const Program *program, uint32_t offset) {
  Spans spans = {0};
  const Span *comment = place_comment(program, offset);
  if (comment)
    grow(arena, &spans, offset, *comment);
  ExprList path = {0};
  place_expressions_at(program, offset, &path);
  for (size_t i = path.count; i-- > 0;) {
    if (path.items[i]->kind == EXPR_CALL)
      grow(arena, &spans, offset, path.items[i]->head);
    grow(arena, &spans, offset, path.items[i]->span);
  }
  VECTOR_FREE(&path);
  const Definition *definition = place_definition(program, offset);
  if (definition) {
    grow(arena, &spans, offset, definition->name);
    grow(arena, &spans, offset, definition->span);
  }
  for (const Command *command = place_command(program, offset); command; command = command->parent)
    grow_through_command(arena, &spans, offset, command);
  grow(arena, &spans, offset, program->body.span);
  grow(arena, &spans, offset, (Span){0, program->length});
  if (!spans.count)
    ARENA_PUSH(arena, &spans, (Span){offset, offset});
  return spans;
}
