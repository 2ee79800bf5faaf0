// One symbolic pass over the program. Between cut points each variable's value is a term over the
// values at the origin; the two branches of an `if` are merged by conditional terms, which share
// their parts.
#include "core/hoare/obligations.h"

#include "core/base/limits.h"
#include "core/base/map.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

// A deeper term gets a name and a defining equation, so that no recursion runs out of stack.
enum { DEEPEST_VALUE = 64 };
// Merging a variable makes terms, where a step of with_definitions() only visits one.
enum { MERGE_COST = 4 };

// The assignments since the origin, latest first. Branches share what came before them.
typedef struct Assignment Assignment;
struct Assignment {
  const Term *variable, *value, *old_value;
  const Assignment *earlier;
};

typedef struct {
  const Origin *origin; // NULL after a broken command, where nothing is known
  const Term *known;    // holds of the state at the origin, on the way here
  const Assignment *assignments;
  uint32_t selectors; // how many variables `known` uses to choose between origins
} Flow;

typedef struct {
  Program *program;
  TermTable *terms;
  Obligations result;
  Flow flow;
  const Term **values; // by variable: what `flow.assignments` give it, or NULL
  size_t value_count;
  const Term **other_values; // scratch for a merge; all NULL in between
  Map definitions;           // from the id of a made-up name to the term it stands for
  ExprList conjuncts;
  size_t path_work, divisor_work; // the parts of the walk that can grow faster than the program
} Walk;

static void undo_assignments(Walk *walk, const Assignment *until) {
  for (const Assignment *at = walk->flow.assignments; at != until; at = at->earlier)
    walk->values[at->variable->index] = at->old_value;
  walk->flow.assignments = until;
}

static const Term *shallow(Walk *walk, const Term *term) {
  if (term->depth <= DEEPEST_VALUE)
    return term;
  if (term->sort == SORT_BOOLEAN) {
    const Term *one = term_small_integer(walk->terms, 1);
    const Term *number =
        term_ternary(walk->terms, TERM_CONDITIONAL, term, one, term_small_integer(walk->terms, 0));
    return term_binary(walk->terms, TERM_EQUAL, shallow(walk, number), one);
  }
  const Term *name = term_fresh_variable(walk->terms, "value", term->sort);
  map_put(&walk->definitions, name->id, term);
  return name;
}

static void assign(Walk *walk, const Term *variable, const Term *value) {
  Assignment *assignment = ARENA_NEW(&walk->program->arena, Assignment);
  *assignment = (Assignment){variable, shallow(walk, value), walk->values[variable->index],
                             walk->flow.assignments};
  walk->flow.assignments = assignment;
  walk->values[variable->index] = assignment->value;
}

// Returns to an earlier flow, though a cut point may have been passed since.
static void restore(Walk *walk, Flow flow) {
  if (walk->flow.origin == flow.origin && flow.origin) {
    undo_assignments(walk, flow.assignments);
  } else {
    undo_assignments(walk, NULL);
    for (const Assignment *at = flow.assignments; at; at = at->earlier)
      if (!walk->values[at->variable->index])
        walk->values[at->variable->index] = at->value;
  }
  walk->flow = flow;
}

static const Term *at_origin(const Walk *walk, const Term *term) {
  if (!walk->flow.assignments)
    return term;
  return substitution_apply_indexed(walk->terms, term, walk->values, walk->value_count);
}

const Term *obligations_known_at(const Program *program, const Origin *origin) {
  if (origin->kind == ORIGIN_START)
    return term_boolean(program->terms, true);
  if (origin->kind == ORIGIN_ASSERTION)
    return origin->command->assertion->term;
  const Term *guard = origin->command->loop.guard->term;
  if (origin->kind == ORIGIN_LOOP_EXIT)
    guard = formula_not(program->terms, guard);
  return formula_and(program->terms, tree_invariant(program, origin->command), guard);
}

static void forget_everything(Walk *walk) {
  undo_assignments(walk, NULL);
  walk->flow = (Flow){0};
}

