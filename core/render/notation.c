#include "core/render/notation.h"

#include "core/logic/formula.h"

enum { CHECK_TRUE, CHECK_FALSE, CHECK_FAIL };

static void plain_term(const Page *page, const Term *term) {
  print_term(page->out, term, page->spelling);
}

static void plain_symbol(const Page *page, const char *name) {
  text_add(page->out, name);
}

const Notation notation_plain = {plain_term, plain_symbol, " -> ", " → ", " ≈ ", ", ", "  [", "]"};

// With the rule's arguments, or without a rule, with the variables.
static void add_state(const Page *page, StateId state, const Rule *rule) {
  const TermList *variables = &page->system->variables;
  page->notation->symbol(page, page->system->states.items[state].name);
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    text_add(page->out, i ? page->notation->comma : "(");
    page->notation->term(page, rule ? lctrs_argument(rule, variable) : variable);
  }
  text_add(page->out, variables->count ? ")" : "");
}

static void add_checked_state(const Page *page, StateId state) {
  page->notation->symbol(page, "chk");
  text_add(page->out, "(");
  add_state(page, state, NULL);
  text_add(page->out, ")");
}

static void add_arrow(const Page *page) {
  const Notation *notation = page->notation;
  text_add(page->out, page->spelling == SPELLING_ASCII ? notation->arrow : notation->unicode_arrow);
}

static void add_constraint(const Page *page, const Term *constraint) {
  text_add(page->out, page->notation->open_guard);
  page->notation->term(page, constraint);
  text_add(page->out, page->notation->close_guard);
}

size_t notation_rule_count(const Lctrs *system) {
  return system->rules.count + (system->fail == NO_STATE ? CHECK_FAIL : CHECK_FAIL + 1);
}

const char *notation_rule_id(const Lctrs *system, size_t index) {
  if (index < system->rules.count)
    return system->rules.items[index].id;
  return index - system->rules.count == CHECK_TRUE ? CHECK_RULE : "";
}

static void add_check_rule(const Page *page, size_t which) {
  const Lctrs *system = page->system;
  add_checked_state(page, which == CHECK_FAIL ? system->fail : system->end);
  add_arrow(page);
  page->notation->symbol(page, which == CHECK_TRUE ? "true" : "false");
  if (which == CHECK_TRUE)
    add_constraint(page, system->postcondition);
  if (which == CHECK_FALSE)
    add_constraint(page, formula_not(system->terms, system->postcondition));
}

void notation_rule(const Page *page, size_t index) {
  if (index >= page->system->rules.count) {
    add_check_rule(page, index - page->system->rules.count);
    return;
  }
  const Rule *rule = &page->system->rules.items[index];
  add_state(page, rule->from, NULL);
  add_arrow(page);
  add_state(page, rule->to, rule);
  if (rule->guard->kind != TERM_TRUE)
    add_constraint(page, rule->guard);
}

Equation notation_goal(const Lctrs *system, const char *id) {
  return (Equation){id, system->start, system->precondition};
}

void notation_equation(const Page *page, const Equation *equation) {
  if (equation->at == NO_STATE)
    page->notation->symbol(page, "true");
  else
    add_checked_state(page, equation->at);
  text_add(page->out, page->notation->approximately);
  page->notation->symbol(page, "true");
  add_constraint(page, equation->constraint);
}

void notation_effect(Text *out, const Rule *rule, Spelling spelling, size_t limit) {
  if (rule->guard->kind != TERM_TRUE) {
    text_add(out, " [");
    print_term_briefly(out, rule->guard, spelling, limit);
    text_add(out, "]");
  }
  for (size_t i = 0; i < rule->updates.count; i++) {
    text_format(out, "%s %s := ", i ? "," : "", rule->updates.items[i].variable->name);
    print_term_briefly(out, rule->updates.items[i].value, spelling, limit);
  }
}
