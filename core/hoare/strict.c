#include "core/hoare/strict.h"

#include "core/base/limits.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

typedef struct {
  Program *program;
  Claims *claims;
  Diagnostics *diagnostics;
  bool complete; // no line has been found missing
} Strict;

static void report_missing(Strict *strict, Span span, const char *what) {
  if (strict->complete || strict->diagnostics->count < LIMIT_DIAGNOSTICS)
    diagnostic_add(&strict->program->arena, strict->diagnostics, SEVERITY_ERROR, "not-a-tableau",
                   span, "a full tableau has %s", what);
  strict->complete = false;
}

// The obligations show one direction: that `assertion` is strong enough, or that it follows.
static void require(Strict *strict, const Command *assertion, bool strong_enough,
                    const Term *required, const char *rule) {
  const Term *written = assertion->assertion->term;
  VECTOR_PUSH(strict->claims, (Claim){.kind = CLAIM_EQUIVALENCE,
                                      .status = STATUS_PENDING,
                                      .hypothesis = strong_enough ? required : written,
                                      .goal = strong_enough ? written : required,
                                      .command = assertion,
                                      .written = assertion->assertion,
                                      .rule = rule,
                                      .required = required});
}

static void examine_branch(Strict *strict, const Command *command, const Block *block,
                           const Term *condition) {
  const Command *before = command->previous, *after = command->next;
  const char *rule = "the rule for `if`";
  require(strict, block->first, false,
          term_binary(strict->program->terms, TERM_AND, before->assertion->term, condition), rule);
  require(strict, block->last, true, after->assertion->term, rule);
}

static void examine_loop(Strict *strict, const Command *command) {
  TermTable *terms = strict->program->terms;
  const Term *invariant = tree_invariant(strict->program, command);
  const Term *guard = command->loop.guard->term;
  const char *rule = "the rule for `while`";
  require(strict, command->previous, true, invariant, rule);
  require(strict, command->loop.body.first, false, formula_and(terms, invariant, guard), rule);
  require(strict, command->loop.body.last, true, invariant, rule);
  require(strict, command->next, false, formula_and(terms, invariant, formula_not(terms, guard)),
          rule);
}

static void examine_rule(Strict *strict, const Command *command) {
  TermTable *terms = strict->program->terms;
  const Command *before = command->previous, *after = command->next;
  if (command->kind == COMMAND_IF) {
    const Term *condition = command->branch.condition->term;
    examine_branch(strict, command, &command->branch.then_block, condition);
    examine_branch(strict, command, &command->branch.else_block, formula_not(terms, condition));
  } else if (command->kind == COMMAND_WHILE) {
    examine_loop(strict, command);
  } else if (command->kind == COMMAND_SKIP) {
    require(strict, before, true, after->assertion->term, "the rule for `skip`");
  } else {
    require(strict, before, true,
            substitution_apply_one(terms, after->assertion->term, command->assign.target->term,
                                   command->assign.update),
            "the assignment rule");
  }
}

static void examine_block_shape(Strict *strict, const Command *owner, const Block *block) {
  if (!block->first && !block->braced) {
    report_missing(strict, tree_head_span(owner), "an `else` branch here, with its assertions");
    return;
  }
  for (const Command *command = block->first; command; command = command->next)
    if (command->kind != COMMAND_ASSERT)
      return;
  report_missing(strict, (Span){block->span.start, block->span.start + 1},
                 "a command between assertions in this block, if only `skip`");
}

void strict_examine(Program *program, Claims *claims, Diagnostics *diagnostics) {
  Strict strict = {program, claims, diagnostics, true};
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (command->kind == COMMAND_ASSERT)
      continue;
    if (!command->previous || command->previous->kind != COMMAND_ASSERT)
      report_missing(&strict, tree_head_span(command), "an assertion before this command");
    if (!command->next)
      report_missing(&strict, tree_head_span(command), "an assertion after this command");
    if (command->kind == COMMAND_WHILE)
      examine_block_shape(&strict, command, &command->loop.body);
    if (command->kind == COMMAND_IF) {
      examine_block_shape(&strict, command, &command->branch.then_block);
      examine_block_shape(&strict, command, &command->branch.else_block);
    }
  }
  // While lines are missing, an assertion may well be meant for another place than its own.
  for (size_t i = 0; strict.complete && i < program->commands.count; i++)
    if (program->commands.items[i]->kind != COMMAND_ASSERT)
      examine_rule(&strict, program->commands.items[i]);
}
