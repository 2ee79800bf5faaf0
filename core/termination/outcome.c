#include "core/termination/outcome.h"

#include "core/invariants/survey.h"
#include "core/logic/formula.h"
#include "core/termination/wording.h"

enum { MOST_QUOTED_LOOPS = 3 };

static unsigned line_of(const Inquiry *inquiry, size_t loop) {
  return inquiry->program->loops.items[loop]->line;
}

static bool stays_above_zero(Inquiry *inquiry, const Loop *loop) {
  const LoopClaim *claim = &inquiry->claims[loop->index];
  if (claim->measure.count != 1)
    return false;
  TermTable *table = inquiry->table;
  return inquiry_proves(
      inquiry, formula_and(table, claim->fact, inquiry_guard(inquiry, loop)),
      term_binary(table, TERM_GREATER, claim->measure.items[0], term_small_integer(table, 0)));
}

// Why a loop that has a measure ends.
static const char *cause_of(Inquiry *inquiry, const Loop *loop) {
  const LoopClaim *claim = &inquiry->claims[loop->index];
  const char *words = wording_of_measure(inquiry->table, claim, stays_above_zero(inquiry, loop));
  if (!inquiry->notes[loop->index].needs_facts || claim->fact->kind == TERM_TRUE)
    return words;
  if (claim->fact->kind == TERM_FALSE)
    return "no run reaches the loop";
  return arena_format(inquiry->arena, "%s, since %s holds at the loop's head", words,
                      wording_of_term(inquiry->table, claim->fact));
}

static const char *verdict_of(bool needs_facts) {
  return needs_facts ? "terminates from the precondition" : "terminates";
}

typedef struct {
  const char *cause;           // NULL without a measure
  size_t open;                 // the first loop of its nest that has no measure, or SIZE_MAX
  bool needs_facts, has_facts; // anywhere in its nest
} Nest;

static LoopTermination describe_loop(Inquiry *inquiry, size_t index, const Nest *nest,
                                     const char *reason) {
  const LoopClaim *claim = &inquiry->claims[index];
  LoopTermination loop = {.fact = claim->fact};
  if (nest->open == index) {
    loop.argument = arena_format(inquiry->arena, "termination is unknown: %s", reason);
  } else if (nest->open != SIZE_MAX) {
    loop.argument = arena_format(inquiry->arena, "terminates if the loop at line %u does: %s",
                                 line_of(inquiry, nest->open), nest->cause);
  } else {
    loop.answer = nest->has_facts ? TERMINATION_FROM_PRECONDITION : TERMINATION_ALWAYS;
    loop.argument =
        arena_format(inquiry->arena, "%s: %s", verdict_of(nest->needs_facts), nest->cause);
  }
  if (claim->iterations == 1 && claim->measure.count)
    loop.measure = wording_of_components(inquiry->table, &claim->measure);
  return loop;
}

static const char *describe_program(Inquiry *inquiry, const Nest *nests, const Termination *result,
                                    const char *reason) {
  size_t count = inquiry->loops.all.count;
  for (size_t i = 0; i < count; i++)
    if (!nests[i].cause)
      return arena_format(inquiry->arena, "for the loop at line %u, %s", line_of(inquiry, i),
                          reason);
  if (count == 1)
    return result->loops[0].argument;
  Text text = {0};
  text_format(&text, "%s: %s", verdict_of(result->answer != TERMINATION_ALWAYS),
              count ? "" : "the program has no loop");
  for (size_t i = 0; i < count && i < MOST_QUOTED_LOOPS; i++)
    text_format(&text, "%sat line %u, %s", i ? "; " : "", line_of(inquiry, i), nests[i].cause);
  if (count > MOST_QUOTED_LOOPS)
    text_format(&text, "; and so on, for %zu loops in all", count);
  return text_move_to_arena(&text, inquiry->arena);
}

void outcome_of_claims(Inquiry *inquiry, const char *reason, Termination *result) {
  size_t count = inquiry->loops.all.count;
  Nest *nests = ARENA_ARRAY(&inquiry->scratch, Nest, count);
  result->loops = ARENA_ARRAY(inquiry->arena, LoopTermination, count);
  for (size_t i = 0; i < count; i++) {
    bool ends = inquiry->claims[i].iterations > 0;
    nests[i] =
        (Nest){ends ? cause_of(inquiry, inquiry_loop(inquiry, i)) : NULL, ends ? SIZE_MAX : i,
               inquiry->notes[i].needs_facts, inquiry->claims[i].fact->kind != TERM_TRUE};
  }
  for (size_t i = count; i--;) {
    result->loops[i] = describe_loop(inquiry, i, &nests[i], reason);
    const Loop *outer = inquiry_loop(inquiry, i)->outer;
    if (!outer)
      continue;
    Nest *around = &nests[outer->index];
    around->open = nests[i].open < around->open ? nests[i].open : around->open;
    around->needs_facts |= nests[i].needs_facts;
    around->has_facts |= nests[i].has_facts;
  }
  result->argument = describe_program(inquiry, nests, result, reason);
}

static const char *describe_set(Inquiry *inquiry, const Term *set) {
  if (set->kind == TERM_TRUE)
    return "the guard is always true";
  return arena_format(
      inquiry->arena,
      "once %s holds at the loop's head, the guard is true and no iteration ends that",
      wording_of_term(inquiry->table, set));
}

void outcome_of_divergence(Inquiry *inquiry, Divergence *divergence, Termination *result) {
  Survey survey = survey_of(inquiry->program, &inquiry->scratch);
  Text input = {0};
  text_add(&input, survey.inputs.count ? " from the input " : "");
  state_print(&input, &divergence->input, &survey.inputs);
  result->answer = TERMINATION_DIVERGES;
  result->certificate = divergence->certificate;
  result->argument = arena_format(inquiry->arena, "never ends%s: %s", text_string(&input),
                                  describe_set(inquiry, divergence->set));
  text_free(&input);
  result->diverging_run = divergence->input;
  divergence->input = (State){0};

  LoopTermination *loop = &result->loops[divergence->loop->index];
  *loop = (LoopTermination){TERMINATION_DIVERGES, result->argument, NULL, loop->fact};
  const Command *command = inquiry->program->loops.items[divergence->loop->index];
  diagnostic_add(&inquiry->program->arena, &result->diagnostics, SEVERITY_WARNING, "diverges",
                 span_between(command->span, command->loop.guard_span), "this loop %s",
                 result->argument);
}
