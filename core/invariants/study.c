#include "core/invariants/study.h"

#include "core/base/memory.h"
#include "core/invariants/inputs.h"
#include "core/invariants/shrinking.h"
#include "core/logic/substitution.h"

enum {
  MOST_SAMPLES = 600,
  FEWEST_SAMPLES = 8,
  MOST_STORED_VALUES = 800000,
  VALUES_FOR_A_SAMPLE = 8, // what a Sample takes besides its state
  MOST_INPUTS = 160,
  FUEL_FOR_ALL_RUNS = 250000,
  FUEL_FOR_A_RUN = 5000,
  FUEL_FOR_A_COMMAND = 16,
  LONG_RUNS = 20, // a single run gets this many times the fuel
  VISITS_ALWAYS_KEPT = 2,
  VISITS_KEPT_OF_A_SINGLE_RUN = 60,
  LARGEST_SAMPLED_LIMBS = 32,
  FUEL_FOR_A_GUESS = 150000,
};

// Where there are too many, those that change or that the postcondition names come first.
static void choose_integers(Study *study, Evidence *evidence) {
  const TermList *variables = &evidence->point->variables;
  for (int pass = variables->count <= STUDY_MOST_INTEGERS; pass < 2; pass++) {
    for (size_t i = 0; i < variables->count && evidence->integers.count < STUDY_MOST_INTEGERS;
         i++) {
      const Term *variable = variables->items[i];
      bool wanted = pass || term_list_contains(&study->survey.changing, variable) ||
                    substitution_occurs_free(variable, tree_postcondition(study->program));
      if (wanted && variable->sort == SORT_INTEGER &&
          !term_list_contains(&evidence->integers, variable))
        ARENA_PUSH(&study->arena, &evidence->integers, variable);
    }
  }
}

bool study_init(Study *study, Program *program, Prover *prover, Deadline deadline) {
  *study = (Study){program, program->terms, prover, .deadline = deadline};
  ring_init(&study->ring, program->terms);
  study->survey = survey_of(program, &study->arena);
  study->dice = dice_new(program, &study->survey);
  study->trial = trial_new(&study->dice, prover, deadline);
  if (!graph_build(&study->graph, program, &study->survey, &study->arena))
    return false;
  size_t count = study->graph.points.count;
  study->evidence = ARENA_ARRAY(&study->arena, Evidence, count);
  for (size_t i = 0; i < count; i++) {
    Evidence *evidence = &study->evidence[i];
    evidence->point = study->graph.points.items[i];
    choose_integers(study, evidence);
  }
  size_t affordable = MOST_STORED_VALUES /
                      ((count + 1) * (study->graph.executor.variable_count + VALUES_FOR_A_SAMPLE));
  study->most_samples = MINIMUM(affordable, MOST_SAMPLES);
  return affordable >= FEWEST_SAMPLES;
}

void study_free(Study *study) {
  for (size_t i = 0; study->evidence && i < study->graph.points.count; i++) {
    Evidence *evidence = &study->evidence[i];
    for (size_t j = 0; j < evidence->samples.count; j++)
      state_free(&evidence->samples.items[j]->state);
    map_free(&evidence->seen);
  }
  trial_free(&study->trial);
  dice_free(&study->dice);
  ring_free(&study->ring);
  arena_free(&study->arena);
}

void study_add_sample(Study *study, const CutPoint *point, const State *state, bool supposed) {
  Evidence *evidence = &study->evidence[point->index];
  Sample *sample = ARENA_NEW(&study->arena, Sample);
  sample->supposed = supposed;
  state_assign(&sample->state, state);
  for (size_t i = 0; i < evidence->integers.count; i++)
    sample->numbers[i] = mpz_get_d(state_get(state, evidence->integers.items[i])->integer);
  ARENA_PUSH(&study->arena, &evidence->samples, sample);
}

void study_forget_supposed(Study *study) {
  for (size_t i = 0; i < study->graph.points.count; i++) {
    Samples *samples = &study->evidence[i].samples;
    size_t kept = 0;
    for (size_t j = 0; j < samples->count; j++) {
      if (samples->items[j]->supposed)
        state_free(&samples->items[j]->state);
      else
        samples->items[kept++] = samples->items[j];
    }
    samples->count = kept;
  }
}

void study_reached(const Evidence *evidence, Samples *reached) {
  for (size_t i = 0; i < evidence->samples.count; i++)
    if (!evidence->samples.items[i]->supposed)
      VECTOR_PUSH(reached, evidence->samples.items[i]);
}

