#include "core/invariants/annotation.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

// The prover refutes linear questions faster than chance does; elsewhere it is the other way round.
enum { TRIES_IF_LINEAR = 24, TRIES = 400, FUEL_FOR_ALL_TRIES = 300000, MOST_MENDS = 6, SCALE = 7 };

Annotation annotation_new(Study *study) {
  return (Annotation){study, .facts = memory_new(study->graph.points.count, sizeof(Guesses))};
}

void annotation_free(Annotation *annotation) {
  for (size_t i = 0; i < annotation->study->graph.points.count; i++)
    VECTOR_FREE(&annotation->facts[i]);
  free(annotation->facts);
  map_free(&annotation->proofs);
  state_free(&annotation->counterexample);
}

static bool is_false_in_a_run(Study *study, const Evidence *evidence, const Term *formula) {
  for (size_t i = 0; i < evidence->samples.count && !deadline_passed(study->deadline); i++) {
    const Sample *sample = evidence->samples.items[i];
    if (!sample->supposed && dice_truth(&study->dice, formula, &sample->state) == TRUTH_FALSE)
      return true;
  }
  return false;
}

void annotation_reset(Annotation *annotation) {
  Study *study = annotation->study;
  for (size_t i = 0; i < study->graph.points.count; i++) {
    const CutPoint *point = study->graph.points.items[i];
    annotation->facts[i].count = 0;
    for (size_t j = 0; j < point->written.count; j++)
      if (!point->command ||
          !is_false_in_a_run(study, &study->evidence[i], point->written.items[j]))
        VECTOR_PUSH(&annotation->facts[i], (Guess){point->written.items[j], .cost = COST_WRITTEN});
  }
}

void annotation_remove(Annotation *annotation, const CutPoint *point, const Term *formula) {
  Guesses *facts = &annotation->facts[point->index];
  size_t kept = 0;
  for (size_t i = 0; i < facts->count; i++)
    if (facts->items[i].formula != formula)
      facts->items[kept++] = facts->items[i];
  facts->count = kept;
}

static uint64_t proof_key(const Passage *passage, const Term *fact) {
  return (uint64_t)passage->index << 32 | fact->id;
}

static bool is_proved(const Annotation *annotation, const Passage *passage, const Term *fact) {
  const TermList *used = map_get(&annotation->proofs, proof_key(passage, fact));
  for (size_t i = 0; used && i < used->count; i++)
    if (!guesses_contain(&annotation->facts[passage->source->index], used->items[i]))
      return false;
  return used;
}

static void note_proof(Annotation *annotation, const Passage *passage, const Term *fact,
                       const Term *const *used, size_t count) {
  Arena *arena = &annotation->study->arena;
  TermList *copy = ARENA_NEW(arena, TermList);
  for (size_t i = 0; i < count; i++)
    ARENA_PUSH(arena, copy, used[i]);
  map_put(&annotation->proofs, proof_key(passage, fact), copy);
}

// What is still to be shown of one passage.
typedef struct {
  const Passage *passage;
  TermList known;    // the source's facts, and then the conjuncts of the passage's condition
  size_t fact_count; // how many of them are facts
  Guesses facts;     // of the target
  TermList goals;    // the same, pulled back
  bool linear;
} Task;

static Task open_task(Annotation *annotation, const Passage *passage, const Guesses *target) {
  const Guesses *source = &annotation->facts[passage->source->index];

  Task task = {.passage = passage, .fact_count = source->count, .linear = true};
  for (size_t i = 0; i < target->count; i++) {
    const Term *fact = target->items[i].formula;
    if (is_proved(annotation, passage, fact))
      continue;
    const Term *goal = path_pull_back(&annotation->study->graph.executor, &passage->path, fact);
    if (guesses_contain(source, goal)) {
      note_proof(annotation, passage, fact, &goal, 1);
      continue;
    }
    VECTOR_PUSH(&task.facts, target->items[i]);
    VECTOR_PUSH(&task.goals, goal);
    task.linear &= survey_is_linear(goal);
  }
  if (!task.goals.count)
    return task;
  for (size_t i = 0; i < source->count; i++)
    VECTOR_PUSH(&task.known, source->items[i].formula);
  formula_conjuncts(passage->path.condition, &task.known);
  for (size_t i = 0; i < task.known.count; i++)
    task.linear &= survey_is_linear(task.known.items[i]);
  return task;
}

