// The order of the search: measures that hold in every state; then, from the cheapest to the
// dearest, measures under facts and runs that do not end.
#include "core/termination/termination.h"

#include "core/termination/decreases.h"
#include "core/termination/facts.h"
#include "core/termination/report.h"
#include "core/termination/summary.h"

// The rest of the time is left to the kernel.
static const double SHARE_OF_THE_SEARCH = 0.85;

static bool all_loops_end(const Search *search) {
  for (size_t i = 0; i < search->loops.all.count; i++)
    if (!search->claims[i].iterations)
      return false;
  return true;
}

static bool seek_divergence(Search *search, bool thorough, Divergence *divergence) {
  return !all_loops_end(search) && !deadline_passed(search->deadline) &&
         divergence_find(search, thorough, divergence);
}

// True if it found a divergence.
static bool seek_from_precondition(Search *search, Divergence *divergence) {
  facts_find_measures(search, FACTS_WRITTEN_LINEAR);
  if (seek_divergence(search, false, divergence))
    return true;
  facts_find_measures(search, FACTS_GUESSED);
  facts_find_measures(search, FACTS_WRITTEN);
  if (seek_divergence(search, true, divergence))
    return true;
  facts_find_measures(search, FACTS_BY_CASES);
  return false;
}

static void forget_claims(Search *search) {
  for (size_t i = 0; i < search->loops.all.count; i++) {
    const Term *nothing = term_boolean(search->table, true);
    search->claims[i] =
        (LoopClaim){.head = search->claims[i].head, .fact = nothing, .summary = nothing};
  }
}

// Has the kernel check the claims. Gives the reason why a loop is left without a measure.
static const char *certify(Search *search, TerminationAnswer answer, Termination *result) {
  size_t count = search->loops.all.count;
  Certificate *certificate = ARENA_NEW(search->arena, Certificate);
  *certificate = (Certificate){.answer = answer, .loops = {search->claims, count, count}};
  CertificateCheck check =
      (answer == TERMINATION_UNKNOWN ? certificate_check_claims : certificate_check)(
          certificate, search->system, search->prover, search->deadline);
  if (check.answer != PROVER_PROVED) {
    forget_claims(search);
    return arena_format(search->arena, "the kernel did not pass the argument: %s", check.reason);
  }
  result->answer = answer;
  result->certificate = answer == TERMINATION_UNKNOWN ? NULL : certificate;
  return "neither a measure nor an endless run was found";
}

void termination_search(Termination *result, Program *program, Prover *prover,
                        TerminationCache *cache, Deadline deadline) {
  *result = (Termination){0};
  Search search;
  search_init(&search, program, prover, cache,
              deadline_within(deadline, SHARE_OF_THE_SEARCH * deadline_left_ms(deadline)));
  for (size_t i = search.loops.all.count; i--;)
    summary_find_measure(&search, search_loop(&search, i));
  TerminationAnswer answer = TERMINATION_ALWAYS;
  Divergence divergence = {0};
  bool diverges = false;
  if (!all_loops_end(&search)) {
    diverges = seek_from_precondition(&search, &divergence);
    answer = all_loops_end(&search) ? TERMINATION_FROM_PRECONDITION : TERMINATION_UNKNOWN;
  }
  bool timed_out = answer == TERMINATION_UNKNOWN && deadline_passed(search.deadline);

  search.deadline = deadline;
  const char *reason = certify(&search, answer, result);
  if (diverges)
    reason = "the search stopped at another loop, which diverges";
  report_claims(&search, timed_out ? "the time-out was reached" : reason, result);
  if (diverges)
    report_divergence(&search, &divergence, result);
  decreases_check(&search, &result->diagnostics);
  diagnostics_sort(&result->diagnostics);
  state_free(&divergence.input);
  network_free(&search);
  search_free(&search);
}

void termination_free(Termination *result) {
  state_free(&result->diverging_run);
}
