#include "core/hoare/explanation.h"

#include "core/logic/substitution.h"

enum { LONGEST_QUOTE = 200, MOST_RELATED_BRANCHES = 16 };

static void quote(Text *out, const Program *program, const Term *term) {
  print_term_briefly(out, term, program->spelling, LONGEST_QUOTE);
}

static Diagnostic *add(Program *program, Diagnostics *diagnostics, Severity severity,
                       const char *code, const Claim *claim, Text *message) {
  Diagnostic *diagnostic =
      diagnostic_add(&program->arena, diagnostics, severity, code,
                     tree_span_in(claim->command, claim->written), "%s", text_string(message));
  text_free(message);
  return diagnostic;
}

static size_t count_assignments(const Counterexample *counterexample) {
  size_t count = 0;
  for (size_t i = 0; i < counterexample->path.count; i++)
    count += counterexample->path.items[i].command->kind == COMMAND_ASSIGN;
  return count;
}

static void name_origin(Text *out, const Program *program, const Origin *origin) {
  if (origin->kind == ORIGIN_START)
    text_add(out, "the unwritten precondition, true");
  else if (origin->command == program->precondition)
    text_add(out, "the precondition");
  else if (origin->kind == ORIGIN_ASSERTION)
    text_format(out, "the assertion on line %u", (unsigned)origin->command->line);
  else
    text_format(out, "%sthe %sguard", origin->command->loop.invariant ? "the invariant and " : "",
                origin->kind == ORIGIN_LOOP_EXIT ? "negated " : "");
}

// Names the rule that fails, and returns the diagnostic's code.
static const char *state_failure(Text *out, const Program *program, const Claim *claim) {
  ObligationKind kind = claim->obligation->kind;
  size_t assignments = count_assignments(claim->counterexample);
  if (kind == OBLIGATION_INVARIANT_PRESERVED) {
    text_add(out, "the loop body does not preserve ");
    quote(out, program, claim->written->term);
    return "invariant-not-preserved";
  }
  if (kind == OBLIGATION_INVARIANT_ON_ENTRY) {
    text_add(out, "the invariant ");
    quote(out, program, claim->written->term);
    text_add(out, " does not hold on entry to the loop");
    return "invariant-not-established";
  }
  if (kind != OBLIGATION_POSTCONDITION && assignments) {
    text_add(out, assignments == 1 ? "the assignment does" : "the assignments do");
    text_add(out, " not establish ");
    quote(out, program, claim->written->term);
    return "assignment-fails";
  }
  text_add(out, kind == OBLIGATION_POSTCONDITION ? "the postcondition " : "");
  quote(out, program, claim->written->term);
  text_add(out, kind == OBLIGATION_POSTCONDITION ? " does not follow" : " is no consequence");
  if (!assignments) {
    text_add(out, kind == OBLIGATION_POSTCONDITION ? " from " : " of ");
    name_origin(out, program, claim->counterexample->origin);
    text_add(out, claim->counterexample->path.count ? " on this branch" : "");
  }
  return kind == OBLIGATION_POSTCONDITION ? "postcondition-fails" : "consequence-fails";
}

static void state_witness(Text *out, const Counterexample *counterexample) {
  bool moves = counterexample->moves;
  if (counterexample->relevant.count) {
    text_add(out, moves ? ": from " : ": it is false for ");
    state_print(out, &counterexample->state, &counterexample->relevant);
  } else {
    text_add(out, moves ? ": from any state" : ": it is false in every state");
  }
  if (moves) {
    text_add(out, " it reaches ");
    state_print(out, &counterexample->reached, &counterexample->shown);
  }
}

// A cut point forgets all that it does not say, which is the commonest surprise.
static void mention_forgotten(Text *out, Program *program, const Counterexample *counterexample) {
  TermList known = {0};
  substitution_free_variables(obligations_known_at(program, counterexample->origin), &known);
  for (size_t i = 0; i < counterexample->relevant.count; i++) {
    const Term *variable = counterexample->relevant.items[i];
    if (!term_list_contains(&known, variable)) {
      text_format(out, ", and it says nothing about %s", variable->name);
      break;
    }
  }
  VECTOR_FREE(&known);
}

