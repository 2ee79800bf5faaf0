// Terms as Z3 expressions with the language's total operators, and Z3's models as states. Symbols
// are numbered as they are met, so Z3 never sees a name. Defined functions, and powers with a
// variable exponent, are uninterpreted. An Encoder holds a reference to all that it has made.
#pragma once

#include "core/base/map.h"
#include "core/logic/state.h"
#include "core/prover/z3_library.h"

typedef struct {
  const Z3Library *z3;
  Z3_context context;
  Z3_sort sorts[3];       // by Sort
  bool failed;            // Z3 reported an error, so no answer about these expressions counts
  int symbols;            // integer symbols used so far
  bool positive_divisors; // to be set before the first term: Z3 never divides by a negative number
  Map of_term, of_function;
  Z3_func_decl power;
  VECTOR(Z3_ast) kept;
} Encoder;

void encoder_init(Encoder *encoder, const Z3Library *z3, Z3_context context);
void encoder_free(Encoder *encoder);

// Holds a fresh result of the API until encoder_free(). For NULL it sets `failed`, and gives a
// placeholder.
Z3_ast encoder_keep(Encoder *encoder, Z3_ast ast);
// A new uninterpreted function, over the sorts of the given terms.
Z3_func_decl encoder_declare(Encoder *encoder, const Term *const *parameters, size_t count,
                             Sort result);

Z3_ast encoder_term(Encoder *encoder, const Term *term);
Z3_ast encoder_integer(Encoder *encoder, mpz_srcptr integer);
Z3_ast encoder_value(Encoder *encoder, const Value *value, Sort sort);
// `forall parameters :: call = body`, to be instantiated at each call.
Z3_ast encoder_definition(Encoder *encoder, TermTable *table, const Function *function);

// False unless `ast` is a numeral.
bool encoder_read_integer(Encoder *encoder, Z3_ast ast, mpz_ptr integer);
// Gives each variable its value in the model. An array that the model describes by a formula is
// only sampled, so the state is a candidate, to be confirmed.
void encoder_read_state(Encoder *encoder, Z3_model model, const TermList *variables, State *state);