static void cut(Walk *walk, OriginKind kind, const Command *command) {
  forget_everything(walk);
  if (command && command->broken)
    return;
  Origin *origin = ARENA_NEW(&walk->program->arena, Origin);
  *origin = (Origin){.kind = kind, .command = command};
  walk->flow = (Flow){.origin = origin, .known = obligations_known_at(walk->program, origin)};
}

// Conjoins the equations of the made-up names that `known` and the goals depend on.
static const Term *with_definitions(Walk *walk, const Term *known, const Conjunct *goals,
                                    uint32_t count, size_t *work) {
  if (!walk->definitions.count)
    return known;
  TermList pending = {0}, facts = {0};
  Map seen = {0};
  VECTOR_PUSH(&pending, known);
  for (uint32_t i = 0; i < count; i++)
    VECTOR_PUSH(&pending, goals[i].goal);
  VECTOR_PUSH(&facts, known);
  while (pending.count) {
    const Term *term = VECTOR_POP(&pending);
    if (map_get(&seen, term->id))
      continue;
    map_put(&seen, term->id, term);
    const Term *definition = map_get(&walk->definitions, term->id);
    if (definition) {
      VECTOR_PUSH(&facts, term_binary(walk->terms, TERM_EQUAL, term, definition));
      VECTOR_PUSH(&pending, definition);
    }
    for (uint32_t i = 0; i < term->count; i++)
      VECTOR_PUSH(&pending, term->operands[i]);
  }
  const Term *hypothesis = formula_all(walk->terms, facts.items, facts.count);
  *work += seen.count;
  VECTOR_FREE(&pending);
  VECTOR_FREE(&facts);
  map_free(&seen);
  return hypothesis;
}

static void require(Walk *walk, ObligationKind kind, const Command *target, Expr *formula) {
  if (!walk->flow.origin || target->broken || !formula)
    return;
  Arena *arena = &walk->program->arena;
  walk->conjuncts.count = 0;
  tree_conjuncts(formula, &walk->conjuncts);
  uint32_t count = (uint32_t)walk->conjuncts.count;
  Conjunct *conjuncts = ARENA_ARRAY(arena, Conjunct, count);
  for (uint32_t i = 0; i < count; i++) {
    const Expr *written = walk->conjuncts.items[i];
    conjuncts[i] = (Conjunct){written, at_origin(walk, written->term)};
  }
  // With one origin, no other obligation goes over the same definitions.
  size_t work = 0;
  const Term *hypothesis = with_definitions(walk, walk->flow.known, conjuncts, count, &work);
  walk->path_work += walk->flow.origin->kind == ORIGIN_EITHER ? work : 0;
  ARENA_PUSH(arena, &walk->result.obligations,
             (Obligation){kind, target, walk->flow.origin, hypothesis, conjuncts, count});
}

// What must hold for an operand's value to matter, as y != 0 in `y != 0 && x / y > 1`; or NULL.
static const Term *condition_for(Walk *walk, const Expr *expr, uint32_t position) {
  TermKind kind = expr->operation;
  if (expr->kind != EXPR_OPERATION || position == 0 ||
      (kind != TERM_AND && kind != TERM_OR && kind != TERM_IMPLIES && kind != TERM_CONDITIONAL))
    return NULL;
  const Term *first = at_origin(walk, expr->operands[0]->term);
  return kind == TERM_OR || position == 2 ? formula_not(walk->terms, first) : first;
}

