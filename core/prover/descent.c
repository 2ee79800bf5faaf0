#include "core/prover/descent.h"

#include "core/base/map.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/prover/measures.h"

enum { DEEPEST_SEARCH = 64 };

const Term *descent_call_into_group(const Descent *descent, const Term *term) {
  TermList calls = {0};
  if (term)
    recursion_calls(descent->arena, term, &calls);
  for (size_t i = 0; i < calls.count; i++)
    if (descent->graph->of_function[calls.items[i]->function->index] == descent->group)
      return calls.items[i];
  return NULL;
}

static const Term *opaque(Descent *descent, const Term *term, Map *done);

static const Term *opaque_operands(Descent *descent, const Term *term, Map *done) {
  const Term **operands = ARENA_ARRAY(descent->arena, const Term *, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = opaque(descent, term->operands[i], done);
  return term_rebuild(descent->table, term, operands);
}

// A fresh variable replaces each call into the group, or the quantifier that it stands under.
static const Term *opaque(Descent *descent, const Term *term, Map *done) {
  const Term *result = term->features & TERM_HAS_CALL ? map_get(done, term->id) : term;
  if (result)
    return result;
  bool hidden = term->kind == TERM_CALL
                    ? descent->graph->of_function[term->function->index] == descent->group
                    : term_is_quantifier(term) && descent_call_into_group(descent, term);
  result = hidden ? term_fresh_variable(descent->table, "call", term->sort)
                  : opaque_operands(descent, term, done);
  map_put(done, term->id, result);
  return result;
}

bool descent_read_sites(Descent *descent) {
  bool complete = true;
  for (size_t i = 0; complete && i < descent->group->members.count; i++)
    complete = recursion_sites(descent->arena, descent->table, descent->graph,
                               descent->group->members.items[i], &descent->sites);
  Map done = {0};
  for (size_t i = 0; complete && i < descent->sites.count; i++) {
    CallSite *site = &descent->sites.items[i];
    site->condition = opaque(descent, site->condition, &done);
    site->call = opaque_operands(descent, site->call, &done);
  }
  map_free(&done);
  return complete;
}

ProverAnswer descent_ask(Descent *descent, const CallSite *site, const Term *goal, State *state) {
  if (descent->questions_left-- <= 0 || deadline_passed(descent->deadline))
    return PROVER_UNKNOWN;
  Question question = {.hypothesis = site->condition,
                       .goal = goal,
                       .counterexample = state,
                       .small = state,
                       .brief = !site->caller->measure.count};
  return descent->prover
             ? prover_decide(descent->prover, descent->table, question, descent->deadline)
             : prover_decide_quickly(descent->table, question);
}

static bool holds(Descent *descent, const CallSite *site, const Term *goal) {
  return descent_ask(descent, site, goal, NULL) == PROVER_PROVED;
}

static bool leads_to(const CallSites *sites, const Function *from, const Function *to, Map *seen) {
  if (from == to)
    return true;
  if (map_get(seen, from->index))
    return false;
  map_put(seen, from->index, from);
  for (size_t i = 0; i < sites->count; i++)
    if (sites->items[i].caller == from && leads_to(sites, sites->items[i].call->function, to, seen))
      return true;
  return false;
}

// Without the dropped calls, those that still lie on a cycle. The others happen finitely often.
static CallSites remaining(Descent *descent, CallSites sites, const bool *dropped) {
  CallSites kept = {0}, cyclic = {0};
  for (size_t i = 0; i < sites.count; i++)
    if (!dropped[i])
      ARENA_PUSH(descent->arena, &kept, sites.items[i]);
  for (size_t i = 0; i < kept.count; i++) {
    Map seen = {0};
    if (deadline_passed(descent->deadline) ||
        leads_to(&kept, kept.items[i].call->function, kept.items[i].caller, &seen))
      ARENA_PUSH(descent->arena, &cyclic, kept.items[i]);
    map_free(&seen);
  }
  return cyclic;
}

// All negative values count as one, the least.
static const Term *does_not_grow(TermTable *table, const Term *before, const Term *after) {
  return formula_or(table, term_binary(table, TERM_LESS_EQUAL, after, before),
                    term_binary(table, TERM_LESS, after, term_small_integer(table, 0)));
}

static const Term *is_natural(TermTable *table, const Term *measure) {
  return term_binary(table, TERM_GREATER_EQUAL, measure, term_small_integer(table, 0));
}

// A shorter measure goes on with zeros.
static const Term *written_part(TermTable *table, const Function *function, size_t position) {
  return position < function->measure.count ? function->measure.items[position]
                                            : term_small_integer(table, 0);
}

const Term *descent_written_goal(const Descent *descent, const CallSite *site, bool strictly) {
  TermTable *table = descent->table;
  size_t length = 0;
  for (size_t i = 0; i < descent->group->members.count; i++)
    length = MAXIMUM(length, descent->group->members.items[i]->measure.count);
  const Term *goal = term_boolean(table, !strictly);
  while (length--) {
    const Term *before = written_part(table, site->caller, length);
    const Term *after =
        recursion_at_call(table, written_part(table, site->call->function, length), site->call);
    const Term *falls =
        formula_and(table, term_binary(table, TERM_LESS, after, before), is_natural(table, before));
    goal = formula_or(table, falls, formula_and(table, does_not_grow(table, before, after), goal));
  }
  return goal;
}

bool descent_by_written_measures(Descent *descent) {
  bool *falls = ARENA_ARRAY(descent->arena, bool, descent->sites.count);
  for (size_t i = 0; i < descent->sites.count; i++) {
    CallSite *site = &descent->sites.items[i];
    falls[i] = holds(descent, site, descent_written_goal(descent, site, true));
    if (!falls[i] && (site->caller == site->call->function ||
                      !holds(descent, site, descent_written_goal(descent, site, false)))) {
      descent->open = (CallSites){site, 1, 1};
      return false;
    }
  }
  descent->open = remaining(descent, descent->sites, falls);
  return !descent->open.count;
}

// One part of a lexicographic measure: a term for each function that still makes a call.
typedef struct {
  Descent *descent;
  CallSites sites;
  VECTOR(const Function *) callers;
  Map chosen; // by the function's index
  size_t depth;
} Part;

static bool find_parts(Descent *descent, CallSites sites, size_t depth);

static const Term *before_call(const Part *part, const CallSite *site) {
  return map_get(&part->chosen, site->caller->index);
}

static const Term *after_call(const Part *part, const CallSite *site) {
  const Term *measure = map_get(&part->chosen, site->call->function->index);
  return measure ? recursion_at_call(part->descent->table, measure, site->call) : NULL;
}

// A measure that never grows cannot both fall and be at least 0 infinitely often. So an endless
// chain ends up without the calls where it falls, or without those where it is at least 0.
static bool use_part(Part *part, bool *used) {
  Descent *descent = part->descent;
  size_t count = part->sites.count;
  bool *falls = ARENA_ARRAY(descent->arena, bool, 3 * count);
  bool *natural = falls + count, *both = natural + count, some_fall = false, some_natural = false;
  for (size_t i = 0; i < count; i++) {
    const CallSite *site = &part->sites.items[i];
    const Term *before = before_call(part, site);
    falls[i] = holds(descent, site,
                     term_binary(descent->table, TERM_LESS, after_call(part, site), before));
    natural[i] = holds(descent, site, is_natural(descent->table, before));
    both[i] = falls[i] && natural[i];
    some_fall |= falls[i];
    some_natural |= natural[i];
    *used |= both[i];
  }
  if (*used)
    return find_parts(descent, remaining(descent, part->sites, both), part->depth + 1);
  return some_fall && some_natural &&
         find_parts(descent, remaining(descent, part->sites, falls), part->depth + 1) &&
         find_parts(descent, remaining(descent, part->sites, natural), part->depth + 1);
}

// Whether the measures chosen so far grow at no call from or to `latest`.
static bool never_grows(Part *part, const Function *latest) {
  for (size_t i = 0; i < part->sites.count; i++) {
    const CallSite *site = &part->sites.items[i];
    if (site->caller != latest && site->call->function != latest)
      continue;
    const Term *before = before_call(part, site), *after = after_call(part, site);
    if (before && after &&
        !holds(part->descent, site, does_not_grow(part->descent->table, before, after)))
      return false;
  }
  return true;
}

// Once a part has removed a call it is `used`: no other choice could do better with the rest.
static bool choose(Part *part, size_t next, bool *used) {
  if (next == part->callers.count)
    return use_part(part, used);
  Descent *descent = part->descent;
  const Function *function = part->callers.items[next];
  TermList guesses = function->measure.count
                         ? function->measure
                         : measures_guess(descent->arena, descent->table, function, &part->sites);
  bool found = false;
  for (size_t i = 0; i < guesses.count && !found && !*used && descent->questions_left > 0; i++) {
    map_put(&part->chosen, function->index, guesses.items[i]);
    found = never_grows(part, function) && choose(part, next + 1, used);
  }
  map_remove(&part->chosen, function->index);
  return found;
}

static bool find_parts(Descent *descent, CallSites sites, size_t depth) {
  if (!sites.count)
    return true;
  if (sites.count < descent->open.count)
    descent->open = sites;
  if (depth > DEEPEST_SEARCH)
    return false;
  Part part = {.descent = descent, .sites = sites, .depth = depth};
  for (size_t i = 0; i < sites.count; i++)
    if (!i || sites.items[i].caller != sites.items[i - 1].caller)
      ARENA_PUSH(descent->arena, &part.callers, sites.items[i].caller);
  bool found = choose(&part, 0, &(bool){false});
  map_free(&part.chosen);
  return found;
}

bool descent_by_guessed_measures(Descent *descent) {
  bool *unreachable = ARENA_ARRAY(descent->arena, bool, descent->sites.count);
  for (size_t i = 0; i < descent->sites.count; i++)
    unreachable[i] = holds(descent, &descent->sites.items[i], term_boolean(descent->table, false));
  descent->open = remaining(descent, descent->sites, unreachable);
  return find_parts(descent, descent->open, 0);
}