static void relate_origin(Program *program, Diagnostic *diagnostic,
                          const Counterexample *counterexample) {
  const Origin *origin = counterexample->origin;
  if (origin->kind == ORIGIN_START) {
    diagnostic_relate(&program->arena, diagnostic, tree_head_span(program->body.first),
                      "the path starts here, with no precondition");
    return;
  }
  Text message = {0};
  text_add(&message, origin->kind == ORIGIN_LOOP_BODY   ? "the path starts in the body of this loop"
                     : origin->kind == ORIGIN_LOOP_EXIT ? "the path starts at the exit of this loop"
                                                        : "the path starts here");
  text_add(&message, "; all that is known is ");
  quote(&message, program, obligations_known_at(program, origin));
  mention_forgotten(&message, program, counterexample);
  const Expr *known =
      origin->kind == ORIGIN_ASSERTION ? origin->command->assertion : origin->command->loop.guard;
  diagnostic_relate(&program->arena, diagnostic, tree_span_in(origin->command, known),
                    text_move_to_arena(&message, &program->arena));
}

static Diagnostic *explain_conjunct(Program *program, Diagnostics *diagnostics,
                                    const Claim *claim) {
  const Counterexample *counterexample = claim->counterexample;
  Text message = {0};
  const char *code = state_failure(&message, program, claim);
  state_witness(&message, counterexample);
  Diagnostic *diagnostic = add(program, diagnostics, SEVERITY_ERROR, code, claim, &message);
  diagnostic->counterexample = counterexample;
  relate_origin(program, diagnostic, counterexample);
  for (size_t i = 0; i < counterexample->path.count; i++) {
    PathStep step = counterexample->path.items[i];
    if (step.command->kind == COMMAND_IF && diagnostic->related.count <= MOST_RELATED_BRANCHES)
      diagnostic_relate(&program->arena, diagnostic,
                        tree_span_in(step.command, step.command->branch.condition),
                        step.taken ? "this holds, so the path takes the first branch"
                                   : "this is false, so the path takes the else branch");
  }
  return diagnostic;
}

static void add_values(Text *out, Program *program, const char *lead, const Term *term,
                       const State *state) {
  TermList variables = counterexample_variables_of(program, term);
  text_add(out, variables.count ? lead : "");
  state_print(out, state, &variables);
}

Diagnostic *explanation_of_failure(Program *program, Diagnostics *diagnostics, const Claim *claim,
                                   const State *state) {
  if (claim->kind == CLAIM_CONJUNCT)
    return explain_conjunct(program, diagnostics, claim);
  Text message = {0};
  if (claim->kind == CLAIM_EQUIVALENCE) {
    text_format(&message, "in a full tableau this is equivalent to what %s gives, ", claim->rule);
    quote(&message, program, claim->required);
    add_values(&message, program, ": they differ for ",
               term_binary(program->terms, TERM_AND, claim->hypothesis, claim->goal), state);
    return add(program, diagnostics, SEVERITY_ERROR, "not-equivalent", claim, &message);
  }
  if (claim->kind == CLAIM_DIVISOR) {
    text_add(&message, "the divisor ");
    quote(&message, program, claim->written->term);
    text_add(&message, claim->goal->features & TERM_HAS_VARIABLE ? " can be zero" : " is zero");
    add_values(&message, program, ", as it is from ", claim->goal, state);
    text_add(&message, "; the result is then 0");
    return add(program, diagnostics, SEVERITY_WARNING, "divisor-can-be-zero", claim, &message);
  }
  text_format(&message, "no state satisfies this %s, so everything follows from it",
              claim->command->kind == COMMAND_WHILE ? "invariant" : "precondition");
  return add(program, diagnostics, SEVERITY_WARNING, "unsatisfiable", claim, &message);
}

Diagnostic *explanation_of_undecided(Program *program, Diagnostics *diagnostics, const Claim *claim,
                                     const char *reason) {
  Text message = {0};
  text_add(&message, "could not decide whether ");
  quote(&message, program, claim->written->term);
  if (claim->kind == CLAIM_EQUIVALENCE) {
    text_format(&message, " is equivalent to what %s gives: %s", claim->rule, reason);
    return add(program, diagnostics, SEVERITY_WARNING, "undecided", claim, &message);
  }
  ObligationKind kind = claim->obligation->kind;
  text_format(&message, " %s: %s; an intermediate assertion %s, with a smaller step, may help",
              kind == OBLIGATION_INVARIANT_PRESERVED  ? "is preserved by the loop body"
              : kind == OBLIGATION_INVARIANT_ON_ENTRY ? "holds on entry to the loop"
                                                      : "follows",
              reason,
              kind == OBLIGATION_INVARIANT_PRESERVED  ? "in the body"
              : kind == OBLIGATION_INVARIANT_ON_ENTRY ? "before the loop"
                                                      : "before it");
  return add(program, diagnostics, SEVERITY_WARNING, "undecided", claim, &message);
}
