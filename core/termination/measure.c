#include "core/termination/measure.h"

#include "core/base/memory.h"
#include "core/invariants/survey.h"
#include "core/logic/formula.h"
#include "core/termination/guesses.h"
#include "core/termination/memo.h"
#include "core/termination/phases.h"
#include "core/termination/slice.h"

enum {
  BUDGET = 4000000,
  BUDGET_OF_A_CHECK = 400000,
  MOST_MONOMIALS = 12,
  MOST_CASES = 40,
  MOST_ITERATIONS = 4,
  LONGEST_SHORT_STAY = 8,
  MOST_COMPONENTS = 24,
  LARGEST_COMPONENT = 2000,
  MOST_PAIRED_GUESSES = 3,
};

typedef struct {
  Inquiry *inquiry;
  const Loop *loop;
  Space space;
  MeasureResult result;
  bool inexact; // some arithmetic was abstracted
  bool too_many_cases;
  bool undecided; // the prover gave up on something, so a failure may not be final
} Attempt;

Question measure_question(Inquiry *inquiry, const Loop *loop, const TermList *measure,
                          uint32_t iterations) {
  const Flow *flow = flow_iterations(&inquiry->walker, loop, iterations);
  return (Question){.hypothesis = flow_condition(&inquiry->walker, flow),
                    .goal = flow_decreases(&inquiry->walker, flow, measure)};
}

static bool accept(Attempt *attempt, const TermList *measure, uint32_t iterations) {
  attempt->result = (MeasureResult){.iterations = iterations};
  for (size_t i = 0; i < measure->count; i++)
    ARENA_PUSH(attempt->inquiry->arena, &attempt->result.measure, measure->items[i]);
  return true;
}

static bool prover_confirms(Attempt *attempt, const TermList *measure, uint32_t iterations) {
  Inquiry *inquiry = attempt->inquiry;
  ProverAnswer answer =
      inquiry_decide(inquiry, measure_question(inquiry, attempt->loop, measure, iterations));
  attempt->undecided |= answer == PROVER_UNKNOWN;
  return answer == PROVER_PROVED && accept(attempt, measure, iterations);
}

static bool decreases_by_cases(Attempt *attempt, const Slice *slice, const TermList *measure) {
  Inquiry *inquiry = attempt->inquiry;
  const Term *goal = flow_decreases(&inquiry->walker, slice->flow, measure);
  int64_t spare = MAXIMUM(attempt->space.budget - BUDGET_OF_A_CHECK, 0);
  attempt->space.budget -= spare;
  bool decreases = cases_exclude(&attempt->space, formula_and(inquiry->table, slice->condition,
                                                              formula_not(inquiry->table, goal)));
  attempt->space.budget += spare;
  return decreases;
}

// Past linear arithmetic the prover may not follow what the cases show, so it is asked at once.
static bool conclude(Attempt *attempt, const TermList *measure, uint32_t iterations) {
  return attempt->inexact ? prover_confirms(attempt, measure, iterations)
                          : accept(attempt, measure, iterations);
}

static bool try_guesses(Attempt *attempt, const Slice *slice) {
  TermList guesses = guesses_from_guard(attempt->inquiry, attempt->loop);
  for (size_t i = 0; i < guesses.count; i++) {
    TermList measure = {&guesses.items[i], 1, 1};
    if (decreases_by_cases(attempt, slice, &measure) && conclude(attempt, &measure, 1))
      return true;
  }
  return decreases_by_cases(attempt, slice, &(TermList){0}) && conclude(attempt, &(TermList){0}, 1);
}

static bool try_guesses_with_prover(Attempt *attempt, const Slice *slice) {
  TermList guesses = guesses_from_guard(attempt->inquiry, attempt->loop);
  guesses_add_variables(attempt->inquiry, &slice->variables, &guesses);
  for (size_t i = 0; i < guesses.count && !attempt->undecided; i++)
    if (prover_confirms(attempt, &(TermList){&guesses.items[i], 1, 1}, 1))
      return true;
  size_t paired = MINIMUM(guesses.count, MOST_PAIRED_GUESSES);
  for (size_t i = 0; i < paired * paired && !attempt->undecided; i++) {
    const Term *pair[] = {guesses.items[i / paired], guesses.items[i % paired]};
    if (pair[0] != pair[1] && prover_confirms(attempt, &(TermList){pair, 2, 2}, 1))
      return true;
  }
  return false;
}

static void add_monomials(Basis *basis, const Polynomial *a) {
  for (uint32_t i = 0; i < a->count && a->summands[i].monomial->degree; i++) {
    bool known = basis->monomials.count == MOST_MONOMIALS;
    for (size_t j = 0; j < basis->monomials.count; j++)
      known |= basis->monomials.items[j] == a->summands[i].monomial;
    if (!known)
      ARENA_PUSH(&basis->space->ring.arena, &basis->monomials, a->summands[i].monomial);
  }
}

