// Termination: an endless run has a first head that it visits for ever, and from some point on it
// is a chain of that loop's iterations, on which the measure cannot keep decreasing.
// Divergence: the input reaches a set of states, each of which rewrites to another in the set.
#include "core/kernel/certificate.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/kernel/flow.h"
#include "core/kernel/ground.h"
#include "core/logic/formula.h"

enum { DEEPEST_QUESTION = 4 * LIMIT_EXPRESSION_DEPTH, FUEL = 100000000 };

static const char NO_CERTIFICATE[] = "there is no certificate of termination";

typedef struct {
  const Certificate *certificate;
  const Lctrs *system;
  Prover *prover;
  Deadline deadline;
  Loops loops;
  LoopClaim *claims; // by loop
  Walker walker;
  CertificateCheck result;
} Checker;

// Always false, so that a failed check can return it.
__attribute__((format(printf, 3, 4))) static bool refuse(Checker *checker, ProverAnswer answer,
                                                         const char *format, ...) {
  Text reason = {0};
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&reason, format, arguments);
  va_end(arguments);
  Arena *arena = term_table_arena(checker->system->terms);
  checker->result = (CertificateCheck){answer, text_move_to_arena(&reason, arena)};
  return false;
}

static const char *name_of(const Checker *checker, StateId state) {
  return checker->system->states.items[state].name;
}

// `claim` says in words what is to be proved of the state.
static bool prove(Checker *checker, const Term *hypothesis, const Term *goal, StateId state,
                  const char *claim) {
  if (goal->kind == TERM_TRUE || hypothesis->kind == TERM_FALSE)
    return true;
  TermTable *table = checker->system->terms;
  if (hypothesis->depth > DEEPEST_QUESTION && goal->depth <= DEEPEST_QUESTION &&
      prover_proves(checker->prover, table, term_boolean(table, true), goal, checker->deadline))
    return true;
  const char *obstacle = NULL;
  if (MAXIMUM(hypothesis->depth, goal->depth) > DEEPEST_QUESTION)
    obstacle = "the formula is nested too deeply";
  else if (deadline_passed(checker->deadline))
    obstacle = "the time-out was reached";
  Question question = {.hypothesis = hypothesis, .goal = goal};
  ProverAnswer answer = obstacle
                            ? PROVER_UNKNOWN
                            : prover_decide(checker->prover, table, question, checker->deadline);
  if (answer == PROVER_REFUTED)
    return refuse(checker, answer, "at %s, it is false that %s", name_of(checker, state), claim);
  return answer == PROVER_PROVED ||
         refuse(checker, answer, "at %s, it is undecided whether %s: %s", name_of(checker, state),
                claim, obstacle ? obstacle : prover_reason(checker->prover));
}

static bool holds_after(Checker *checker, const Flow *flow, const Term *formula, StateId state,
                        const char *claim) {
  const Walker *walker = &checker->walker;
  return formula->kind == TERM_TRUE || prove(checker, flow_condition(walker, flow),
                                             flow_apply(walker, flow, formula), state, claim);
}

static bool is_well_formed(Checker *checker, const LoopClaim *claim) {
  const char *head = name_of(checker, claim->head);
  const Term *foreign = loops_foreign_variable(&checker->loops, claim->fact);
  for (size_t i = 0; i < claim->measure.count && !foreign; i++)
    foreign = loops_foreign_variable(&checker->loops, claim->measure.items[i]);
  if (foreign)
    return refuse(checker, PROVER_REFUTED, "at %s, %s is not a variable of the system", head,
                  foreign->name);
  for (size_t i = 0; i < claim->entry_values.count; i++) {
    Binding name = claim->entry_values.items[i];
    if (loops_is_argument(&checker->loops, name.variable))
      return refuse(checker, PROVER_REFUTED, "at %s, %s names both a variable and a value on entry",
                    head, name.variable->name);
  }
  return true;
}

