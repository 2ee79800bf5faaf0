#include "core/prover/laws.h"

#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/normal_form.h"
#include "core/prover/residues.h"

enum { MOST_LISTED_RESIDUES = 8, LARGEST_LIFTED_BODY = 400, LARGEST_FACTOR = 13 };

// A notation for the laws, which would otherwise drown in constructor calls. It needs `table`.
#define NUMBER(value) term_small_integer(table, value)
#define IS(left, kind, right) term_binary(table, TERM_##kind, left, right)
#define AT_LEAST(term, value) IS(term, GREATER_EQUAL, NUMBER(value))
#define BELOW(term, value) IS(term, LESS, NUMBER(value))
#define EQUALS(term, value) IS(term, EQUAL, NUMBER(value))
#define IF(condition, consequence) IS(condition, IMPLIES, consequence)
#define ALL(...) conjunction(table, (const Term *[]){__VA_ARGS__, NULL})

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
    return ALL(IS(rising ? otherwise : then, LESS_EQUAL, atom),
               IS(atom, LESS_EQUAL, rising ? then : otherwise));
  }
  const Polynomial *taken = as_bound(ring, atom->operands[0]);
  const Polynomial *skipped = polynomial_add_small(ring, polynomial_negate(ring, taken), -1);
  const Polynomial *fall = polynomial_negate(ring, rise);
  if (follows(ring, taken, rise))
    law = formula_and(table, law, IS(atom, GREATER_EQUAL, otherwise));
  if (follows(ring, taken, fall))
    law = formula_and(table, law, IS(atom, LESS_EQUAL, otherwise));
  if (follows(ring, skipped, fall))
    law = formula_and(table, law, IS(atom, GREATER_EQUAL, then));
  if (follows(ring, skipped, rise))
    law = formula_and(table, law, IS(atom, LESS_EQUAL, then));
  return law;
}

static const Term *constant_division(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *dividend = atom->operands[0], *divisor = atom->operands[1];
  const Term *rest = IS(dividend, SUBTRACT, IS(divisor, MULTIPLY, atom));
  const Term *law = ALL(AT_LEAST(rest, 0), IS(rest, LESS, divisor),
                        IS(rest, EQUAL, IS(dividend, REMAINDER, divisor)));
  long residues[MOST_LISTED_RESIDUES];
  size_t count = residues_taken(ring, polynomial_of(ring, dividend), divisor->integer, residues,
                                MOST_LISTED_RESIDUES);
  const Term *cases = term_boolean(table, !count);
  for (size_t i = 0; i < count; i++)
    cases = formula_or(table, cases, EQUALS(rest, residues[i]));
  return formula_and(table, law, cases);
}

static const Term *division(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *dividend = atom->operands[0], *divisor = atom->operands[1];
  if (divisor->kind == TERM_INTEGER)
    return atom->kind == TERM_DIVIDE && mpz_sgn(divisor->integer) > 0
               ? constant_division(ring, atom)
               : term_boolean(table, true);
  const Term *quotient = IS(dividend, DIVIDE, divisor), *rest = IS(dividend, REMAINDER, divisor);
  const Term *whole = IS(dividend, EQUAL, IS(IS(quotient, MULTIPLY, divisor), ADD, rest));
  const Term *law =
      ALL(AT_LEAST(rest, 0), IF(AT_LEAST(divisor, 1), ALL(IS(rest, LESS, divisor), whole)),
          IF(BELOW(divisor, 0), ALL(BELOW(IS(rest, ADD, divisor), 0), whole)),
          IF(EQUALS(divisor, 0), ALL(EQUALS(rest, 0), EQUALS(quotient, 0))));
  const Polynomial *by = polynomial_of(ring, divisor), *multiple;
  if (atom->kind != TERM_DIVIDE || !by->count)
    return law;
  const Polynomial *left = normal_form_divide(ring, polynomial_of(ring, dividend), by, &multiple);
  if (!multiple->count)
    return law;
  const Term *smaller = IS(polynomial_to_term(ring, left), DIVIDE, divisor);
  const Term *sum = IS(polynomial_to_term(ring, multiple), ADD, smaller);
  return ALL(law, IS(EQUALS(divisor, 0), OR, IS(atom, EQUAL, sum)));
}

