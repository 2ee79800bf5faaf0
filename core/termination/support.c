#include "core/termination/support.h"

#include "core/logic/formula.h"

typedef struct {
  const Term *formula;
  size_t loop;
  bool used;
} Conjunct;

typedef VECTOR(Conjunct *) Conjuncts;

struct Support {
  Search *search;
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
  Search *search = support->search;
  TermList used = {0};
  for (size_t i = 0; i < support->offered[loop].count; i++)
    if (support->offered[loop].items[i]->used)
      VECTOR_PUSH(&used, support->offered[loop].items[i]->formula);
  search->claims[loop].fact = formula_and(search->table, support->before[loop].fact,
                                          formula_all(search->table, used.items, used.count));
  VECTOR_FREE(&used);
}

Support *support_new(Search *search, const LoopClaim *before, const Shape *shapes) {
  Arena *arena = &search->scratch;
  Support *support = ARENA_NEW(arena, Support);
  size_t count = search->loops.all.count;
  *support = (Support){search, before, ARENA_ARRAY(arena, Conjuncts, count + 1), {0}};
  for (size_t loop = 0; loop < count; loop++) {
    bool settled = search->claims[loop].fact != before[loop].fact;
    TermList formulas = {0};
    if (settled)
      formulas = search_conjuncts(search, shape_formula(search, &shapes[loop]));
    for (size_t i = 0; i < formulas.count; i++) {
      Conjunct conjunct = {formulas.items[i], loop, false};
      ARENA_PUSH(arena, &support->offered[loop], arena_copy(arena, &conjunct, sizeof conjunct));
    }
    search->claims[loop].fact = before[loop].fact;
  }
  search->era++;
  return support;
}

static void use(Support *support, const Need *need, Conjunct **conjuncts, size_t count, bool used) {
  for (size_t i = 0; i < count; i++)
    conjuncts[i]->used = used;
  for (size_t i = 0; i < need->origins.count; i++)
    if (support->offered[need->origins.items[i]].count)
      restate_fact(support, need->origins.items[i]);
}

static bool is_met(Support *support, const Need *need) {
  Search *search = support->search;
  Question question =
      need->claim ? need->claim(search, need->loop)
                  : (Question){.hypothesis = network_condition(search, need->passage),
                               .goal = flow_apply(&search->walker, need->passage, need->formula)};
  return search_decide(search, question) == PROVER_PROVED;
}

// Leaves in use only those of the conjuncts without which the need is not met, by halving.
static void thin_out(Support *support, const Need *need, Conjunct **conjuncts, size_t count) {
  if (count <= 1 || deadline_passed(support->search->deadline))
    return;
  size_t starts[] = {count / 2, 0}, counts[] = {count - count / 2, count / 2};
  for (int half = 0; half < 2; half++) {
    use(support, need, conjuncts + starts[half], counts[half], false);
    if (is_met(support, need))
      continue;
    use(support, need, conjuncts + starts[half], counts[half], true);
    thin_out(support, need, conjuncts + starts[half], counts[half]);
  }
}

static bool meet_with(Support *support, const Need *need, Conjuncts spare) {
  use(support, need, spare.items, spare.count, true);
  if (!spare.count || !is_met(support, need)) {
    use(support, need, spare.items, spare.count, false);
    return false;
  }
  thin_out(support, need, spare.items, spare.count);
  for (size_t i = 0; i < spare.count; i++)
    if (spare.items[i]->used)
      ARENA_PUSH(&support->search->scratch, &support->unproved, spare.items[i]);
  return true;
}

// A formula is most often just carried along from the origin.
static bool meet(Support *support, const Need *need) {
  if (is_met(support, need))
    return true;
  Arena *arena = &support->search->scratch;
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
  return meet_with(support, need, same) || meet_with(support, need, spare);
}

static bool meet_passage(Support *support, const Flow *passage, const Term *formula) {
  return meet(support, &(Need){.passage = passage,
                               .formula = formula,
                               .origins = network_origins(support->search, passage)});
}

bool support_claim(Support *support, const Loop *loop, SupportedClaim *claim) {
  Search *search = support->search;
  const Passages *passages = network_passages(search);
  Need need = {.claim = claim, .loop = loop};
  for (size_t i = loop->index, past = search_past_nest(search, loop); i < past; i++)
    if (i == loop->index || search_loop(search, i)->outer == loop)
      ARENA_PUSH(&search->scratch, &need.origins, i);
  bool met = meet(support, &need);
  while (met && support->unproved.count) {
    const Conjunct *conjunct = VECTOR_POP(&support->unproved);
    met = meet_passage(support, passages->returning[conjunct->loop], conjunct->formula) &&
          meet_passage(support, passages->entering[conjunct->loop], conjunct->formula);
  }
  return met;
}
