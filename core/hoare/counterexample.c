#include "core/hoare/counterexample.h"

#include "core/base/memory.h"
#include "core/hoare/interpreter.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

// A path has no loop, so this only bounds arithmetic on huge numbers, and defined functions.
enum { PATH_FUEL = 20000000, FORMULA_FUEL = 200000 };

static Truth truth_of(const Term *formula, const State *state) {
  Evaluator evaluator = {.fuel = FORMULA_FUEL};
  Truth truth = evaluate_formula(&evaluator, formula, state);
  evaluator_free(&evaluator);
  return truth;
}

static void start_at(Run *run, const Origin *origin) {
  if (origin->kind == ORIGIN_LOOP_BODY)
    run_enter(run, origin->command, &origin->command->loop.body);
  else if (origin->kind != ORIGIN_START)
    run_leave(run, origin->command);
}

// Runs up to the next cut point, and says whether that is the obligation's.
static bool follow_path(Program *program, Run *run, const Obligation *obligation,
                        Counterexample *counterexample) {
  while (run->next && !tree_is_cut_point(run->next)) {
    PathStep step = {.command = run->next};
    if (step.command->broken || step.command->kind == COMMAND_BROKEN)
      return false;
    if (step.command->kind == COMMAND_IF)
      step.taken = evaluate_formula(&run->evaluator, step.command->branch.condition->term,
                                    &run->state) == TRUTH_TRUE;
    if (!run_step(run))
      return false;
    if (step.command->kind == COMMAND_ASSIGN) {
      Text value = {0};
      const Term *variable = step.command->assign.target->term;
      state_print(&value, &run->state, &(TermList){&variable, 1, 1});
      step.value = text_move_to_arena(&value, &program->arena);
    }
    if (step.command->kind != COMMAND_SKIP)
      ARENA_PUSH(&program->arena, &counterexample->path, step);
  }
  return run->next == obligation->target &&
         run->returning == (obligation->kind == OBLIGATION_INVARIANT_PRESERVED);
}

// A set of variables is one flag for each variable of the program's table.
static bool *empty_set(const Program *program) {
  return memory_new(term_table_variables(program->terms)->count, sizeof(bool));
}

// Adds the term's variables; with `only_if_linked`, only if one of them is in the set already.
static void add_variables(bool *set, const Term *term, bool only_if_linked) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  bool wanted = !only_if_linked;
  for (size_t i = 0; i < variables.count; i++)
    wanted |= set[variables.items[i]->index];
  for (size_t i = 0; wanted && i < variables.count; i++)
    set[variables.items[i]->index] = true;
  VECTOR_FREE(&variables);
}

static TermList take_members(Program *program, bool *set) {
  TermList members = {0};
  for (size_t i = 0; i < program->variables.count; i++)
    if (set[program->variables.items[i]->index])
      ARENA_PUSH(&program->arena, &members, program->variables.items[i]);
  free(set);
  return members;
}

TermList counterexample_variables_of(Program *program, const Term *term) {
  bool *set = empty_set(program);
  add_variables(set, term, false);
  return take_members(program, set);
}

// Those that the conjunct's value and the branches depend on, and those that what is known at the
// origin ties to them.
static TermList relevant_variables(Program *program, const Counterexample *counterexample,
                                   const Term *conjunct) {
  bool *set = empty_set(program);
  add_variables(set, conjunct, false);
  for (size_t i = counterexample->path.count; i-- > 0;) {
    const Command *command = counterexample->path.items[i].command;
    if (command->kind == COMMAND_IF) {
      add_variables(set, command->branch.condition->term, false);
    } else if (set[command->assign.target->term->index]) {
      set[command->assign.target->term->index] = false;
      add_variables(set, command->assign.update, false);
    }
  }
  TermList facts = {0};
  formula_conjuncts(obligations_known_at(program, counterexample->origin), &facts);
  for (size_t i = 0; i < facts.count; i++)
    add_variables(set, facts.items[i], conjunct->features & TERM_HAS_VARIABLE);
  VECTOR_FREE(&facts);
  return take_members(program, set);
}

static bool assigns_shown_variable(const Counterexample *counterexample) {
  for (size_t i = 0; i < counterexample->path.count; i++) {
    const Command *command = counterexample->path.items[i].command;
    if (command->kind == COMMAND_ASSIGN &&
        term_list_contains(&counterexample->shown, command->assign.target->term))
      return true;
  }
  return false;
}

Counterexample *counterexample_replay(Program *program, const Obligation *obligation,
                                      const Conjunct *conjunct, const State *state) {
  const Origin *origin = obligation->origin;
  while (origin->kind == ORIGIN_EITHER)
    origin = origin->either[truth_of(origin->choice, state) != TRUTH_TRUE];
  // Where a quantifier has no finite range the truth is unknown here, and the solver's word counts.
  if (truth_of(obligations_known_at(program, origin), state) == TRUTH_FALSE)
    return NULL;

  Counterexample *counterexample = ARENA_NEW(&program->arena, Counterexample);
  Run run;
  run_start(&run, program, state, PATH_FUEL);
  start_at(&run, origin);
  bool confirmed = follow_path(program, &run, obligation, counterexample) &&
                   truth_of(conjunct->written->term, &run.state) != TRUTH_TRUE;
  if (confirmed) {
    counterexample->origin = origin;
    counterexample->line = origin->command ? origin->command->line : 0;
    state_assign(&counterexample->state, state);
    counterexample->reached = run.state;
    run.state = (State){0};
    counterexample->relevant = relevant_variables(program, counterexample, conjunct->written->term);
    counterexample->shown = counterexample_variables_of(program, conjunct->written->term);
    counterexample->moves = assigns_shown_variable(counterexample);
  }
  run_free(&run);
  return confirmed ? counterexample : NULL;
}

void counterexample_free(Counterexample *counterexample) {
  state_free(&counterexample->state);
  state_free(&counterexample->reached);
}
