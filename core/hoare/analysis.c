#include "core/hoare/analysis.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/hoare/exercise.h"
#include "core/hoare/explanation.h"
#include "core/hoare/stretch.h"
#include "core/hoare/strict.h"
#include "core/syntax/parser.h"

// Replaces the claims of `count` obligations from `first` on by pending ones, and drops all claims
// that belong to no obligation.
static void claim_obligations(Analysis *analysis, size_t first, size_t count) {
  const Obligation *obligations = analysis->obligations.obligations.items;
  size_t total = analysis->obligations.obligations.count;
  uint32_t *starts = analysis->first_claims, old_end = starts[first + count];
  for (size_t i = first; i < first + count; i++)
    starts[i + 1] = starts[i] + obligations[i].count;
  uint32_t growth = starts[first + count] - old_end;
  for (size_t i = first + count + 1; growth && i <= total; i++)
    starts[i] += growth;

  Claims *claims = &analysis->claims;
  while (claims->capacity <= starts[total])
    claims->items = vector_grow(NULL, claims->items, &claims->capacity, sizeof(Claim));
  claims->count = starts[total];
  if (growth)
    memmove(&claims->items[starts[first + count]], &claims->items[old_end],
            (claims->count - starts[first + count]) * sizeof(Claim));
  for (size_t i = first; i < first + count; i++)
    for (uint32_t k = 0; k < obligations[i].count; k++)
      claims->items[starts[i] + k] = (Claim){.kind = CLAIM_CONJUNCT,
                                             .status = STATUS_PENDING,
                                             .hypothesis = obligations[i].hypothesis,
                                             .goal = obligations[i].conjuncts[k].goal,
                                             .command = obligations[i].target,
                                             .written = obligations[i].conjuncts[k].written,
                                             .obligation = &obligations[i]};
}

static void claim_unsatisfiable(Analysis *analysis, const Command *command, const Expr *formula) {
  if (formula)
    VECTOR_PUSH(&analysis->claims, (Claim){.kind = CLAIM_UNSATISFIABLE,
                                           .status = STATUS_PENDING,
                                           .hypothesis = formula->term,
                                           .goal = term_boolean(analysis->program->terms, false),
                                           .command = command,
                                           .written = formula});
}

static void claim_warnings(Analysis *analysis) {
  const Program *program = analysis->program;
  for (size_t i = 0; i < analysis->obligations.divisors.count; i++) {
    const DivisorCheck *check = &analysis->obligations.divisors.items[i];
    VECTOR_PUSH(&analysis->claims, (Claim){.kind = CLAIM_DIVISOR,
                                           .status = STATUS_PENDING,
                                           .hypothesis = check->hypothesis,
                                           .goal = check->goal,
                                           .command = check->command,
                                           .written = check->division->operands[1]});
  }
  if (program->precondition)
    claim_unsatisfiable(analysis, program->precondition, program->precondition->assertion);
  for (size_t i = 0; i < program->loops.count; i++)
    claim_unsatisfiable(analysis, program->loops.items[i], program->loops.items[i]->loop.invariant);
}

// The obligations have their claims, of which `pending` are to be settled.
static void claim_the_rest(Analysis *analysis, size_t pending, bool strict) {
  Program *program = analysis->program;
  size_t settled = analysis->claims.count - pending;
  if (analysis->obligations.too_large) {
    analysis->malformed = true;
    diagnostic_add(&program->arena, &analysis->diagnostics, SEVERITY_ERROR, "limit",
                   tree_head_span(analysis->obligations.too_large),
                   "too many paths from different assertions meet here: write an assertion after "
                   "an `if` now and then");
  }
  if (!analysis->malformed && strict)
    strict_examine(program, &analysis->claims, &analysis->diagnostics);
  analysis->refuted = !analysis->malformed && diagnostics_have_error(&analysis->diagnostics);
  analysis->undecided = false;
  analysis->required_pending = analysis->claims.count - settled;
  if (!analysis->malformed)
    claim_warnings(analysis);
  analysis->pending = analysis->claims.count - settled;
}

void analysis_start(Analysis *analysis, Program *program, bool strict, const Program *exercise) {
  *analysis = (Analysis){.program = program, .malformed = program->malformed};
  for (size_t i = 0; i < program->diagnostics.count; i++)
    ARENA_PUSH(&program->arena, &analysis->diagnostics, program->diagnostics.items[i]);
  analysis->obligations = obligations_of(program);
  size_t count = analysis->obligations.obligations.count;
  analysis->first_claims = ARENA_ARRAY(&program->arena, uint32_t, count + 1);
  claim_obligations(analysis, 0, count);
  if (!program->malformed && exercise)
    exercise_compare(program, exercise, &analysis->diagnostics);
  claim_the_rest(analysis, analysis->claims.count, strict);
}

static void drop_diagnostics(Analysis *analysis) {
  for (size_t i = 0; i < analysis->diagnostics.count; i++)
    if (analysis->diagnostics.items[i]->counterexample)
      counterexample_free((Counterexample *)analysis->diagnostics.items[i]->counterexample);
  analysis->diagnostics.count = 0;
}

