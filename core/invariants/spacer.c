#include "core/invariants/spacer.h"

#include "core/invariants/failing_run.h"
#include "core/invariants/phrasing.h"
#include "core/logic/formula.h"
#include "core/prover/horn.h"

enum { RESOURCES = 4000000, MOST_PASSAGES = 64 };

// A relation for each cut point, over its variables. That of the end is not used.
static HornProblem problem_of(Study *study) {
  const Graph *graph = &study->graph;
  Arena *arena = &study->arena;
  size_t count = graph->points.count;
  HornRelation *relations = ARENA_ARRAY(arena, HornRelation, count);
  for (size_t i = 0; i < count; i++)
    relations[i].parameters = graph->points.items[i]->variables;
  HornProblem problem = {.relations = {relations, count, count}};
  ARENA_PUSH(arena, &problem.clauses,
             (HornClause){NULL, tree_precondition(study->program), &relations[0],
                          relations[0].parameters.items});
  for (size_t i = 0; i < graph->passages.count; i++) {
    const Passage *passage = graph->passages.items[i];
    const TermList *parameters = &passage->target->variables;
    const Term **arguments = ARENA_ARRAY(arena, const Term *, parameters->count);
    for (size_t j = 0; j < parameters->count; j++)
      arguments[j] = path_pull_back(&graph->executor, &passage->path, parameters->items[j]);
    HornClause clause = {&relations[passage->source->index], passage->path.condition,
                         &relations[passage->target->index], arguments};
    if (passage->target == graph->end) {
      const Term *goal =
          path_pull_back(&graph->executor, &passage->path, tree_postcondition(study->program));
      clause.constraint =
          formula_and(study->terms, clause.constraint, formula_not(study->terms, goal));
      clause.conclusion = NULL;
    }
    ARENA_PUSH(arena, &problem.clauses, clause);
  }
  return problem;
}

static void adopt(Annotation *annotation, const CutPoint *point, const Term *solution) {
  Guesses *facts = &annotation->facts[point->index];
  TermList conjuncts = {0};
  formula_conjuncts(phrasing_normal(&annotation->study->ring, solution), &conjuncts);
  for (size_t i = 0; i < conjuncts.count; i++)
    if (!guesses_contain(facts, conjuncts.items[i]))
      VECTOR_PUSH(facts,
                  (Guess){conjuncts.items[i], .cost = COST_BOUND + (int)conjuncts.items[i]->size});
  VECTOR_FREE(&conjuncts);
}

bool spacer_suggest(Annotation *annotation) {
  Study *study = annotation->study;
  const Graph *graph = &study->graph;
  if (graph->passages.count > MOST_PASSAGES)
    return false;
  HornProblem problem = problem_of(study);
  State input = {0};
  Deadline deadline = deadline_within(study->deadline, deadline_left_ms(study->deadline) / 2);
  ProverAnswer answer =
      horn_solve(study->prover, study->terms, &problem, RESOURCES, deadline, &input);
  if (answer == PROVER_REFUTED)
    study->program_is_wrong = failing_run_confirm(&study->trial, &input);
  state_free(&input);
  for (size_t i = 0; answer == PROVER_PROVED && i < graph->points.count; i++)
    if (graph->points.items[i]->command)
      adopt(annotation, graph->points.items[i], problem.relations.items[i].solution);
  return answer == PROVER_PROVED;
}