// Files the claims by loop. A loop without one gets the fact `false`, and no iterations.
static bool file_claims(Checker *checker) {
  const Loops *loops = &checker->loops;
  for (size_t i = 0; i < checker->certificate->loops.count; i++) {
    const LoopClaim *claim = &checker->certificate->loops.items[i];
    const Loop *loop = loops_headed_by(loops, claim->head);
    if (!loop || checker->claims[loop->index].fact)
      return refuse(checker, PROVER_REFUTED, "%s %s", name_of(checker, claim->head),
                    loop ? "has two claims" : "is not the head of a loop");
    if (!is_well_formed(checker, claim))
      return false;
    checker->claims[loop->index] = *claim;
  }
  TermTable *table = checker->system->terms;
  for (size_t i = 0; i < loops->all.count; i++)
    if (!checker->claims[i].fact)
      checker->claims[i] =
          (LoopClaim){.fact = term_boolean(table, false), .summary = term_boolean(table, true)};
  return true;
}

static bool summary_holds(Checker *checker, const Loop *loop, const LoopClaim *claim) {
  TermTable *table = checker->system->terms;
  if (claim->summary->kind == TERM_TRUE)
    return true;
  const Term *on_entry = substitution_apply(table, claim->summary, claim->entry_values.items,
                                            claim->entry_values.count);
  const Flow *flow = flow_iterations(&checker->walker, loop, 1);
  const Term *before = formula_and(table, claim->summary, flow_condition(&checker->walker, flow));
  return prove(checker, term_boolean(table, true), on_entry, loop->head,
               "the summary holds on entry") &&
         prove(checker, before, flow_apply(&checker->walker, flow, claim->summary), loop->head,
               "an iteration preserves the summary");
}

static bool measure_decreases(Checker *checker, const Loop *loop, const LoopClaim *claim) {
  const Flow *flow = flow_iterations(&checker->walker, loop, claim->iterations);
  return prove(checker, flow_condition(&checker->walker, flow),
               flow_decreases(&checker->walker, flow, &claim->measure), loop->head,
               "the measure decreases and is bounded");
}

// From the inside out, since a loop's argument rests on the summaries of those within it.
static bool loops_end(Checker *checker) {
  for (size_t i = checker->loops.all.count; i--;) {
    const Loop *loop = checker->loops.all.items[i];
    const LoopClaim *claim = &checker->claims[i];
    if (!claim->iterations && checker->certificate->answer != TERMINATION_UNKNOWN)
      return refuse(checker, PROVER_REFUTED, "the cycle through %s has no measure",
                    name_of(checker, loop->head));
    if (!summary_holds(checker, loop, claim) ||
        (claim->iterations && !measure_decreases(checker, loop, claim)))
      return false;
  }
  return true;
}

static bool facts_hold(Checker *checker, const Passages *passages) {
  for (size_t i = 0; i < checker->loops.all.count; i++) {
    StateId head = checker->loops.all.items[i]->head;
    const Term *fact = checker->claims[i].fact;
    if (!holds_after(checker, passages->entering[i], fact, head, "the fact holds on entry") ||
        !holds_after(checker, passages->returning[i], fact, head, "the fact is preserved"))
      return false;
  }
  return true;
}

static bool always_rewrites(Checker *checker, StateId state) {
  TermTable *table = checker->system->terms;
  const StateSymbol *symbol = &checker->system->states.items[state];
  const Term *some = term_boolean(table, symbol->rules.count == 0);
  for (size_t i = 0; i < symbol->rules.count; i++) {
    const Term *guard = checker->system->rules.items[symbol->rules.items[i]].guard;
    some = guard == formula_not(table, some) ? term_boolean(table, true)
                                             : formula_or(table, some, guard);
  }
  return prove(checker, term_boolean(table, true), some, state, "some rule always applies");
}

static bool set_recurs(Checker *checker) {
  const Term *never = term_boolean(checker->system->terms, false);
  for (StateId state = 0; state < checker->system->states.count; state++)
    if (!always_rewrites(checker, state))
      return false;
  Passages passages = flow_passages(&checker->walker, never);
  return facts_hold(checker, &passages) &&
         holds_after(checker, passages.ending, never, checker->system->end,
                     "no run arrives from the recurrent set");
}

// Where evaluation cannot tell, as with some quantifiers, the prover is asked.
static bool holds_in(Checker *checker, Evaluator *evaluator, const State *state,
                     const Term *formula, StateId at, const char *claim) {
  Truth truth = evaluate_formula(evaluator, formula, state);
  if (truth == TRUTH_UNKNOWN)
    return prove(checker, ground_values(checker->system->terms, formula, state), formula, at,
                 claim);
  return truth == TRUTH_TRUE ||
         refuse(checker, PROVER_REFUTED, "at %s, it is false that %s", name_of(checker, at), claim);
}