static void check_divisors(Walk *walk, const Command *command, const Expr *expr,
                           const Term *known) {
  if (!expr || !walk->flow.origin || !(expr->term->features & TERM_HAS_DIVISION) ||
      walk->divisor_work > LIMIT_PATH_WORK)
    return;
  for (uint32_t i = 0; i < expr->count; i++) {
    // The comparisons of a chain share operands; those are visited with the earlier comparison.
    const Expr *operand = expr->operands[i];
    if (expr->kind == EXPR_CHAIN && i > 0)
      operand = operand->operands[1];
    const Term *condition = condition_for(walk, expr, i);
    check_divisors(walk, command, operand,
                   condition ? formula_and(walk->terms, known, condition) : known);
  }
  if (expr->kind != EXPR_OPERATION ||
      (expr->operation != TERM_DIVIDE && expr->operation != TERM_REMAINDER))
    return;
  const Term *divisor = at_origin(walk, expr->operands[1]->term);
  if (divisor->kind == TERM_INTEGER && mpz_sgn(divisor->integer))
    return;
  Conjunct nonzero = {
      expr, term_binary(walk->terms, TERM_NOT_EQUAL, divisor, term_small_integer(walk->terms, 0))};
  const Term *hypothesis = with_definitions(walk, known, &nonzero, 1, &walk->divisor_work);
  ARENA_PUSH(&walk->program->arena, &walk->result.divisors,
             (DivisorCheck){command, expr, walk->flow.origin, hypothesis, nonzero.goal});
}

static void walk_block(Walk *walk, const Block *block);

// Appends the variables assigned since `until` with their latest values, each variable once.
static void note_changes(Walk *walk, const Assignment *latest, const Assignment *until,
                         Binding *changes, size_t *count) {
  for (const Assignment *at = latest; at != until; at = at->earlier) {
    if (walk->other_values[at->variable->index])
      continue;
    walk->other_values[at->variable->index] = at->value;
    changes[(*count)++] = (Binding){at->variable, at->value};
  }
}

static size_t count_since(const Assignment *latest, const Assignment *until) {
  size_t count = 0;
  for (; latest != until; latest = latest->earlier)
    count++;
  return count;
}

// The walk stands at the end of the else branch. Gives each variable that either branch assigned
// since `common` the value `choice ? then : else`.
static void merge_values(Walk *walk, const Assignment *then_side, const Assignment *common,
                         const Term *choice) {
  const Assignment *else_side = walk->flow.assignments;
  Binding *changes =
      memory_new(count_since(then_side, common) + count_since(else_side, common), sizeof *changes);
  size_t count = 0;
  note_changes(walk, then_side, common, changes, &count);
  size_t then_count = count;
  note_changes(walk, else_side, common, changes, &count);
  for (size_t i = 0; i < count; i++) {
    const Term *variable = changes[i].variable, *value = walk->values[variable->index];
    walk->other_values[variable->index] = value ? value : variable;
  }
  undo_assignments(walk, common);
  for (size_t i = 0; i < count; i++) {
    const Term *variable = changes[i].variable;
    const Term *then_value = i < then_count ? changes[i].value : at_origin(walk, variable);
    const Term *else_value = walk->other_values[variable->index];
    walk->other_values[variable->index] = NULL;
    assign(walk, variable,
           then_value == else_value
               ? then_value
               : term_ternary(walk->terms, TERM_CONDITIONAL, choice, then_value, else_value));
  }
  free(changes);
}

// The branches start at different cut points, and a made-up variable chooses between them. Both
// may use the program's names for their own origin's state, since only one is taken.
static void merge_origins(Walk *walk, Flow then_flow) {
  TermTable *terms = walk->terms;
  uint32_t selectors = MAXIMUM(then_flow.selectors, walk->flow.selectors) + 1;
  const char *name = arena_format(&walk->program->arena, "branch#%u", (unsigned)selectors);
  const Term *choice = term_binary(terms, TERM_GREATER, term_variable(terms, name, SORT_INTEGER),
                                   term_small_integer(terms, 0));
  walk->path_work += MERGE_COST * (count_since(then_flow.assignments, NULL) +
                                   count_since(walk->flow.assignments, NULL));
  merge_values(walk, then_flow.assignments, NULL, choice);
  Origin *origin = ARENA_NEW(&walk->program->arena, Origin);
  *origin = (Origin){
      .kind = ORIGIN_EITHER, .choice = choice, .either = {then_flow.origin, walk->flow.origin}};
  walk->flow.origin = origin;
  walk->flow.selectors = selectors;
  walk->flow.known = shallow(
      walk, term_ternary(terms, TERM_CONDITIONAL, choice, then_flow.known, walk->flow.known));
}

static void walk_branch(Walk *walk, const Block *block, const Term *condition) {
  if (walk->flow.origin)
    walk->flow.known = formula_and(walk->terms, walk->flow.known, condition);
  walk_block(walk, block);
}

