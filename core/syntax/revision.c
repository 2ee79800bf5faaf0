#include "core/syntax/revision.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/syntax/arrays.h"
#include "core/syntax/grammar.h"
#include "core/syntax/meaning.h"

// What revisions leave behind in the arenas is only freed by a new parse.
enum { GARBAGE_PER_TEXT_BYTE = 128, GARBAGE_ALLOWANCE = 256 * 1024, COMPARED_AT_ONCE = 256 };

// One expression, read by itself. Its Program has the variables that it mentions.
typedef struct {
  Program program;
  Expr *expr; // NULL unless it is faultless and free of comments
  Token next;
} Piece;

// The bytes of the old text that the new one replaces.
static Span difference(const Program *program, const char *text, uint32_t length) {
  const char *old = program->text;
  uint32_t common = MINIMUM(program->length, length), start = 0, tail = 0;
  for (uint32_t step = COMPARED_AT_ONCE; step; step /= 16)
    while (start + step <= common && !memcmp(old + start, text + start, step))
      start += step;
  for (uint32_t step = COMPARED_AT_ONCE; step; step /= 16)
    while (start + tail + step <= common &&
           !memcmp(old + program->length - tail - step, text + length - tail - step, step))
      tail += step;
  return (Span){start, program->length - tail};
}

static Command *last_command_from(const Program *program, uint32_t offset) {
  size_t low = 0, high = program->commands.count;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    *(program->commands.items[middle]->span.start <= offset ? &low : &high) = middle;
  }
  return program->commands.items[low];
}

// The places that hold the command's expressions, measures aside; NULL for the rest.
static void slots_of(Command *command, Expr **slots[3]) {
  slots[0] = slots[1] = slots[2] = NULL;
  if (command->kind == COMMAND_ASSERT) {
    slots[0] = &command->assertion;
  } else if (command->kind == COMMAND_IF) {
    slots[0] = &command->branch.condition;
  } else if (command->kind == COMMAND_WHILE) {
    slots[0] = &command->loop.guard;
    slots[1] = command->loop.invariant ? &command->loop.invariant : NULL;
  } else if (command->kind == COMMAND_ASSIGN) {
    slots[0] = &command->assign.value;
    slots[1] = command->assign.index ? &command->assign.index : NULL;
    slots[2] = &command->assign.target;
  }
}

typedef struct {
  uint32_t from; // places before this one stay
  int32_t by;
} Shift;

static void shift_span(Span *span, Shift shift) {
  span->start += span->start >= shift.from ? (uint32_t)shift.by : 0;
  span->end += span->end >= shift.from ? (uint32_t)shift.by : 0;
}

static void shift_node(Expr *expr, Shift shift) {
  shift_span(&expr->span, shift);
  shift_span(&expr->head, shift);
}

static void shift_expr(Expr *expr, Shift shift) {
  shift_node(expr, shift);
  for (uint32_t i = 0; i < expr->count; i++) {
    // A link of a chain shares its left operand with the link before it.
    bool shares = expr->kind == EXPR_CHAIN && i > 0;
    if (shares)
      shift_node(expr->operands[i], shift);
    shift_expr(shares ? expr->operands[i]->operands[1] : expr->operands[i], shift);
  }
}

static void shift_expressions(Command *command, Shift shift) {
  Expr **slots[3];
  slots_of(command, slots);
  for (size_t i = 0; i < COUNT_OF(slots); i++)
    if (slots[i])
      shift_expr(*slots[i], shift);
  for (size_t i = 0; command->kind == COMMAND_WHILE && i < command->loop.measure.count; i++)
    shift_expr(command->loop.measure.items[i], shift);
}

// An expression without a head has an empty one at 0, which stays there.
static void catch_up(Command *command) {
  if (command->lag)
    shift_expressions(command, (Shift){1, command->lag});
  command->lag = 0;
}