bool study_holds(Study *study, const Term *formula, const Samples *samples) {
  size_t unknown = 0, tried = 0;
  int64_t limit = study->dice.spent + FUEL_FOR_A_GUESS;
  // The latest samples are the likeliest to disagree.
  for (; tried < samples->count && study->dice.spent < limit; tried++) {
    const State *state = &samples->items[samples->count - 1 - tried]->state;
    Truth truth = dice_truth(&study->dice, formula, state);
    if (truth == TRUTH_FALSE)
      return false;
    unknown += truth == TRUTH_UNKNOWN;
  }
  return !tried || unknown < tried;
}

static uint64_t mix(uint64_t hash, mpz_srcptr integer) {
  Random mixer = {hash ^ (uint64_t)mpz_get_si(integer) ^ (uint64_t)mpz_size(integer) << 56};
  return random_next(&mixer);
}

// False for a state with a number too large to learn from.
static bool hash_state(const CutPoint *point, const State *state, uint64_t *hash) {
  for (size_t i = 0; i < point->variables.count; i++) {
    const Value *value = state_get(state, point->variables.items[i]);
    if (mpz_size(value->integer) > LARGEST_SAMPLED_LIMBS)
      return false;
    *hash = mix(*hash, value->integer);
    for (size_t j = 0; value->cells && j < value->cells->items.count; j++)
      *hash = mix(*hash, value->cells->items.items[j].value);
  }
  return true;
}

typedef struct {
  Study *study;
  size_t always_kept, most_samples;
} Recorder;

// Keeps the first visits of a run, later ones more and more rarely, and most exits from a loop.
static bool is_worth_keeping(const Recorder *recorder, const Evidence *evidence, const Run *run) {
  Dice *dice = &recorder->study->dice;
  if (dice_below(dice, evidence->visits) < recorder->always_kept)
    return true;
  return graph_is_loop(evidence->point) && !run->next->parent &&
         dice_truth(dice, run->next->loop.guard->term, &run->state) == TRUTH_FALSE;
}

static void record(void *data, const Run *run) {
  const Recorder *recorder = data;
  Study *study = recorder->study;
  const CutPoint *point = study->graph.of_command[run->next->index];
  if (!point)
    return;
  Evidence *evidence = &study->evidence[point->index];
  evidence->visits++;
  uint64_t hash = 0;
  if (evidence->samples.count >= recorder->most_samples ||
      !is_worth_keeping(recorder, evidence, run) || !hash_state(point, &run->state, &hash) ||
      map_get(&evidence->seen, hash))
    return;
  map_put(&evidence->seen, hash, evidence);
  study_add_sample(study, point, &run->state, false);
}

static void run_and_record(Recorder recorder, const State *input, int64_t fuel) {
  Study *study = recorder.study;
  fuel += FUEL_FOR_A_COMMAND * (int64_t)study->program->commands.count;
  for (size_t i = 0; i < study->graph.points.count; i++)
    study->evidence[i].visits = 0;
  study->trial.watch = record;
  study->trial.watcher_data = &recorder;
  TrialOutcome outcome = trial_run(&study->trial, input, fuel);
  study->trial.watch = NULL;
  study->trial.watcher_data = NULL;
  if (outcome == TRIAL_FAILS) {
    study->program_is_wrong = true;
    shrinking_apply(&study->trial, fuel);
  }
}

void study_run_input(Study *study, const State *input) {
  run_and_record((Recorder){study, VISITS_ALWAYS_KEPT, 2 * study->most_samples}, input,
                 FUEL_FOR_A_RUN);
}

void study_gather_samples(Study *study) {
  Inputs inputs = inputs_new(&study->dice, study->prover, study->deadline);
  State input = {0};
  int64_t limit = study->dice.spent + FUEL_FOR_ALL_RUNS;
  bool single = !study->survey.inputs.count;
  for (size_t i = 0; i < (single ? 1 : MOST_INPUTS) && study->dice.spent < limit; i++) {
    if (study_must_stop(study))
      break;
    if (!inputs_next(&inputs, &input))
      continue;
    // Inputs that the loops ignore give one run over and over, which is best seen in full.
    size_t always_kept = i ? VISITS_ALWAYS_KEPT : VISITS_KEPT_OF_A_SINGLE_RUN;
    run_and_record((Recorder){study, always_kept, study->most_samples}, &input,
                   single ? LONG_RUNS * FUEL_FOR_A_RUN : FUEL_FOR_A_RUN);
  }
  state_free(&input);
  inputs_free(&inputs);
}
