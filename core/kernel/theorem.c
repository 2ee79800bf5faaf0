#include "core/kernel/theorem.h"

#include "core/kernel/sequence_check.h"
#include "core/kernel/system_check.h"

struct Theorem {
  const Lctrs *system;
  const Sequence *sequence;
};

// A guarded system is not the program's own, so its termination speaks only of the runs that never
// reach `fail`: those from the precondition, once the steps have passed.
static TerminationAnswer answer_for_termination(const Lctrs *system) {
  return system->fail == NO_STATE ? TERMINATION_ALWAYS : TERMINATION_FROM_PRECONDITION;
}

static Finding check_certificate(const Examiner *examiner, const Lctrs *system,
                                 const Certificate *certificate) {
  if (!certificate || certificate->answer == TERMINATION_UNKNOWN)
    return (Finding){FINDING_PASSED, NULL};
  if (certificate->answer == TERMINATION_ALWAYS && system->fail != NO_STATE)
    return finding_fault(examiner, "a guarded system cannot support the answer `always`");
  Deadline deadline = pace_next(examiner->pace);
  CertificateCheck check =
      certificate->answer == answer_for_termination(system)
          ? certificate_check_termination(certificate, system, examiner->prover, deadline)
          : certificate_check(certificate, system, examiner->prover, deadline);
  if (check.answer == PROVER_PROVED)
    return (Finding){FINDING_PASSED, NULL};
  Finding finding = finding_fault(examiner, "the certificate does not establish `%s`: %s",
                                  termination_answer_name(certificate->answer), check.reason);
  finding.kind = check.answer == PROVER_REFUTED ? FINDING_FAULT : FINDING_UNDECIDED;
  return finding;
}

Judgement theorem_judge(const Examiner *examiner, const Lctrs *system, const Sequence *sequence,
                        const Certificate *certificate) {
  Arena *arena = term_table_arena(system->terms);
  const Finding unchecked = {FINDING_UNCHECKED, NULL};
  size_t count = sequence->steps.count;
  Judgement judgement = {.definitions = system_check_definitions(examiner),
                         .rules = unchecked,
                         .steps = ARENA_ARRAY(arena, Finding, count),
                         .ending = unchecked,
                         .certificate = unchecked};
  for (size_t i = 0; i < count; i++)
    judgement.steps[i] = unchecked;
  if (judgement.definitions.kind == FINDING_PASSED) {
    judgement.rules = system_check_rules(examiner, system);
    judgement.ending = sequence_check(examiner, system, sequence, judgement.steps);
  }
  if (judgement.rules.kind == FINDING_PASSED)
    judgement.certificate = check_certificate(examiner, system, certificate);

  while (judgement.bad_step < count && judgement.steps[judgement.bad_step].kind == FINDING_PASSED)
    judgement.bad_step++;
  Finding worst = finding_worse(judgement.definitions, judgement.rules);
  for (size_t i = judgement.bad_step; i < count; i++)
    worst = finding_worse(worst, judgement.steps[i]);
  judgement.worst = finding_worse(finding_worse(worst, judgement.ending), judgement.certificate);

  if (judgement.worst.kind == FINDING_PASSED && certificate &&
      certificate->answer == answer_for_termination(system))
    judgement.theorem = arena_copy(arena, &(Theorem){system, sequence}, sizeof(Theorem));
  return judgement;
}

bool theorem_validates(const Theorem *theorem, const Lctrs *system, const Sequence *sequence) {
  return theorem && theorem->system == system && theorem->sequence == sequence;
}
