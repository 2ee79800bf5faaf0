// What the parts of the termination search share. Nothing here is trusted: the kernel checks the
// outcome. Lists that the parts hand to each other live in `scratch`, and claims in `arena`.
#pragma once

#include "core/kernel/flow.h"
#include "core/logic/evaluate.h"
#include "core/logic/polynomial.h"
#include "core/termination/termination.h"

typedef struct {
  bool is_counted;      // its measure numbers the few states that reach it
  bool needs_facts;     // its measure was found with their help
  const Term *trap;     // states from which it seems to run for ever, or NULL
  unsigned summary_era; // when its summary was last strengthened
} LoopNotes;

typedef struct {
  Program *program;
  TermTable *table;
  Arena *arena, scratch;
  Prover *prover;
  TerminationCache *cache;
  Deadline deadline;
  Evaluator evaluator;
  Ring ring;
  Map proved;              // questions
  Fingerprint definitions; // of the defined functions

  const Lctrs *system;
  Loops loops;       // numbered as the program's are
  LoopClaim *claims; // by loop; `iterations` is 0 until there is a measure
  LoopNotes *notes;
  Walker walker;
  unsigned era; // changes with the facts that are assumed

  const Term *start_fact; // what is assumed of the input
  struct Network *network;
} Inquiry;

void inquiry_init(Inquiry *inquiry, Program *program, Prover *prover, TerminationCache *cache,
                  Deadline deadline);
void inquiry_free(Inquiry *inquiry);

// Asks the prover, with half of the time that is left.
ProverAnswer inquiry_decide(Inquiry *inquiry, Question question);
// For a question that can be left open: past linear arithmetic it gets only a few milliseconds.
ProverAnswer inquiry_try(Inquiry *inquiry, Question question);

// Evaluation with a fixed amount of fuel.
Truth inquiry_truth(Inquiry *inquiry, const Term *formula, const State *state);
bool inquiry_value(Inquiry *inquiry, const Term *term, const State *state, Value *value);

// The values that the variables have at the end of a flow, which starts in `start`.
bool inquiry_end_state(Inquiry *inquiry, const Flow *flow, const TermList *variables,
                       const State *start, State *end);

const Loop *inquiry_loop(const Inquiry *inquiry, size_t index);
const Loop *inquiry_outermost(const Loop *loop);
const Term *inquiry_guard(const Inquiry *inquiry, const Loop *loop);
// The index after those of the loop and the loops within it.
size_t inquiry_past_nest(const Inquiry *inquiry, const Loop *loop);
// The written `decreases`; empty if there is none.
TermList inquiry_written_measure(Inquiry *inquiry, const Loop *loop);

// A copy of the claims, to go back to.
const LoopClaim *inquiry_save(Inquiry *inquiry);
void inquiry_restore(Inquiry *inquiry, const LoopClaim *saved);

TermList inquiry_conjuncts(Inquiry *inquiry, const Term *formula);
TermList inquiry_variables(Inquiry *inquiry, const Term *term);
// Appends a term that is not in the list, nor `true` or `false`.
void inquiry_list_add(Inquiry *inquiry, TermList *list, const Term *term);
// Whether the term is small and has only the program's variables.
bool inquiry_is_plain(const Inquiry *inquiry, const Term *term);
