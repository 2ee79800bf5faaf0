#include "core/prover/laws.h"

#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/normal_form.h"
#include "core/prover/residues.h"

enum { MOST_LISTED_RESIDUES = 8, LARGEST_LIFTED_BODY = 400, LARGEST_FACTOR = 13 };

// A notation for the laws, which would otherwise drown in constructor calls.
#define INFIX(table, left, kind, right) term_binary(table, TERM_##kind, left, right)
#define ALL(table, ...) conjunction(table, (const Term *[]){__VA_ARGS__, NULL})

static const Term *number(TermTable *table, long value) {
  return term_small_integer(table, value);
}

static const Term *at_least(TermTable *table, const Term *term, long value) {
  return INFIX(table, term, GREATER_EQUAL, number(table, value));
}

static const Term *below(TermTable *table, const Term *term, long value) {
  return INFIX(table, term, LESS, number(table, value));
}

static const Term *equals(TermTable *table, const Term *term, long value) {
  return INFIX(table, term, EQUAL, number(table, value));
}

static const Term *implies(TermTable *table, const Term *condition, const Term *consequence) {
  return INFIX(table, condition, IMPLIES, consequence);
}

static const Term *conjunction(TermTable *table, const Term *const *formulas) {
  const Term *all = *formulas;
  while (*++formulas)
    all = formula_and(table, all, *formulas);
  return all;
}

// `value = term`, with the term's outer conditionals lifted into the formula.
static const Term *equation_by_cases(TermTable *table, const Term *value, const Term *term) {
  if (term->kind != TERM_CONDITIONAL || term->size > LARGEST_LIFTED_BODY)
    return term_binary(table, term->sort == SORT_BOOLEAN ? TERM_IFF : TERM_EQUAL, value, term);
  const Term *then = equation_by_cases(table, value, term->operands[1]);
  return term_ternary(table, TERM_CONDITIONAL, term->operands[0], then,
                      equation_by_cases(table, value, term->operands[2]));
}

// Whether `bound` >= 0 plainly implies `a` >= 0.
static bool follows(Ring *ring, const Polynomial *bound, const Polynomial *a) {
  if (!bound || !a || !polynomial_degree(bound) || !polynomial_degree(a))
    return false;
  bound = polynomial_divide_down(ring, bound, polynomial_content(ring, bound));
  a = polynomial_divide_down(ring, a, polynomial_content(ring, a));
  const Polynomial *slack = polynomial_subtract(ring, a, bound);
  return slack && !polynomial_degree(slack) && mpz_sgn(polynomial_constant_part(slack)) >= 0;
}

// The polynomial that is at least 0 exactly where an ordering holds; NULL for other formulas.
static const Polynomial *as_bound(Ring *ring, const Term *formula) {
  if (formula->kind < TERM_LESS || formula->kind > TERM_GREATER_EQUAL)
    return NULL;
  bool rising = formula->kind <= TERM_LESS_EQUAL;
  const Polynomial *bound =
      polynomial_of_difference(ring, formula->operands[rising], formula->operands[!rising]);
  bool strict = formula->kind == TERM_LESS || formula->kind == TERM_GREATER;
  return strict ? polynomial_add_small(ring, bound, -1) : bound;
}