static const Term *quotient_bounds(TermTable *table, const Term *atom) {
  const Term *dividend = atom->operands[0], *divisor = atom->operands[1];
  const Term *rest = IS(dividend, REMAINDER, divisor), *natural = AT_LEAST(dividend, 0);
  const Term *for_positive =
      ALL(IF(natural, ALL(AT_LEAST(atom, 0), IS(IS(atom, ADD, rest), LESS_EQUAL, dividend))),
          IF(BELOW(dividend, 0), ALL(BELOW(atom, 0), IS(atom, GREATER_EQUAL, dividend))),
          IF(ALL(natural, IS(dividend, LESS, divisor)),
             ALL(EQUALS(atom, 0), IS(rest, EQUAL, dividend))),
          IF(IS(dividend, GREATER_EQUAL, divisor),
             ALL(AT_LEAST(atom, 1), IS(IS(rest, ADD, divisor), LESS_EQUAL, dividend))),
          IF(ALL(natural, AT_LEAST(divisor, 2)), IS(IS(atom, ADD, atom), LESS_EQUAL, dividend)));
  return IF(AT_LEAST(divisor, 1), for_positive);
}

// If d divides n, then so does n / d.
static const Term *cofactor_law(TermTable *table, const Term *atom) {
  const Term *divisor = atom->operands[1];
  if (divisor->kind != TERM_DIVIDE || divisor->operands[0] != atom->operands[0])
    return term_boolean(table, true);
  return IF(EQUALS(IS(divisor->operands[0], REMAINDER, divisor->operands[1]), 0), EQUALS(atom, 0));
}

static const Term *power_bounds(TermTable *table, const Term *atom) {
  const Term *base = atom->operands[0], *exponent = atom->operands[1];
  const Term *natural = AT_LEAST(exponent, 0), *positive = AT_LEAST(exponent, 1);
  const Term *multiple =
      base->kind == TERM_INTEGER
          ? IF(positive, IS(atom, EQUAL, IS(base, MULTIPLY, IS(atom, DIVIDE, base))))
          : term_boolean(table, true);
  return ALL(IF(BELOW(exponent, 0), EQUALS(atom, 0)), IF(EQUALS(exponent, 0), EQUALS(atom, 1)),
             IF(EQUALS(exponent, 1), IS(atom, EQUAL, base)),
             IF(ALL(positive, AT_LEAST(base, 0)), IS(atom, GREATER_EQUAL, base)),
             IF(ALL(natural, AT_LEAST(base, 2)), IS(atom, GREATER, exponent)),
             IF(ALL(positive, AT_LEAST(base, 0), BELOW(base, 2)), IS(atom, EQUAL, base)),
             IF(ALL(natural, BELOW(base, 0)), IS(atom, NOT_EQUAL, NUMBER(0))), multiple);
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
  const Term *u = polynomial_to_term(ring, part), *v = IS(whole, SUBTRACT, u);
  const Term *by_u = IS(base, POWER, u), *by_v = IS(base, POWER, v);
  const Term *less_u = IS(base, POWER, term_unary(table, TERM_NEGATE, u));
  const Term *less_v = IS(base, POWER, term_unary(table, TERM_NEGATE, v));
  return ALL(IF(ALL(AT_LEAST(u, 0), AT_LEAST(v, 0)), IS(atom, EQUAL, IS(by_u, MULTIPLY, by_v))),
             IF(ALL(AT_LEAST(whole, 0), BELOW(v, 0)), IS(by_u, EQUAL, IS(atom, MULTIPLY, less_v))),
             IF(ALL(AT_LEAST(whole, 0), BELOW(u, 0)), IS(by_v, EQUAL, IS(atom, MULTIPLY, less_u))));
}

// The least prime up to LARGEST_FACTOR that divides the number, or 0.
static long small_factor(mpz_srcptr number) {
  for (long factor = 2; factor <= LARGEST_FACTOR; factor++)
    if (mpz_divisible_ui_p(number, (unsigned long)factor))
      return factor;
  return 0;
}