void revision_catch_up(Program *program) {
  for (size_t i = 0; program->revised_text.bytes && i < program->commands.count; i++)
    catch_up(program->commands.items[i]);
}

static void shift_command(Command *command, Shift shift) {
  shift_span(&command->span, shift);
  if (command->kind == COMMAND_IF) {
    shift_span(&command->branch.then_block.span, shift);
    shift_span(&command->branch.else_block.span, shift);
  } else if (command->kind == COMMAND_WHILE) {
    shift_span(&command->loop.guard_span, shift);
    shift_span(&command->loop.body.span, shift);
  }
}

static void shift_program(Program *program, Command *edited, Shift shift, uint32_t added_lines) {
  shift_expressions(edited, shift);
  shift_command(edited, shift);
  for (Command *around = edited->parent; around; around = around->parent)
    shift_command(around, shift);
  for (size_t i = edited->index + 1; i < program->commands.count; i++) {
    Command *later = program->commands.items[i];
    shift_command(later, shift);
    later->lag += shift.by;
    later->line += added_lines;
  }
  shift_span(&program->body.span, shift);
  for (size_t i = 0; i < program->comments.count; i++)
    shift_span(&program->comments.items[i], shift);
  for (size_t i = 0; i < program->occurrences.count; i++)
    shift_span(&program->occurrences.items[i].first, shift);
}

// Reads what stands in `text` where the slot's expression starts.
static void read_piece(Piece *piece, Program *whole, const Command *command, Expr *const *slot,
                       const char *text, uint32_t length) {
  bool invariant = command->kind == COMMAND_WHILE && slot == &command->loop.invariant;
  Program *program = &piece->program;
  *program =
      (Program){.arena = whole->arena, .terms = whole->terms, .text = text, .length = length};
  Reading reading = {.program = program};
  reading_adopt_functions(&reading);
  Parser parser;
  parsing_start(&parser, &reading, (*slot)->span.start);
  for (const Command *around = command; around; around = around->parent)
    parser.nesting++;
  if (invariant)
    parser.guard_start = command->loop.guard_span.start + length - whole->length;
  Expr *expr = grammar_expression(&parser);
  piece->next = parser.token;
  parsing_finish(&parser);
  Scope scope = {&reading, .executed = !invariant && command->kind != COMMAND_ASSERT};
  if (!program->malformed) {
    arrays_infer(&reading, expr, (*slot)->term->sort);
    meaning_of_sort(&scope, expr, (*slot)->term->sort);
  }
  bool faultless =
      !program->diagnostics.count && !program->comments.count && !reading.suspects.count;
  piece->expr = faultless ? expr : NULL;
  reading_free(&reading);
  whole->arena = program->arena;
}

static size_t place_in(const TermList *variables, const Term *variable) {
  size_t place = 0;
  while (place < variables->count && variables->items[place] != variable)
    place++;
  return place;
}

static uint32_t count_in(const Program *program, const Term *variable) {
  size_t place = place_in(&program->variables, variable);
  return place < program->variables.count ? program->occurrences.items[place].count : 0;
}

// Whether each variable of one piece keeps its sort, its turn in the order of first occurrence, and
// whether it occurs just once, if the other piece stands in its place. `gained` is 1 for the new
// piece and -1 for the old.
static bool variables_carry_over(const Program *whole, const Program *one, const Program *other,
                                 uint32_t start, int gained) {
  size_t last_new_place = 0;
  for (size_t i = 0; i < one->variables.count; i++) {
    const Term *variable = one->variables.items[i];
    size_t place = place_in(&whole->variables, variable);
    if (place == whole->variables.count)
      return false;
    Occurrences all = whole->occurrences.items[place];
    int64_t count =
        all.count + gained * ((int64_t)count_in(one, variable) - count_in(other, variable));
    bool first_here = all.first.start >= start;
    if ((count == 1) != (all.count == 1) || (first_here && place < last_new_place) ||
        ((first_here || variable->sort == SORT_ARRAY) && !count_in(other, variable)))
      return false;
    last_new_place = first_here ? place : last_new_place;
  }
  return true;
}

