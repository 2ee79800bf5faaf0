#include "core/invariants/strengthening.h"

#include "core/base/memory.h"
#include "core/invariants/phrasing.h"
#include "core/logic/formula.h"

enum {
  LIKELY_FACTS = 12,
  LEAST_TIDIED = 4, // so that `x >= i + 1` stays as the assignment rule gives it
  LARGEST_PULLED_BACK_GROWTH = 12
};

typedef struct {
  Study *study;
  Annotation *annotation;
  Learner *learner;
  StrengtheningLimits left;
  StrengtheningOutcome outcome; // STRENGTHENING_PROVED while there is hope
} Search;

// What the failed fact asks of the passage's source.
static Guesses suggestions_for(Search *search, const Passage *passage, Guess failed) {
  Study *study = search->study;
  Guesses suggestions = {0};
  const Term *goal = path_pull_back(&study->graph.executor, &passage->path, failed.formula);
  bool passes_through = goal == failed.formula, written = failed.cost == COST_WRITTEN;
  bool at_loop = graph_is_loop(passage->source);
  // Round a loop, each pulled-back goal would give rise to a longer one.
  bool forward = passage->source->index < passage->target->index;
  if (!passes_through)
    goal = phrasing_tidy(&study->ring, goal, LEAST_TIDIED);
  if (!at_loop || (passes_through && !written))
    guesses_add(&suggestions, goal, written ? COST_UNUSUAL : COST_CARRIED);
  else if (!passes_through && forward &&
           goal->size <= failed.formula->size + LARGEST_PULLED_BACK_GROWTH)
    guesses_add(&suggestions, goal, failed.cost + COST_BOUND);
  // An inner loop tends to keep the outer one's invariant, even where the way back changes it.
  if (at_loop && passage->source->index > passage->target->index && !written)
    guesses_add(&suggestions, failed.formula, COST_CARRIED);
  if (!at_loop || (forward && search->learner->language.most_disjunct_cost)) {
    const Term *not_taken = formula_opposite(study->terms, passage->path.condition);
    guesses_add(&suggestions,
                phrasing_tidy(&study->ring, formula_or(study->terms, not_taken, goal), 1),
                COST_LAST_RESORT);
  }
  return suggestions;
}

static void give_up_fact(Search *search, const CutPoint *point, Guess fact, bool surely_false) {
  if (!point->command) {
    search->outcome = STRENGTHENING_FAILED;
    return;
  }
  if (fact.cost == COST_WRITTEN && !surely_false && !search->left.may_drop_written)
    search->outcome = STRENGTHENING_LOST_WRITTEN;
  annotation_remove(search->annotation, point, fact.formula);
  learner_reject(search->learner, point, fact.formula);
}

static bool follow(Study *study, const Passage *passage, const State *before, State *after) {
  const TermList *variables = &study->program->variables;
  state_assign(after, before);
  for (size_t i = 0; i < variables->count; i++) {
    const Term *value = passage->path.values[variables->items[i]->index];
    if (value && !dice_value(&study->dice, value, before, state_slot(after, variables->items[i])))
      return false;
  }
  return true;
}

// The counterexample cannot be excluded, so the state that it leads to must be included.
static void admit(Search *search, const Passage *passage, Guess failed) {
  Study *study = search->study;
  const State *before = &search->annotation->counterexample;
  bool reached = passage->source == study->graph.start;
  if (reached)
    study_run_input(study, before);
  give_up_fact(search, passage->target, failed, reached);
  State after = {0};
  if (passage->target->command && follow(study, passage, before, &after)) {
    study_add_sample(study, passage->target, &after, !reached);
    Guesses *facts = &search->annotation->facts[passage->target->index];
    for (size_t i = facts->count; i--;)
      if (i < facts->count &&
          dice_truth(&study->dice, facts->items[i].formula, &after) == TRUTH_FALSE)
        give_up_fact(search, passage->target, facts->items[i], reached);
  }
  state_free(&after);
}

// In a tableau, the line after a loop or at the start of its body repeats the invariant. It should
// gain what the invariant gains.
static void suggest_from_loop(Search *search, const CutPoint *point, Guesses *suggestions) {
  const Command *command = point->command;
  const Command *loop = command->previous ? command->previous : command->parent;
  if (command->kind != COMMAND_ASSERT || !loop || loop->kind != COMMAND_WHILE)
    return;
  Guess fact = learner_exclude(search->learner, search->study->graph.of_command[loop->index],
                               &search->annotation->counterexample, &(Guesses){0});
  if (fact.formula)
    guesses_add(suggestions, fact.formula, COST_CARRIED + 1);
}