// What holds of a conditional in both cases, as that a maximum is at least each operand.
static const Term *conditional_bounds(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *then = atom->operands[1], *otherwise = atom->operands[2],
             *law = term_boolean(table, true);
  const Polynomial *rise = polynomial_of_difference(ring, then, otherwise);
  if (!polynomial_degree(rise)) {
    bool rising = mpz_sgn(polynomial_constant_part(rise)) > 0;
    return ALL(table, INFIX(table, rising ? otherwise : then, LESS_EQUAL, atom),
               INFIX(table, atom, LESS_EQUAL, rising ? then : otherwise));
  }
  const Polynomial *taken = as_bound(ring, atom->operands[0]);
  const Polynomial *skipped = polynomial_add_small(ring, polynomial_negate(ring, taken), -1);
  const Polynomial *fall = polynomial_negate(ring, rise);
  if (follows(ring, taken, rise))
    law = formula_and(table, law, INFIX(table, atom, GREATER_EQUAL, otherwise));
  if (follows(ring, taken, fall))
    law = formula_and(table, law, INFIX(table, atom, LESS_EQUAL, otherwise));
  if (follows(ring, skipped, fall))
    law = formula_and(table, law, INFIX(table, atom, GREATER_EQUAL, then));
  if (follows(ring, skipped, rise))
    law = formula_and(table, law, INFIX(table, atom, LESS_EQUAL, then));
  return law;
}

static const Term *constant_division(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *dividend = atom->operands[0], *divisor = atom->operands[1];
  const Term *rest = INFIX(table, dividend, SUBTRACT, INFIX(table, divisor, MULTIPLY, atom));
  const Term *law = ALL(table, at_least(table, rest, 0), INFIX(table, rest, LESS, divisor),
                        INFIX(table, rest, EQUAL, INFIX(table, dividend, REMAINDER, divisor)));
  long residues[MOST_LISTED_RESIDUES];
  size_t count = residues_taken(ring, polynomial_of(ring, dividend), divisor->integer, residues,
                                MOST_LISTED_RESIDUES);
  const Term *cases = term_boolean(table, !count);
  for (size_t i = 0; i < count; i++)
    cases = formula_or(table, cases, equals(table, rest, residues[i]));
  return formula_and(table, law, cases);
}

static const Term *division(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *dividend = atom->operands[0], *divisor = atom->operands[1];
  if (divisor->kind == TERM_INTEGER)
    return atom->kind == TERM_DIVIDE && mpz_sgn(divisor->integer) > 0
               ? constant_division(ring, atom)
               : term_boolean(table, true);
  const Term *quotient = INFIX(table, dividend, DIVIDE, divisor),
             *rest = INFIX(table, dividend, REMAINDER, divisor);
  const Term *whole = INFIX(table, dividend, EQUAL,
                            INFIX(table, INFIX(table, quotient, MULTIPLY, divisor), ADD, rest));
  const Term *law =
      ALL(table, at_least(table, rest, 0),
          implies(table, at_least(table, divisor, 1),
                  ALL(table, INFIX(table, rest, LESS, divisor), whole)),
          implies(table, below(table, divisor, 0),
                  ALL(table, below(table, INFIX(table, rest, ADD, divisor), 0), whole)),
          implies(table, equals(table, divisor, 0),
                  ALL(table, equals(table, rest, 0), equals(table, quotient, 0))));
  const Polynomial *by = polynomial_of(ring, divisor), *multiple;
  if (atom->kind != TERM_DIVIDE || !by->count)
    return law;
  const Polynomial *left = normal_form_divide(ring, polynomial_of(ring, dividend), by, &multiple);
  if (!multiple->count)
    return law;
  const Term *smaller = INFIX(table, polynomial_to_term(ring, left), DIVIDE, divisor);
  const Term *sum = INFIX(table, polynomial_to_term(ring, multiple), ADD, smaller);
  return ALL(table, law,
             INFIX(table, equals(table, divisor, 0), OR, INFIX(table, atom, EQUAL, sum)));
}