// (c * d) ^ e = c ^ e * d ^ e, for a factor c of the base.
static const Term *factored_power(TermTable *table, const Term *atom, const Term *factor) {
  const Term *other = IS(IS(atom->operands[0], DIVIDE, factor), POWER, atom->operands[1]);
  return IS(atom, EQUAL, IS(IS(factor, POWER, atom->operands[1]), MULTIPLY, other));
}

static bool is_proper_factor(const Term *factor, const Term *number) {
  return factor->kind == TERM_INTEGER && number->kind == TERM_INTEGER &&
         mpz_cmp_ui(factor->integer, 1) > 0 && factor != number &&
         mpz_divisible_p(number->integer, factor->integer);
}

static const Term *base_law(Ring *ring, const Term *atom) {
  TermTable *table = ring->table;
  const Term *base = atom->operands[0], *exponent = atom->operands[1];
  if (base->kind == TERM_POWER) {
    const Term *product = IS(base->operands[1], MULTIPLY, exponent);
    return IF(ALL(AT_LEAST(base->operands[1], 0), AT_LEAST(exponent, 0)),
              IS(atom, EQUAL, IS(base->operands[0], POWER, product)));
  }
  const Polynomial *value = polynomial_of(ring, base);
  mpz_srcptr constant = polynomial_constant_part(value);
  if (polynomial_degree(value) || !value->count)
    return term_boolean(table, true);
  if (!mpz_cmp_si(constant, -1)) {
    const Term *twice_odd = IS(NUMBER(2), MULTIPLY, IS(exponent, REMAINDER, NUMBER(2)));
    return IF(AT_LEAST(exponent, 0), EQUALS(IS(atom, ADD, twice_odd), 1));
  }
  return mpz_sgn(constant) < 0 ? factored_power(table, atom, NUMBER(-1))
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
    const Term *root = IS(base, POWER, IS(written, DIVIDE, NUMBER(factor)));
    return IS(atom, EQUAL, IS(root, POWER, NUMBER(factor)));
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
                        IS(atom, EQUAL, atom->operands[1]), IS(atom, EQUAL, atom->operands[2]));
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
  const Term *previous = IS(base, POWER, IS(exponent, SUBTRACT, NUMBER(1)));
  const Term *step = IF(AT_LEAST(exponent, 1), IS(atom, EQUAL, IS(base, MULTIPLY, previous)));
  return formula_and(table, step, base_law(ring, atom));
}

const Term *laws_congruence(Ring *ring, const Term *first, const Term *second) {
  TermTable *table = ring->table;
  const Term *same = term_boolean(table, true);
  for (uint32_t i = 0; i < first->count; i++)
    if (first->operands[i] != second->operands[i])
      same = formula_and(table, same, IS(first->operands[i], EQUAL, second->operands[i]));
  return IF(same, equation_by_cases(table, first, second));
}

const Term *laws_of_pair(Ring *ring, const Term *first, const Term *second) {
  TermTable *table = ring->table;
  const Term *left = first->operands[0], *right = first->operands[1];
  const Term *other_left = second->operands[0], *other_right = second->operands[1];
  const Term *ordered = IS(first, LESS_EQUAL, second);
  if (first->kind == TERM_DIVIDE && right == other_right)
    return IF(ALL(AT_LEAST(right, 1), IS(left, LESS_EQUAL, other_left)), ordered);
  if (first->kind == TERM_DIVIDE && left == other_left)
    return IF(ALL(AT_LEAST(left, 0), AT_LEAST(other_right, 1), IS(other_right, LESS_EQUAL, right)),
              ordered);
  if (first->kind == TERM_POWER && is_proper_factor(left, other_left))
    return factored_power(table, second, left);
  if (first->kind == TERM_POWER && right == other_right)
    return IF(ALL(AT_LEAST(left, 0), IS(left, LESS_EQUAL, other_left)), ordered);
  if (first->kind == TERM_POWER && left == other_left)
    return IF(ALL(AT_LEAST(left, 1), IS(right, LESS, other_right)),
              ALL(ordered, IS(IS(left, MULTIPLY, first), LESS_EQUAL, second)));
  return term_boolean(table, true);
}
