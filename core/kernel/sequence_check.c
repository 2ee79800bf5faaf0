#include "core/kernel/sequence_check.h"

#include "core/base/map.h"
#include "core/logic/formula.h"

// What an id stands for. No id ever stands for two things.
typedef struct {
  const char *id;
  const Rule *rule;         // or
  const Equation *equation; // or neither, for CHECK_RULE
  bool in_e, in_h;
} Named;

typedef struct {
  const Examiner *examiner;
  const Lctrs *system;
  Arena arena;
  Map names;
  VECTOR(Named *) equations, hypotheses; // in the order in which they came
  bool misshapen;                        // a step had the wrong shape, so E is not known any more
} Process;

#define PASSED ((Finding){FINDING_PASSED, NULL})
#define MISSHAPEN(process, ...)                                                                    \
  ((process)->misshapen = true, finding_fault((process)->examiner, __VA_ARGS__))

// The key under which the id is kept, or else the free one where it would be.
static uint64_t key_of(const Process *process, const char *id) {
  Fingerprint fingerprint = fingerprint_add_bytes(fingerprint_start(), id, strlen(id));
  for (uint64_t key = fingerprint.low;; key++) {
    const Named *named = map_get(&process->names, key);
    if (!named || !strcmp(named->id, id))
      return key;
  }
}

static Named *look_up(const Process *process, const char *id) {
  return map_get(&process->names, key_of(process, id));
}

static Finding introduce(Process *process, Named fresh) {
  if (look_up(process, fresh.id))
    return MISSHAPEN(process, "the id %s is used for two things", fresh.id);
  Named *named = arena_copy(&process->arena, &fresh, sizeof fresh);
  map_put(&process->names, key_of(process, fresh.id), named);
  if (named->equation)
    ARENA_PUSH(&process->arena, &process->equations, named);
  return PASSED;
}

// E is a set: to add an equation that it holds changes nothing.
static Finding add_to_e(Process *process, const Equation *equation) {
  const Named *named = look_up(process, equation->id);
  if (named && named->in_e && named->equation->at == equation->at &&
      named->equation->constraint == equation->constraint)
    return PASSED;
  return introduce(process, (Named){.id = equation->id, .equation = equation, .in_e = true});
}

static const char *place_name(const Process *process, StateId at) {
  return at == NO_STATE ? "true" : process->system->states.items[at].name;
}

// Where `rule` applies to an instance of `from`, the result must be an instance of `to`.
static Finding check_covers(Process *process, const Equation *from, const Rule *rule,
                            const Equation *to) {
  TermTable *terms = process->examiner->terms;
  if (rule->from != from->at)
    return MISSHAPEN(process, "%s rewrites %s, but %s is at %s", rule->id,
                     place_name(process, rule->from), from->id, place_name(process, from->at));
  if (rule->to != to->at)
    return MISSHAPEN(process, "%s leads to %s, but %s is at %s", rule->id,
                     place_name(process, rule->to), to->id, place_name(process, to->at));
  const Term *after =
      substitution_apply(terms, to->constraint, rule->updates.items, rule->updates.count);
  return finding_implies(process->examiner, formula_and(terms, from->constraint, rule->guard),
                         after, "%s takes every instance of %s to one of %s", rule->id, from->id,
                         to->id);
}

static Finding check_generalization(Process *process, const Equation *from, const Equation *to) {
  if (from->at != to->at)
    return MISSHAPEN(process, "only the constraint may change, but %s is at %s and %s at %s",
                     from->id, place_name(process, from->at), to->id, place_name(process, to->at));
  return finding_implies(process->examiner, from->constraint, to->constraint,
                         "the constraint of %s implies that of %s", from->id, to->id);
}

// A hypothesis and the first rule of R_check are both chk(state) -> true [constraint].
static Finding check_simplification(Process *process, const Equation *from, const char *with,
                                    const Equation *to) {
  const Lctrs *system = process->system;
  const Named *named = with ? look_up(process, with) : NULL;
  if (!named)
    return MISSHAPEN(process, "there is no rule or hypothesis %s", with ? with : "named");
  if (named->equation && !named->in_h)
    return MISSHAPEN(process, "%s is not in H: only Expansion makes a hypothesis", with);
  Rule rule = {.id = with, .from = system->end, .to = NO_STATE, .guard = system->postcondition};
  if (named->rule)
    rule = *named->rule;
  if (named->equation) {
    rule.from = named->equation->at;
    rule.guard = named->equation->constraint;
  }
  Finding covers = check_covers(process, from, &rule, to);
  if (process->misshapen)
    return covers;
  return finding_worse(finding_implies(process->examiner, from->constraint, rule.guard,
                                       "%s applies to every instance of %s", with, from->id),
                       covers);
}

