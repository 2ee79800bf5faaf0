#include "core/termination/inquiry.h"

#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/invariants/survey.h"
#include "core/logic/formula.h"
#include "core/rewriting/conversion.h"

enum { FUEL = 200000, LARGEST_PLAIN_TERM = 120, DEEPEST_QUESTION = 4 * LIMIT_EXPRESSION_DEPTH };

void inquiry_init(Inquiry *inquiry, Program *program, Prover *prover, TerminationCache *cache,
                  Deadline deadline) {
  *inquiry = (Inquiry){.program = program,
                       .table = program->terms,
                       .arena = term_table_arena(program->terms),
                       .prover = prover,
                       .cache = cache,
                       .deadline = deadline,
                       .system = &conversion_of(program, NULL)->system,
                       .definitions = term_table_definitions_fingerprint(program->terms),
                       .era = 1,
                       .start_fact = tree_precondition(program)};
  ring_init(&inquiry->ring, inquiry->table);
  loops_find(&inquiry->loops, inquiry->system);
  size_t count = inquiry->loops.all.count;
  inquiry->claims = ARENA_ARRAY(inquiry->arena, LoopClaim, count);
  inquiry->notes = ARENA_ARRAY(&inquiry->scratch, LoopNotes, count);
  const Term *nothing = term_boolean(inquiry->table, true);
  for (size_t i = 0; i < count; i++)
    inquiry->claims[i] =
        (LoopClaim){.head = inquiry_loop(inquiry, i)->head, .fact = nothing, .summary = nothing};
  walker_init(&inquiry->walker, &inquiry->loops, inquiry->claims, true);
}

void inquiry_free(Inquiry *inquiry) {
  walker_free(&inquiry->walker);
  loops_free(&inquiry->loops);
  ring_free(&inquiry->ring);
  map_free(&inquiry->proved);
  evaluator_free(&inquiry->evaluator);
  arena_free(&inquiry->scratch);
}

ProverAnswer inquiry_decide(Inquiry *inquiry, Question question) {
  uint64_t key = (uint64_t)question.hypothesis->id << 32 | question.goal->id;
  if (question.goal->kind == TERM_TRUE || question.hypothesis->kind == TERM_FALSE ||
      map_get(&inquiry->proved, key))
    return PROVER_PROVED;
  double left = deadline_left_ms(inquiry->deadline);
  if (left <= 0 || MAXIMUM(question.hypothesis->depth, question.goal->depth) > DEEPEST_QUESTION)
    return PROVER_UNKNOWN;
  ProverAnswer answer = prover_decide(inquiry->prover, inquiry->table, question,
                                      deadline_within(inquiry->deadline, left / 2));
  if (answer == PROVER_PROVED)
    map_put(&inquiry->proved, key, question.goal);
  return answer;
}

ProverAnswer inquiry_try(Inquiry *inquiry, Question question) {
  question.brief = !survey_is_linear(question.hypothesis) || !survey_is_linear(question.goal);
  return inquiry_decide(inquiry, question);
}

Truth inquiry_truth(Inquiry *inquiry, const Term *formula, const State *state) {
  inquiry->evaluator.fuel = FUEL;
  return evaluate_formula(&inquiry->evaluator, formula, state);
}

bool inquiry_value(Inquiry *inquiry, const Term *term, const State *state, Value *value) {
  inquiry->evaluator.fuel = FUEL;
  return evaluate_term(&inquiry->evaluator, term, state, value);
}

bool inquiry_end_state(Inquiry *inquiry, const Flow *flow, const TermList *variables,
                       const State *start, State *end) {
  for (size_t i = 0; i < variables->count; i++) {
    const Term *value = flow_apply(&inquiry->walker, flow, variables->items[i]);
    if (!inquiry_value(inquiry, value, start, state_slot(end, variables->items[i])))
      return false;
  }
  return true;
}

const Loop *inquiry_loop(const Inquiry *inquiry, size_t index) {
  return inquiry->loops.all.items[index];
}

const Loop *inquiry_outermost(const Loop *loop) {
  while (loop->outer)
    loop = loop->outer;
  return loop;
}

const Term *inquiry_guard(const Inquiry *inquiry, const Loop *loop) {
  return inquiry->program->loops.items[loop->index]->loop.guard->term;
}

size_t inquiry_past_nest(const Inquiry *inquiry, const Loop *loop) {
  size_t past = loop->index + 1;
  while (past < inquiry->loops.all.count && loop_holds(loop, inquiry_loop(inquiry, past)->head))
    past++;
  return past;
}

TermList inquiry_written_measure(Inquiry *inquiry, const Loop *loop) {
  const ExprList *written = &inquiry->program->loops.items[loop->index]->loop.measure;
  TermList measure = {0};
  for (size_t i = 0; i < MINIMUM(written->count, CERTIFICATE_MOST_COMPONENTS); i++)
    ARENA_PUSH(&inquiry->scratch, &measure, written->items[i]->term);
  return measure;
}

const LoopClaim *inquiry_save(Inquiry *inquiry) {
  return arena_copy(&inquiry->scratch, inquiry->claims,
                    inquiry->loops.all.count * sizeof(LoopClaim));
}

void inquiry_restore(Inquiry *inquiry, const LoopClaim *saved) {
  memcpy(inquiry->claims, saved, inquiry->loops.all.count * sizeof(LoopClaim));
  inquiry->era++;
}

static TermList move_to_scratch(Inquiry *inquiry, TermList list) {
  TermList moved = {arena_copy(&inquiry->scratch, list.items, list.count * sizeof *list.items),
                    list.count, list.count};
  VECTOR_FREE(&list);
  return moved;
}

TermList inquiry_conjuncts(Inquiry *inquiry, const Term *formula) {
  TermList conjuncts = {0};
  formula_conjuncts(formula, &conjuncts);
  return move_to_scratch(inquiry, conjuncts);
}

TermList inquiry_variables(Inquiry *inquiry, const Term *term) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  return move_to_scratch(inquiry, variables);
}

void inquiry_list_add(Inquiry *inquiry, TermList *list, const Term *term) {
  if (term->kind != TERM_TRUE && term->kind != TERM_FALSE && !term_list_contains(list, term))
    ARENA_PUSH(&inquiry->scratch, list, term);
}

bool inquiry_is_plain(const Inquiry *inquiry, const Term *term) {
  return term->size <= LARGEST_PLAIN_TERM && !loops_foreign_variable(&inquiry->loops, term);
}