static const Term *quotient_bounds(TermTable *table, const Term *atom) {
  const Term *dividend = atom->operands[0], *divisor = atom->operands[1];
  const Term *rest = INFIX(table, dividend, REMAINDER, divisor),
             *natural = at_least(table, dividend, 0);
  const Term *for_positive =
      ALL(table,
          implies(table, natural,
                  ALL(table, at_least(table, atom, 0),
                      INFIX(table, INFIX(table, atom, ADD, rest), LESS_EQUAL, dividend))),
          implies(table, below(table, dividend, 0),
                  ALL(table, below(table, atom, 0), INFIX(table, atom, GREATER_EQUAL, dividend))),
          implies(table, ALL(table, natural, INFIX(table, dividend, LESS, divisor)),
                  ALL(table, equals(table, atom, 0), INFIX(table, rest, EQUAL, dividend))),
          implies(table, INFIX(table, dividend, GREATER_EQUAL, divisor),
                  ALL(table, at_least(table, atom, 1),
                      INFIX(table, INFIX(table, rest, ADD, divisor), LESS_EQUAL, dividend))),
          implies(table, ALL(table, natural, at_least(table, divisor, 2)),
                  INFIX(table, INFIX(table, atom, ADD, atom), LESS_EQUAL, dividend)));
  return implies(table, at_least(table, divisor, 1), for_positive);
}

// If d divides n, then so does n / d.
static const Term *cofactor_law(TermTable *table, const Term *atom) {
  const Term *divisor = atom->operands[1];
  if (divisor->kind != TERM_DIVIDE || divisor->operands[0] != atom->operands[0])
    return term_boolean(table, true);
  return implies(
      table, equals(table, INFIX(table, divisor->operands[0], REMAINDER, divisor->operands[1]), 0),
      equals(table, atom, 0));
}

static const Term *power_bounds(TermTable *table, const Term *atom) {
  const Term *base = atom->operands[0], *exponent = atom->operands[1];
  const Term *natural = at_least(table, exponent, 0), *positive = at_least(table, exponent, 1);
  const Term *multiple =
      base->kind == TERM_INTEGER
          ? implies(table, positive,
                    INFIX(table, atom, EQUAL,
                          INFIX(table, base, MULTIPLY, INFIX(table, atom, DIVIDE, base))))
          : term_boolean(table, true);
  return ALL(table, implies(table, below(table, exponent, 0), equals(table, atom, 0)),
             implies(table, equals(table, exponent, 0), equals(table, atom, 1)),
             implies(table, equals(table, exponent, 1), INFIX(table, atom, EQUAL, base)),
             implies(table, ALL(table, positive, at_least(table, base, 0)),
                     INFIX(table, atom, GREATER_EQUAL, base)),
             implies(table, ALL(table, natural, at_least(table, base, 2)),
                     INFIX(table, atom, GREATER, exponent)),
             implies(table, ALL(table, positive, at_least(table, base, 0), below(table, base, 2)),
                     INFIX(table, atom, EQUAL, base)),
             implies(table, ALL(table, natural, below(table, base, 0)),
                     INFIX(table, atom, NOT_EQUAL, number(table, 0))),
             multiple);
}

// b ^ (u + v) = b ^ u * b ^ v, in whichever arrangement has no negative exponent.
static const Term *exponent_sum(Ring *ring, const Term *atom, const Polynomial *exponent) {
  TermTable *table = ring->table;
  const Term *base = atom->operands[0], *whole = atom->operands[1];
  Summand first = exponent->summands[0];
  const Polynomial *part =
      polynomial_scale(ring, polynomial_monomial(ring, first.monomial), first.coefficient);
  if (!part)
    return term_boolean(table, true);
  const Term *u = polynomial_to_term(ring, part), *v = INFIX(table, whole, SUBTRACT, u);
  const Term *by_u = INFIX(table, base, POWER, u), *by_v = INFIX(table, base, POWER, v);
  const Term *less_u = INFIX(table, base, POWER, term_unary(table, TERM_NEGATE, u));
  const Term *less_v = INFIX(table, base, POWER, term_unary(table, TERM_NEGATE, v));
  return ALL(table,
             implies(table, ALL(table, at_least(table, u, 0), at_least(table, v, 0)),
                     INFIX(table, atom, EQUAL, INFIX(table, by_u, MULTIPLY, by_v))),
             implies(table, ALL(table, at_least(table, whole, 0), below(table, v, 0)),
                     INFIX(table, by_u, EQUAL, INFIX(table, atom, MULTIPLY, less_v))),
             implies(table, ALL(table, at_least(table, whole, 0), below(table, u, 0)),
                     INFIX(table, by_v, EQUAL, INFIX(table, atom, MULTIPLY, less_u))));
}

