#include "core/termination/support.h"

#include "core/invariants/survey.h"
#include "core/logic/formula.h"

enum { MOST_TIDIED_CONJUNCTS = 12, MOST_PARTS_AS_CLAUSES = 4 };

typedef struct {
  const Term *formula;
  size_t loop;
  bool used;
} Conjunct;

typedef VECTOR(Conjunct *) Conjuncts;

struct Support {
  Inquiry *inquiry;
  const LoopClaim *before;
  Conjuncts *offered; // by loop
  Conjuncts unproved; // used, and not yet shown to be inductive
};

// Either a loop's claim, or that a formula holds at the end of a passage.
typedef struct {
  SupportedClaim *claim;
  const Loop *loop;
  const Flow *passage;
  const Term *formula;
  LoopIndices origins; // whose facts it may use
} Need;

static void restate_fact(Support *support, size_t loop) {
  Inquiry *inquiry = support->inquiry;
  TermList used = {0};
  for (size_t i = 0; i < support->offered[loop].count; i++)
    if (support->offered[loop].items[i]->used)
      VECTOR_PUSH(&used, support->offered[loop].items[i]->formula);
  inquiry->claims[loop].fact = formula_and(inquiry->table, support->before[loop].fact,
                                           formula_all(inquiry->table, used.items, used.count));
  VECTOR_FREE(&used);
}

Support *support_new(Inquiry *inquiry, const LoopClaim *before, const Shape *shapes) {
  Arena *arena = &inquiry->scratch;
  Support *support = ARENA_NEW(arena, Support);
  size_t count = inquiry->loops.all.count;
  *support = (Support){inquiry, before, ARENA_ARRAY(arena, Conjuncts, count + 1), {0}};
  for (size_t loop = 0; loop < count; loop++) {
    bool settled = inquiry->claims[loop].fact != before[loop].fact;
    TermList formulas = {0};
    if (settled)
      formulas = shapes[loop].parts.count <= MOST_PARTS_AS_CLAUSES
                     ? shape_clauses(inquiry, &shapes[loop])
                     : inquiry_conjuncts(inquiry, shape_formula(inquiry, &shapes[loop]));
    for (size_t i = 0; i < formulas.count; i++) {
      Conjunct conjunct = {formulas.items[i], loop, false};
      ARENA_PUSH(arena, &support->offered[loop], arena_copy(arena, &conjunct, sizeof conjunct));
    }
    inquiry->claims[loop].fact = before[loop].fact;
  }
  inquiry->era++;
  return support;
}

static void use(Support *support, const Need *need, Conjunct **conjuncts, size_t count, bool used) {
  for (size_t i = 0; i < count; i++)
    conjuncts[i]->used = used;
  for (size_t i = 0; i < need->origins.count; i++)
    if (support->offered[need->origins.items[i]].count)
      restate_fact(support, need->origins.items[i]);
}

static bool is_met(Support *support, const Need *need, bool last_resort) {
  Inquiry *inquiry = support->inquiry;
  Question question =
      need->claim ? need->claim(inquiry, need->loop)
                  : (Question){.hypothesis = network_condition(inquiry, need->passage),
                               .goal = flow_apply(&inquiry->walker, need->passage, need->formula)};
  return (last_resort ? inquiry_decide : inquiry_try)(inquiry, question) == PROVER_PROVED;
}

// Leaves in use only those of the conjuncts without which the need is not met, by halving.
static void thin_out(Support *support, const Need *need, Conjunct **conjuncts, size_t count) {
  if (count <= 1 || deadline_passed(support->inquiry->deadline))
    return;
  size_t starts[] = {count / 2, 0}, counts[] = {count - count / 2, count / 2};
  for (int half = 0; half < 2; half++) {
    use(support, need, conjuncts + starts[half], counts[half], false);
    if (is_met(support, need, false))
      continue;
    use(support, need, conjuncts + starts[half], counts[half], true);
    thin_out(support, need, conjuncts + starts[half], counts[half]);
  }
}

