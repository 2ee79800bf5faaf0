#include "core/assist/carrying.h"

#include "core/assist/place.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"

enum { MOST_CANDIDATES = 64, LARGEST_FACT = 200 };

typedef struct {
  const Command *point;
  const Term *fact;
  bool established; // on every path to the point
} Addition;

typedef struct {
  Mender *mender;
  Program *program;
  TermList candidates;        // the nearest first
  TermList carried;           // those that are in use
  VECTOR(Addition) additions; // in the order in which they were made
} Carrier;

static bool is_writable(const Term *fact) {
  TermList variables = {0};
  substitution_free_variables(fact, &variables);
  bool writable = variables.count && fact->size <= LARGEST_FACT;
  for (size_t i = 0; i < variables.count; i++)
    writable &= !strchr(variables.items[i]->name, '#');
  VECTOR_FREE(&variables);
  return writable;
}

static void add_candidates(Carrier *carrier, const Term *formula) {
  TermList conjuncts = {0};
  formula_conjuncts(formula, &conjuncts);
  for (size_t i = 0; i < conjuncts.count && carrier->candidates.count < MOST_CANDIDATES; i++)
    if (!term_list_contains(&carrier->candidates, conjuncts.items[i]) &&
        is_writable(conjuncts.items[i]))
      VECTOR_PUSH(&carrier->candidates, conjuncts.items[i]);
  VECTOR_FREE(&conjuncts);
}

static void add_candidates_of(Carrier *carrier, const Command *command) {
  TermTable *terms = carrier->program->terms;
  if (place_formula(command))
    add_candidates(carrier, place_formula(command)->term);
  const Expr *test = command->kind == COMMAND_IF      ? command->branch.condition
                     : command->kind == COMMAND_WHILE ? command->loop.guard
                                                      : NULL;
  if (test) {
    add_candidates(carrier, test->term);
    add_candidates(carrier, formula_opposite(terms, test->term));
  }
  if (command->kind == COMMAND_ASSIGN && !command->assign.index &&
      !substitution_occurs_free(command->assign.target->term, command->assign.update))
    add_candidates(carrier, term_binary(terms, TERM_EQUAL, command->assign.target->term,
                                        command->assign.update));
}

// What the text before the obligation states, tests or assigns. The precondition goes first, as it
// may be far away.
static void gather_candidates(Carrier *carrier) {
  const Program *program = carrier->program;
  if (program->precondition && !program->precondition->broken)
    add_candidates_of(carrier, program->precondition);
  for (size_t i = carrier->mender->obligation->target->index;
       i-- > 0 && carrier->candidates.count < MOST_CANDIDATES;)
    if (!program->commands.items[i]->broken)
      add_candidates_of(carrier, program->commands.items[i]);
}

static bool states(const Carrier *carrier, const Command *point, const Term *fact) {
  TermList conjuncts = {0};
  if (place_formula(point))
    formula_conjuncts(place_formula(point)->term, &conjuncts);
  bool found = term_list_contains(&conjuncts, fact);
  VECTOR_FREE(&conjuncts);
  for (size_t i = 0; i < carrier->additions.count; i++)
    found |= carrier->additions.items[i].point == point && carrier->additions.items[i].fact == fact;
  return found;
}

// Adds the fact where the obligation's paths start. The obligation may be one of an attempt.
static void add_at_origins(Carrier *carrier, const Obligation *obligation, const Term *fact) {
  CutPoints points = {0};
  attempt_list_origins(obligation->origin, &points);
  for (size_t i = 0; i < points.count; i++) {
    const Command *point =
        points.items[i] ? carrier->program->commands.items[points.items[i]->index] : NULL;
    if (attempt_may_change(carrier->program, point) && !states(carrier, point, fact))
      VECTOR_PUSH(&carrier->additions, (Addition){point, fact, false});
  }
  VECTOR_FREE(&points);
}

// Whether the text, as it is written, would swallow a `&&` that follows it.
static bool is_loose(const Expr *expr) {
  if (expr->kind == EXPR_QUANTIFIER)
    return true;
  if (expr->kind != EXPR_OPERATION || expr->term->sort != SORT_BOOLEAN)
    return false;
  return print_level(expr->term) < LEVEL_AND || is_loose(expr->operands[expr->count - 1]);
}

static void conjoin(Program *program, Edits *edits, const Command *point, const Term *facts) {
  const Expr *written = place_formula(point);
  if (!written || written->term->kind == TERM_TRUE) {
    ARENA_PUSH(&program->arena, edits, attempt_restate(program, point, facts));
    return;
  }
  bool bracketed = is_loose(written), loose = print_level(facts) < LEVEL_AND;
  Span span = written->span;
  if (bracketed)
    ARENA_PUSH(&program->arena, edits, (Edit){{span.start, span.start}, "("});
  Text text = {0};
  text_format(&text, "%s %s %s", bracketed ? ")" : "", print_operator(TERM_AND, program->spelling),
              loose ? "(" : "");
  print_term(&text, facts, program->spelling);
  text_add(&text, loose ? ")" : "");
  ARENA_PUSH(&program->arena, edits,
             (Edit){{span.end, span.end}, text_move_to_arena(&text, &program->arena)});
}

