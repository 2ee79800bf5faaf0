#include "core/hoare/exercise.h"

#include "core/logic/formula.h"

enum { LONGEST_QUOTE = 160 };

typedef struct {
  Program *submission;
  const Program *exercise;
  Diagnostics *diagnostics;
} Comparison;

static bool same_term(const Term *mine, const Term *theirs);

// Conjunctions may be bracketed or chained differently.
static bool same_conjuncts(const Term *mine, const Term *theirs) {
  TermList left = {0}, right = {0};
  formula_conjuncts(mine, &left);
  formula_conjuncts(theirs, &right);
  bool same = left.count == right.count;
  for (size_t i = 0; same && i < left.count; i++)
    same = same_term(left.items[i], right.items[i]);
  VECTOR_FREE(&left);
  VECTOR_FREE(&right);
  return same;
}

static bool same_term(const Term *mine, const Term *theirs) {
  if (fingerprint_equal(mine->fingerprint, theirs->fingerprint))
    return true;
  if (mine->kind == TERM_AND || theirs->kind == TERM_AND)
    return same_conjuncts(mine, theirs);
  if (mine->kind != theirs->kind || !mine->count || mine->count != theirs->count ||
      (mine->kind == TERM_CALL && strcmp(mine->function->name, theirs->function->name) != 0))
    return false;
  for (uint32_t i = 0; i < mine->count; i++)
    if (!same_term(mine->operands[i], theirs->operands[i]))
      return false;
  return true;
}

static void report(const Comparison *comparison, Span span, Text *message) {
  diagnostic_add(&comparison->submission->arena, comparison->diagnostics, SEVERITY_ERROR,
                 "differs-from-exercise", span, "%s", text_string(message));
  text_free(message);
}

static void quote(Text *out, const Term *term) {
  print_term_briefly(out, term, SPELLING_ASCII, LONGEST_QUOTE);
}

static void quote_command(Text *out, const Command *command) {
  if (command->kind == COMMAND_ASSIGN) {
    text_format(out, "%s := ", command->assign.target->term->name);
    quote(out, command->assign.update);
    return;
  }
  text_add(out, command->kind == COMMAND_IF ? "if (" : "while (");
  quote(out, (command->kind == COMMAND_IF ? command->branch.condition : command->loop.guard)->term);
  text_add_char(out, ')');
}

static const Command *next_effective(const Command *command) {
  while (command && (command->kind == COMMAND_ASSERT || command->kind == COMMAND_SKIP))
    command = command->next;
  return command;
}

static bool same_head(const Command *mine, const Command *theirs) {
  if (mine->kind != theirs->kind)
    return false;
  if (mine->kind == COMMAND_IF)
    return same_term(mine->branch.condition->term, theirs->branch.condition->term);
  if (mine->kind == COMMAND_WHILE)
    return same_term(mine->loop.guard->term, theirs->loop.guard->term);
  return same_term(mine->assign.target->term, theirs->assign.target->term) &&
         same_term(mine->assign.update, theirs->assign.update);
}

static Span end_of(const Block *block) {
  if (block->last && !block->braced)
    return tree_head_span(block->last);
  return (Span){block->span.end - block->braced, block->span.end};
}

// Reports the first difference only, since all that follows it may be shifted.
static bool compare_blocks(const Comparison *comparison, const Block *my_block,
                           const Block *their_block) {
  const Command *mine = next_effective(my_block->first);
  const Command *theirs = next_effective(their_block->first);
  for (; mine && theirs && same_head(mine, theirs);
       mine = next_effective(mine->next), theirs = next_effective(theirs->next)) {
    if (mine->kind == COMMAND_WHILE &&
        !compare_blocks(comparison, &mine->loop.body, &theirs->loop.body))
      return false;
    if (mine->kind == COMMAND_IF &&
        !(compare_blocks(comparison, &mine->branch.then_block, &theirs->branch.then_block) &&
          compare_blocks(comparison, &mine->branch.else_block, &theirs->branch.else_block)))
      return false;
  }
  if (!mine && !theirs)
    return true;
  Text message = {0};
  text_add(&message, "the program is not the exercise's, which has ");
  if (theirs)
    quote_command(&message, theirs);
  text_add(&message, theirs ? " here" : "no command here");
  report(comparison, mine ? tree_head_span(mine) : end_of(my_block), &message);
  return false;
}

static bool same_function(const Function *mine, const Function *theirs) {
  bool same = mine->parameters.count == theirs->parameters.count;
  for (size_t i = 0; same && i < mine->parameters.count; i++)
    same = same_term(mine->parameters.items[i], theirs->parameters.items[i]);
  return same && same_term(mine->body, theirs->body);
}

static void compare_definition(const Comparison *comparison, const Function *theirs) {
  const Program *submission = comparison->submission;
  const Definition *mine = NULL;
  for (size_t i = 0; i < submission->definitions.count; i++)
    if (!strcmp(submission->definitions.items[i].function->name, theirs->name))
      mine = &submission->definitions.items[i];
  if (mine && same_function(mine->function, theirs))
    return;
  Text message = {0};
  text_format(&message, "the exercise defines %s as ", theirs->name);
  quote(&message, theirs->body);
  report(comparison, mine ? mine->name : (Span){0, 0}, &message);
}

static void compare_claim(const Comparison *comparison, const char *name, const Term *mine,
                          const Term *theirs, Span span) {
  if (same_term(mine, theirs))
    return;
  Text message = {0};
  text_format(&message, "the %s is not the exercise's, which is ", name);
  quote(&message, theirs);
  report(comparison, span, &message);
}

void exercise_compare(Program *submission, const Program *exercise, Diagnostics *diagnostics) {
  Comparison comparison = {submission, exercise, diagnostics};
  const Block *body = &submission->body;
  for (size_t i = 0; i < exercise->definitions.count; i++)
    compare_definition(&comparison, exercise->definitions.items[i].function);
  compare_claim(&comparison, "precondition", tree_precondition(submission),
                tree_precondition(exercise),
                body->first ? tree_head_span(body->first) : body->span);
  compare_blocks(&comparison, body, &exercise->body);
  compare_claim(&comparison, "postcondition", tree_postcondition(submission),
                tree_postcondition(exercise), end_of(body));
}
