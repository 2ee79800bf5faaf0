// Graphviz: a node for each state and an edge for each rule. No term or name of the language holds
// a quote or a backslash, so labels need no escaping.
#include "core/render/notation.h"
#include "core/render/render.h"

enum { LONGEST_LABEL_TERM = 2000 }; // Graphviz refuses very long strings

static void add_claim(Text *out, const Lctrs *system, StateId state, const Term *formula) {
  const char *name = system->states.items[state].name;
  text_format(out, "  %s [label=\"%s\\n", name, name);
  print_term_briefly(out, formula, SPELLING_ASCII, LONGEST_LABEL_TERM);
  text_format(out, "\", %s];\n", state == system->end ? "peripheries=2" : "penwidth=2");
}

const char *render_system_dot(Text *out, const Lctrs *system) {
  text_add(out, "digraph lctrs {\n"
                "  node [shape=box, style=rounded, fontname=\"monospace\"];\n"
                "  edge [fontname=\"monospace\"];\n");
  if (system->start != system->end)
    add_claim(out, system, system->start, system->precondition);
  add_claim(out, system, system->end, system->postcondition);
  if (system->fail != NO_STATE)
    text_add(out, "  fail [style=\"rounded,dashed\"];\n");
  for (size_t i = 0; i < system->rules.count; i++) {
    const Rule *rule = &system->rules.items[i];
    text_format(out, "  %s -> %s [label=\" %s", system->states.items[rule->from].name,
                system->states.items[rule->to].name, rule->id);
    notation_effect(out, rule, SPELLING_ASCII, LONGEST_LABEL_TERM);
    text_add(out, "\"];\n");
  }
  text_add(out, "}\n");
  return NULL;
}