// A sample with a variable or two changed. Such a near miss also shows best which fact is missing.
static void disturb_a_sample(Annotation *annotation, const CutPoint *point) {
  Dice *dice = &annotation->study->dice;
  const Samples *samples = &annotation->study->evidence[point->index].samples;
  const TermList *variables = &point->variables;
  State *state = &annotation->counterexample;
  if (samples->count && dice_below(dice, 8)) {
    state_assign(state, &samples->items[dice_below(dice, samples->count)]->state);
    for (size_t changes = dice_below(dice, 2) + 1; changes--;)
      (dice_below(dice, 3) ? dice_nudge : dice_draw)(
          dice, state, variables->items[dice_below(dice, variables->count)]);
  } else {
    for (size_t i = 0; i < variables->count; i++)
      dice_draw(dice, state, variables->items[i]);
  }
}

static bool refute_by_chance(Annotation *annotation, const Task *task, Guess *failed) {
  Study *study = annotation->study;
  Dice *dice = &study->dice;
  if (!task->passage->source->variables.count)
    return false;
  int64_t limit = dice->spent + FUEL_FOR_ALL_TRIES;
  dice->scale = SCALE;
  for (int tries = task->linear ? TRIES_IF_LINEAR : TRIES; tries-- && dice->spent < limit;) {
    disturb_a_sample(annotation, task->passage->source);
    if (dice_mend(dice, &annotation->counterexample, &task->known, MOST_MENDS) != TRUTH_TRUE)
      continue;
    for (size_t i = 0; i < task->goals.count; i++) {
      *failed = task->facts.items[i];
      if (dice_truth(dice, task->goals.items[i], &annotation->counterexample) == TRUTH_FALSE)
        return true;
    }
  }
  return false;
}

// Facts about other variables can distract the prover, so it gets a second try without them.
static bool prove_narrowly(Annotation *annotation, const Task *task, size_t position) {
  Study *study = annotation->study;
  const Term *goal = task->goals.items[position];
  TermList variables = {0}, relevant = {0};
  substitution_free_variables(goal, &variables);
  size_t variable_count = variables.count, fact_count = 0;
  for (size_t i = 0; i < task->known.count; i++) {
    substitution_free_variables(task->known.items[i], &variables);
    if (variables.count == variable_count) {
      VECTOR_PUSH(&relevant, task->known.items[i]);
      fact_count += i < task->fact_count;
    }
    variables.count = variable_count;
  }
  Question question = {formula_all(study->terms, relevant.items, relevant.count), goal,
                       .brief = true};
  bool proved =
      relevant.count < task->known.count &&
      prover_decide(study->prover, study->terms, question, study->deadline) == PROVER_PROVED;
  if (proved)
    note_proof(annotation, task->passage, task->facts.items[position].formula, relevant.items,
               fact_count);
  VECTOR_FREE(&variables);
  VECTOR_FREE(&relevant);
  return proved;
}

static ProverAnswer ask_prover(Annotation *annotation, const Task *task, double patience,
                               Guess *failed) {
  Study *study = annotation->study;

  Question question = {.hypothesis =
                           formula_all(study->terms, task->known.items, task->known.count),
                       .counterexample = &annotation->counterexample,
                       .brief = patience == 0};
  for (size_t i = 0; i < task->goals.count; i++) {
    question.goal = task->goals.items[i];
    *failed = task->facts.items[i];
    Deadline deadline =
        question.brief ? study->deadline : deadline_within(study->deadline, patience);
    ProverAnswer answer = prover_decide(study->prover, study->terms, question, deadline);
    if (answer == PROVER_PROVED)
      note_proof(annotation, task->passage, failed->formula, task->known.items, task->fact_count);
    else if (answer == PROVER_REFUTED || !prove_narrowly(annotation, task, i))
      return answer;
  }
  return PROVER_PROVED;
}

static ProverAnswer close_task(Annotation *annotation, Task task, double patience, Guess *failed) {
  ProverAnswer answer = PROVER_PROVED;
  if (task.goals.count)
    answer = refute_by_chance(annotation, &task, failed)
                 ? PROVER_REFUTED
                 : ask_prover(annotation, &task, patience, failed);
  VECTOR_FREE(&task.known);
  VECTOR_FREE(&task.facts);
  VECTOR_FREE(&task.goals);
  return answer;
}

ProverAnswer annotation_check(Annotation *annotation, const Passage *passage, double patience,
                              Guess *failed) {
  const Guesses *facts = &annotation->facts[passage->target->index];
  return close_task(annotation, open_task(annotation, passage, facts), patience, failed);
}

ProverAnswer annotation_check_fact(Annotation *annotation, const Passage *passage, double patience,
                                   Guess fact) {
  return close_task(annotation, open_task(annotation, passage, &(Guesses){&fact, 1, 1}), patience,
                    &fact);
}
