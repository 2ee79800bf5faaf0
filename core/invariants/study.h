// What every part of one inference shares: the program as a graph, and the states that were seen at
// its cut points. A Study owns all of it, and borrows the program and the prover.
#pragma once

#include "core/invariants/graph.h"
#include "core/invariants/trial.h"
#include "core/logic/polynomial.h"

enum { STUDY_MOST_INTEGERS = 16 };

typedef struct {
  State state;
  bool supposed; // no run reached it, but every invariant of the kind now sought includes it
  double numbers[STUDY_MOST_INTEGERS]; // the values of Evidence.integers, rounded
} Sample;

typedef VECTOR(Sample *) Samples;

// What is known of one cut point.
typedef struct {
  const CutPoint *point;
  TermList integers; // its integer variables, or the most promising ones
  Samples samples;
  Map seen;      // the samples from runs, by a hash of their state
  size_t visits; // in the run under way
} Evidence;

typedef struct {
  Program *program;
  TermTable *terms;
  Prover *prover;
  Deadline deadline;
  Arena arena;
  Ring ring;
  Survey survey;
  Graph graph;
  Dice dice;
  Trial trial;
  bool program_is_wrong; // the trial holds a failing run
  Evidence *evidence;    // by cut point
  size_t most_samples;   // from runs, for one cut point
} Study;

// False where the program is too large. The study must be freed either way, and must not move.
bool study_init(Study *study, Program *program, Prover *prover, Deadline deadline);
void study_free(Study *study);

// Runs many inputs, and keeps states from the runs.
void study_gather_samples(Study *study);
// Runs one more input, and keeps states from it even if there are enough.
void study_run_input(Study *study, const State *input);
void study_add_sample(Study *study, const CutPoint *point, const State *state, bool supposed);
void study_forget_supposed(Study *study);

// Whether no sample makes the formula false, and not all of them leave it unknown. A formula that
// is slow to evaluate meets only some of them.
bool study_holds(Study *study, const Term *formula, const Samples *samples);
// Appends the samples that runs reached to a heap list.
void study_reached(const Evidence *evidence, Samples *reached);

static inline bool study_must_stop(const Study *study) {
  return study->program_is_wrong || deadline_passed(study->deadline);
}
