#include "core/prover/well_founded.h"

#include "core/base/memory.h"
#include "core/logic/print.h"
#include "core/prover/descent.h"
#include "core/prover/measures.h"

enum { QUICK_QUESTIONS = 300, QUESTIONS = 4000, QUESTIONS_FOR_A_MESSAGE = 200, SHOWN_BYTES = 120 };

static void add_term(Text *message, const Term *term) {
  print_term_briefly(message, term, SPELLING_ASCII, SHOWN_BYTES);
}

static const IllFounded *fault(Descent *descent, const Function *function, const Term *call,
                               Text *message) {
  Arena *arena = term_table_arena(descent->table);
  IllFounded *made = ARENA_NEW(arena, IllFounded);
  *made = (IllFounded){function, call, text_move_to_arena(message, arena)};
  return made;
}

// Adds `lead` and a state that reaches the call and breaks the goal, if one is found.
static bool add_state(Descent *descent, const CallSite *site, const Term *goal, const char *lead,
                      Text *message) {
  State state = {0};
  // A state that gives a value to a call into the group shows nothing.
  bool found = site->caller->parameters.count && site->call == site->written &&
               descent_ask(descent, site, goal, &state) == PROVER_REFUTED;
  if (found) {
    text_add(message, lead);
    state_print(message, &state, &site->caller->parameters);
  }
  state_free(&state);
  return found;
}

static void explain_written(Descent *descent, const CallSite *site, Text *message) {
  text_add(message, " is not shown to make the measure ");
  for (size_t i = 0; i < site->caller->measure.count; i++) {
    text_add(message, i ? ", " : "");
    add_term(message, site->caller->measure.items[i]);
  }
  text_add(message, " smaller, from a value of at least 0");
  add_state(descent, site, descent_written_goal(descent, site, true), ": that fails for ", message);
}

// The usual mistake is a base case that negative arguments miss.
static void explain_guessed(Descent *descent, const CallSite *site, Text *message) {
  TermTable *table = descent->table;
  TermList guesses = measures_guess(descent->arena, table, site->caller, &descent->sites);
  for (size_t i = 0; i < guesses.count && site->caller == site->call->function; i++) {
    const Term *guess = guesses.items[i], *after = recursion_at_call(table, guess, site->call);
    if (descent_ask(descent, site, term_binary(table, TERM_LESS, after, guess), NULL) !=
        PROVER_PROVED)
      continue;
    Text lead = {0};
    text_add(&lead, " makes ");
    add_term(&lead, guess);
    text_add(&lead, " smaller, but no base case is seen to stop it: it is still made for ");
    const Term *natural =
        term_binary(table, TERM_GREATER_EQUAL, guess, term_small_integer(table, 0));
    bool shown = add_state(descent, site, natural, lead.bytes, message);
    text_free(&lead);
    if (shown)
      return;
  }
  text_add(message, " does not decrease any measure that was tried; give one with `decreases`");
}

// Among the open calls, one that has no measure even by itself, if there is such a call.
static const CallSite *worst_site(const Descent *descent) {
  for (size_t i = 0; i < descent->open.count && descent->open.count > 1; i++) {
    Descent alone = *descent;
    CallSite *site = &descent->open.items[i];
    alone.sites = (CallSites){site, 1, 1};
    if (!site->caller->measure.count && !descent_by_guessed_measures(&alone))
      return site;
  }
  return &descent->open.items[0];
}

static const IllFounded *open_call_fault(Descent *descent, bool explained) {
  descent->prover = NULL;
  descent->questions_left = explained ? QUESTIONS_FOR_A_MESSAGE : 0;
  const CallSite *site = worst_site(descent);
  Text message = {0};
  text_format(&message, "the definition of %s may not end: the call ", site->caller->name);
  add_term(&message, site->written);
  if (site->caller->measure.count)
    explain_written(descent, site, &message);
  else
    explain_guessed(descent, site, &message);
  return fault(descent, site->caller, site->written, &message);
}

static const IllFounded *circular_measure_fault(Descent *descent) {
  for (size_t i = 0; i < descent->group->members.count; i++) {
    const Function *function = descent->group->members.items[i];
    for (size_t j = 0; j < function->measure.count; j++) {
      const Term *call = descent_call_into_group(descent, function->measure.items[j]);
      if (!call)
        continue;
      Text message = {0};
      text_format(&message, "the measure of %s calls %s, which is not defined until %s is",
                  function->name, call->function->name, function->name);
      const Term *in_body = descent_call_into_group(descent, function->body);
      return fault(descent, function, in_body ? in_body : call, &message);
    }
  }
  return NULL;
}

static bool descends(Descent *descent, Prover *prover) {
  descent->prover = prover;
  bool all_written = true;
  for (size_t i = 0; i < descent->group->members.count; i++)
    all_written &= descent->group->members.items[i]->measure.count > 0;
  if (all_written && descent_by_written_measures(descent))
    return true;
  if (all_written && descent->group->members.count == 1)
    return false;
  return descent_by_guessed_measures(descent);
}

static const IllFounded *check_group(Descent *descent, Prover *prover) {
  const IllFounded *circular = circular_measure_fault(descent);
  if (circular)
    return circular;
  if (!descent_read_sites(descent)) {
    const Function *function = descent->group->members.items[0];
    Text message = {0};
    text_format(&message, "the definition of %s has too many recursive calls to check",
                function->name);
    return fault(descent, function, descent_call_into_group(descent, function->body), &message);
  }
  descent->questions_left = prover ? QUESTIONS : QUICK_QUESTIONS;
  if (descends(descent, NULL))
    return NULL;
  descent->questions_left = QUESTIONS;
  return prover && descends(descent, prover) ? NULL : open_call_fault(descent, prover);
}

const IllFounded *well_founded_check(Prover *prover, TermTable *table, Deadline deadline) {
  Arena arena = {0};
  CallGraph graph = recursion_graph(&arena, table, NULL);
  const IllFounded *found = NULL;
  for (size_t i = 0; i < graph.components.count && !found; i++) {
    Descent descent = {&arena, table, &graph, graph.components.items[i], .deadline = deadline};
    if (descent.group->recursive)
      found = check_group(&descent, prover);
  }
  arena_free(&arena);
  return found;
}
