// Between two commands lies a gap, which holds the written assertions. The rules may fix a formula
// at either end: what is `known` from the left (at the start of a block, or after a loop), and what
// is `needed` by the right. Each is added unless the written assertion beside it is equivalent.
#include "core/hoare/tableau.h"

#include "core/hoare/tableau_weakest.h"
#include "core/logic/formula.h"

typedef struct {
  Program *program;
  TableauOptions options;
  Tableau *tableau;
  FormulaBudget budget;
  bool calls_are_defined;
  const Term **stated;     // by Command.index: an assertion's formula
  const Term **invariants; // by the loop's index
  const Term **needed;     // by Command.index: the weakest precondition
  uint32_t depth, labels;
} Completion;

// A formula that a rule fixes, or NULL, with the line of what asks for it.
typedef struct {
  const Term *formula;
  uint32_t line;
} Fixed;

static bool implies(const Completion *completion, const Term *hypothesis, const Term *goal) {
  TableauOptions options = completion->options;
  TermTable *terms = completion->program->terms;
  Question question = {.hypothesis = hypothesis, .goal = goal};
  if (!options.prover)
    return prover_decide_quickly(terms, question) == PROVER_PROVED;
  return prover_proves(options.prover, terms, hypothesis, goal, pace_next(options.pace));
}

// `weaker` is the one that follows from the other in a correct proof, so the doubtful direction
// is asked first.
static bool equivalent(const Completion *completion, const Term *stronger, const Term *weaker) {
  if (stronger == weaker)
    return true;
  bool calls = (stronger->features | weaker->features) & TERM_HAS_CALL;
  if (calls && !completion->calls_are_defined)
    return false;
  if (completion->options.equivalent)
    return completion->options.equivalent(completion->options.context, stronger, weaker);
  return implies(completion, weaker, stronger) && implies(completion, stronger, weaker);
}

static uint32_t row_count(const Completion *completion) {
  return (uint32_t)completion->tableau->rows.count;
}

static uint32_t add_row(Completion *completion, Row row) {
  row.depth = completion->depth;
  if (row.kind == ROW_ASSERTION)
    row.label = ++completion->labels;
  ARENA_PUSH(&completion->program->arena, &completion->tableau->rows, row);
  return row_count(completion) - 1;
}

static void add_assertion(Completion *completion, Fixed fixed) {
  if (fixed.formula)
    add_row(completion, (Row){.kind = ROW_ASSERTION, .line = fixed.line, .formula = fixed.formula});
}

// The latest row, if it is an assertion.
static const Row *last_assertion(const Completion *completion) {
  const Tableau *tableau = completion->tableau;
  bool found = tableau->rows.count && VECTOR_LAST(&tableau->rows).kind == ROW_ASSERTION;
  return found ? &VECTOR_LAST(&tableau->rows) : NULL;
}

// `next` is the command that follows in the block, if any.
static void open_gap(Completion *completion, Fixed known, const Command *next) {
  if (known.formula && next && next->kind == COMMAND_ASSERT) {
    const Term *written = completion->stated[next->index];
    if (!written || equivalent(completion, known.formula, written))
      return;
  }
  add_assertion(completion, known);
}

static void close_gap(Completion *completion, Fixed needed) {
  const Row *last = last_assertion(completion);
  if (needed.formula && last) {
    if (!last->formula || last->formula == needed.formula)
      return;
    if (last->written && equivalent(completion, last->formula, needed.formula))
      return;
  }
  add_assertion(completion, needed);
}

static uint32_t closing_line(const Completion *completion, Span span) {
  return lines_line_of(&completion->program->lines, span.end ? span.end - 1 : 0) + 1;
}

// What is known once a condition of `command` has come out as `outcome`.
static const Term *assuming(Completion *completion, const Term *known, const Expr *condition,
                            bool outcome, const Command *command) {
  TermTable *terms = completion->program->terms;
  if (!known || !condition->term)
    return NULL;
  const Term *test = outcome ? condition->term : formula_not(terms, condition->term);
  return weakest_admit(&completion->budget, formula_and(terms, known, test), command);
}

