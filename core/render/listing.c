#include "core/render/listing.h"

#include "core/base/memory.h"
#include "core/hoare/tableau_text.h"

static int digits(size_t number) {
  return number < 10 ? 1 : 1 + digits(number / 10);
}

void listing_definitions(const Page *page, const char *margin) {
  const FunctionList *functions = term_table_functions(page->system->terms);
  for (size_t i = 0; i < functions->count; i++) {
    text_add(page->out, margin);
    print_function(page->out, functions->items[i], page->spelling);
    text_add(page->out, "\n");
  }
}

void listing_tableau(const Page *page, const Narrative *narrative, const char *margin) {
  const Tableau *tableau = narrative->proof->tableau;
  int width = 1 + digits(VECTOR_LAST(&tableau->rows).label);
  for (uint32_t i = 0; i < tableau->rows.count; i++) {
    text_format(page->out, "%s%*s  ", margin, width, narrative_row_label(narrative, i));
    text_add_repeated(page->out, ' ', 2 * (size_t)tableau->rows.items[i].depth);
    tableau_print_row(page->out, &tableau->rows.items[i], page->spelling);
    text_add(page->out, "\n");
  }
}

void listing_rules(const Page *page, const char *margin) {
  int width = MAXIMUM(1 + digits(page->system->rules.count), (int)strlen(CHECK_RULE));
  for (size_t i = 0; i < notation_rule_count(page->system); i++) {
    text_format(page->out, "%s%-*s  ", margin, width, notation_rule_id(page->system, i));
    notation_rule(page, i);
    text_add(page->out, "\n");
  }
}

void listing_equations(const Page *page, const Equation *equations, size_t count,
                       const char *margin) {
  for (size_t i = 0; i < count; i++) {
    text_format(page->out, "%s%-3s  ", margin, equations[i].id);
    notation_equation(page, &equations[i]);
    text_add(page->out, "\n");
  }
}
