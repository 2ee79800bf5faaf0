// Z3's C API as a table of functions, loaded on first need: mapping the library takes longer than
// most whole checks. The library stays mapped until the process ends.
#pragma once

#include <stdbool.h>
#include <z3.h>

// clang-format off
#define Z3_LIBRARY_FUNCTIONS(X)                                                                    \
  X(mk_config) X(del_config) X(mk_context_rc) X(del_context) X(set_error_handler)                  \
  X(get_error_code) X(interrupt) X(inc_ref) X(dec_ref) X(toggle_warning_messages)                  \
  X(mk_fixedpoint) X(fixedpoint_inc_ref) X(fixedpoint_dec_ref) X(fixedpoint_set_params)            \
  X(fixedpoint_register_relation) X(fixedpoint_add_rule) X(fixedpoint_query)                       \
  X(fixedpoint_get_answer) X(fixedpoint_get_cover_delta) X(get_index_value)                        \
  X(params_set_symbol) X(update_param_value)                                                       \
  X(mk_int_symbol) X(mk_string_symbol)                                                             \
  X(mk_int_sort) X(mk_bool_sort) X(mk_array_sort) X(sort_to_ast)                                   \
  X(mk_func_decl) X(func_decl_to_ast) X(mk_app) X(mk_const) X(mk_numeral) X(mk_int64)              \
  X(mk_true) X(mk_false) X(mk_not) X(mk_and) X(mk_or) X(mk_implies) X(mk_ite)                      \
  X(mk_eq) X(mk_lt) X(mk_le) X(mk_gt) X(mk_ge)                                                     \
  X(mk_unary_minus) X(mk_add) X(mk_sub) X(mk_mul) X(mk_div) X(mk_mod)                              \
  X(mk_select) X(mk_store) X(mk_const_array) X(mk_forall_const) X(mk_exists_const) X(to_app)       \
  X(mk_pattern) X(pattern_to_ast)                                                                  \
  X(mk_params) X(params_inc_ref) X(params_dec_ref) X(params_set_uint) X(params_set_bool)           \
  X(mk_tactic) X(tactic_inc_ref) X(tactic_dec_ref) X(tactic_and_then)                              \
  X(mk_simple_solver) X(mk_solver_from_tactic) X(solver_inc_ref) X(solver_dec_ref)                 \
  X(solver_set_params) X(solver_push) X(solver_pop) X(solver_assert) X(solver_check)               \
  X(solver_get_model) X(model_inc_ref) X(model_dec_ref) X(model_eval)                              \
  X(get_ast_kind) X(get_numeral_string) X(get_bool_value) X(get_app_decl) X(get_decl_kind)         \
  X(get_app_num_args) X(get_app_arg)
// clang-format on

// Each member is the API's function of that name: `z3->mk_add` is Z3_mk_add.
typedef struct {
#define Z3_LIBRARY_MEMBER(name) __typeof__(Z3_##name) *name; // NOLINT(bugprone-macro-parentheses)
  Z3_LIBRARY_FUNCTIONS(Z3_LIBRARY_MEMBER)
#undef Z3_LIBRARY_MEMBER
} Z3Library;

// False where the library, or one of its functions, is missing.
bool z3_library_load(Z3Library *z3);
// A reference-counted context in which an error gives a NULL result, and does not end the process.
Z3_context z3_library_new_context(const Z3Library *z3);
