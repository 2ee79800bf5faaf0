#include "core/rewriting/proof.h"

#include "core/logic/formula.h"
#include "core/rewriting/conversion.h"

static void search_termination(Proof *proof, const Examiner *examiner, TerminationCache *cache) {
  Termination found = {0};
  termination_search(&found, proof->program, examiner->prover, cache, pace_next(examiner->pace));
  proof->termination = found.answer;
  proof->argument = found.argument;
  proof->loops = found.loops;
  proof->certificate = found.certificate;
  termination_free(&found);
}

// For each loop, the part of its fact that the invariant does not plainly say already.
static const Term **further_facts(const Proof *proof) {
  Program *program = proof->program;
  const Term **facts = ARENA_ARRAY(&program->arena, const Term *, program->loops.count);
  for (size_t i = 0; i < program->loops.count; i++) {
    Question question = {.hypothesis = tree_invariant(program, program->loops.items[i])};
    TermList conjuncts = {0};
    formula_conjuncts(proof->loops[i].fact, &conjuncts);
    facts[i] = term_boolean(program->terms, true);
    for (size_t j = 0; j < conjuncts.count; j++) {
      question.goal = conjuncts.items[j];
      if (prover_decide_quickly(program->terms, question) != PROVER_PROVED)
        facts[i] = formula_and(program->terms, facts[i], question.goal);
    }
    VECTOR_FREE(&conjuncts);
  }
  return facts;
}

const Proof *proof_build(Program *program, ProverAnswer verdict, const Examiner *examiner,
                         TerminationCache *cache) {
  Proof *proof = ARENA_NEW(&program->arena, Proof);
  proof->program = program;
  proof->verdict = verdict;
  search_termination(proof, examiner, cache);

  // Facts could make up for a weak invariant, and hide the step that the verdict is about.
  TableauOptions options = {.prover = examiner->prover, .pace = examiner->pace};
  if (proof->verdict == PROVER_PROVED && proof->termination == TERMINATION_FROM_PRECONDITION)
    options.facts = further_facts(proof);
  proof->tableau = tableau_complete(program, options);
  if (proof->tableau->refusal && options.facts) {
    // No written assertion keeps the facts small, so a sequence without them is the best there is.
    options.facts = NULL;
    proof->tableau = tableau_complete(program, options);
  }
  if (proof->tableau->refusal)
    return proof;

  const Term **guards = options.facts ? tableau_invariants(program, options.facts) : NULL;
  proof->system = &conversion_of(program, guards)->system;
  proof->translation = translation_of(proof->tableau, proof->system);
  proof->judgement =
      theorem_judge(examiner, proof->system, &proof->translation->sequence, proof->certificate);
  return proof;
}

const Lctrs *proof_guarded_system(Program *program, const Examiner *examiner,
                                  TerminationCache *cache) {
  Proof proof = {.program = program};
  search_termination(&proof, examiner, cache);
  bool needs_facts = proof.termination == TERMINATION_FROM_PRECONDITION;
  const Term **guards = tableau_invariants(program, needs_facts ? further_facts(&proof) : NULL);
  return &conversion_of(program, guards)->system;
}

bool proof_is_valid(const Proof *proof) {
  return proof->verdict == PROVER_PROVED && proof->translation &&
         theorem_validates(proof->judgement.theorem, proof->system, &proof->translation->sequence);
}
