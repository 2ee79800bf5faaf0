// Added rows gather as `pending` lines. When the next written token comes, they are inserted at the
// end of the line of the last written one, so that every comment stays with its command.
#include "core/base/memory.h"
#include "core/hoare/tableau_text.h"

typedef struct {
  const Tableau *tableau;
  const Program *program;
  Arena *arena;
  const char *line_end;
  const char *unit; // one level of indentation
  RowRange scope;   // added rows outside it are left out
  Edits edits;

  Text pending;    // lines, each after a line end
  uint32_t anchor; // the end of the last written token; 0 at the start of the file
  bool unended;    // that token ends a command, and no semicolon follows
  size_t comment;  // the first one that does not end before what has been passed
  uint32_t shift;  // levels by which written lines move right, in an `else if` that gets braces
  uint32_t passed; // lines that start up to here have been moved
} Editor;

static bool ends_line(const Editor *editor, uint32_t offset) {
  char character = editor->program->text[offset];
  return offset == editor->program->length || character == '\n' || character == '\r';
}

// The blanks that start the line of `offset`. A byte order mark stands before the first line.
static Span margin_at(const Program *program, uint32_t offset) {
  uint32_t start = lines_span(&program->lines, lines_line_of(&program->lines, offset)).start;
  if (start == 0 && !strncmp(program->text, "\xEF\xBB\xBF", 3))
    start = 3;
  return (Span){start, tree_after_blanks(program, start)};
}

static bool starts_line(const Program *program, const Command *command) {
  return margin_at(program, command->span.start).end == command->span.start;
}

static const char *indentation_unit(const Program *program, Arena *arena) {
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (!command->parent || !starts_line(program, command))
      continue;
    Span inner = margin_at(program, command->span.start);
    Span outer = margin_at(program, command->parent->span.start);
    uint32_t start = inner.start + (outer.end - outer.start);
    if (start < inner.end)
      return arena_copy_string(arena, program->text + start, inner.end - start);
  }
  return "  ";
}

static const char *shifted(const Editor *editor, Span margin) {
  Text text = {0};
  for (uint32_t i = 0; i < editor->shift; i++)
    text_add(&text, editor->unit);
  text_add_bytes(&text, editor->program->text + margin.start, margin.end - margin.start);
  return text_move_to_arena(&text, editor->arena);
}

// The indentation of a block's lines: that of its first command that starts a line.
static const char *indentation_of(const Editor *editor, const Block *block, const char *outer) {
  for (const Command *command = block->first; command; command = command->next)
    if (starts_line(editor->program, command))
      return shifted(editor, margin_at(editor->program, command->span.start));
  return outer ? arena_format(editor->arena, "%s%s", outer, editor->unit) : "";
}

// The comment that holds the byte at `offset`, or NULL. Offsets must not fall from call to call.
static const Span *comment_at(Editor *editor, uint32_t offset) {
  const Span *comments = editor->program->comments.items;
  size_t count = editor->program->comments.count;
  while (editor->comment < count && comments[editor->comment].end <= offset)
    editor->comment++;
  bool inside = editor->comment < count && comments[editor->comment].start <= offset;
  return inside ? &comments[editor->comment] : NULL;
}

// Editors differ on the order of edits that touch, so those become one.
static void push_edit(Editor *editor, Span span, const char *text) {
  if (editor->edits.count && VECTOR_LAST(&editor->edits).span.end == span.start) {
    Edit *last = &VECTOR_LAST(&editor->edits);
    last->span.end = span.end;
    last->text = arena_format(editor->arena, "%s%s", last->text, text);
  } else {
    ARENA_PUSH(editor->arena, &editor->edits, (Edit){span, text});
  }
}

// Moves the lines that start before or at `offset` to the right, but for the inside of comments.
static void shift_lines(Editor *editor, uint32_t offset) {
  const Lines *lines = &editor->program->lines;
  if (editor->shift) {
    uint32_t last = lines_line_of(lines, offset);
    for (uint32_t line = lines_line_of(lines, editor->passed) + 1; line <= last; line++) {
      uint32_t start = lines->starts.items[line];
      const Span *comment = comment_at(editor, start);
      if ((!comment || comment->start == start) && !ends_line(editor, start))
        push_edit(editor, (Span){start, start}, shifted(editor, (Span){0, 0}));
    }
  }
  editor->passed = MAXIMUM(editor->passed, offset);
}

static void replace(Editor *editor, Span span, const char *text) {
  shift_lines(editor, span.start);
  push_edit(editor, span, text);
}

static void add_line(Editor *editor, const char *indentation, const char *text) {
  text_format(&editor->pending, "%s%s%s", editor->line_end, indentation, text);
}

static const char *take_pending(Editor *editor) {
  return text_move_to_arena(&editor->pending, editor->arena);
}

// Inserts the pending lines after the anchor. A token that follows on the same line goes to a new
// one, with the given indentation.
static void flush(Editor *editor, const char *indentation) {
  if (!editor->pending.length)
    return;
  uint32_t at = editor->anchor;
  if (editor->unended)
    replace(editor, (Span){at, at}, ";");
  shift_lines(editor, at);
  uint32_t next = tree_after_blanks(editor->program, at);
  for (const Span *comment; (comment = comment_at(editor, next));) {
    at = editor->passed = comment->end;
    next = tree_after_blanks(editor->program, at);
  }
  if (ends_line(editor, next))
    at = next;
  else
    add_line(editor, indentation, "");
  replace(editor, (Span){at, next}, take_pending(editor));
}

