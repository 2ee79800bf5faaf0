#include "core/termination/relevance.h"

#include "core/base/memory.h"
#include "core/termination/material.h"

static void widen(Stretch *stretch, StateId first, StateId past) {
  stretch->first = stretch->past ? MINIMUM(stretch->first, first) : first;
  stretch->past = MAXIMUM(stretch->past, past);
}

// Whether the assignments just before the loop give the variable a value that is not made from its
// old one, as they do to a counter.
static bool is_reset_for(const Inquiry *inquiry, const Loop *loop, const Term *variable) {
  const Command *command = inquiry->program->loops.items[loop->index]->previous;
  for (; command && command->kind != COMMAND_IF && command->kind != COMMAND_WHILE;
       command = command->previous)
    if (command->kind == COMMAND_ASSIGN && command->assign.target->term == variable)
      return !substitution_occurs_free(variable, command->assign.update);
  return false;
}

static void add_loop(Inquiry *inquiry, const Loop *loop, Stretch *relevance) {
  TermList variables = inquiry_variables(inquiry, inquiry_guard(inquiry, loop)), more = {0};
  material_add_variables(inquiry, loop, &more);
  for (size_t i = 0; i < more.count; i++)
    inquiry_list_add(inquiry, &variables, more.items[i]);
  for (size_t i = 0; i < variables.count; i++) {
    Stretch *stretch = &relevance[variables.items[i]->index];
    if (is_reset_for(inquiry, loop, variables.items[i]))
      widen(stretch, loop->head, loop->last + 1);
    else
      widen(stretch, 0, inquiry_outermost(loop)->last + 1);
  }
}

// The variables of the needy loops, and backwards from them what they are computed from.
const Stretch *relevance_of(Inquiry *inquiry, const bool *needy) {
  Stretch *relevance = ARENA_ARRAY(&inquiry->scratch, Stretch, inquiry->loops.variable_count);
  for (size_t i = 0; i < inquiry->loops.all.count; i++)
    if (needy[i])
      add_loop(inquiry, inquiry_loop(inquiry, i), relevance);
  for (size_t i = inquiry->system->rules.count; i--;) {
    const Rule *rule = &inquiry->system->rules.items[i];
    if (!rule->updates.count ||
        rule->from >= relevance[rule->updates.items[0].variable->index].past)
      continue;
    const Loop *loop = inquiry->loops.around[rule->from];
    TermList sources = inquiry_variables(inquiry, rule->updates.items[0].value);
    for (size_t j = 0; j < sources.count; j++)
      if (sources.items[j] != rule->updates.items[0].variable)
        widen(&relevance[sources.items[j]->index], 0,
              (loop ? inquiry_outermost(loop)->last : rule->from) + 1);
  }
  return relevance;
}