static void answer_counterexample(Search *search, const Passage *passage, Guess failed) {
  Guess fact = {0};
  if (passage->source->command) {
    Guesses suggestions = suggestions_for(search, passage, failed);
    suggest_from_loop(search, passage->source, &suggestions);
    fact = learner_exclude(search->learner, passage->source, &search->annotation->counterexample,
                           &suggestions);
    VECTOR_FREE(&suggestions);
  }
  // A carried fact is tried first, but is no more worth keeping than where it came from.
  if (fact.cost == COST_CARRIED)
    fact.cost = MAXIMUM(failed.cost, COST_CARRIED);
  Guesses *facts = &search->annotation->facts[passage->source->index];
  if (fact.formula && !guesses_contain(facts, fact.formula))
    VECTOR_PUSH(facts, fact);
  else
    admit(search, passage, failed);
}

// Takes back those of the facts from position `first` on without which the goal is still proved.
static void keep_needed(Search *search, const Passage *passage, Guess goal, size_t first) {
  Guesses *facts = &search->annotation->facts[passage->source->index];
  for (size_t i = facts->count; i-- > first;) {
    Guess fact = facts->items[i];
    annotation_remove(search->annotation, passage->source, fact.formula);
    if (annotation_check_fact(search->annotation, passage, 0, goal) != PROVER_PROVED)
      VECTOR_PUSH(facts, fact);
  }
}

// Adds facts on trial. They stay only if they prove the failed one.
static ProverAnswer check_with(Search *search, const Passage *passage, Guess failed,
                               const Guess *more, size_t count) {
  Guesses *facts = &search->annotation->facts[passage->source->index];
  size_t before = facts->count;
  for (size_t i = 0; i < count; i++)
    if (!guesses_contain(facts, more[i].formula))
      VECTOR_PUSH(facts, more[i]);
  if (facts->count == before)
    return PROVER_UNKNOWN;
  ProverAnswer answer = annotation_check_fact(search->annotation, passage, 0, failed);
  if (answer == PROVER_PROVED)
    keep_needed(search, passage, failed, before);
  else
    facts->count = before;
  return answer;
}

// With no counterexample to go by, the likeliest facts are tried together. The nonlinear ones may
// get in each other's way, so they are then tried one by one.
static ProverAnswer check_with_likely_facts(Search *search, const Passage *passage, Guess failed) {
  size_t count = search->annotation->facts[passage->source->index].count + LIKELY_FACTS;
  Guesses suggestions = suggestions_for(search, passage, failed), likely = {0};
  learner_likeliest(search->learner, passage->source, &suggestions, count, &likely);
  ProverAnswer answer = check_with(search, passage, failed, likely.items, likely.count);
  for (size_t i = 0; i < likely.count && answer == PROVER_UNKNOWN && search->left.undecided; i++)
    if (!survey_is_linear(likely.items[i].formula) && !deadline_passed(search->left.deadline))
      answer = check_with(search, passage, failed, &likely.items[i], 1);
  VECTOR_FREE(&suggestions);
  VECTOR_FREE(&likely);
  return answer;
}

static void answer_undecided(Search *search, const Passage *passage, Guess failed) {
  ProverAnswer answer = PROVER_UNKNOWN;
  if (passage->source->command)
    answer = check_with_likely_facts(search, passage, failed);
  if (answer == PROVER_UNKNOWN && search->left.undecided)
    answer = annotation_check_fact(search->annotation, passage, search->left.patience, failed);
  if (answer == PROVER_REFUTED)
    answer_counterexample(search, passage, failed);
  else if (answer == PROVER_UNKNOWN && search->left.undecided-- <= 1)
    search->outcome = STRENGTHENING_FAILED;
  else if (answer == PROVER_UNKNOWN)
    give_up_fact(search, passage->target, failed, false);
}

// Works on one passage until it is proved. Returns whether any fact came or went.
static bool settle(Search *search, const Passage *passage) {
  bool changed = false;
  for (; search->outcome == STRENGTHENING_PROVED; changed = true) {
    Guess failed;
    ProverAnswer answer = annotation_check(search->annotation, passage, 0, &failed);
    if (answer == PROVER_PROVED)
      break;
    if (search->study->program_is_wrong || deadline_passed(search->left.deadline) ||
        !search->left.steps--)
      search->outcome = STRENGTHENING_FAILED;
    else if (answer == PROVER_REFUTED)
      answer_counterexample(search, passage, failed);
    else
      answer_undecided(search, passage, failed);
  }
  return changed;
}

StrengtheningOutcome strengthening_run(Annotation *annotation, Learner *learner,
                                       StrengtheningLimits limits) {
  const Graph *graph = &annotation->study->graph;
  Search search = {annotation->study, annotation, learner, limits, STRENGTHENING_PROVED};
  // Needs flow backwards from the postcondition.
  for (bool changed = true; changed && search.outcome == STRENGTHENING_PROVED;) {
    changed = false;
    for (size_t i = graph->passages.count; i--;)
      changed |= settle(&search, graph->passages.items[i]);
  }
  return search.outcome;
}
