#include "core/termination/outcome.h"

#include "core/logic/formula.h"
#include "core/termination/trace.h"
#include "core/termination/wording.h"

enum { MOST_QUOTED_LOOPS = 3, WATCHED_STEPS = 200 };

static unsigned line_of(const Inquiry *inquiry, size_t loop) {
  return inquiry->program->loops.items[loop]->line;
}

static const Term *compare_with_zero(TermTable *table, const Term *term, TermKind comparison) {
  return term_binary(table, comparison, term, term_small_integer(table, 0));
}

// Whether the first component that is not negative always decreases.
static bool runs_in_phases(Inquiry *inquiry, const Loop *loop) {
  TermTable *table = inquiry->table;
  const LoopClaim *claim = &inquiry->claims[loop->index];
  const Flow *flow = flow_iterations(&inquiry->walker, loop, claim->iterations);
  const Term *goal = term_boolean(table, false);
  for (size_t i = claim->measure.count; i--;) {
    const Term *component = claim->measure.items[i];
    const Term *after = flow_apply(&inquiry->walker, flow, component);
    goal = term_ternary(table, TERM_CONDITIONAL,
                        compare_with_zero(table, component, TERM_GREATER_EQUAL),
                        term_binary(table, TERM_LESS, after, component), goal);
  }
  Question question = {flow_condition(&inquiry->walker, flow), goal, .brief = true};
  return inquiry_decide(inquiry, question) == PROVER_PROVED;
}

static bool stays_above_zero(Inquiry *inquiry, const Loop *loop) {
  const LoopClaim *claim = &inquiry->claims[loop->index];
  Question question = {formula_and(inquiry->table, claim->fact, inquiry_guard(inquiry, loop)),
                       compare_with_zero(inquiry->table, claim->measure.items[0], TERM_GREATER),
                       .brief = true};
  return inquiry_decide(inquiry, question) == PROVER_PROVED;
}

static MeasureStyle style_of(Inquiry *inquiry, const Loop *loop) {
  size_t count = inquiry->claims[loop->index].measure.count;
  if (count > 1 && runs_in_phases(inquiry, loop))
    return MEASURE_IN_PHASES;
  return count == 1 && stays_above_zero(inquiry, loop) ? MEASURE_ABOVE_ZERO : MEASURE_PLAIN;
}

// Why a loop that has a measure ends.
static const char *cause_of(Inquiry *inquiry, const Loop *loop) {
  const LoopClaim *claim = &inquiry->claims[loop->index];
  if (inquiry->notes[loop->index].is_counted)
    return "only a few states reach the loop's head, and it leaves each of them for good";
  const char *words = wording_of_measure(inquiry->table, claim, style_of(inquiry, loop));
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
    loop.argument = arena_format(inquiry->arena, "%s: %s",
                                 verdict_of(nest->needs_facts && nest->has_facts), nest->cause);
  }
  if (claim->iterations == 1 && claim->measure.count && !inquiry->notes[index].is_counted)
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
  return arena_format(inquiry->arena,
                      "once %s holds at the loop's head, it keeps holding, and so does the guard",
                      wording_of_term(inquiry->table, set));
}

// `first_uses` maps a variable to itself if it is read before it is set, and else to a term of
// another kind.
static void note_reads(Inquiry *inquiry, Map *first_uses, const Term *term) {
  TermList variables = inquiry_variables(inquiry, term);
  for (size_t i = 0; i < variables.count; i++)
    if (!map_get(first_uses, variables.items[i]->id))
      map_put(first_uses, variables.items[i]->id, variables.items[i]);
}

// The variables whose first values the precondition, the start of the run or the set reads.
static TermList inputs_of(Inquiry *inquiry, const Divergence *divergence) {
  const Lctrs *system = inquiry->system;
  Map first_uses = {0};
  note_reads(inquiry, &first_uses, system->precondition);
  Trace trace = trace_start(system->start, &divergence->input);
  while (trace.steps < divergence->certificate->steps + WATCHED_STEPS) {
    if (trace.steps == divergence->certificate->steps)
      note_reads(inquiry, &first_uses, divergence->set);
    const Rule *rule = &system->rules.items[system->states.items[trace.at].rules.items[0]];
    note_reads(inquiry, &first_uses, rule->guard);
    for (size_t i = 0; i < rule->updates.count; i++) {
      note_reads(inquiry, &first_uses, rule->updates.items[i].value);
      if (!map_get(&first_uses, rule->updates.items[i].variable->id))
        map_put(&first_uses, rule->updates.items[i].variable->id, rule->guard);
    }
    if (!trace_step(inquiry, &trace))
      break;
  }
  TermList inputs = {0};
  for (size_t i = 0; i < system->variables.count; i++)
    if (map_get(&first_uses, system->variables.items[i]->id) == system->variables.items[i])
      ARENA_PUSH(&inquiry->scratch, &inputs, system->variables.items[i]);
  state_free(&trace.state);
  map_free(&first_uses);
  return inputs;
}

void outcome_of_divergence(Inquiry *inquiry, Divergence *divergence, Termination *result) {
  TermList inputs = inputs_of(inquiry, divergence);
  Text input = {0};
  text_add(&input, inputs.count ? " from the input " : "");
  state_print(&input, &divergence->input, &inputs);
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