static Edits edits_of(const Carrier *carrier) {
  Program *program = carrier->program;
  const Term **added = memory_new(program->commands.count, sizeof *added);
  for (size_t i = 0; i < carrier->additions.count; i++) {
    Addition addition = carrier->additions.items[i];
    const Term **facts = &added[addition.point->index];
    *facts = *facts ? formula_and(program->terms, *facts, addition.fact) : addition.fact;
  }
  Edits edits = {0};
  for (size_t i = 0; i < program->commands.count; i++)
    if (added[i])
      conjoin(program, &edits, program->commands.items[i], added[i]);
  free(added);
  return edits;
}

static bool establishes(const Attempt *attempt, const Obligation *obligation, const Term *fact) {
  for (uint32_t i = 0; i < obligation->count; i++)
    if (fingerprint_equal(obligation->conjuncts[i].written->term->fingerprint, fact->fingerprint))
      return attempt_proves(attempt->mender, attempt->program->terms, obligation->hypothesis,
                            obligation->conjuncts[i].goal);
  return false;
}

// Where the fact does not follow, it is added one cut point earlier. False if it is there already.
static bool check_addition(Carrier *carrier, const Attempt *attempt, size_t index) {
  Addition addition = carrier->additions.items[index];
  size_t count = carrier->additions.count;
  bool established = true;
  for (size_t i = 0; i < attempt->obligations.obligations.count; i++) {
    const Obligation *obligation = &attempt->obligations.obligations.items[i];
    if (obligation->target->index != addition.point->index ||
        establishes(attempt, obligation, addition.fact))
      continue;
    established = false;
    add_at_origins(carrier, obligation, addition.fact);
  }
  carrier->additions.items[index].established = established;
  return established || carrier->additions.count > count;
}

// One round over the additions so far. It makes progress unless one of them is at a dead end.
static bool check_additions(Carrier *carrier) {
  Edits edits = edits_of(carrier);
  Attempt attempt;
  if (!attempt_start(&attempt, carrier->mender, &edits))
    return false;
  size_t count = carrier->additions.count;
  bool possible = true;
  for (size_t i = 0; possible && i < count; i++)
    if (!carrier->additions.items[i].established)
      possible = check_addition(carrier, &attempt, i) || carrier->additions.count > count;
  attempt_free(&attempt);
  return possible;
}

static bool carry(Carrier *carrier, const Term *fact) {
  size_t first = carrier->additions.count;
  add_at_origins(carrier, carrier->mender->obligation, fact);
  bool possible = carrier->additions.count > first;
  for (size_t checked = first; possible && checked < carrier->additions.count;) {
    checked = carrier->additions.count;
    possible = check_additions(carrier);
  }
  if (possible)
    VECTOR_PUSH(&carrier->carried, fact);
  else
    carrier->additions.count = first;
  return possible;
}

static bool follows_with(Carrier *carrier, const Term *fact, const Term *goal) {
  TermTable *terms = carrier->program->terms;
  const Term *known =
      formula_and(terms, carrier->mender->obligation->hypothesis,
                  formula_all(terms, carrier->carried.items, carrier->carried.count));
  return attempt_proves(carrier->mender, terms, formula_and(terms, known, fact), goal);
}

// Where no single fact is enough, the goal itself may be known earlier.
static bool mend_conjunct(Carrier *carrier, const Term *goal) {
  if (follows_with(carrier, term_boolean(carrier->program->terms, true), goal))
    return true;
  bool listed = term_list_contains(&carrier->candidates, goal);
  if (listed && carry(carrier, goal))
    return true;
  for (size_t i = 0; i < carrier->candidates.count; i++) {
    const Term *fact = carrier->candidates.items[i];
    if (fact != goal && follows_with(carrier, fact, goal) && carry(carrier, fact))
      return true;
  }
  return !listed && is_writable(goal) && carry(carrier, goal);
}

static const char *title_of(const Carrier *carrier, bool *changed) {
  Program *program = carrier->program;
  size_t loops = 0, assertions = 0;
  for (size_t i = 0; i < carrier->additions.count; i++) {
    const Command *point = carrier->additions.items[i].point;
    *(point->kind == COMMAND_WHILE ? &loops : &assertions) += !changed[point->index];
    changed[point->index] = true;
  }
  const char *facts = attempt_quote(
      program, formula_all(program->terms, carrier->carried.items, carrier->carried.count));
  if (loops + assertions == 1)
    return arena_format(&program->arena, "Carry %s into the %s on line %u", facts,
                        loops ? "invariant" : "assertion", carrier->additions.items[0].point->line);
  return arena_format(&program->arena, "Carry %s into the %zu %s that drop it", facts,
                      loops + assertions,
                      !loops       ? "assertions"
                      : assertions ? "assertions and invariants"
                                   : "invariants");
}

Fix carrying_search(Mender *mender, bool *changed) {
  Carrier carrier = {mender, .program = mender->program};
  gather_candidates(&carrier);
  bool mended = true;
  for (uint32_t i = 0; mended && i < mender->obligation->count; i++)
    mended = mend_conjunct(&carrier, mender->obligation->conjuncts[i].goal);
  Fix fix = {0};
  if (mended && carrier.additions.count)
    fix = (Fix){title_of(&carrier, changed), edits_of(&carrier)};
  VECTOR_FREE(&carrier.candidates);
  VECTOR_FREE(&carrier.carried);
  VECTOR_FREE(&carrier.additions);
  return fix;
}