// The slice's variables, and what else the guard adds up: products, quotients, cells of arrays.
static Basis basis_of(Attempt *attempt, const Slice *slice) {
  Basis basis = {.space = &attempt->space};
  Ring *ring = &attempt->space.ring;
  for (size_t i = 0; i < slice->variables.count; i++)
    if (slice->variables.items[i]->sort == SORT_INTEGER)
      add_monomials(&basis, polynomial_of(ring, slice->variables.items[i]));
  TermList guesses = guesses_from_guard(attempt->inquiry, attempt->loop);
  for (size_t i = 0; i < guesses.count; i++) {
    TermKind kind = guesses.items[i]->kind;
    if (kind != TERM_ABS && kind != TERM_MIN && kind != TERM_MAX)
      add_monomials(&basis, polynomial_of(ring, guesses.items[i]));
  }
  return basis;
}

static bool split_into_cases(Attempt *attempt, const Slice *slice, const Basis *basis,
                             Cases *cases) {
  Inquiry *inquiry = attempt->inquiry;
  Ring *ring = &attempt->space.ring;
  size_t count = basis->monomials.count;
  TermList terms = {ARENA_ARRAY(&ring->arena, const Term *, 2 * count), 2 * count, 2 * count};
  for (size_t i = 0; i < count; i++) {
    terms.items[i] = polynomial_to_term(ring, polynomial_monomial(ring, basis->monomials.items[i]));
    terms.items[count + i] = flow_apply(&inquiry->walker, slice->flow, terms.items[i]);
  }
  if (!cases_of(&attempt->space, slice->condition, &terms, MOST_CASES, cases))
    return false;
  for (size_t i = 0; i < cases->count; i++)
    cases->items[i].region = polyhedron_pruned(&attempt->space, cases->items[i].region);
  return true;
}

static void drop_idle_components(Attempt *attempt, const Slice *slice, TermList *measure) {
  for (size_t i = measure->count; i-- && measure->count > 1;) {
    TermList shorter = {0};
    for (size_t j = 0; j < measure->count; j++)
      if (j != i)
        ARENA_PUSH(&attempt->inquiry->scratch, &shorter, measure->items[j]);
    if (decreases_by_cases(attempt, slice, &shorter))
      *measure = shorter;
  }
}

static void drop_idle_constants(Attempt *attempt, const Slice *slice, TermList *measure) {
  Ring *ring = &attempt->space.ring;
  for (size_t i = 0; i < measure->count; i++) {
    const Term *component = measure->items[i];
    const Polynomial *sum = polynomial_of(ring, component);
    const Polynomial *constant = polynomial_constant(ring, polynomial_constant_part(sum));
    const Polynomial *rest = polynomial_subtract(ring, sum, constant);
    if (!rest || !constant->count)
      continue;
    measure->items[i] = polynomial_to_term(ring, rest);
    if (!decreases_by_cases(attempt, slice, measure))
      measure->items[i] = component;
  }
}

static bool can_be_shown(const TermList *measure) {
  for (size_t i = 0; i < measure->count; i++)
    if (measure->items[i]->size > LARGEST_COMPONENT)
      return false;
  return measure->count <= MOST_COMPONENTS;
}

static bool try_ranking(Attempt *attempt, const Slice *slice, uint32_t iterations, Effort effort) {
  if (attempt->undecided)
    return false;
  Basis basis = basis_of(attempt, slice);
  Cases cases;
  bool is_split = split_into_cases(attempt, slice, &basis, &cases);
  if (iterations == 1)
    attempt->too_many_cases = !is_split;
  if (!is_split)
    return false;
  bool may_be_trapped = iterations == 1;
  if (may_be_trapped && (attempt->result.trap = phases_find_trap(&basis, &cases)))
    return false;
  TermList measure = {0};
  if (effort == EFFORT_PLAIN)
    ranking_extend(&basis, &cases, &measure);
  if (effort == EFFORT_PLAIN ? cases.count > 0 : !phases_rank(&basis, cases, &measure))
    return false;
  if (!can_be_shown(&measure))
    return false;
  drop_idle_components(attempt, slice, &measure);
  drop_idle_constants(attempt, slice, &measure);
  return conclude(attempt, &measure, iterations);
}

static bool is_linear(Attempt *attempt, const Slice *slice) {
  bool linear = survey_is_linear(slice->condition);
  for (size_t i = 0; linear && i < slice->variables.count; i++)
    linear = survey_is_linear(
        flow_apply(&attempt->inquiry->walker, slice->flow, slice->variables.items[i]));
  return linear;
}

static Slice slice_of_several(Attempt *attempt, uint32_t iterations) {
  Inquiry *inquiry = attempt->inquiry;
  return slice_of(inquiry, attempt->loop,
                  flow_iterations(&inquiry->walker, attempt->loop, iterations), true);
}

