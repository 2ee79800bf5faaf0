// The half of equations.h that treats calls, powers and remainders as further unknowns.
#include "core/base/memory.h"
#include "core/invariants/equations.h"
#include "core/invariants/relations.h"

enum { MOST_ROWS = 96, MOST_OPERANDS = 6, LONGEST_EQUATION = 5, SPARE_ROWS = 3 };

typedef struct {
  Study *study;
  const CutPoint *point;
  const TermList *variables;
  const Term *original;
  const Term *remainder; // `original % m`, if the claims have that too
  Samples rows;
  Relations relations;
  Residue *values; // of the variables, a column each
  Guesses *guesses;
} Fitter;

static bool evaluate_column(Fitter *fitter, const Term *term, Residue *column) {
  Value value;
  value_init(&value);
  size_t row = 0;
  for (; row < fitter->rows.count &&
         dice_value(&fitter->study->dice, term, &fitter->rows.items[row]->state, &value);
       row++)
    column[row] = relations_residue(value.integer);
  value_free(&value);
  return row == fitter->rows.count;
}

static bool mentions_a_changing_variable(const Fitter *fitter, const Term *term) {
  for (uint32_t i = 0; i < term->count; i++)
    if (mentions_a_changing_variable(fitter, term->operands[i]))
      return true;
  return term_list_contains(&fitter->study->survey.changing, term);
}

// An application that only ever equals a number or a parameter says something of the samples'
// corner cases, and little of the loop.
static void offer(Fitter *fitter, const Polynomial *relation, const Term *application) {
  if (!relation || relation->count > LONGEST_EQUATION)
    return;
  const Term *equation = polynomial_to_comparison(&fitter->study->ring, TERM_EQUAL, relation);
  if (equation->kind != TERM_EQUAL || !graph_is_about(fitter->point, equation))
    return;
  if (equation->operands[1]->kind == TERM_VARIABLE)
    equation =
        term_binary(fitter->study->terms, TERM_EQUAL, equation->operands[1], equation->operands[0]);
  bool central = polynomial_mentions(relation, fitter->original) ||
                 (relation->count == 2 && equation->operands[1]->kind != TERM_INTEGER);
  // A polynomial equation reads better than one with remainders, and is easier to prove.
  int cost = application->features & TERM_HAS_DIVISION ? COST_EQUATION + 3 : COST_EQUATION - 4;
  if (!central || !mentions_a_changing_variable(fitter, equation))
    cost = COST_UNUSUAL;
  guesses_add(fitter->guesses, equation, cost + (int)(relation->count + application->size) / 3);
}

// Adds the application's column and its products with the variables, up to the first relation.
static void add_application(Fitter *fitter, const Term *application) {
  Ring *ring = &fitter->study->ring;
  Residue column[MOST_ROWS], product[MOST_ROWS];
  if (!evaluate_column(fitter, application, column))
    return;
  const Monomial *atom = monomial_of_atom(ring, application);
  const Polynomial *relation = NULL;
  bool independent = relations_add(&fitter->relations, atom, column, &relation);
  size_t rows = fitter->rows.count;
  for (size_t i = 0; independent && i < fitter->variables->count; i++) {
    if (fitter->relations.columns.count + SPARE_ROWS > rows)
      break;
    for (size_t row = 0; row < rows; row++)
      product[row] = relations_multiply(column[row], fitter->values[i * rows + row]);
    const Monomial *factor = monomial_of_atom(ring, fitter->variables->items[i]);
    // A dependent product may only repeat a linear equation between the variables.
    if (!relations_add(&fitter->relations, monomial_multiply(ring, factor, atom), product,
                       &relation) &&
        relation)
      independent =
          !polynomial_mentions(relation, fitter->original) || application == fitter->original;
    relation = independent ? NULL : relation;
  }
  offer(fitter, relation, application);
}

// Linear algebra cannot see through a remainder, so `p * x ^ k % m = b ^ n % m` is simply tried.
static void try_congruences(Fitter *fitter, const Term *variant) {
  TermTable *terms = fitter->study->terms;
  for (size_t i = 0; i < 2 * fitter->variables->count; i++) {
    const Term *combined = term_binary(terms, i % 2 ? TERM_ADD : TERM_MULTIPLY,
                                       fitter->variables->items[i / 2], variant);
    const Term *rest = term_binary(terms, TERM_REMAINDER, combined, fitter->remainder->operands[1]);
    const Term *equation = term_binary(terms, TERM_EQUAL, rest, fitter->remainder);
    if (study_holds(fitter->study, equation, &fitter->rows))
      guesses_add(fitter->guesses, equation, COST_EQUATION + (int)variant->size);
  }
}