// Expansion and CaseSplitting, at the position of the state. It must have rules, or else its
// equation would vanish without a rewrite step.
static Finding check_cases(Process *process, const Equation *from, const Step *step) {
  const Lctrs *system = process->system;
  if (from->at == NO_STATE || !system->states.items[from->at].rules.count)
    return MISSHAPEN(process, "%s is at %s, which no rule rewrites", from->id,
                     place_name(process, from->at));
  const StateSymbol *symbol = &system->states.items[from->at];
  if (step->yields.count != symbol->rules.count)
    return MISSHAPEN(process, "it must yield one equation for each rule from %s: %zu, not %zu",
                     symbol->name, symbol->rules.count, step->yields.count);
  Finding finding = PASSED;
  for (size_t i = 0; i < symbol->rules.count && !process->misshapen; i++) {
    const Rule *rule = &system->rules.items[symbol->rules.items[i]];
    finding = finding_worse(finding, check_covers(process, from, rule, &step->yields.items[i]));
  }
  return finding;
}

static Finding check_deletion(const Process *process, const Equation *from) {
  if (from->at == NO_STATE)
    return PASSED;
  return finding_implies(process->examiner, from->constraint,
                         term_boolean(process->examiner->terms, false),
                         "the constraint of %s, whose sides differ, is unsatisfiable", from->id);
}

static Finding check_inference(Process *process, const Equation *from, const Step *step) {
  if (step->inference == INFERENCE_EXPANSION || step->inference == INFERENCE_CASE_SPLITTING)
    return check_cases(process, from, step);
  bool deletes = step->inference == INFERENCE_DELETION;
  if (step->yields.count != (deletes ? 0 : 1))
    return MISSHAPEN(process, "it must yield %s equation, not %zu", deletes ? "no" : "one",
                     step->yields.count);
  if (deletes)
    return check_deletion(process, from);
  if (step->inference == INFERENCE_GENERALIZATION)
    return check_generalization(process, from, step->yields.items);
  return check_simplification(process, from, step->with, step->yields.items);
}

static Finding take_step(Process *process, const Step *step) {
  Named *named = look_up(process, step->on);
  if (!named || !named->in_e)
    return MISSHAPEN(process, "%s is not in E", step->on);
  Finding finding = check_inference(process, named->equation, step);
  named->in_e = false;
  if (step->inference == INFERENCE_EXPANSION) {
    named->in_h = true;
    ARENA_PUSH(&process->arena, &process->hypotheses, named);
  }
  for (size_t i = 0; i < step->yields.count && !process->misshapen; i++)
    finding = finding_worse(finding, add_to_e(process, &step->yields.items[i]));
  return finding;
}

static Finding check_ending(const Process *process, const Sequence *sequence) {
  for (size_t i = 0; i < process->equations.count; i++)
    if (process->equations.items[i]->in_e)
      return finding_fault(process->examiner, "E is not empty after the last step: %s is left",
                           process->equations.items[i]->id);
  bool listed = sequence->hypotheses.count == process->hypotheses.count;
  for (size_t i = 0; i < sequence->hypotheses.count && listed; i++)
    listed = !strcmp(sequence->hypotheses.items[i], process->hypotheses.items[i]->id);
  if (!listed)
    return finding_fault(process->examiner,
                         "the listed hypotheses are not the expanded equations, in their order");
  return PASSED;
}

Finding sequence_check(const Examiner *examiner, const Lctrs *system, const Sequence *sequence,
                       Finding *steps) {
  Process process = {.examiner = examiner, .system = system};
  Equation goal = {sequence->goal, system->start, system->precondition};
  Finding ending = introduce(&process, (Named){.id = CHECK_RULE});
  for (size_t i = 0; i < system->rules.count; i++) {
    const Rule *rule = &system->rules.items[i];
    ending = finding_worse(ending, introduce(&process, (Named){.id = rule->id, .rule = rule}));
  }
  ending = finding_worse(ending, add_to_e(&process, &goal));

  const Finding unchecked = {FINDING_UNCHECKED, NULL};
  for (size_t i = 0; i < sequence->steps.count; i++)
    steps[i] = process.misshapen ? unchecked : take_step(&process, &sequence->steps.items[i]);
  ending = finding_worse(ending, process.misshapen ? unchecked : check_ending(&process, sequence));
  map_free(&process.names);
  arena_free(&process.arena);
  return ending;
}
