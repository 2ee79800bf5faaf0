#include "core/prover/encoder.h"

#include "core/base/memory.h"

enum { LARGEST_WRITTEN_EXPONENT = 64, SAMPLED_CELLS = 24 };

Z3_ast encoder_keep(Encoder *encoder, Z3_ast ast) {
  if (!ast) {
    encoder->failed = true;
    ast = encoder->z3->mk_true(encoder->context);
  }
  encoder->z3->inc_ref(encoder->context, ast);
  VECTOR_PUSH(&encoder->kept, ast);
  return ast;
}

// Calls a constructor of the API and holds its result.
#define MAKE(encoder, name, ...)                                                                   \
  encoder_keep((encoder), (encoder)->z3->name((encoder)->context, __VA_ARGS__))

void encoder_init(Encoder *encoder, const Z3Library *z3, Z3_context context) {
  *encoder = (Encoder){.z3 = z3, .context = context};
  Z3_sort integer = encoder->sorts[SORT_INTEGER] = z3->mk_int_sort(context);
  MAKE(encoder, sort_to_ast, integer);
  encoder->sorts[SORT_BOOLEAN] = z3->mk_bool_sort(context);
  MAKE(encoder, sort_to_ast, encoder->sorts[SORT_BOOLEAN]);
  encoder->sorts[SORT_ARRAY] = z3->mk_array_sort(context, integer, integer);
  MAKE(encoder, sort_to_ast, encoder->sorts[SORT_ARRAY]);
}

void encoder_free(Encoder *encoder) {
  while (encoder->kept.count)
    encoder->z3->dec_ref(encoder->context, VECTOR_POP(&encoder->kept));
  VECTOR_FREE(&encoder->kept);
  map_free(&encoder->of_term);
  map_free(&encoder->of_function);
}

static Z3_symbol new_symbol(Encoder *encoder) {
  return encoder->z3->mk_int_symbol(encoder->context, encoder->symbols++);
}

Z3_func_decl encoder_declare(Encoder *encoder, const Term *const *parameters, size_t count,
                             Sort result) {
  Z3_sort *domain = memory_new(count, sizeof *domain);
  for (size_t i = 0; i < count; i++)
    domain[i] = encoder->sorts[parameters[i]->sort];
  Z3_func_decl function = encoder->z3->mk_func_decl(
      encoder->context, new_symbol(encoder), (unsigned)count, domain, encoder->sorts[result]);
  free(domain);
  MAKE(encoder, func_decl_to_ast, function);
  return function;
}

static Z3_ast small(Encoder *encoder, long value) {
  return MAKE(encoder, mk_int64, value, encoder->sorts[SORT_INTEGER]);
}

Z3_ast encoder_integer(Encoder *encoder, mpz_srcptr integer) {
  if (mpz_fits_slong_p(integer))
    return small(encoder, mpz_get_si(integer));
  Text digits = {0};
  text_add_integer(&digits, integer);
  Z3_ast numeral = MAKE(encoder, mk_numeral, digits.bytes, encoder->sorts[SORT_INTEGER]);
  text_free(&digits);
  return numeral;
}

Z3_ast encoder_value(Encoder *encoder, const Value *value, Sort sort) {
  if (sort == SORT_BOOLEAN) {
    const Z3Library *z3 = encoder->z3;
    return encoder_keep(encoder,
                        (mpz_sgn(value->integer) ? z3->mk_true : z3->mk_false)(encoder->context));
  }
  Z3_ast result = encoder_integer(encoder, value->integer);
  if (sort == SORT_INTEGER)
    return result;
  result = MAKE(encoder, mk_const_array, encoder->sorts[SORT_INTEGER], result);
  for (size_t i = 0; value->cells && i < value->cells->items.count; i++) {
    const Cell *cell = &value->cells->items.items[i];
    Z3_ast index = encoder_integer(encoder, cell->index);
    result = MAKE(encoder, mk_store, result, index, encoder_integer(encoder, cell->value));
  }
  return result;
}

// The value, negated where `sign` is negative.
static Z3_ast with_sign_of(Encoder *encoder, Z3_ast sign, Z3_ast value) {
  Z3_ast natural = MAKE(encoder, mk_ge, sign, small(encoder, 0));
  return MAKE(encoder, mk_ite, natural, value, MAKE(encoder, mk_unary_minus, value));
}

// n / -d is -(n / d), and n % -d is n % d.
static Z3_ast encode_division(Encoder *encoder, const Term *term, const Z3_ast *operands) {
  const Term *divisor = term->operands[1];
  bool positive = divisor->kind == TERM_INTEGER && mpz_sgn(divisor->integer) > 0;
  bool turned = encoder->positive_divisors && !positive;
  Z3_ast by = turned ? with_sign_of(encoder, operands[1], operands[1]) : operands[1];
  Z3_ast result = term->kind == TERM_DIVIDE ? MAKE(encoder, mk_div, operands[0], by)
                                            : MAKE(encoder, mk_mod, operands[0], by);
  if (positive)
    return result;
  if (turned && term->kind == TERM_DIVIDE)
    result = with_sign_of(encoder, operands[1], result);
  Z3_ast zero = small(encoder, 0);
  return MAKE(encoder, mk_ite, MAKE(encoder, mk_eq, operands[1], zero), zero, result);
}

