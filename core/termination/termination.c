// The order of the search: measures that hold in every state; then, from the cheapest to the
// dearest, measures under facts and runs that do not end.
#include "core/termination/termination.h"

#include "core/termination/decreases.h"
#include "core/termination/facts.h"
#include "core/termination/outcome.h"
#include "core/termination/summary.h"

// The rest of the time is left to the kernel.
static const double SHARE_OF_THE_SEARCH = 0.85;
static const char TIMED_OUT[] = "the time-out was reached";

static bool all_loops_end(const Inquiry *inquiry) {
  for (size_t i = 0; i < inquiry->loops.all.count; i++)
    if (!inquiry->claims[i].iterations)
      return false;
  return true;
}

// A measure that was found under facts may turn out to need none.
static TerminationAnswer answer_of_claims(const Inquiry *inquiry) {
  if (!all_loops_end(inquiry))
    return TERMINATION_UNKNOWN;
  for (size_t i = 0; i < inquiry->loops.all.count; i++)
    if (inquiry->claims[i].fact->kind != TERM_TRUE)
      return TERMINATION_FROM_PRECONDITION;
  return TERMINATION_ALWAYS;
}

static bool seek_divergence(Inquiry *inquiry, bool thorough, Divergence *divergence) {
  return !all_loops_end(inquiry) && !deadline_passed(inquiry->deadline) &&
         divergence_find(inquiry, thorough, divergence);
}

// True if it found a divergence.
static bool seek_from_precondition(Inquiry *inquiry, Divergence *divergence) {
  facts_find_measures(inquiry, FACTS_WRITTEN_LINEAR);
  if (seek_divergence(inquiry, false, divergence))
    return true;
  facts_find_measures(inquiry, FACTS_GUESSED);
  facts_find_measures(inquiry, FACTS_WRITTEN);
  if (seek_divergence(inquiry, true, divergence))
    return true;
  for (FactSource source = FACTS_BY_MODES; source <= FACTS_BY_CENSUS; source++)
    facts_find_measures(inquiry, source);
  return false;
}

static void forget_claims(Inquiry *inquiry) {
  for (size_t i = 0; i < inquiry->loops.all.count; i++) {
    const Term *nothing = term_boolean(inquiry->table, true);
    inquiry->claims[i] =
        (LoopClaim){.head = inquiry->claims[i].head, .fact = nothing, .summary = nothing};
  }
}

// Has the kernel check the claims. Gives the reason why a loop is left without a measure.
static const char *certify(Inquiry *inquiry, TerminationAnswer answer, Termination *result) {
  size_t count = inquiry->loops.all.count;
  if (count && deadline_passed(inquiry->deadline)) {
    forget_claims(inquiry);
    return TIMED_OUT;
  }
  Certificate *certificate = ARENA_NEW(inquiry->arena, Certificate);
  *certificate = (Certificate){.answer = answer, .loops = {inquiry->claims, count, count}};
  CertificateCheck check =
      (answer == TERMINATION_UNKNOWN ? certificate_check_claims : certificate_check)(
          certificate, inquiry->system, inquiry->prover, inquiry->deadline);
  if (check.answer != PROVER_PROVED) {
    forget_claims(inquiry);
    return arena_format(inquiry->arena, "the kernel did not pass the argument: %s", check.reason);
  }
  result->answer = answer;
  result->certificate = answer == TERMINATION_UNKNOWN ? NULL : certificate;
  return "neither a measure nor an endless run was found";
}

void termination_search(Termination *result, Program *program, Prover *prover,
                        TerminationCache *cache, Deadline deadline) {
  *result = (Termination){0};
  Inquiry inquiry;
  inquiry_init(&inquiry, program, prover, cache,
               deadline_within(deadline, SHARE_OF_THE_SEARCH * deadline_left_ms(deadline)));
  for (size_t i = inquiry.loops.all.count; i-- && !deadline_passed(inquiry.deadline);)
    summary_find_measure(&inquiry, inquiry_loop(&inquiry, i));
  Divergence divergence = {0};
  bool diverges = !all_loops_end(&inquiry) && seek_from_precondition(&inquiry, &divergence);
  TerminationAnswer answer = answer_of_claims(&inquiry);
  bool timed_out = answer == TERMINATION_UNKNOWN && deadline_passed(inquiry.deadline);

  inquiry.deadline = deadline;
  const char *reason = certify(&inquiry, answer, result);
  if (diverges)
    reason = "the search stopped at another loop, which diverges";
  outcome_of_claims(&inquiry, timed_out ? TIMED_OUT : reason, result);
  if (diverges)
    outcome_of_divergence(&inquiry, &divergence, result);
  decreases_check(&inquiry, &result->diagnostics);
  diagnostics_sort(&result->diagnostics);
  state_free(&divergence.input);
  network_free(&inquiry);
  inquiry_free(&inquiry);
}

void termination_free(Termination *result) {
  state_free(&result->diverging_run);
}
