#include "core/invariants/graph.h"

#include "core/logic/substitution.h"

// Separate paths make easier questions than merged ones, while there are few of them.
enum { MOST_SEPARATE_PATHS = 8, MOST_CUT_POINTS = 500, MOST_VARIABLES = 1000, BUDGET = 50000 };

typedef struct {
  CutPoint *source;
  Path path;
} OpenPath;

typedef VECTOR(OpenPath) Frontier;

static CutPoint *add_point(Graph *graph, const Command *command, Expr *formula) {
  Arena *arena = graph->executor.arena;
  CutPoint *point = ARENA_NEW(arena, CutPoint);
  *point = (CutPoint){.index = (uint32_t)graph->points.count, command, formula};
  ExprList conjuncts = {0};
  if (formula)
    tree_conjuncts(formula, &conjuncts);
  for (size_t i = 0; i < conjuncts.count; i++)
    ARENA_PUSH(arena, &point->written, conjuncts.items[i]->term);
  VECTOR_FREE(&conjuncts);
  ARENA_PUSH(arena, &graph->points, point);
  if (command)
    graph->of_command[command->index] = point;
  graph->executor.exhausted |= graph->points.count > MOST_CUT_POINTS;
  return point;
}

static Frontier leave(Graph *graph, CutPoint *point) {
  Frontier frontier = {0};
  ARENA_PUSH(graph->executor.arena, &frontier, (OpenPath){point, path_start(&graph->executor)});
  return frontier;
}

static void arrive(Graph *graph, Frontier frontier, CutPoint *target) {
  Arena *arena = graph->executor.arena;
  for (size_t i = 0; i < frontier.count; i++) {
    Passage *passage = ARENA_NEW(arena, Passage);
    OpenPath open = frontier.items[i];
    *passage = (Passage){(uint32_t)graph->passages.count, open.source, target, open.path};
    ARENA_PUSH(arena, &graph->passages, passage);
    ARENA_PUSH(arena, &open.source->outgoing, passage);
  }
}

static Frontier branch(Graph *graph, Frontier frontier, const Expr *test, bool value) {
  Frontier taken = {0};
  for (size_t i = 0; i < frontier.count; i++) {
    Path path = path_branch(&graph->executor, &frontier.items[i].path, test->term, value);
    if (path.condition->kind != TERM_FALSE)
      ARENA_PUSH(graph->executor.arena, &taken, (OpenPath){frontier.items[i].source, path});
  }
  return taken;
}

static void merge_by_source(Graph *graph, Frontier *frontier) {
  size_t kept = 0;
  for (size_t i = 0; i < frontier->count; i++) {
    OpenPath open = frontier->items[i];
    size_t same = 0;
    while (same < kept && frontier->items[same].source != open.source)
      same++;
    if (same == kept)
      frontier->items[kept++] = open;
    else
      path_merge(&graph->executor, &frontier->items[same].path, &open.path, open.path.condition);
  }
  frontier->count = kept;
}

static Frontier walk_block(Graph *graph, const Block *block, Frontier frontier);

static Frontier walk_if(Graph *graph, const Command *command, Frontier before) {
  const Expr *test = command->branch.condition;
  Frontier after =
      walk_block(graph, &command->branch.then_block, branch(graph, before, test, true));
  Frontier other =
      walk_block(graph, &command->branch.else_block, branch(graph, before, test, false));
  for (size_t i = 0; i < other.count; i++)
    ARENA_PUSH(graph->executor.arena, &after, other.items[i]);
  if (after.count > MOST_SEPARATE_PATHS)
    merge_by_source(graph, &after);
  return after;
}

static Frontier walk_while(Graph *graph, const Command *command, Frontier before) {
  CutPoint *head = add_point(graph, command, command->loop.invariant);
  arrive(graph, before, head);
  Frontier at_head = leave(graph, head);
  Frontier inside = branch(graph, at_head, command->loop.guard, true);
  arrive(graph, walk_block(graph, &command->loop.body, inside), head);
  return branch(graph, at_head, command->loop.guard, false);
}

static Frontier walk_block(Graph *graph, const Block *block, Frontier frontier) {
  const Program *program = graph->executor.program;
  for (const Command *at = block->first; at && !graph->executor.exhausted; at = at->next) {
    if (at->kind == COMMAND_IF) {
      frontier = walk_if(graph, at, frontier);
    } else if (at->kind == COMMAND_WHILE) {
      frontier = walk_while(graph, at, frontier);
    } else if (at->kind == COMMAND_ASSIGN) {
      for (size_t i = 0; i < frontier.count; i++)
        path_assign(&graph->executor, &frontier.items[i].path, at);
    } else if (at->kind == COMMAND_ASSERT && at != program->precondition &&
               at != program->postcondition) {
      CutPoint *point = add_point(graph, at, at->assertion);
      arrive(graph, frontier, point);
      frontier = leave(graph, point);
    }
  }
  return frontier;
}