static Z3_ast encode_power(Encoder *encoder, const Term *term, const Z3_ast *operands) {
  const Term *exponent = term->operands[1];
  if (exponent->kind == TERM_INTEGER && mpz_sgn(exponent->integer) <= 0)
    return small(encoder, !mpz_sgn(exponent->integer));
  if (exponent->kind == TERM_INTEGER &&
      mpz_cmp_ui(exponent->integer, LARGEST_WRITTEN_EXPONENT) <= 0) {
    Z3_ast product = operands[0];
    for (unsigned long i = mpz_get_ui(exponent->integer); i > 1; i--)
      product = MAKE(encoder, mk_mul, 2, (Z3_ast[]){product, operands[0]});
    return product;
  }
  if (!encoder->power)
    encoder->power = encoder_declare(encoder, term->operands, 2, SORT_INTEGER);
  return MAKE(encoder, mk_app, encoder->power, 2, operands);
}

static Z3_ast encode_call(Encoder *encoder, const Term *call, const Z3_ast *operands) {
  Z3_func_decl function = map_get(&encoder->of_function, call->function->index);
  if (!function) {
    function = encoder_declare(encoder, call->operands, call->count, call->sort);
    map_put(&encoder->of_function, call->function->index, function);
  }
  return MAKE(encoder, mk_app, function, call->count, operands);
}

static Z3_ast encode_quantifier(Encoder *encoder, const Term *term, const Z3_ast *operands) {
  Z3_app bound = encoder->z3->to_app(encoder->context, operands[0]);
  return term->kind == TERM_FORALL
             ? MAKE(encoder, mk_forall_const, 0, 1, &bound, 0, NULL, operands[1])
             : MAKE(encoder, mk_exists_const, 0, 1, &bound, 0, NULL, operands[1]);
}

static Z3_ast encode_operation(Encoder *encoder, const Term *term, const Z3_ast *operands) {
  Z3_ast first = operands[0], second = operands[1];
  switch (term->kind) {
  case TERM_INTEGER:
    return encoder_integer(encoder, term->integer);
  case TERM_TRUE:
    return encoder_keep(encoder, encoder->z3->mk_true(encoder->context));
  case TERM_FALSE:
    return encoder_keep(encoder, encoder->z3->mk_false(encoder->context));
  case TERM_VARIABLE:
    return MAKE(encoder, mk_const, new_symbol(encoder), encoder->sorts[term->sort]);
  case TERM_NEGATE:
    return MAKE(encoder, mk_unary_minus, first);
  case TERM_ABS:
    return with_sign_of(encoder, first, first);
  case TERM_ADD:
    return MAKE(encoder, mk_add, 2, operands);
  case TERM_SUBTRACT:
    return MAKE(encoder, mk_sub, 2, operands);
  case TERM_MULTIPLY:
    return MAKE(encoder, mk_mul, 2, operands);
  case TERM_DIVIDE:
  case TERM_REMAINDER:
    return encode_division(encoder, term, operands);
  case TERM_POWER:
    return encode_power(encoder, term, operands);
  case TERM_MIN:
    return MAKE(encoder, mk_ite, MAKE(encoder, mk_le, first, second), first, second);
  case TERM_MAX:
    return MAKE(encoder, mk_ite, MAKE(encoder, mk_ge, first, second), first, second);
  case TERM_EQUAL:
  case TERM_IFF:
    return MAKE(encoder, mk_eq, first, second);
  case TERM_NOT_EQUAL:
    return MAKE(encoder, mk_not, MAKE(encoder, mk_eq, first, second));
  case TERM_LESS:
    return MAKE(encoder, mk_lt, first, second);
  case TERM_LESS_EQUAL:
    return MAKE(encoder, mk_le, first, second);
  case TERM_GREATER:
    return MAKE(encoder, mk_gt, first, second);
  case TERM_GREATER_EQUAL:
    return MAKE(encoder, mk_ge, first, second);
  case TERM_NOT:
    return MAKE(encoder, mk_not, first);
  case TERM_AND:
    return MAKE(encoder, mk_and, 2, operands);
  case TERM_OR:
    return MAKE(encoder, mk_or, 2, operands);
  case TERM_IMPLIES:
    return MAKE(encoder, mk_implies, first, second);
  case TERM_CONDITIONAL:
    return MAKE(encoder, mk_ite, first, second, operands[2]);
  case TERM_SELECT:
    return MAKE(encoder, mk_select, first, second);
  case TERM_STORE:
    return MAKE(encoder, mk_store, first, second, operands[2]);
  case TERM_FORALL:
  case TERM_EXISTS:
    return encode_quantifier(encoder, term, operands);
  case TERM_CALL:
    return encode_call(encoder, term, operands);
  }
  return encoder_keep(encoder, NULL);
}

