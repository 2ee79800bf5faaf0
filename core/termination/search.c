#include "core/termination/search.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/rewriting/conversion.h"

enum { FUEL = 200000, LARGEST_PLAIN_TERM = 120, DEEPEST_QUESTION = 4 * LIMIT_EXPRESSION_DEPTH };

void search_init(Search *search, Program *program, Prover *prover, TerminationCache *cache,
                 Deadline deadline) {
  *search = (Search){.program = program,
                     .table = program->terms,
                     .arena = term_table_arena(program->terms),
                     .prover = prover,
                     .cache = cache,
                     .deadline = deadline,
                     .system = &conversion_of(program, NULL)->system,
                     .definitions = term_table_definitions_fingerprint(program->terms),
                     .era = 1,
                     .start_fact = tree_precondition(program)};
  ring_init(&search->ring, search->table);
  loops_find(&search->loops, search->system);
  size_t count = search->loops.all.count;
  search->claims = ARENA_ARRAY(search->arena, LoopClaim, count);
  search->notes = ARENA_ARRAY(&search->scratch, LoopNotes, count);
  const Term *nothing = term_boolean(search->table, true);
  for (size_t i = 0; i < count; i++)
    search->claims[i] =
        (LoopClaim){.head = search_loop(search, i)->head, .fact = nothing, .summary = nothing};
  walker_init(&search->walker, &search->loops, search->claims, true);
}

void search_free(Search *search) {
  walker_free(&search->walker);
  loops_free(&search->loops);
  ring_free(&search->ring);
  map_free(&search->proved);
  evaluator_free(&search->evaluator);
  arena_free(&search->scratch);
}

ProverAnswer search_decide(Search *search, Question question) {
  uint64_t key = (uint64_t)question.hypothesis->id << 32 | question.goal->id;
  if (question.goal->kind == TERM_TRUE || question.hypothesis->kind == TERM_FALSE ||
      map_get(&search->proved, key))
    return PROVER_PROVED;
  double left = deadline_left_ms(search->deadline);
  if (left <= 0 || MAXIMUM(question.hypothesis->depth, question.goal->depth) > DEEPEST_QUESTION)
    return PROVER_UNKNOWN;
  ProverAnswer answer = prover_decide(search->prover, search->table, question,
                                      deadline_within(search->deadline, left / 4));
  if (answer == PROVER_PROVED)
    map_put(&search->proved, key, question.goal);
  return answer;
}

bool search_proves(Search *search, const Term *hypothesis, const Term *goal) {
  return search_decide(search, (Question){.hypothesis = hypothesis, .goal = goal}) == PROVER_PROVED;
}

Truth search_truth(Search *search, const Term *formula, const State *state) {
  search->evaluator.fuel = FUEL;
  return evaluate_formula(&search->evaluator, formula, state);
}

bool search_value(Search *search, const Term *term, const State *state, Value *value) {
  search->evaluator.fuel = FUEL;
  return evaluate_term(&search->evaluator, term, state, value);
}

const Loop *search_loop(const Search *search, size_t index) {
  return search->loops.all.items[index];
}

const Term *search_guard(const Search *search, const Loop *loop) {
  return search->program->loops.items[loop->index]->loop.guard->term;
}

size_t search_past_nest(const Search *search, const Loop *loop) {
  size_t past = loop->index + 1;
  while (past < search->loops.all.count && loop_holds(loop, search_loop(search, past)->head))
    past++;
  return past;
}

TermList search_written_measure(Search *search, const Loop *loop) {
  const ExprList *written = &search->program->loops.items[loop->index]->loop.measure;
  TermList measure = {0};
  for (size_t i = 0; i < MINIMUM(written->count, CERTIFICATE_MOST_COMPONENTS); i++)
    ARENA_PUSH(&search->scratch, &measure, written->items[i]->term);
  return measure;
}

const LoopClaim *search_save(Search *search) {
  return arena_copy(&search->scratch, search->claims, search->loops.all.count * sizeof(LoopClaim));
}

void search_restore(Search *search, const LoopClaim *saved) {
  memcpy(search->claims, saved, search->loops.all.count * sizeof(LoopClaim));
  search->era++;
}

static TermList move_to_scratch(Search *search, TermList list) {
  TermList moved = {arena_copy(&search->scratch, list.items, list.count * sizeof *list.items),
                    list.count, list.count};
  VECTOR_FREE(&list);
  return moved;
}

TermList search_conjuncts(Search *search, const Term *formula) {
  TermList conjuncts = {0};
  formula_conjuncts(formula, &conjuncts);
  return move_to_scratch(search, conjuncts);
}

TermList search_variables(Search *search, const Term *term) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  return move_to_scratch(search, variables);
}

void search_list_add(Search *search, TermList *list, const Term *term) {
  if (term->kind != TERM_TRUE && term->kind != TERM_FALSE && !term_list_contains(list, term))
    ARENA_PUSH(&search->scratch, list, term);
}

bool search_is_plain(const Search *search, const Term *term) {
  return term->size <= LARGEST_PLAIN_TERM && !loops_foreign_variable(&search->loops, term);
}
