// The format of Ctrl, whose integers have 63 bits, with the goal as its query. Only its external
// solver divides the Euclidean way.
#include "core/render/infix.h"
#include "core/render/portable.h"
#include "core/render/render.h"

static void ctrl_term(const Page *page, const Term *term) {
  static const InfixSyntax syntax = {"#", "div", "mod", "not(", "0 - "};
  infix_term(page->out, term, &syntax);
}

const char *render_system_ctrl(Text *out, const Lctrs *system) {
  static const Dialect dialect = {.name = "Ctrl",
                                  .theory = THEORY_PLAIN,
                                  .literal_bits = 62,
                                  .has_check = true,
                                  .has_goal = true};
  Portable portable = portable_system(system, &dialect);
  if (portable.refusal)
    return portable.refusal;
  const Lctrs *ported = &portable.system;
  text_add(out, "THEORY ints ;\nLOGIC QF_NIA ;\nSOLVER external ;\n");
  portable_note_names(out, system, ported, "/* ", " */");
  text_add(out, "SIGNATURE\n");
  for (size_t i = 0; i < ported->states.count; i++) {
    text_format(out, "  %s : ", ported->states.items[i].name);
    for (size_t j = 0; j < ported->variables.count; j++)
      text_add(out, j + 1 < ported->variables.count ? "Int * " : "Int => ");
    text_add(out, "State ;\n");
  }
  text_add(out, "  chk : State => Bool ;\nRULES\n");

  Notation notation = {ctrl_term, notation_plain.symbol, " -> ", NULL, " -><- ", ", ", " [", "]"};
  Page page = {out, &notation, ported, SPELLING_ASCII};
  for (size_t i = 0; i < notation_rule_count(ported); i++) {
    text_add(out, "  ");
    notation_rule(&page, i);
    text_add(out, " ;\n");
  }
  text_add(out, "QUERY equivalence ");
  Equation goal = notation_goal(ported, "");
  notation_equation(&page, &goal);
  text_add(out, "\n");
  return NULL;
}
