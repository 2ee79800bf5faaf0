#include "protocol/replay.h"

#include "core/render/notation.h"
#include "core/rewriting/correspondence.h"

typedef struct {
  Text *report;
  FindingKind worst;
} Tally;

// Reports one finding: `success` if it passed, and else its message.
static void note(Tally *tally, Finding finding, const char *part, const char *success) {
  if (finding.kind == FINDING_PASSED)
    text_format(tally->report, "ok: %s\n", success);
  else if (finding.message)
    text_format(tally->report, "%s: %s: %s\n",
                finding.kind == FINDING_FAULT ? "fault" : "undecided", part, finding.message);
  if (finding.kind > tally->worst)
    tally->worst = finding.kind;
}

// The first bad step, and if that is only undecided, also the first that is wrong.
static void note_steps(Tally *tally, const ProofFile *file, const Judgement *judgement) {
  Arena *arena = term_table_arena(file->system.terms);
  size_t count = file->sequence.steps.count;
  if (judgement->bad_step == count)
    text_format(tally->report, "ok: all %zu steps follow their inference rules\n", count);
  FindingKind reported = FINDING_UNCHECKED;
  for (size_t i = judgement->bad_step; i < count; i++) {
    const Step *step = &file->sequence.steps.items[i];
    if (judgement->steps[i].kind <= reported)
      continue;
    reported = judgement->steps[i].kind;
    note(tally, judgement->steps[i],
         arena_format(arena, "step %zu (%s of %s, line %u)", i + 1, inference_name(step->inference),
                      step->on, step->line),
         NULL);
  }
}

static void note_certificate(Tally *tally, const ProofFile *file, const Judgement *judgement) {
  if (!file->certificate)
    note(tally, (Finding){FINDING_FAULT, file->certificate_error},
         "the claimed answer has no certificate", NULL);
  else if (file->certificate->answer != TERMINATION_UNKNOWN)
    note(tally, judgement->certificate, "termination",
         arena_format(term_table_arena(file->system.terms), "the certificate establishes `%s`",
                      termination_answer_name(file->certificate->answer)));
}

static void state_claim(Text *report, const Lctrs *system, const Sequence *sequence) {
  Page page = {report, &notation_plain, system, SPELLING_ASCII};
  Equation goal = notation_goal(system, sequence->goal);
  text_add(report, "goal: ");
  notation_equation(&page, &goal);
  text_add(report, "\npostcondition: ");
  print_term(report, system->postcondition, SPELLING_ASCII);
  text_add(report, "\n");
}

static ReplayOutcome conclude(const Tally *tally, const ProofFile *file, const Judgement *judgement,
                              bool has_program) {
  if (tally->worst != FINDING_PASSED) {
    bool fault = tally->worst == FINDING_FAULT;
    text_add(tally->report, fault ? "The proof is rejected.\n" : "The proof is not confirmed.\n");
    return fault ? REPLAY_FAULT : REPLAY_UNDECIDED;
  }
  if (theorem_validates(judgement->theorem, &file->system, &file->sequence)) {
    text_format(tally->report, "The sequence is valid, so %s.\n",
                has_program ? "the program is totally correct"
                            : "the goal is an inductive theorem");
    return REPLAY_VALID;
  }
  text_format(tally->report,
              "The steps are correct, but the sequence's validity is not established: the rewrite "
              "system %s.\n",
              file->certificate->answer == TERMINATION_DIVERGES ? "does not terminate"
                                                                : "is not shown to terminate");
  return REPLAY_STEPS_PASS;
}

ReplayOutcome replay_proof(Text *report, const ProofFile *file, const Program *program,
                           Prover *prover, Pace pace) {
  if (file->error) {
    text_format(report, "not a proof file: %s\n", file->error);
    return REPLAY_MALFORMED;
  }
  const Lctrs *system = &file->system;
  Examiner examiner = {system->terms, prover, pace};
  Judgement judgement = theorem_judge(&examiner, system, &file->sequence, file->certificate);
  if (judgement.definitions.kind != FINDING_PASSED) {
    text_format(report, "%s\n", judgement.definitions.message);
    return REPLAY_MALFORMED;
  }
  state_claim(report, system, &file->sequence);
  Tally tally = {report, FINDING_PASSED};
  if (program)
    note(&tally, correspondence_check(&examiner, system, program), "the proof and the file",
         "the rules, definitions, precondition and postcondition are those of the file");
  note(&tally, judgement.rules, "rules", "the rules are orthogonal and quasi-reductive");
  note_steps(&tally, file, &judgement);
  note(&tally, judgement.ending, "sequence", "E ends empty");
  note_certificate(&tally, file, &judgement);
  return conclude(&tally, file, &judgement, program != NULL);
}