static void count_occurrences(Program *whole, const Program *piece, uint32_t start, bool added) {
  for (size_t i = 0; i < piece->variables.count; i++) {
    Occurrences here = piece->occurrences.items[i];
    Occurrences *all =
        &whole->occurrences.items[place_in(&whole->variables, piece->variables.items[i])];
    all->count = added ? all->count + here.count : all->count - here.count;
    if (added && all->first.start >= start)
      all->first = here.first;
  }
}

// The expression that holds the change. Its first token must not be able to join the one before.
static Expr **slot_around(const Program *program, Command *command, Span changed) {
  Expr **slots[3];
  slots_of(command, slots);
  for (size_t i = 0; i < 2 && slots[i]; i++) {
    Span span = (*slots[i])->span;
    if (span.start <= changed.start && changed.end <= span.end &&
        (*slots[i])->term->sort != SORT_ARRAY)
      return strchr(" (", program->text[span.start - 1]) ? slots[i] : NULL;
  }
  return NULL;
}

static bool can_replace(const Program *whole, const Expr *present, const Piece *old,
                        const Piece *edited, int32_t growth) {
  if (!old->expr || !edited->expr || old->expr->term != present->term)
    return false;
  // With one of these after it, no span around the expression ends where it does.
  TokenKind next = old->next.kind;
  bool enclosed = next == TOKEN_SEMICOLON || next == TOKEN_OPEN_ROUND || next == TOKEN_CLOSE_ROUND;
  uint32_t start = present->span.start;
  return enclosed && edited->next.span.start == old->next.span.start + (uint32_t)growth &&
         variables_carry_over(whole, &old->program, &edited->program, start, -1) &&
         variables_carry_over(whole, &edited->program, &old->program, start, 1);
}

static void take_text(Program *program, const char *text, size_t length, Span changed) {
  Text *own = &program->revised_text;
  if (own->bytes)
    text_replace(own, changed.start, changed.end, text + changed.start,
                 changed.end - changed.start + length - program->length);
  else
    text_add_bytes(own, text, length);
  program->text = own->bytes;
  program->length = (uint32_t)length;
  lines_revise(&program->lines, program->text, length, changed);
}

static bool has_room(const Program *program) {
  size_t used = program->arena.total + term_table_arena(program->terms)->total;
  return used < (size_t)program->length * GARBAGE_PER_TEXT_BYTE + GARBAGE_ALLOWANCE;
}

const Command *revision_apply(Program *program, const char *text, size_t length) {
  if (program->diagnostics.count || length > LIMIT_FILE_BYTES || !has_room(program))
    return NULL;
  Span changed = difference(program, text, (uint32_t)length);
  Command *command = last_command_from(program, changed.start);
  catch_up(command);
  Expr **slot = slot_around(program, command, changed);
  if (!slot)
    return NULL;
  Piece old, edited;
  read_piece(&old, program, command, slot, program->text, program->length);
  read_piece(&edited, program, command, slot, text, (uint32_t)length);
  Shift shift = {old.next.span.start, (int32_t)length - (int32_t)program->length};
  if (!can_replace(program, *slot, &old, &edited, shift.by))
    return NULL;

  uint32_t start = (*slot)->span.start, old_lines = (uint32_t)program->lines.starts.count;
  take_text(program, text, length, changed);
  shift_program(program, command, shift, (uint32_t)program->lines.starts.count - old_lines);
  count_occurrences(program, &old.program, start, false);
  count_occurrences(program, &edited.program, start, true);
  program->unicode_lead += edited.program.unicode_lead - old.program.unicode_lead;
  program->spelling = program->unicode_lead > 0 ? SPELLING_UNICODE : SPELLING_ASCII;
  *slot = edited.expr;
  if (command->kind == COMMAND_ASSIGN)
    command->assign.update = meaning_of_assignment(program->terms, command);
  return command;
}