// The least prime up to LARGEST_FACTOR that divides the number, or 0.
static long small_factor(mpz_srcptr multiple) {
  for (long factor = 2; factor <= LARGEST_FACTOR; factor++)
    if (mpz_divisible_ui_p(multiple, (unsigned long)factor))
      return factor;
  return 0;
}

// (c * d) ^ e = c ^ e * d ^ e, for a factor c of the base.
static const Term *factored_power(TermTable *table, const Term *atom, const Term *factor) {
  const Term *other =
      INFIX(table, INFIX(table, atom->operands[0], DIVIDE, factor), POWER, atom->operands[1]);
  return INFIX(table, atom, EQUAL,
               INFIX(table, INFIX(table, factor, POWER, atom->operands[1]), MULTIPLY, other));
}

static bool is_proper_factor(const Term *factor, const Term *multiple) {
  return factor->kind == TERM_INTEGER && multiple->kind == TERM_INTEGER &&
         mpz_cmp_ui(factor->integer, 1) > 0 && factor != multiple &&
         mpz_divisible_p(multiple->integer, factor->integer);
}

static const Term *base_law(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *base = atom->operands[0], *exponent = atom->operands[1];
  if (base->kind == TERM_POWER) {
    const Term *product = INFIX(table, base->operands[1], MULTIPLY, exponent);
    return implies(table,
                   ALL(table, at_least(table, base->operands[1], 0), at_least(table, exponent, 0)),
                   INFIX(table, atom, EQUAL, INFIX(table, base->operands[0], POWER, product)));
  }
  const Polynomial *value = polynomial_of(ring, base);
  mpz_srcptr constant = polynomial_constant_part(value);
  if (polynomial_degree(value) || !value->count)
    return term_boolean(table, true);
  if (!mpz_cmp_si(constant, -1)) {
    const Term *twice_odd = INFIX(table, number(table, 2), MULTIPLY,
                                  INFIX(table, exponent, REMAINDER, number(table, 2)));
    return implies(table, at_least(table, exponent, 0),
                   equals(table, INFIX(table, atom, ADD, twice_odd), 1));
  }
  return mpz_sgn(constant) < 0 ? factored_power(table, atom, number(table, -1))
                               : term_boolean(table, true);
}

static const Term *exponent_law(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *base = atom->operands[0], *written = atom->operands[1];
  const Polynomial *exponent = polynomial_of(ring, written);
  if (!polynomial_degree(exponent))
    return term_boolean(table, true);
  if (exponent->count > 1)
    return exponent_sum(ring, atom, exponent);
  long factor = small_factor(exponent->summands[0].coefficient);
  if (factor) {
    const Term *root =
        INFIX(table, base, POWER, INFIX(table, written, DIVIDE, number(table, factor)));
    return INFIX(table, atom, EQUAL, INFIX(table, root, POWER, number(table, factor)));
  }
  return term_boolean(table, true);
}

// A call on an array that depends on a condition is a call on one array or the other.
static const Term *call_by_cases(TermTable *table, const Term *call, Arena *arena) {
  for (uint32_t i = 0; i < call->count; i++) {
    const Term *array = call->operands[i], *cases[2];
    if (array->kind != TERM_CONDITIONAL || array->sort != SORT_ARRAY)
      continue;
    const Term **operands = arena_copy(arena, call->operands, call->count * sizeof *operands);
    for (int j = 0; j < 2; j++) {
      operands[i] = array->operands[j + 1];
      cases[j] = equation_by_cases(table, call, term_rebuild(table, call, operands));
    }
    return term_ternary(table, TERM_CONDITIONAL, array->operands[0], cases[0], cases[1]);
  }
  return term_boolean(table, true);
}

