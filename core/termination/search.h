// What the parts of the termination search share. Nothing here is trusted: the kernel checks the
// outcome. Lists that the parts hand to each other live in `scratch`, and claims in `arena`.
#pragma once

#include "core/kernel/flow.h"
#include "core/logic/evaluate.h"
#include "core/logic/polynomial.h"
#include "core/termination/termination.h"

typedef struct {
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
  Map proved; // questions
  Fingerprint definitions;

  const Lctrs *system;
  Loops loops;       // numbered as the program's are
  LoopClaim *claims; // by loop; `iterations` is 0 until there is a measure
  LoopNotes *notes;
  Walker walker;
  unsigned era; // changes with the facts that are assumed

  const Term *start_fact; // what is assumed of the input
  struct Network *network;
} Search;

void search_init(Search *search, Program *program, Prover *prover, TerminationCache *cache,
                 Deadline deadline);
void search_free(Search *search);

// Asks the prover, with a share of the time that is left.
ProverAnswer search_decide(Search *search, Question question);
bool search_proves(Search *search, const Term *hypothesis, const Term *goal);
// Evaluation with a fixed amount of fuel.
Truth search_truth(Search *search, const Term *formula, const State *state);
bool search_value(Search *search, const Term *term, const State *state, Value *value);

const Loop *search_loop(const Search *search, size_t index);
const Term *search_guard(const Search *search, const Loop *loop);
// The index after those of the loop and the loops within it.
size_t search_past_nest(const Search *search, const Loop *loop);
// The written `decreases`; empty if there is none.
TermList search_written_measure(Search *search, const Loop *loop);

// A copy of the claims, to go back to.
const LoopClaim *search_save(Search *search);
void search_restore(Search *search, const LoopClaim *saved);

TermList search_conjuncts(Search *search, const Term *formula);
TermList search_variables(Search *search, const Term *term);
// Appends a term that is not in the list, nor `true` or `false`.
void search_list_add(Search *search, TermList *list, const Term *term);
// Whether the term is small and has only the program's variables.
bool search_is_plain(const Search *search, const Term *term);
