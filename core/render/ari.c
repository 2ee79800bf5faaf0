// The ARI format of the confluence and termination competitions: LCTRSs, and its dialect for
// integer transition systems, which has no R_check.
#include "core/logic/formula.h"
#include "core/render/portable.h"
#include "core/render/render.h"

static void add_term(Text *out, const Term *term);

// Of the associative operators, only `and` is known to take more than two in every reader.
static void add_operands(Text *out, const Term *term) {
  for (uint32_t i = 0; i < term->count; i++) {
    if (term->kind == TERM_AND && term->operands[i]->kind == TERM_AND) {
      add_operands(out, term->operands[i]);
    } else {
      text_add(out, " ");
      add_term(out, term->operands[i]);
    }
  }
}

static void add_term(Text *out, const Term *term) {
  static const char *const operators[] = {[TERM_TRUE] = "true",  [TERM_FALSE] = "false",
                                          [TERM_NEGATE] = "-",   [TERM_ADD] = "+",
                                          [TERM_SUBTRACT] = "-", [TERM_MULTIPLY] = "*",
                                          [TERM_DIVIDE] = "div", [TERM_REMAINDER] = "mod",
                                          [TERM_EQUAL] = "=",    [TERM_NOT_EQUAL] = "distinct",
                                          [TERM_LESS] = "<",     [TERM_LESS_EQUAL] = "<=",
                                          [TERM_GREATER] = ">",  [TERM_GREATER_EQUAL] = ">=",
                                          [TERM_NOT] = "not",    [TERM_AND] = "and",
                                          [TERM_OR] = "or",      [TERM_IMPLIES] = "=>",
                                          [TERM_IFF] = "=",      [TERM_CONDITIONAL] = "ite"};
  if (term->kind == TERM_INTEGER) {
    mpz_t view;
    bool negative = mpz_sgn(term->integer) < 0;
    text_add(out, negative ? "(- " : "");
    text_add_integer(
        out, mpz_roinit_n(view, mpz_limbs_read(term->integer), (mp_size_t)mpz_size(term->integer)));
    text_add(out, negative ? ")" : "");
  } else if (!term->count) {
    text_add(out, term->kind == TERM_VARIABLE ? term->name : operators[term->kind]);
  } else {
    text_format(out, "(%s", operators[term->kind]);
    add_operands(out, term);
    text_add(out, ")");
  }
}

// With the rule's arguments, or without a rule, with the variables.
static void add_state(Text *out, const Lctrs *system, StateId state, const Rule *rule) {
  const TermList *variables = &system->variables;
  text_format(out, "%s%s", variables->count ? "(" : "", system->states.items[state].name);
  for (size_t i = 0; i < variables->count; i++) {
    text_add(out, " ");
    add_term(out, rule ? lctrs_argument(rule, variables->items[i]) : variables->items[i]);
  }
  text_add(out, variables->count ? ")" : "");
}

static void add_declarations(Text *out, const Lctrs *system, const char *sort) {
  size_t arity = system->variables.count;
  for (size_t i = 0; i < system->states.count; i++) {
    text_format(out, "(fun %s %s", system->states.items[i].name, arity ? "(-> " : "");
    for (size_t j = 0; j < arity; j++)
      text_add(out, "Int ");
    text_format(out, "%s%s)\n", sort, arity ? ")" : "");
  }
}

static void end_rule(Text *out, const Term *guard) {
  if (guard && guard->kind != TERM_TRUE) {
    text_add(out, " :guard ");
    add_term(out, guard);
  }
  text_add(out, ")\n");
}

static void add_rules(Text *out, const Lctrs *system) {
  for (size_t i = 0; i < system->rules.count; i++) {
    const Rule *rule = &system->rules.items[i];
    text_add(out, "(rule ");
    add_state(out, system, rule->from, NULL);
    text_add(out, " ");
    add_state(out, system, rule->to, rule);
    end_rule(out, rule->guard);
  }
}

static void add_check_rule(Text *out, const Lctrs *system, StateId state, const char *result,
                           const Term *guard) {
  text_add(out, "(rule (chk ");
  add_state(out, system, state, NULL);
  text_format(out, ") %s", result);
  end_rule(out, guard);
}

const char *render_system_ari(Text *out, const Lctrs *system) {
  static const Dialect dialect = {.name = "ARI", .theory = THEORY_CONDITIONALS, .has_check = true};
  Portable portable = portable_system(system, &dialect);
  if (portable.refusal)
    return portable.refusal;
  const Lctrs *ported = &portable.system;
  text_add(out, "(format LCTRS :smtlib 2.6)\n(theory Ints)\n(sort State)\n");
  add_declarations(out, ported, "State");
  text_add(out, "(fun chk (-> State Bool))\n");
  add_rules(out, ported);
  add_check_rule(out, ported, ported->end, "true", ported->postcondition);
  add_check_rule(out, ported, ported->end, "false",
                 formula_not(ported->terms, ported->postcondition));
  if (ported->fail != NO_STATE)
    add_check_rule(out, ported, ported->fail, "false", NULL);

  text_add(out, "; goal: (chk ");
  add_state(out, ported, ported->start, NULL);
  text_add(out, ") = true if ");
  if (ported->precondition)
    add_term(out, ported->precondition);
  else
    print_term(out, system->precondition, SPELLING_ASCII);
  text_add(out, "\n");
  portable_note_names(out, system, ported, "; ", "");
  return NULL;
}

const char *render_system_ari_its(Text *out, const Lctrs *system) {
  static const Dialect dialect = {.name = "ARI for transition systems",
                                  .theory = THEORY_POLYNOMIAL};
  Portable portable = portable_system(system, &dialect);
  if (portable.refusal)
    return portable.refusal;
  text_add(out, "(format LCTRS)\n(theory Ints)\n");
  add_declarations(out, &portable.system, "Int");
  text_format(out, "(entrypoint %s)\n", system->states.items[system->start].name);
  add_rules(out, &portable.system);
  portable_note_names(out, system, &portable.system, "; ", "");
  return NULL;
}