void analysis_revise(Analysis *analysis, const Command *command, bool strict) {
  drop_diagnostics(analysis);
  Stretch stretch = stretch_revise(&analysis->obligations, analysis->program, command);
  claim_obligations(analysis, stretch.first, stretch.count);
  size_t pending = 0;
  for (size_t i = 0; i < analysis->claims.count; i++) {
    Claim *claim = &analysis->claims.items[i];
    if (claim->status == STATUS_PROVED)
      continue;
    claim->status = STATUS_PENDING;
    claim->counterexample = NULL;
    pending++;
  }
  claim_the_rest(analysis, pending, strict);
}

void analysis_free(Analysis *analysis) {
  drop_diagnostics(analysis);
  VECTOR_FREE(&analysis->claims);
  program_free(analysis->program);
}

static Claim *first_sibling(const Analysis *analysis, const Claim *claim) {
  size_t obligation = (size_t)(claim->obligation - analysis->obligations.obligations.items);
  return &analysis->claims.items[analysis->first_claims[obligation]];
}

// Replays the counterexample; one that does not break the conjunct leaves the claim undecided.
static bool report_refuted(Analysis *analysis, Claim *claim, const State *state) {
  if (claim->kind == CLAIM_CONJUNCT) {
    const Conjunct *conjunct =
        &claim->obligation->conjuncts[claim - first_sibling(analysis, claim)];
    claim->counterexample =
        counterexample_replay(analysis->program, claim->obligation, conjunct, state);
    if (!claim->counterexample)
      return false;
  }
  explanation_of_failure(analysis->program, &analysis->diagnostics, claim, state);
  return true;
}

void analysis_settle(Analysis *analysis, Claim *claim, ProverAnswer answer, const State *state,
                     const char *reason, bool quiet) {
  bool required = claim_is_required(claim);
  analysis->pending--;
  analysis->required_pending -= required;
  // Warnings may not crowd out the error that explains the verdict.
  bool first_error = required && answer == PROVER_REFUTED && !analysis->refuted;
  quiet |= analysis->diagnostics.count >= LIMIT_DIAGNOSTICS && !first_error;

  ProverAnswer failure = claim->kind == CLAIM_UNSATISFIABLE ? PROVER_PROVED : PROVER_REFUTED;
  if (answer == failure && !quiet && !report_refuted(analysis, claim, state)) {
    answer = PROVER_UNKNOWN;
    reason = "the interpreter could not confirm the solver's counterexample";
  }
  claim->status = answer == PROVER_PROVED    ? STATUS_PROVED
                  : answer == PROVER_REFUTED ? STATUS_REFUTED
                                             : STATUS_UNDECIDED;
  analysis->refuted |= required && answer == PROVER_REFUTED;
  analysis->undecided |= required && answer == PROVER_UNKNOWN;
  if (required && answer == PROVER_UNKNOWN && !quiet)
    explanation_of_undecided(analysis->program, &analysis->diagnostics, claim, reason);
}

static const Expr *find_written(const Expr *expr, const Term *term) {
  if (expr->term == term && expr->kind == EXPR_CALL)
    return expr;
  const Expr *found = NULL;
  for (uint32_t i = 0; !found && i < expr->count; i++)
    found = find_written(expr->operands[i], term);
  return found;
}

void analysis_reject_definition(Analysis *analysis, const IllFounded *fault) {
  Program *program = analysis->program;
  Span span = {0, 0};
  for (size_t i = 0; i < program->definitions.count; i++) {
    const Definition *definition = &program->definitions.items[i];
    if (definition->function == fault->function) {
      const Expr *call = find_written(definition->body, fault->call);
      span = call ? call->span : definition->name;
    }
  }
  analysis->malformed = true;
  diagnostic_add(&program->arena, &analysis->diagnostics, SEVERITY_ERROR, "ill-founded", span, "%s",
                 fault->message);
}

Verdict analysis_verdict(const Analysis *analysis) {
  if (analysis->malformed)
    return VERDICT_MALFORMED;
  if (analysis->required_pending)
    return VERDICT_PENDING;
  if (analysis->refuted)
    return VERDICT_REFUTED;
  return analysis->undecided ? VERDICT_UNKNOWN : VERDICT_VERIFIED;
}

Status analysis_status(const Analysis *analysis, size_t obligation) {
  Status worst = STATUS_PROVED;
  for (uint32_t i = analysis->first_claims[obligation]; i < analysis->first_claims[obligation + 1];
       i++)
    worst = MAXIMUM(worst, analysis->claims.items[i].status);
  return worst;
}

size_t analysis_count_proved(const Analysis *analysis) {
  size_t proved = 0;
  for (size_t i = 0; i < analysis->obligations.obligations.count; i++)
    proved += analysis_status(analysis, i) == STATUS_PROVED;
  return proved;
}

const char *analysis_verdict_name(Verdict verdict) {
  static const char *const names[] = {"verified", "refuted", "malformed", "unknown", NULL};
  return names[verdict];
}