// `live` is by variable index.
static bool add_variable(Graph *graph, CutPoint *point, bool *live, const Term *variable) {
  if (live[variable->index])
    return false;
  ARENA_PUSH(graph->executor.arena, &point->variables, variable);
  return live[variable->index] = true;
}

static void add_variables_of(Graph *graph, CutPoint *point, bool *live, const Term *term) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  for (size_t i = 0; i < variables.count; i++)
    add_variable(graph, point, live, variables.items[i]);
  VECTOR_FREE(&variables);
}

static void add_used_variables(Graph *graph, CutPoint *point, bool *live) {
  if (point->formula)
    add_variables_of(graph, point, live, point->formula->term);
  for (size_t i = 0; i < point->outgoing.count; i++) {
    const Path *path = &point->outgoing.items[i]->path;
    add_variables_of(graph, point, live, path->condition);
    for (size_t j = 0; j < graph->executor.variable_count; j++)
      if (path->values[j])
        add_variables_of(graph, point, live, path->values[j]);
  }
}

// Makes a variable live at a passage's source if it passes unchanged and is live at the target.
static bool spread_liveness(Graph *graph, bool *const *live) {
  bool changed = false;
  for (size_t i = graph->passages.count; i--;) {
    const Passage *passage = graph->passages.items[i];
    for (size_t j = 0; j < passage->target->variables.count; j++) {
      const Term *variable = passage->target->variables.items[j];
      if (!passage->path.values[variable->index])
        changed |= add_variable(graph, passage->source, live[passage->source->index], variable);
    }
  }
  return changed;
}

// In an inner loop, a variable of the outer one may be dead and still the best way to say a fact.
static void inherit_variables(Graph *graph, CutPoint *point, bool *live) {
  const Command *outer = graph_is_loop(point) ? point->command->parent : NULL;
  while (outer && outer->kind != COMMAND_WHILE)
    outer = outer->parent;
  const TermList *variables = outer ? &graph->of_command[outer->index]->variables : NULL;
  for (size_t i = 0; variables && i < variables->count; i++)
    add_variable(graph, point, live, variables->items[i]);
}

// The live variables first. Inputs that no loop changes may help too, even once they are dead.
static void choose_variables(Graph *graph, const Survey *survey) {
  Arena *arena = graph->executor.arena;
  bool **live = ARENA_ARRAY(arena, bool *, graph->points.count);

  for (size_t i = 0; i < graph->points.count; i++) {
    live[i] = ARENA_ARRAY(arena, bool, graph->executor.variable_count);
    add_used_variables(graph, graph->points.items[i], live[i]);
  }
  while (spread_liveness(graph, live))
    continue;
  for (size_t i = 0; i < graph->points.count; i++)
    inherit_variables(graph, graph->points.items[i], live[i]);
  for (size_t i = 0; i < survey->inputs.count; i++)
    if (!term_list_contains(&survey->changing, survey->inputs.items[i]))
      for (size_t j = 0; j < graph->points.count; j++)
        add_variable(graph, graph->points.items[j], live[j], survey->inputs.items[i]);
}

bool graph_build(Graph *graph, Program *program, const Survey *survey, Arena *arena) {
  *graph = (Graph){.executor = path_executor(program, arena, BUDGET)};
  if (program->variables.count > MOST_VARIABLES)
    return false;
  graph->of_command = ARENA_ARRAY(arena, CutPoint *, program->commands.count);
  const Command *first = program->precondition, *last = program->postcondition;
  graph->start = add_point(graph, NULL, first ? first->assertion : NULL);
  Frontier frontier = walk_block(graph, &program->body, leave(graph, graph->start));
  graph->end = add_point(graph, NULL, last ? last->assertion : NULL);
  arrive(graph, frontier, graph->end);
  if (graph->executor.exhausted)
    return false;
  choose_variables(graph, survey);
  return true;
}

bool graph_is_about(const CutPoint *point, const Term *term) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  size_t known = 0;
  while (known < variables.count && term_list_contains(&point->variables, variables.items[known]))
    known++;
  bool about = known && known == variables.count;
  VECTOR_FREE(&variables);
  return about;
}