// The first lines of a file go just before its first command, below the comments and definitions.
static void flush_at_start(Editor *editor, uint32_t offset, const char *indentation) {
  if (!editor->pending.length)
    return;
  add_line(editor, indentation, "");
  bool alone = margin_at(editor->program, offset).end == offset;
  size_t lead = alone ? strlen(editor->line_end) + strlen(indentation) : 0;
  replace(editor, (Span){offset, offset}, take_pending(editor) + lead);
}

static void pass_token(Editor *editor, uint32_t end, bool needs_semicolon) {
  editor->anchor = end;
  editor->unended = needs_semicolon && editor->program->text[end - 1] != ';';
}

static bool in_scope(const Editor *editor, uint32_t row) {
  return editor->scope.first <= row && row < editor->scope.end;
}

static void edit_rows(Editor *editor, RowRange range, const char *indentation);

static RowRange rows_inside(const Editor *editor, uint32_t opening) {
  return (RowRange){opening + 1, editor->tableau->rows.items[opening].partner};
}

// A block whose closing brace is missing is left alone.
static void edit_braced(Editor *editor, const Block *block, uint32_t opening, const char *outer) {
  bool closed = editor->program->text[block->span.end - 1] == '}' &&
                (!block->last || block->last->span.end < block->span.end);
  if (block->braced && closed) {
    pass_token(editor, block->span.start + 1, false);
    edit_rows(editor, rows_inside(editor, opening), indentation_of(editor, block, outer));
    flush(editor, outer);
  }
  pass_token(editor, block->span.end, false);
}

static void add_missing_else(Editor *editor, uint32_t opening, const char *outer) {
  text_add(&editor->pending, " else {");
  edit_rows(editor, rows_inside(editor, opening), indentation_of(editor, &(Block){0}, outer));
  add_line(editor, outer, "}");
  replace(editor, (Span){editor->anchor, editor->anchor}, take_pending(editor));
}

static void brace_else_if(Editor *editor, const Command *inner, uint32_t opening,
                          const char *outer) {
  uint32_t start = inner->span.start;
  replace(editor, (Span){start, start}, "{");
  pass_token(editor, start, false);
  editor->shift++;
  edit_rows(editor, rows_inside(editor, opening), indentation_of(editor, &(Block){0}, outer));
  shift_lines(editor, editor->anchor);
  editor->shift--;
  add_line(editor, outer, "}");
}

static void edit_branch(Editor *editor, uint32_t index, const char *indentation) {
  const Row *row = &editor->tableau->rows.items[index];
  const Block *else_block = &row->command->branch.else_block;
  edit_braced(editor, &row->command->branch.then_block, index, indentation);
  bool wanted = in_scope(editor, index) && editor->program->text[editor->anchor - 1] == '}';
  if (else_block->braced)
    edit_braced(editor, else_block, row->partner, indentation);
  else if (!else_block->first && wanted)
    add_missing_else(editor, row->partner, indentation);
  else if (else_block->first && wanted && !else_block->first->broken)
    brace_else_if(editor, else_block->first, row->partner, indentation);
  else if (else_block->first && !else_block->first->broken)
    edit_branch(editor, editor->tableau->command_rows[else_block->first->index].first, indentation);
}

static void edit_written(Editor *editor, uint32_t index, const char *indentation) {
  const Row *row = &editor->tableau->rows.items[index];
  const Command *command = row->command;
  if (editor->anchor)
    flush(editor, indentation);
  else
    flush_at_start(editor, command->span.start, indentation);
  if (row->kind == ROW_IF)
    edit_branch(editor, index, indentation);
  else if (row->kind == ROW_WHILE)
    edit_braced(editor, &command->loop.body, index, indentation);
  pass_token(editor, MAXIMUM(command->span.end, 1), row->kind != ROW_IF && row->kind != ROW_WHILE);
}

static void edit_rows(Editor *editor, RowRange range, const char *indentation) {
  bool after_broken = false;
  for (uint32_t index = range.first; index < range.end;) {
    const Row *row = &editor->tableau->rows.items[index];
    if (row->written) {
      edit_written(editor, index, indentation);
      after_broken = row->command->broken || row->kind == ROW_BROKEN;
      index = editor->tableau->command_rows[row->command->index].end;
      continue;
    }
    if (in_scope(editor, index) && !after_broken) {
      add_line(editor, indentation, "");
      tableau_print_row(&editor->pending, row, editor->program->spelling);
    }
    index++;
  }
}

static RowRange scope_of(const Tableau *tableau, const Command *command) {
  if (!command)
    return (RowRange){0, (uint32_t)tableau->rows.count};
  // Nothing can stand before an `else if` unless the whole chain gets its braces.
  while (command->parent && !tree_block_of(tableau->program, command)->braced)
    command = command->parent;
  return (RowRange){tableau_before(tableau, command).first, tableau_after(tableau, command).end};
}

Edits tableau_edits(const Tableau *tableau, const Command *command) {
  Program *program = tableau->program;
  Editor editor = {.tableau = tableau,
                   .program = program,
                   .arena = &program->arena,
                   .line_end = lines_line_end(&program->lines),
                   .unit = indentation_unit(program, &program->arena),
                   .scope = scope_of(tableau, command)};
  const char *indentation = indentation_of(&editor, &program->body, NULL);
  edit_rows(&editor, scope_of(tableau, NULL), indentation);
  if (editor.anchor)
    flush(&editor, indentation);
  text_free(&editor.pending);
  return editor.edits;
}