static void try_variant(Fitter *fitter, const Term *const *operands) {
  const Term *variant = term_rebuild(fitter->study->terms, fitter->original, operands);
  if (variant == fitter->original || deadline_passed(fitter->study->deadline))
    return;
  size_t count = fitter->relations.columns.count;
  add_application(fitter, variant);
  relations_truncate(&fitter->relations, count);
  if (fitter->remainder)
    try_congruences(fitter, variant);
}

// Puts each variable, and its neighbours, in the place of one operand; then also in a second place.
static void vary_operand(Fitter *fitter, uint32_t position) {
  TermTable *terms = fitter->study->terms;
  const Term *original = fitter->original, *one = term_small_integer(terms, 1);
  const Term *operands[MOST_OPERANDS];
  memcpy(operands, original->operands, original->count * sizeof *operands);
  for (size_t i = 0; i < fitter->variables->count; i++) {
    const Term *variable = fitter->variables->items[i];
    if (!term_list_contains(&fitter->study->survey.changing, variable))
      continue;
    const Term *near[] = {term_binary(terms, TERM_ADD, variable, one),
                          term_binary(terms, TERM_SUBTRACT, variable, one),
                          term_binary(terms, TERM_SUBTRACT, original->operands[position], variable),
                          variable};
    for (size_t j = 0; j < COUNT_OF(near); j++) {
      operands[position] = near[j];
      try_variant(fitter, operands);
    }
    for (uint32_t second = position + 1; second < original->count; second++) {
      for (size_t j = 0; operands[second]->sort == SORT_INTEGER && j < fitter->variables->count;
           j++) {
        operands[second] = fitter->variables->items[j];
        try_variant(fitter, operands);
      }
      operands[second] = original->operands[second];
    }
  }
}

// Every supposed sample and an even spread of the others, where the original has a value.
static void choose_rows(Fitter *fitter, const Samples *samples) {
  Value value;
  value_init(&value);
  size_t stride = samples->count / (MOST_ROWS * 2 / 3) + 1;
  for (size_t i = samples->count; i-- && fitter->rows.count < MOST_ROWS;) {
    Sample *sample = samples->items[i];
    bool recent = samples->count - i <= MOST_ROWS / 6;
    bool wanted = recent || sample->supposed || i % stride == 0;
    if (wanted && dice_value(&fitter->study->dice, fitter->original, &sample->state, &value))
      VECTOR_PUSH(&fitter->rows, sample);
  }
  value_free(&value);
}

static void fit(Fitter *fitter) {
  Ring *ring = &fitter->study->ring;
  size_t rows = fitter->relations.rows = fitter->rows.count;
  fitter->values = memory_new(rows * (fitter->variables->count + 1), sizeof *fitter->values);
  const Polynomial *linear;
  evaluate_column(fitter, term_small_integer(ring->table, 1), fitter->values);
  relations_add(&fitter->relations, ring->monomials.items[0], fitter->values, &linear);
  for (size_t i = 0; i < fitter->variables->count; i++) {
    const Term *variable = fitter->variables->items[i];
    evaluate_column(fitter, variable, fitter->values + i * rows);
    relations_add(&fitter->relations, monomial_of_atom(ring, variable), fitter->values + i * rows,
                  &linear);
  }
  add_application(fitter, fitter->original);
  for (uint32_t i = 0; i < fitter->original->count; i++)
    if (fitter->original->kind != TERM_ABS && fitter->original->operands[i]->sort == SORT_INTEGER)
      vary_operand(fitter, i);
  free(fitter->values);
}

void equations_with_applications(Study *study, const Evidence *evidence, const Samples *samples,
                                 const TermList *applications, Guesses *guesses) {
  for (size_t i = 0; i < applications->count; i++) {
    Fitter fitter = {study,
                     evidence->point,
                     &evidence->integers,
                     applications->items[i],
                     .relations = {.ring = &study->ring},
                     .guesses = guesses};
    for (size_t j = 0; j < applications->count; j++)
      if (applications->items[j]->kind == TERM_REMAINDER &&
          applications->items[j]->operands[0] == fitter.original)
        fitter.remainder = applications->items[j];
    choose_rows(&fitter, samples);
    if (fitter.rows.count > SPARE_ROWS && fitter.original->count <= MOST_OPERANDS)
      fit(&fitter);
    relations_free(&fitter.relations);
    VECTOR_FREE(&fitter.rows);
  }
}
