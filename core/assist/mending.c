#include "core/assist/mending.h"

#include "core/assist/carrying.h"
#include "core/assist/demand.h"
#include "core/assist/place.h"
#include "core/assist/retouch.h"
#include "core/base/memory.h"

enum { MOST_ORIGINS = 4, LARGEST_REPLACEMENT = 2000 };

// A change of assertions may move the error to the next obligation, which is how a tableau is put
// right by hand. An invariant that does not hold is no help.
typedef enum { MAY_MOVE_ERROR, MUST_HOLD } Strictness;

static void offer_if_confirmed(Mender *mender, Fix fix, const bool *changed,
                               Strictness strictness) {
  Mends *mends = &mender->mends;
  for (size_t i = 0; i < mends->list.count; i++)
    if (retouch_same(&mends->list.items[i].fix.edits, &fix.edits))
      return;
  Attempt attempt;
  if (!attempt_start(&attempt, mender, &fix.edits))
    return;
  if (attempt_mends(&attempt) &&
      (strictness == MAY_MOVE_ERROR || attempt_holds_around(&attempt, changed, false))) {
    Mend mend = {fix, attempt_holds_around(&attempt, changed, true)};
    ARENA_PUSH(&mender->program->arena, &mends->list, mend);
    size_t at = mends->list.count - 1;
    for (; at && mend.harmless && !mends->list.items[at - 1].harmless; at--)
      mends->list.items[at] = mends->list.items[at - 1];
    mends->list.items[at] = mend;
  }
  attempt_free(&attempt);
}

static bool is_news(const Command *point, const Term *formula) {
  const Expr *written = place_formula(point);
  return formula && formula->kind != TERM_TRUE && formula->size <= LARGEST_REPLACEMENT &&
         (!written || written->term != formula);
}

static Fix restating(Program *program, const Command *point, const Term *formula,
                     const char *title) {
  Fix fix = {.title = title};
  ARENA_PUSH(&program->arena, &fix.edits, attempt_restate(program, point, formula));
  return fix;
}

static Fix meeting_demand(Program *program, const Command *assertion, Demand demand) {
  return restating(program, assertion, demand.formula,
                   arena_format(&program->arena, "Replace the assertion on line %u by %s, from %s",
                                assertion->line, attempt_quote(program, demand.formula),
                                demand.source));
}

static void try_at(Mender *mender, const Command *point, Fix fix, Strictness strictness) {
  bool *changed = memory_new(mender->program->commands.count, sizeof *changed);
  changed[point->index] = true;
  offer_if_confirmed(mender, fix, changed, strictness);
  free(changed);
}

static void try_demand(Mender *mender, const Command *assertion, Demand demand) {
  if (is_news(assertion, demand.formula))
    try_at(mender, assertion, meeting_demand(mender->program, assertion, demand), MAY_MOVE_ERROR);
}

static void try_assertion_above(Mender *mender, const Command *loop) {
  Program *program = mender->program;
  const Command *above = loop->previous;
  if (!above || above->kind != COMMAND_ASSERT || above->broken ||
      !is_news(loop, above->assertion->term))
    return;
  const char *title = arena_format(
      &program->arena, "Use the assertion above the loop on line %u as its invariant", loop->line);
  try_at(mender, loop, restating(program, loop, above->assertion->term, title), MUST_HOLD);
}

static void try_point(Mender *mender, const Command *point) {
  if (!attempt_may_change(mender->program, point))
    return;
  if (point->kind == COMMAND_WHILE) {
    try_assertion_above(mender, point);
    return;
  }
  try_demand(mender, point, demand_from_above(mender->program, point));
  try_demand(mender, point, demand_from_below(mender->program, point));
}

static void try_carrying(Mender *mender) {
  bool *changed = memory_new(mender->program->commands.count, sizeof *changed);
  Fix fix = carrying_search(mender, changed);
  if (fix.edits.count)
    offer_if_confirmed(mender, fix, changed, MAY_MOVE_ERROR);
  free(changed);
}

Mends mending_search(Program *program, const Obligation *obligation, MendingOptions options) {
  Mender mender = {program, obligation, options, .mends = {.complete = true}};
  CutPoints points = {0};
  attempt_list_origins(obligation->origin, &points);
  for (size_t i = 0; i < points.count && i < MOST_ORIGINS; i++)
    try_point(&mender, points.items[i]);
  VECTOR_FREE(&points);
  try_point(&mender, obligation->target);
  try_carrying(&mender);
  return mender.mends;
}

Fix mending_of_equivalence(Program *program, const Claim *claim) {
  if (!attempt_may_change(program, claim->command) || claim->required->size > LARGEST_REPLACEMENT)
    return (Fix){0};
  return meeting_demand(program, claim->command, (Demand){claim->required, claim->rule});
}