Z3_ast encoder_term(Encoder *encoder, const Term *term) {
  Z3_ast result = map_get(&encoder->of_term, term->id);
  if (result)
    return result;
  Z3_ast few[3] = {0};
  Z3_ast *operands = term->count <= COUNT_OF(few) ? few : memory_new(term->count, sizeof *operands);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = encoder_term(encoder, term->operands[i]);
  result =
      encoder->failed ? encoder_keep(encoder, NULL) : encode_operation(encoder, term, operands);
  if (operands != few)
    free(operands);
  map_put(&encoder->of_term, term->id, result);
  return result;
}

Z3_ast encoder_definition(Encoder *encoder, TermTable *table, const Function *function) {
  const TermList *parameters = &function->parameters;
  Z3_ast call = encoder_term(encoder, term_call(table, function, parameters->items));
  Z3_ast equation = MAKE(encoder, mk_eq, call, encoder_term(encoder, function->body));
  if (!parameters->count || encoder->failed)
    return equation;
  Z3_app *bound = memory_new(parameters->count, sizeof *bound);
  for (size_t i = 0; i < parameters->count; i++)
    bound[i] = encoder->z3->to_app(encoder->context, encoder_term(encoder, parameters->items[i]));
  Z3_pattern pattern = encoder->z3->mk_pattern(encoder->context, 1, &call);
  MAKE(encoder, pattern_to_ast, pattern);
  Z3_ast axiom =
      MAKE(encoder, mk_forall_const, 1, (unsigned)parameters->count, bound, 1, &pattern, equation);
  free(bound);
  return axiom;
}

bool encoder_read_integer(Encoder *encoder, Z3_ast ast, mpz_ptr integer) {
  const Z3Library *z3 = encoder->z3;
  return ast && z3->get_ast_kind(encoder->context, ast) == Z3_NUMERAL_AST &&
         !mpz_set_str(integer, z3->get_numeral_string(encoder->context, ast), 10);
}

static Z3_ast value_in(Encoder *encoder, Z3_model model, Z3_ast ast) {
  Z3_ast value = NULL;
  bool found = encoder->z3->model_eval(encoder->context, model, ast, true, &value);
  return found ? encoder_keep(encoder, value) : NULL;
}

// Reads a constant array under any number of stores. `index` and `element` are scratch.
static bool read_stores(Encoder *encoder, Z3_ast ast, Value *array, mpz_ptr index,
                        mpz_ptr element) {
  const Z3Library *z3 = encoder->z3;
  Z3_context context = encoder->context;
  if (!ast || z3->get_ast_kind(context, ast) != Z3_APP_AST)
    return false;
  Z3_app application = z3->to_app(context, ast);
  Z3_decl_kind kind = z3->get_decl_kind(context, z3->get_app_decl(context, application));
  if (kind == Z3_OP_CONST_ARRAY)
    return encoder_read_integer(encoder, MAKE(encoder, get_app_arg, application, 0),
                                array->integer);
  if (kind != Z3_OP_STORE ||
      !read_stores(encoder, MAKE(encoder, get_app_arg, application, 0), array, index, element) ||
      !encoder_read_integer(encoder, MAKE(encoder, get_app_arg, application, 1), index) ||
      !encoder_read_integer(encoder, MAKE(encoder, get_app_arg, application, 2), element))
    return false;
  value_store(array, index, element);
  return true;
}

static void read_array(Encoder *encoder, Z3_model model, Z3_ast variable, Value *array) {
  mpz_t index, element;
  mpz_inits(index, element, NULL);
  if (!read_stores(encoder, value_in(encoder, model, variable), array, index, element)) {
    for (long at = -SAMPLED_CELLS; at <= SAMPLED_CELLS; at++) {
      Z3_ast cell = MAKE(encoder, mk_select, variable, small(encoder, at));
      mpz_set_si(index, at);
      if (!encoder_read_integer(encoder, value_in(encoder, model, cell), element))
        continue;
      if (at == -SAMPLED_CELLS)
        value_set_integer(array, element);
      else
        value_store(array, index, element);
    }
  }
  mpz_clears(index, element, NULL);
}

void encoder_read_state(Encoder *encoder, Z3_model model, const TermList *variables, State *state) {
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    Z3_ast ast = encoder_term(encoder, variable);
    Value *value = state_slot(state, variable);
    value_set_small(value, 0);
    if (variable->sort == SORT_ARRAY)
      read_array(encoder, model, ast, value);
    else if (!(ast = value_in(encoder, model, ast)))
      continue;
    else if (variable->sort == SORT_INTEGER)
      encoder_read_integer(encoder, ast, value->integer);
    else
      value_set_small(value, encoder->z3->get_bool_value(encoder->context, ast) == Z3_L_TRUE);
  }
}