static void add_commands(Completion *completion, const Block *block, Fixed known, Fixed needed);

static bool has_only_assertions(const Block *block) {
  const Command *command = block->first;
  while (command && command->kind == COMMAND_ASSERT)
    command = command->next;
  return !command;
}

// Adds a block and the row that closes it, which it gives.
static uint32_t add_block(Completion *completion, const Block *block, const Term *known,
                          const Term *needed, Row closing) {
  uint32_t opening = row_count(completion) - 1;
  Fixed at_start = {known, completion->tableau->rows.items[opening].line};
  closing.line = closing_line(completion, block->span);
  Fixed at_end = {weakest_admit(&completion->budget, needed, closing.command), closing.line};
  completion->depth++;
  add_commands(completion, block, at_start, at_end);
  if (has_only_assertions(block)) {
    add_row(completion, (Row){.kind = ROW_SKIP, .line = closing.line, .command = closing.command});
    add_assertion(completion, at_end);
  }
  completion->depth--;
  uint32_t index = add_row(completion, closing);
  completion->tableau->rows.items[opening].partner = index;
  return index;
}

static void add_branch(Completion *completion, Row row, const Term *after) {
  const Command *command = row.command;
  const Row *last = last_assertion(completion);
  const Term *before = last ? last->formula : NULL;
  const Expr *condition = command->branch.condition;
  const Block *else_block = &command->branch.else_block;
  bool has_else = else_block->braced || else_block->first;
  add_row(completion, row);
  add_block(completion, &command->branch.then_block,
            assuming(completion, before, condition, true, command), after,
            (Row){.kind = ROW_ELSE, .written = has_else, .command = command});
  add_block(completion, else_block, assuming(completion, before, condition, false, command), after,
            (Row){.kind = ROW_END_IF, .written = else_block->braced, .command = command});
}

// Gives what is known after the loop.
static Fixed add_loop(Completion *completion, Row row) {
  const Command *command = row.command;
  const Term *invariant = completion->invariants[command->loop.index];
  row.formula = invariant;
  add_row(completion, row);
  add_block(completion, &command->loop.body,
            assuming(completion, invariant, command->loop.guard, true, command), invariant,
            (Row){.kind = ROW_END_WHILE, .written = true, .command = command});
  return (Fixed){assuming(completion, invariant, command->loop.guard, false, command),
                 closing_line(completion, command->loop.body.span)};
}

static RowKind row_kind(const Command *command) {
  static const RowKind kinds[] = {[COMMAND_BROKEN] = ROW_BROKEN, [COMMAND_ASSERT] = ROW_ASSERTION,
                                  [COMMAND_ASSIGN] = ROW_ASSIGN, [COMMAND_SKIP] = ROW_SKIP,
                                  [COMMAND_IF] = ROW_IF,         [COMMAND_WHILE] = ROW_WHILE};
  return command->broken && command->kind != COMMAND_ASSERT ? ROW_BROKEN : kinds[command->kind];
}

// Gives what the rules say is known after the command.
static Fixed add_command(Completion *completion, const Command *command, const Term *after) {
  Row row = {.kind = row_kind(command), .written = true, .line = command->line, .command = command};
  if (row.kind == ROW_ASSERTION)
    row.formula = completion->stated[command->index];
  else
    close_gap(completion, (Fixed){completion->needed[command->index], command->line});
  Fixed known = {0};
  uint32_t first = row_count(completion);
  if (row.kind == ROW_IF)
    add_branch(completion, row, after);
  else if (row.kind == ROW_WHILE)
    known = add_loop(completion, row);
  else
    add_row(completion, row);
  completion->tableau->command_rows[command->index] = (RowRange){first, row_count(completion)};
  return known;
}

