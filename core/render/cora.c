// The format of Cora, whose integers have 32 bits. Its prover takes the goal as typed input, so the
// goal is a comment.
#include "core/render/infix.h"
#include "core/render/portable.h"
#include "core/render/render.h"

static void cora_term(const Page *page, const Term *term) {
  static const InfixSyntax syntax = {"!=", "/", "%", "not (", "-"};
  infix_term(page->out, term, &syntax);
}

const char *render_system_cora(Text *out, const Lctrs *system) {
  static const Dialect dialect = {
      .name = "Cora", .theory = THEORY_PLAIN, .literal_bits = 31, .has_check = true};
  Portable portable = portable_system(system, &dialect);
  if (portable.refusal)
    return portable.refusal;
  const Lctrs *ported = &portable.system;
  for (size_t i = 0; i < ported->states.count; i++) {
    text_format(out, "%s :: ", ported->states.items[i].name);
    for (size_t j = 0; j < ported->variables.count; j++)
      text_add(out, "Int -> ");
    text_add(out, "State\n");
  }
  text_add(out, "chk :: State -> Bool\n\n");

  Notation notation = {cora_term, notation_plain.symbol, " -> ", NULL, " = ", ", ", " | ", ""};
  Page page = {out, &notation, ported, SPELLING_ASCII};
  for (size_t i = 0; i < notation_rule_count(ported); i++) {
    notation_rule(&page, i);
    text_add(out, "\n");
  }
  if (!ported->precondition)
    page = (Page){out, &notation_plain, system, SPELLING_ASCII};
  Equation goal = notation_goal(page.system, "");
  text_add(out, "\n/* goal: ");
  notation_equation(&page, &goal);
  text_add(out, " */\n");
  portable_note_names(out, system, ported, "/* ", " */");
  return NULL;
}