static bool never_runs(Attempt *attempt, uint32_t times) {
  Slice several = slice_of_several(attempt, times);
  return decreases_by_cases(attempt, &several, &(TermList){0});
}

static bool try_short_stay(Attempt *attempt) {
  uint32_t times = LONGEST_SHORT_STAY;
  if (!never_runs(attempt, times))
    return false;
  while (times > 2 && never_runs(attempt, times - 1))
    times--;
  return conclude(attempt, &(TermList){0}, times);
}

// From the simplest kind of measure to the most general.
static bool try_linear_methods(Attempt *attempt, const Slice *slice, Effort effort) {
  if (try_ranking(attempt, slice, 1, EFFORT_PLAIN))
    return true;
  if (effort == EFFORT_PLAIN || attempt->result.trap || attempt->too_many_cases)
    return false;
  attempt->space.budget = BUDGET / 2;
  Slice several = slice_of_several(attempt, 2);
  if (try_short_stay(attempt) || try_ranking(attempt, &several, 2, EFFORT_PLAIN))
    return true;
  attempt->space.budget = BUDGET;
  if (try_ranking(attempt, slice, 1, EFFORT_FULL))
    return true;
  attempt->space.budget = BUDGET;
  for (uint32_t count = 2; count <= MOST_ITERATIONS && attempt->space.budget > 0; count++) {
    several = slice_of_several(attempt, count);
    if (try_ranking(attempt, &several, count, count == 2 ? EFFORT_FULL : EFFORT_PLAIN))
      return true;
  }
  return false;
}

static bool try_all(Attempt *attempt, const Flow *flow, Effort effort) {
  Inquiry *inquiry = attempt->inquiry;
  TermList written = inquiry_written_measure(inquiry, attempt->loop);
  if (written.count &&
      inquiry_try(inquiry, measure_question(inquiry, attempt->loop, &written, 1)) == PROVER_PROVED)
    return accept(attempt, &written, 1);
  Slice narrow = slice_of(inquiry, attempt->loop, flow, false);
  attempt->inexact = !is_linear(attempt, &narrow);
  if (try_guesses(attempt, &narrow))
    return true;
  Slice wide = slice_of(inquiry, attempt->loop, flow, true);
  if (wide.condition != narrow.condition) {
    attempt->inexact = !is_linear(attempt, &wide);
    if (try_guesses(attempt, &wide) || try_ranking(attempt, &narrow, 1, EFFORT_PLAIN))
      return true;
    attempt->result.trap = NULL; // of the narrow slice, which may leave out what rules it out
    attempt->space.budget = BUDGET;
  }
  if (try_linear_methods(attempt, &wide, effort))
    return true;
  return effort == EFFORT_FULL && !attempt->result.trap &&
         ((written.count && prover_confirms(attempt, &written, 1)) ||
          try_guesses_with_prover(attempt, &wide));
}

// Covers all that the attempt reads.
static Fingerprint key_of(Inquiry *inquiry, const Loop *loop, const Flow *flow, Effort effort) {
  Fingerprint key = fingerprint_add_number(inquiry->definitions, effort);
  key = fingerprint_add(key, inquiry_guard(inquiry, loop)->fingerprint);
  key = fingerprint_add(key, flow_condition(&inquiry->walker, flow)->fingerprint);
  for (size_t i = 0; i < loop->changed.count; i++) {
    const Term *variable = loop->changed.items[i];
    key = fingerprint_add(key, variable->fingerprint);
    key = fingerprint_add(key, flow_apply(&inquiry->walker, flow, variable)->fingerprint);
  }
  TermList written = inquiry_written_measure(inquiry, loop);
  for (size_t i = 0; i < written.count; i++)
    key = fingerprint_add(key, written.items[i]->fingerprint);
  return fingerprint_add_number(key, written.count);
}

bool measure_find(Inquiry *inquiry, const Loop *loop, Effort effort) {
  if (deadline_passed(inquiry->deadline))
    return false;
  const Flow *flow = flow_iterations(&inquiry->walker, loop, 1);
  Fingerprint key = key_of(inquiry, loop, flow, effort);
  Attempt attempt = {.inquiry = inquiry, .loop = loop};
  if (!memo_recall(inquiry->cache, key, inquiry->table, &attempt.result)) {
    space_init(&attempt.space, inquiry->table, BUDGET, inquiry->deadline);
    if (try_all(&attempt, flow, effort) ||
        (!attempt.undecided && !deadline_passed(inquiry->deadline)))
      memo_keep(inquiry->cache, key, &attempt.result);
    space_free(&attempt.space);
  }
  inquiry->claims[loop->index].measure = attempt.result.measure;
  inquiry->claims[loop->index].iterations = attempt.result.iterations;
  if (attempt.result.trap)
    inquiry->notes[loop->index].trap = attempt.result.trap;
  return attempt.result.iterations > 0;
}