static void walk_if(Walk *walk, const Command *command) {
  if (command->broken)
    forget_everything(walk);
  else
    check_divisors(walk, command, command->branch.condition, walk->flow.known);
  Flow before = walk->flow;
  const Term *condition = before.origin ? at_origin(walk, command->branch.condition->term)
                                        : term_boolean(walk->terms, true);
  walk_branch(walk, &command->branch.then_block, condition);
  Flow then_flow = walk->flow;
  restore(walk, before);
  walk_branch(walk, &command->branch.else_block, formula_not(walk->terms, condition));

  if (!then_flow.origin || !walk->flow.origin) {
    forget_everything(walk);
  } else if (then_flow.origin == walk->flow.origin) {
    merge_values(walk, then_flow.assignments, before.assignments, condition);
    walk->flow.known = before.known;
  } else {
    merge_origins(walk, then_flow);
  }
}

static void walk_while(Walk *walk, const Command *command) {
  require(walk, OBLIGATION_INVARIANT_ON_ENTRY, command, command->loop.invariant);
  cut(walk, ORIGIN_LOOP_BODY, command);
  if (!command->broken)
    check_divisors(walk, command, command->loop.guard, tree_invariant(walk->program, command));
  walk_block(walk, &command->loop.body);
  require(walk, OBLIGATION_INVARIANT_PRESERVED, command, command->loop.invariant);
  cut(walk, ORIGIN_LOOP_EXIT, command);
}

static void walk_assertion(Walk *walk, const Command *command) {
  ObligationKind kind = walk->flow.assignments ? OBLIGATION_ASSIGNMENT : OBLIGATION_CONSEQUENCE;
  if (command == walk->program->postcondition)
    kind = OBLIGATION_POSTCONDITION;
  if (command != walk->program->precondition)
    require(walk, kind, command, command->assertion);
  cut(walk, ORIGIN_ASSERTION, command);
}

static void walk_command(Walk *walk, const Command *command) {
  if (walk->path_work > LIMIT_PATH_WORK) {
    walk->result.too_large = walk->result.too_large ? walk->result.too_large : command;
    forget_everything(walk);
  } else if (command->kind == COMMAND_IF) {
    walk_if(walk, command);
  } else if (command->kind == COMMAND_WHILE) {
    walk_while(walk, command);
  } else if (command->kind == COMMAND_ASSERT) {
    walk_assertion(walk, command);
  } else if (command->broken || command->kind == COMMAND_BROKEN) {
    forget_everything(walk);
  } else if (command->kind == COMMAND_ASSIGN && walk->flow.origin) {
    check_divisors(walk, command, command->assign.index, walk->flow.known);
    check_divisors(walk, command, command->assign.value, walk->flow.known);
    assign(walk, command->assign.target->term, at_origin(walk, command->assign.update));
  }
}

static void walk_block(Walk *walk, const Block *block) {
  for (const Command *command = block->first; command; command = command->next)
    walk_command(walk, command);
}

Obligations obligations_between(Program *program, const Command *after, const Command *before) {
  Walk walk = {.program = program, .terms = program->terms};
  walk.value_count = term_table_variables(program->terms)->count;
  walk.values = memory_new(walk.value_count, sizeof *walk.values);
  walk.other_values = memory_new(walk.value_count, sizeof *walk.other_values);
  cut(&walk,
      !after                         ? ORIGIN_START
      : after->kind == COMMAND_WHILE ? ORIGIN_LOOP_EXIT
                                     : ORIGIN_ASSERTION,
      after);
  for (const Command *command = after ? after->next : program->body.first; command != before;
       command = command->next)
    walk_command(&walk, command);
  free(walk.values);
  free(walk.other_values);
  map_free(&walk.definitions);
  VECTOR_FREE(&walk.conjuncts);
  return walk.result.too_large ? (Obligations){.too_large = walk.result.too_large} : walk.result;
}

Obligations obligations_of(Program *program) {
  return obligations_between(program, NULL, NULL);
}