static bool input_reaches_set(Checker *checker, Evaluator *evaluator, State *state) {
  const Lctrs *system = checker->system;
  for (size_t i = 0; i < system->variables.count; i++) {
    const Term *variable = system->variables.items[i];
    if (!value_read(state_slot(state, variable), checker->certificate->input[i], variable->sort))
      return refuse(checker, PROVER_REFUTED, "the input has no value for %s", variable->name);
  }
  StateId at = system->start;
  if (!holds_in(checker, evaluator, state, system->precondition, at,
                "the input satisfies the precondition"))
    return false;
  for (uint32_t i = 0; i < checker->certificate->steps; i++) {
    if (!system->states.items[at].rules.count)
      return refuse(checker, PROVER_REFUTED, "the run from the input ends after %u steps", i);
    const Rule *rule = ground_rewrite(system, evaluator, at, state);
    if (!rule || deadline_passed(checker->deadline))
      return refuse(checker, PROVER_UNKNOWN, "step %u from the input was not computed", i + 1);
    at = rule->to;
  }
  const Loop *loop = loops_headed_by(&checker->loops, at);
  const Term *set = loop ? checker->claims[loop->index].fact : term_boolean(system->terms, false);
  return holds_in(checker, evaluator, state, set, at, "the run is in the recurrent set");
}

static void check_divergence(Checker *checker) {
  Evaluator evaluator = {.fuel = FUEL};
  State state = {0};
  if (input_reaches_set(checker, &evaluator, &state))
    set_recurs(checker);
  state_free(&state);
  evaluator_free(&evaluator);
}

static void check_answer(Checker *checker, TerminationAnswer answer) {
  walker_init(&checker->walker, &checker->loops, checker->claims,
              answer == TERMINATION_FROM_PRECONDITION);
  if (answer == TERMINATION_DIVERGES) {
    check_divergence(checker);
  } else if (answer == TERMINATION_ALWAYS) {
    loops_end(checker);
  } else {
    Passages passages = flow_passages(&checker->walker, checker->system->precondition);
    if (facts_hold(checker, &passages))
      loops_end(checker);
  }
  walker_free(&checker->walker);
}

static CertificateCheck check(const Certificate *certificate, TerminationAnswer answer,
                              const Lctrs *system, Prover *prover, Deadline deadline) {
  Checker checker = {certificate, system, prover, deadline, .result = {PROVER_PROVED, NULL}};
  const char *fault = loops_find(&checker.loops, system);
  checker.claims = ARENA_ARRAY(&checker.loops.arena, LoopClaim, checker.loops.all.count);
  if (fault)
    refuse(&checker, PROVER_REFUTED, "%s", fault);
  else if (file_claims(&checker))
    check_answer(&checker, answer);
  loops_free(&checker.loops);
  return checker.result;
}

CertificateCheck certificate_check(const Certificate *certificate, const Lctrs *system,
                                   Prover *prover, Deadline deadline) {
  if (!certificate || certificate->answer == TERMINATION_UNKNOWN)
    return (CertificateCheck){PROVER_UNKNOWN, NO_CERTIFICATE};
  return check(certificate, certificate->answer, system, prover, deadline);
}

CertificateCheck certificate_check_termination(const Certificate *certificate, const Lctrs *system,
                                               Prover *prover, Deadline deadline) {
  if (!certificate || certificate->answer == TERMINATION_UNKNOWN)
    return (CertificateCheck){PROVER_UNKNOWN, NO_CERTIFICATE};
  if (certificate->answer == TERMINATION_DIVERGES)
    return (CertificateCheck){PROVER_REFUTED, "the certificate is one of divergence"};
  return check(certificate, TERMINATION_ALWAYS, system, prover, deadline);
}

CertificateCheck certificate_check_claims(const Certificate *certificate, const Lctrs *system,
                                          Prover *prover, Deadline deadline) {
  return check(certificate, TERMINATION_FROM_PRECONDITION, system, prover, deadline);
}
