#include "core/termination/decreases.h"

#include "core/base/limits.h"
#include "core/logic/formula.h"
#include "core/termination/facts.h"
#include "core/termination/measure.h"
#include "core/termination/summary.h"
#include "core/termination/trace.h"

enum { LONGEST_ITERATION = 100000 };

static bool is_claimed(const LoopClaim *claim, const TermList *measure) {
  return claim->iterations == 1 && claim->measure.count == measure->count &&
         !memcmp(claim->measure.items, measure->items, measure->count * sizeof *measure->items);
}

// A wrong invariant has an error of its own, so here it is taken at its word.
static void assume_invariants(Inquiry *inquiry) {
  for (size_t i = 0; i < inquiry->loops.all.count; i++)
    inquiry->claims[i].fact =
        formula_and(inquiry->table, inquiry->claims[i].fact,
                    tree_invariant(inquiry->program, inquiry->program->loops.items[i]));
  inquiry->era++;
}

static ProverAnswer decide(Inquiry *inquiry, const Loop *loop, State *counterexample) {
  TermList measure = inquiry_written_measure(inquiry, loop);
  Question question = measure_question(inquiry, loop, &measure, 1);
  question.counterexample = counterexample;
  question.small = counterexample != NULL;
  return inquiry_decide(inquiry, question);
}

static TermList variables_of(Inquiry *inquiry, const Term *const *terms, size_t count) {
  TermList variables = {0};
  for (size_t i = 0; i < count; i++) {
    TermList more = inquiry_variables(inquiry, terms[i]);
    for (size_t j = 0; j < more.count; j++)
      if (loops_is_argument(&inquiry->loops, more.items[j]))
        inquiry_list_add(inquiry, &variables, more.items[j]);
  }
  return variables;
}

// Says how the first component that matters fails between two states. False if none does.
static bool describe_failure(Inquiry *inquiry, const TermList *measure, const State *before,
                             const State *after, Text *out) {
  Value first, second;
  value_init(&first);
  value_init(&second);
  size_t i = 0;
  bool evaluated = false;
  while (
      (evaluated = inquiry_value(inquiry, measure->items[i], before, &first) &&
                   inquiry_value(inquiry, measure->items[i], after, &second)) &&
      i + 1 < measure->count &&
      (value_equal(&first, &second) || (mpz_sgn(first.integer) < 0 && mpz_sgn(second.integer) < 0)))
    i++;
  bool falls = mpz_cmp(second.integer, first.integer) < 0;
  bool fails = evaluated && (!falls || mpz_sgn(first.integer) < 0);
  text_add(out, "an iteration takes ");
  print_term_briefly(out, measure->items[i], inquiry->program->spelling, 80);
  text_add(out, " from ");
  value_print(out, &first, SORT_INTEGER);
  text_add(out, " to ");
  value_print(out, &second, SORT_INTEGER);
  text_add(out, falls ? ", but it must be at least 0 when one starts" : ", which is no decrease");
  value_free(&first);
  value_free(&second);
  return fails;
}

// Runs the iteration, since what is known of an inner loop may allow more than it does.
static bool describe_witness(Inquiry *inquiry, const Loop *loop, const State *state, Text *out) {
  TermList measure = inquiry_written_measure(inquiry, loop);
  Trace trace = trace_start(loop->head, state);
  const Loop *reached = NULL;
  do
    reached = trace_to_head(inquiry, &trace, LONGEST_ITERATION);
  while (reached && reached != loop && loop_holds(loop, reached->head));
  Question question = measure_question(inquiry, loop, &measure, 1);
  const Term *shown[] = {inquiry_guard(inquiry, loop), question.goal};
  TermList variables = variables_of(inquiry, shown, 2);
  text_add(out, variables.count ? "where " : "");
  state_print(out, state, &variables);
  text_add(out, variables.count ? ", " : "");
  bool fails = reached == loop && describe_failure(inquiry, &measure, state, &trace.state, out);
  state_free(&trace.state);
  return fails;
}

static void report(Inquiry *inquiry, const Loop *loop, Diagnostics *diagnostics) {
  const ExprList *written = &inquiry->program->loops.items[loop->index]->loop.measure;
  Span span = span_between(written->items[0]->span, VECTOR_LAST(written)->span);
  Arena *arena = &inquiry->program->arena;
  State state = {0};
  Text witness = {0};
  ProverAnswer answer = decide(inquiry, loop, &state);
  if (answer == PROVER_REFUTED && describe_witness(inquiry, loop, &state, &witness))
    diagnostic_add(arena, diagnostics, SEVERITY_WARNING, "decreases-fails", span,
                   "this measure fails: %s", text_string(&witness));
  else if (answer != PROVER_PROVED)
    diagnostic_add(arena, diagnostics, SEVERITY_WARNING, "decreases-undecided", span,
                   "this measure was not shown to decrease: %s",
                   answer == PROVER_REFUTED ? "the invariants of the inner loops say too little"
                   : deadline_passed(inquiry->deadline) ? "the time-out was reached"
                                                        : prover_reason(inquiry->prover));
  text_free(&witness);
  state_free(&state);
}

void decreases_check(Inquiry *inquiry, Diagnostics *diagnostics) {
  size_t count = inquiry->loops.all.count;
  bool any_written = false;
  for (size_t i = 0; i < count; i++)
    any_written |= inquiry->program->loops.items[i]->loop.measure.count > 0;
  if (!any_written)
    return;
  bool *doubted = ARENA_ARRAY(&inquiry->scratch, bool, count);
  const LoopClaim *saved = inquiry_save(inquiry);
  assume_invariants(inquiry);
  for (size_t i = 0; i < count; i++) {
    TermList measure = inquiry_written_measure(inquiry, inquiry_loop(inquiry, i));
    doubted[i] = measure.count && !is_claimed(&inquiry->claims[i], &measure) &&
                 decide(inquiry, inquiry_loop(inquiry, i), NULL) != PROVER_PROVED;
  }
  inquiry_restore(inquiry, saved);
  facts_strengthen(inquiry, FACTS_GUESSED, doubted);
  assume_invariants(inquiry);
  for (size_t i = 0; i < count && diagnostics->count < LIMIT_DIAGNOSTICS; i++) {
    if (!doubted[i])
      continue;
    TermList measure = inquiry_written_measure(inquiry, inquiry_loop(inquiry, i));
    TermList variables = variables_of(inquiry, measure.items, measure.count);
    summary_strengthen_within(inquiry, inquiry_loop(inquiry, i), variables);
    report(inquiry, inquiry_loop(inquiry, i), diagnostics);
  }
  inquiry_restore(inquiry, saved);
}
