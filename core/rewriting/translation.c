// Each case of the paper's Trans1 looks at an assertion and the row after it. The equation of that
// assertion is in E by then, and has its label.
#include "core/rewriting/translation.h"

#include "core/logic/formula.h"

typedef struct {
  const Row *rows;
  uint32_t count; // of rows
  const Lctrs *system;
  Arena *arena;
  Sequence *sequence;
  StateId *row_states;
  VECTOR(uint32_t) step_rows;
  uint32_t row;      // being translated
  uint32_t unlisted; // equations so far that stand for no assertion: B1, B2, ...
} Translator;

static Equation equation_of(const Translator *translator, uint32_t index) {
  if (index >= translator->count || translator->rows[index].kind != ROW_ASSERTION)
    return (Equation){"?", translator->system->end, NULL};
  const Row *row = &translator->rows[index];
  return (Equation){arena_format(translator->arena, "A%u", row->label),
                    translator->row_states[index], row->formula};
}

static Equation unlisted_equation(Translator *translator, StateId at, const Term *constraint) {
  return (Equation){arena_format(translator->arena, "B%u", ++translator->unlisted), at, constraint};
}

// Rule number `position` from the state of the current row, or NULL.
static const Rule *rule_here(const Translator *translator, size_t position) {
  const Lctrs *system = translator->system;
  const StateSymbol *symbol = &system->states.items[translator->row_states[translator->row]];
  return position < symbol->rules.count ? &system->rules.items[symbol->rules.items[position]]
                                        : NULL;
}

static void add_step(Translator *translator, Inference inference, Equation on, const char *with) {
  Step step = {.inference = inference,
               .on = on.id,
               .with = with,
               .line = translator->rows[translator->row].line};
  ARENA_PUSH(translator->arena, &translator->sequence->steps, step);
  ARENA_PUSH(translator->arena, &translator->step_rows, translator->row);
}

static Equation yield(Translator *translator, Equation equation) {
  Step *step = &VECTOR_LAST(&translator->sequence->steps);
  ARENA_PUSH(translator->arena, &step->yields, equation);
  return equation;
}

static Equation simplify(Translator *translator, Equation on, const char *with, Equation result) {
  add_step(translator, INFERENCE_SIMPLIFICATION, on, with);
  return yield(translator, result);
}

// Rewrites the left side to `true`, and deletes what remains.
static void close_with(Translator *translator, Equation on, const char *with) {
  Equation trivial = unlisted_equation(translator, NO_STATE, on.constraint);
  add_step(translator, INFERENCE_DELETION, simplify(translator, on, with, trivial), NULL);
}

// The beginning of an `if` or a `while`. Each case starts at the assertion after a brace.
static void split(Translator *translator, Inference inference, Equation on) {
  add_step(translator, inference, on, NULL);
  yield(translator, equation_of(translator, translator->row + 1));
  yield(translator, equation_of(translator, translator->rows[translator->row].partner + 1));
  const Rule *to_fail = rule_here(translator, 2);
  if (!to_fail)
    return;
  const Term *absurd = formula_and(translator->system->terms, on.constraint, to_fail->guard);
  Equation failing = yield(translator, unlisted_equation(translator, to_fail->to, absurd));
  add_step(translator, INFERENCE_DELETION, failing, NULL);
}

static void close_loop(Translator *translator, Equation on, uint32_t head) {
  const Rule *back = rule_here(translator, 0);
  Equation again = unlisted_equation(translator, back->to, on.constraint);
  close_with(translator, simplify(translator, on, back->id, again),
             equation_of(translator, head - 1).id);
}

static void translate_row(Translator *translator, const Tableau *tableau) {
  uint32_t index = translator->row;
  const Row *row = &translator->rows[index];
  // An assertion after a command causes no step, since that of the command has yielded it.
  if (translator->rows[index - 1].kind != ROW_ASSERTION || row->kind == ROW_BROKEN)
    return;
  Equation on = equation_of(translator, index - 1);
  switch (row->kind) {
  case ROW_ASSERTION:
    add_step(translator, INFERENCE_GENERALIZATION, on, NULL);
    yield(translator, equation_of(translator, index));
    break;
  case ROW_IF:
    split(translator, INFERENCE_CASE_SPLITTING, on);
    break;
  case ROW_WHILE:
    split(translator, INFERENCE_EXPANSION, on);
    ARENA_PUSH(translator->arena, &translator->sequence->hypotheses, on.id);
    break;
  case ROW_END_WHILE:
    close_loop(translator, on, tableau->command_rows[row->command->index].first);
    break;
  default: // one rewrite step; from `} else {` it jumps to the assertion after the whole `if`
    simplify(translator, on, rule_here(translator, 0)->id,
             equation_of(translator, (row->kind == ROW_ELSE ? row->partner : index) + 1));
  }
}

const Translation *translation_of(const Tableau *tableau, const Lctrs *system) {
  Arena *arena = term_table_arena(system->terms);
  uint32_t count = (uint32_t)tableau->rows.count;
  Translation *translation = ARENA_NEW(arena, Translation);
  translation->first_step = ARENA_ARRAY(arena, uint32_t, count + 1);
  translation->row_states = ARENA_ARRAY(arena, StateId, count);
  for (uint32_t row = 0, state = 0; row < count; row++) {
    translation->row_states[row] = state;
    state += tableau->rows.items[row].kind != ROW_ASSERTION;
  }

  Translator translator = {.rows = tableau->rows.items,
                           .count = count,
                           .system = system,
                           .arena = arena,
                           .sequence = &translation->sequence,
                           .row_states = translation->row_states};
  translation->sequence.goal = equation_of(&translator, 0).id;
  for (uint32_t row = 1; row < count; row++) {
    translator.row = row;
    translation->first_step[row] = (uint32_t)translator.step_rows.count;
    translate_row(&translator, tableau);
  }
  if (count && VECTOR_LAST(&tableau->rows).kind == ROW_ASSERTION)
    close_with(&translator, equation_of(&translator, count - 1), CHECK_RULE);
  translation->first_step[count] = (uint32_t)translator.step_rows.count;
  translation->step_rows = translator.step_rows.items;
  return translation;
}
