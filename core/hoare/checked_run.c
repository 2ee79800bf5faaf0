#include "core/hoare/checked_run.h"

#include <utf8proc.h>

#include "core/base/memory.h"
#include "core/hoare/counterexample.h"
#include "core/hoare/interpreter.h"

// One assertion that cannot be evaluated must not use up the whole run's fuel.
enum { ASSERTION_FUEL = 20000000, STEPS_BETWEEN_CLOCKS = 64, LONGEST_QUOTE = 200 };

typedef struct {
  Program *program;
  Run run;
  RunSettings settings;
  Diagnostics *diagnostics;
  ExprList *conjuncts; // by command: those still to be checked there
} Runner;

const char *checked_run_set_input(Program *program, const char *setting, State *state) {
  const char *equals = strchr(setting, '=');
  if (!equals)
    return arena_format(&program->arena, "'%s' is no input; write NAME=VALUE, as in x=5", setting);
  char *written = arena_copy_string(&program->arena, setting, strcspn(setting, " ="));
  char *name = (char *)utf8proc_NFC((const utf8proc_uint8_t *)written);
  const Term *variable = NULL;
  for (size_t i = 0; name && i < program->variables.count; i++)
    if (!strcmp(program->variables.items[i]->name, name))
      variable = program->variables.items[i];
  free(name);
  if (!variable)
    return arena_format(&program->arena, "the program has no variable '%s'", written);
  if (value_read(state_slot(state, variable), equals + 1, variable->sort))
    return NULL;
  return arena_format(&program->arena, "%s takes %s, not '%s'", written,
                      variable->sort == SORT_ARRAY ? "an array such as [3, 1, 2]" : "an integer",
                      equals + 1);
}

static void report_false(Runner *runner, const Command *command, const Expr *conjunct) {
  Program *program = runner->program;
  Text message = {0};
  text_format(&message, "the %s ",
              command == program->precondition    ? "precondition"
              : command == program->postcondition ? "postcondition"
              : command->kind == COMMAND_WHILE    ? "invariant"
                                                  : "assertion");
  print_term_briefly(&message, conjunct->term, program->spelling, LONGEST_QUOTE);
  TermList variables = counterexample_variables_of(program, conjunct->term);
  text_add(&message, variables.count ? " is false for " : " is false");
  state_print(&message, &runner->run.state, &variables);
  diagnostic_add(&program->arena, runner->diagnostics, SEVERITY_ERROR, "false-in-run",
                 conjunct->span, "%s", text_string(&message));
  text_free(&message);
}

static bool assertions_hold(Runner *runner, const Command *command) {
  ExprList *conjuncts = &runner->conjuncts[command->index];
  Evaluator *evaluator = &runner->run.evaluator;
  for (size_t i = 0; i < conjuncts->count; i++) {
    const Expr *conjunct = conjuncts->items[i];
    if (!conjunct)
      continue;
    int64_t reserve = MAXIMUM(evaluator->fuel - ASSERTION_FUEL, 0);
    evaluator->fuel -= reserve;
    Truth truth = evaluate_formula(evaluator, conjunct->term, &runner->run.state);
    evaluator->fuel += reserve;
    if (truth == TRUTH_FALSE) {
      report_false(runner, command, conjunct);
      return false;
    }
    if (truth == TRUTH_UNKNOWN && evaluator->fuel >= 0) {
      diagnostic_add(&runner->program->arena, runner->diagnostics, SEVERITY_WARNING, "undecided",
                     conjunct->span, "this was not checked in the run: %s",
                     evaluator_failure_text(evaluator->failure));
      conjuncts->items[i] = NULL;
    }
  }
  return true;
}

static const Expr *test_of(const Command *command) {
  if (command->kind == COMMAND_IF)
    return command->branch.condition;
  return command->kind == COMMAND_WHILE ? command->loop.guard : NULL;
}

// Tests change nothing, so they can be told after the step, as assignments are.
static void trace_step(Runner *runner, const Command *command) {
  Text step = {0};
  text_format(&step, "line %u: ", (unsigned)command->line);
  const Expr *test = test_of(command);
  if (test) {
    print_term_briefly(&step, test->term, runner->program->spelling, LONGEST_QUOTE);
    Truth truth = evaluate_formula(&runner->run.evaluator, test->term, &runner->run.state);
    text_add(&step, truth == TRUTH_TRUE ? " is true" : " is false");
    if (truth != TRUTH_UNKNOWN)
      runner->settings.trace(text_string(&step), runner->settings.data);
  } else if (command->kind == COMMAND_ASSIGN) {
    const Term *variable = command->assign.target->term;
    text_format(&step, "%s := ", variable->name);
    value_print(&step, state_get(&runner->run.state, variable), variable->sort);
    runner->settings.trace(text_string(&step), runner->settings.data);
  }
  // Printing costs far more than a step, and an endless trace should still end soon.
  runner->run.evaluator.fuel -= (int64_t)step.length * 8;
  text_free(&step);
}

static RunOutcome give_up(Runner *runner, const char *reason) {
  diagnostic_add(&runner->program->arena, runner->diagnostics, SEVERITY_WARNING, "undecided",
                 tree_head_span(runner->run.next), "the run was stopped here: %s", reason);
  return RUN_GAVE_UP;
}

static RunOutcome run_all(Runner *runner) {
  Run *run = &runner->run;
  for (uint64_t steps = 1; run->next; steps++) {
    const Command *command = run->next;
    if (steps % STEPS_BETWEEN_CLOCKS == 0 && deadline_passed(runner->settings.deadline))
      return give_up(runner, "the time-out was reached");
    if (!assertions_hold(runner, command))
      return RUN_BROKE_ASSERTION;
    if (run->evaluator.fuel < 0)
      return give_up(runner, evaluator_failure_text(EVALUATION_OUT_OF_FUEL));
    if (!run_step(run))
      return give_up(runner, evaluator_failure_text(run->evaluator.failure));
    if (runner->settings.trace)
      trace_step(runner, command);
  }
  return RUN_ENDED;
}

RunOutcome checked_run(Program *program, State *state, RunSettings settings,
                       Diagnostics *diagnostics) {
  Runner runner = {.program = program, .settings = settings, .diagnostics = diagnostics};
  runner.conjuncts = memory_new(program->commands.count, sizeof *runner.conjuncts);
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (command->kind == COMMAND_ASSERT)
      tree_conjuncts(command->assertion, &runner.conjuncts[i]);
    else if (command->kind == COMMAND_WHILE && command->loop.invariant)
      tree_conjuncts(command->loop.invariant, &runner.conjuncts[i]);
  }
  run_start(&runner.run, program, state, settings.fuel);
  RunOutcome outcome = run_all(&runner);
  state_assign(state, &runner.run.state);
  run_free(&runner.run);
  for (size_t i = 0; i < program->commands.count; i++)
    VECTOR_FREE(&runner.conjuncts[i]);
  free(runner.conjuncts);
  return outcome;
}

void checked_run_print_state(Text *out, const Program *program, const State *state) {
  for (size_t i = 0; i < program->variables.count; i++) {
    const Term *variable = program->variables.items[i];
    text_format(out, "%s = ", variable->name);
    value_print(out, state_get(state, variable), variable->sort);
    text_add_char(out, '\n');
  }
}
