#include "core/invariants/polishing.h"

#include "core/base/memory.h"
#include "core/invariants/pruning.h"
#include "core/invariants/strengthening.h"

enum { MOST_BANS = 4, SHORTEST_BANNED_FACT = 7, MOST_STEPS = 24 };
// An ordinary fact is not traded for an odd one just to save one small bound.
enum { LEAST_SAVING = 5 };

static size_t length_of(const Annotation *annotation) {
  size_t length = 0;
  for (size_t i = 0; i < annotation->study->graph.points.count; i++)
    for (size_t j = 0; j < annotation->facts[i].count; j++)
      length += annotation->facts[i].items[j].formula->size + 1;
  return length;
}

// The dearest long fact that was not tried yet, if any. The file's own words are never banned.
static Guess next_ban(const Annotation *annotation, const TermList *tried) {
  Guess worst = {.cost = COST_CLAIM};
  for (size_t i = 0; i < annotation->study->graph.points.count; i++) {
    for (size_t j = 0; j < annotation->facts[i].count; j++) {
      Guess fact = annotation->facts[i].items[j];
      if (fact.cost > worst.cost && fact.formula->size >= SHORTEST_BANNED_FACT &&
          !term_list_contains(tried, fact.formula))
        worst = fact;
    }
  }
  return worst;
}

static void try_ban(Annotation *annotation, Learner *learner, Guess ban, Deadline deadline) {
  const Graph *graph = &annotation->study->graph;
  const Term *banned = ban.formula;
  size_t longest = length_of(annotation) - (ban.cost < COST_UNUSUAL ? LEAST_SAVING : 1);
  Guesses *saved = annotation->facts;
  annotation->facts = memory_new(graph->points.count, sizeof *saved);
  study_forget_supposed(annotation->study);
  learner_start_over(learner);
  for (size_t i = 0; i < graph->points.count; i++) {
    learner_reject(learner, graph->points.items[i], banned);
    for (size_t j = 0; j < saved[i].count; j++)
      if (saved[i].items[j].formula != banned || saved[i].items[j].cost == COST_WRITTEN)
        VECTOR_PUSH(&annotation->facts[i], saved[i].items[j]);
  }
  StrengtheningLimits limits = {.steps = MOST_STEPS, .deadline = deadline};
  bool proved = strengthening_run(annotation, learner, limits) == STRENGTHENING_PROVED;
  if (proved)
    pruning_apply(annotation, 0, deadline);
  Guesses *loser = saved;
  if (!proved || deadline_passed(deadline) || length_of(annotation) > longest) {
    loser = annotation->facts;
    annotation->facts = saved;
  }
  for (size_t i = 0; i < graph->points.count; i++)
    VECTOR_FREE(&loser[i]);
  free(loser);
}

void polishing_apply(Annotation *annotation, Learner *learner, Deadline deadline) {
  TermList tried = {0};

  while (tried.count < MOST_BANS && !deadline_passed(deadline)) {
    Guess ban = next_ban(annotation, &tried);
    if (!ban.formula)
      break;
    VECTOR_PUSH(&tried, ban.formula);
    try_ban(annotation, learner, ban, deadline);
  }
  VECTOR_FREE(&tried);
}