static bool meet_with(Support *support, const Need *need, Conjuncts spare, bool last_resort) {
  use(support, need, spare.items, spare.count, true);
  if (!is_met(support, need, last_resort)) {
    use(support, need, spare.items, spare.count, false);
    return false;
  }
  if (last_resort)
    thin_out(support, need, spare.items, spare.count);
  for (size_t i = 0; i < spare.count; i++)
    if (spare.items[i]->used)
      ARENA_PUSH(&support->inquiry->scratch, &support->unproved, spare.items[i]);
  return true;
}

// A formula is most often just carried along from the origin.
static bool meet(Support *support, const Need *need) {
  if (is_met(support, need, false))
    return true;
  Arena *arena = &support->inquiry->scratch;
  Conjuncts spare = {0}, same = {0};
  for (size_t i = 0; i < need->origins.count; i++) {
    const Conjuncts *offered = &support->offered[need->origins.items[i]];
    for (size_t j = 0; j < offered->count; j++) {
      if (offered->items[j]->used)
        continue;
      ARENA_PUSH(arena, &spare, offered->items[j]);
      if (offered->items[j]->formula == need->formula)
        ARENA_PUSH(arena, &same, offered->items[j]);
    }
  }
  return (same.count && meet_with(support, need, same, false)) ||
         meet_with(support, need, spare, true);
}

static bool meet_passage(Support *support, const Flow *passage, const Term *formula) {
  return meet(support, &(Need){.passage = passage,
                               .formula = formula,
                               .origins = network_origins(support->inquiry, passage)});
}

bool support_claim(Support *support, const Loop *loop, SupportedClaim *claim) {
  Inquiry *inquiry = support->inquiry;
  const Passages *passages = network_passages(inquiry);
  Need need = {.claim = claim, .loop = loop};
  for (size_t i = loop->index, past = inquiry_past_nest(inquiry, loop); i < past; i++)
    if (i == loop->index || inquiry_loop(inquiry, i)->outer == loop)
      ARENA_PUSH(&inquiry->scratch, &need.origins, i);
  bool met = meet(support, &need);
  while (met && support->unproved.count) {
    const Conjunct *conjunct = VECTOR_POP(&support->unproved);
    met = meet_passage(support, passages->returning[conjunct->loop], conjunct->formula) &&
          meet_passage(support, passages->entering[conjunct->loop], conjunct->formula);
  }
  return met;
}

// `a = b` for `a >= b` and `a <= b`, or NULL.
static const Term *as_equation(TermTable *table, const Term *a, const Term *b) {
  bool opposed = (a->kind == TERM_GREATER_EQUAL && b->kind == TERM_LESS_EQUAL) ||
                 (a->kind == TERM_LESS_EQUAL && b->kind == TERM_GREATER_EQUAL);
  if (opposed && a->operands[0] == b->operands[0] && a->operands[1] == b->operands[1])
    return term_make(table, TERM_EQUAL, a->operands, 2);
  return NULL;
}

// A conjunct that is not linear proves nothing here, so that the others stay of use by themselves.
static const Term *tidied(Inquiry *inquiry, TermList conjuncts) {
  TermTable *table = inquiry->table;
  for (size_t i = conjuncts.count; i--;) {
    const Term *conjunct = conjuncts.items[i], *others = term_boolean(table, true);
    conjuncts.items[i] = others;
    for (size_t j = 0; j < conjuncts.count; j++) {
      const Term *equation = as_equation(table, conjuncts.items[j], conjunct);
      if (equation)
        conjuncts.items[j] = equation;
      if (survey_is_linear(conjuncts.items[j]))
        others = formula_and(table, others, conjuncts.items[j]);
    }
    if (prover_decide_quickly(table, (Question){.hypothesis = others, .goal = conjunct}) !=
        PROVER_PROVED)
      conjuncts.items[i] = conjunct;
  }
  return formula_all(table, conjuncts.items, conjuncts.count);
}

void support_tidy(Support *support) {
  Inquiry *inquiry = support->inquiry;
  for (size_t i = 0; i < inquiry->loops.all.count && !deadline_passed(inquiry->deadline); i++) {
    LoopClaim *claim = &inquiry->claims[i];
    TermList conjuncts = inquiry_conjuncts(inquiry, claim->fact);
    if (claim->fact != support->before[i].fact && conjuncts.count > 1 &&
        conjuncts.count <= MOST_TIDIED_CONJUNCTS)
      claim->fact = tidied(inquiry, conjuncts);
  }
}