static void add_commands(Completion *completion, const Block *block, Fixed known, Fixed needed) {
  open_gap(completion, known, block->first);
  for (const Command *command = block->first; command; command = command->next) {
    const Term *after = command->next ? completion->needed[command->next->index] : needed.formula;
    open_gap(completion, add_command(completion, command, after), command->next);
  }
  close_gap(completion, needed);
}

// `formula`, with the conjuncts of `more` that it lacks.
static const Term *strengthened(TermTable *terms, const Term *formula, const Term *more) {
  TermList present = {0}, further = {0};
  formula_conjuncts(formula, &present);
  formula_conjuncts(more, &further);
  for (size_t i = 0; i < further.count; i++)
    if (!term_list_contains(&present, further.items[i]))
      formula = formula_and(terms, formula, further.items[i]);
  VECTOR_FREE(&present);
  VECTOR_FREE(&further);
  return formula;
}

const Term **tableau_invariants(Program *program, const Term *const *facts) {
  const Term **invariants = ARENA_ARRAY(&program->arena, const Term *, program->loops.count);
  for (size_t i = 0; i < program->loops.count; i++) {
    const Command *loop = program->loops.items[i];
    invariants[i] = loop->broken ? NULL : tree_invariant(program, loop);
    if (facts && invariants[i])
      invariants[i] = strengthened(program->terms, invariants[i], facts[i]);
  }
  return invariants;
}

static void carry_facts(Completion *completion) {
  Program *program = completion->program;
  const Term *const *facts = completion->options.facts;
  WeakestGoals goals = {.invariants = facts, .postcondition = term_boolean(program->terms, true)};
  const Term **carried = weakest_preconditions(&completion->budget, goals);
  for (size_t i = 0; i < program->commands.count; i++)
    if (completion->stated[i] && carried[i] && program->commands.items[i] != program->precondition)
      completion->stated[i] = strengthened(program->terms, completion->stated[i], carried[i]);
}

static void gather_written(Completion *completion) {
  Program *program = completion->program;
  completion->stated = ARENA_ARRAY(&program->arena, const Term *, program->commands.count);
  completion->invariants = tableau_invariants(program, completion->options.facts);
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (command->kind == COMMAND_ASSERT && !command->broken)
      completion->stated[i] = command->assertion->term;
  }
  const FunctionList *functions = term_table_functions(program->terms);
  completion->calls_are_defined = true;
  for (size_t i = 0; i < functions->count; i++)
    completion->calls_are_defined &= functions->items[i]->body != NULL;
}

const Tableau *tableau_complete(Program *program, TableauOptions options) {
  Tableau *tableau = ARENA_NEW(&program->arena, Tableau);
  tableau->program = program;
  tableau->command_rows = ARENA_ARRAY(&program->arena, RowRange, program->commands.count);
  Completion completion = {
      .program = program, .options = options, .tableau = tableau, .budget = {.program = program}};
  gather_written(&completion);
  if (options.facts)
    carry_facts(&completion);

  const Term *truth = term_boolean(program->terms, true);
  completion.needed = weakest_preconditions(
      &completion.budget, (WeakestGoals){completion.stated, completion.invariants, truth});
  const Block *body = &program->body;
  Fixed at_start = {program->precondition ? NULL : truth, body->first ? body->first->line : 1};
  Fixed at_end = {program->postcondition ? NULL : truth,
                  body->last ? closing_line(&completion, body->last->span) : 1};
  add_commands(&completion, body, at_start, at_end);
  tableau->refusal = completion.budget.refusal;
  return tableau;
}

RowRange tableau_before(const Tableau *tableau, const Command *command) {
  RowRange own = tableau->command_rows[command->index], range = {own.first, own.first};
  while (range.first && tableau->rows.items[range.first - 1].kind == ROW_ASSERTION)
    range.first--;
  return range;
}

RowRange tableau_after(const Tableau *tableau, const Command *command) {
  RowRange own = tableau->command_rows[command->index], range = {own.end, own.end};
  while (own.end && range.end < tableau->rows.count &&
         tableau->rows.items[range.end].kind == ROW_ASSERTION)
    range.end++;
  return range;
}