const Term *laws_definition(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  switch (atom->kind) {
  case TERM_CONDITIONAL:
    return term_ternary(table, TERM_CONDITIONAL, atom->operands[0],
                        INFIX(table, atom, EQUAL, atom->operands[1]),
                        INFIX(table, atom, EQUAL, atom->operands[2]));
  case TERM_DIVIDE:
  case TERM_REMAINDER:
    return division(ring, atom);
  case TERM_POWER:
    return exponent_law(ring, atom);
  case TERM_CALL:
    return call_by_cases(table, atom, &ring->arena);
  default:
    return term_boolean(table, true);
  }
}

const Term *laws_bounds(Ring *ring, const Term *atom) {
  if (atom->kind == TERM_CONDITIONAL)
    return conditional_bounds(ring, atom);
  if (atom->kind == TERM_REMAINDER)
    return cofactor_law(ring->table, atom);
  if (atom->kind == TERM_DIVIDE && atom->operands[1]->kind != TERM_INTEGER)
    return quotient_bounds(ring->table, atom);
  return atom->kind == TERM_POWER ? power_bounds(ring->table, atom)
                                  : term_boolean(ring->table, true);
}

const Term *laws_unfolding(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  if (atom->kind == TERM_CALL && atom->function->body) {
    ring->work += 4 * (int64_t)atom->function->body->size;
    return equation_by_cases(table, atom, substitution_unfold(table, atom));
  }
  if (atom->kind != TERM_POWER)
    return term_boolean(table, true);
  const Term *base = atom->operands[0], *exponent = atom->operands[1];
  const Term *previous =
      INFIX(table, base, POWER, INFIX(table, exponent, SUBTRACT, number(table, 1)));
  const Term *step = implies(table, at_least(table, exponent, 1),
                             INFIX(table, atom, EQUAL, INFIX(table, base, MULTIPLY, previous)));
  return formula_and(table, step, base_law(ring, atom));
}

const Term *laws_congruence(Ring *ring, const Term *first, const Term *second) {
  TermTable *table = ring->table;
  const Term *same = term_boolean(table, true);
  for (uint32_t i = 0; i < first->count; i++)
    if (first->operands[i] != second->operands[i])
      same = formula_and(table, same, INFIX(table, first->operands[i], EQUAL, second->operands[i]));
  return implies(table, same, equation_by_cases(table, first, second));
}

const Term *laws_of_pair(Ring *ring, const Term *first, const Term *second) {
  TermTable *table = ring->table;
  const Term *left = first->operands[0], *right = first->operands[1];
  const Term *other_left = second->operands[0], *other_right = second->operands[1];
  const Term *ordered = INFIX(table, first, LESS_EQUAL, second);
  if (first->kind == TERM_DIVIDE && right == other_right)
    return implies(
        table, ALL(table, at_least(table, right, 1), INFIX(table, left, LESS_EQUAL, other_left)),
        ordered);
  if (first->kind == TERM_DIVIDE && left == other_left)
    return implies(table,
                   ALL(table, at_least(table, left, 0), at_least(table, other_right, 1),
                       INFIX(table, other_right, LESS_EQUAL, right)),
                   ordered);
  if (first->kind == TERM_POWER && is_proper_factor(left, other_left))
    return factored_power(table, second, left);
  if (first->kind == TERM_POWER && right == other_right)
    return implies(table,
                   ALL(table, at_least(table, left, 0), INFIX(table, left, LESS_EQUAL, other_left)),
                   ordered);
  if (first->kind == TERM_POWER && left == other_left)
    return implies(
        table, ALL(table, at_least(table, left, 1), INFIX(table, right, LESS, other_right)),
        ALL(table, ordered, INFIX(table, INFIX(table, left, MULTIPLY, first), LESS_EQUAL, second)));
  return term_boolean(table, true);
}
