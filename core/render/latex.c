// A whole LaTeX document in the paper's notation. Every formula is a paragraph with a hanging
// label, so that long ones break across lines and long proofs across pages.
#include "core/render/latex_math.h"
#include "core/render/render.h"

enum { DEEPEST_INDENTATION = 12 };

static const char preamble[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage[margin=2.4cm]{geometry}\n"
    "\\usepackage{amsmath}\n"
    "\\usepackage{color}\n"
    "\\definecolor{assertion}{rgb}{0.05,0.2,0.55}\n"
    "\\definecolor{unproved}{rgb}{0.7,0.1,0.1}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "\\raggedright\\raggedbottom\n"
    "\\binoppenalty=3000 \\relpenalty=2000\n"
    "\\newcommand{\\conj}{\\land\\penalty300 }\n"
    "\\newcommand{\\disj}{\\lor\\penalty300 }\n"
    "\\newcommand{\\guard}{\\quad\\penalty0 }\n"
    "\\newcommand{\\codepoint}[1]{{\\upshape\\fboxsep=1pt\\fbox{\\tiny #1}}}\n"
    "% \\row{label}{depth}{formula}\n"
    "\\newcommand{\\row}[3]{\\par\\hangindent=\\dimexpr 6.5em+1.2em*#2\\relax\n"
    "  \\makebox[3.5em][r]{\\small #1}\\hspace{\\dimexpr "
    "1em+1.2em*#2\\relax}$#3$\\par\\vspace{1pt}}\n"
    "% \\step{number}{heading}{source line}\n"
    "\\newcommand{\\step}[3]{\\par\\medskip\\makebox[3.5em][r]{\\bfseries "
    "#1.}\\quad\n"
    "  \\textbf{#2}\\hfill{\\small line #3}\\par\\nopagebreak}\n"
    "\\newcommand{\\remark}[1]{{\\leftskip=4.5em #1\\par}\\nopagebreak\\vspace{1pt}}\n"
    "\\begin{document}\n";

static void add_prose(Text *out, const char *before, const char *prose, const char *after) {
  text_add(out, before);
  latex_prose(out, prose);
  text_add(out, after);
}

static void add_term(Text *out, const char *before, const Term *term, const char *after) {
  text_add(out, before);
  latex_term(out, term);
  text_add(out, after);
}

static void add_definition(Text *out, const Function *function) {
  text_add(out, "\\row{}{0}{");
  latex_name(out, function->name, "textsf");
  text_add(out, "(");
  for (size_t i = 0; i < function->parameters.count; i++)
    add_term(out, i ? ", " : "", function->parameters.items[i], "");
  add_term(out, ") \\;\\equiv\\; ", function->body, "}\n");
}

static void add_invariant(Text *out, const Term *formula, const char *after) {
  add_term(out, "\\begingroup\\color{assertion}@\\,", formula, "\\endgroup");
  text_add(out, after);
}

static void add_row_text(Text *out, const Row *row) {
  const Command *command = row->command;
  switch (row->kind) {
  case ROW_ASSERTION:
    add_invariant(out, row->formula, ";");
    break;
  case ROW_ASSIGN:
    latex_term(out, command->assign.target->term);
    if (command->assign.index)
      add_term(out, "[", command->assign.index->term, "]");
    add_term(out, " := ", command->assign.value->term, ";");
    break;
  case ROW_IF:
    add_term(out, "\\mathbf{if}\\;(", command->branch.condition->term, ")\\;\\{");
    break;
  case ROW_WHILE:
    text_add(out, "\\mathbf{while}\\;");
    add_invariant(out, row->formula, "\\;\\;\\allowbreak");
    add_term(out, "(", command->loop.guard->term, ")\\;\\{");
    break;
  case ROW_SKIP:
    text_add(out, "\\mathbf{skip};");
    break;
  default:
    text_add(out, row->kind == ROW_ELSE ? "\\}\\;\\mathbf{else}\\;\\{" : "\\}");
  }
}

static void add_tableau(Text *out, const Narrative *narrative) {
  const Tableau *tableau = narrative->proof->tableau;
  text_add(out, "\n\\section*{Tableau}\n");
  for (uint32_t i = 0; i < tableau->rows.count; i++) {
    const Row *row = &tableau->rows.items[i];
    text_format(out, "\\row{%s}{%u}{", narrative_row_label(narrative, i),
                row->depth < DEEPEST_INDENTATION ? row->depth : DEEPEST_INDENTATION);
    add_row_text(out, row);
    text_add(out, "}\n");
  }
}

static void add_rules(const Page *page, const Narrative *narrative) {
  add_prose(page->out, "\n\\section*{Rewrite system}\n", narrative->system_remark, "\\medskip\n");
  for (size_t i = 0; i < notation_rule_count(page->system); i++) {
    text_format(page->out, "\\row{%s}{0}{", notation_rule_id(page->system, i));
    notation_rule(page, i);
    text_add(page->out, "}\n");
  }
}

static void add_equation(const Page *page, const Equation *equation) {
  text_format(page->out, "\\row{(%s)}{0}{", equation->id);
  notation_equation(page, equation);
  text_add(page->out, "}\\nopagebreak\n");
}

static void add_set(Text *out, const char *name, const char *ids) {
  if (*ids)
    text_format(out, "\\mathcal{%s} = \\{\\textrm{%s}\\}", name, ids);
  else
    text_format(out, "\\mathcal{%s} = \\emptyset", name);
}

static void add_process(Text *out, const char *relation, const char *e, const char *h) {
  text_format(out, "\\row{%s}{0}{", relation);
  add_set(out, "E", e);
  text_add(out, ",\\quad\\allowbreak");
  add_set(out, "H", h);
  text_add(out, "}\n");
}

static void add_scene(const Page *page, const Scene *scene, size_t number) {
  Text *out = page->out;
  text_format(out, "\n\\step{%zu}{%s}{%u}\n", number, scene->heading, scene->step->line);
  add_prose(out, "\\remark{", scene->reason, "}\n");
  if (scene->doubt)
    add_prose(out, "\\remark{\\textcolor{unproved}{\\textbf{Unproved:} ", scene->doubt, ".}}\n");
  for (size_t i = 0; i < scene->step->yields.count; i++)
    add_equation(page, &scene->step->yields.items[i]);
  add_process(out, "$\\vdash_{\\mathit{RI}}$", scene->e, scene->h);
}

void render_proof_latex(Text *out, const Narrative *narrative) {
  const Proof *proof = narrative->proof;
  Page page = {out, &latex_notation, proof->system, SPELLING_ASCII};
  text_add(out, preamble);
  add_prose(out, "\\begin{center}\n{\\Large ", narrative->title, "\\par}\\medskip\n");
  text_format(out, "\\textit{%s}\n\\end{center}\n", narrative->headline);

  const FunctionList *functions = term_table_functions(proof->system->terms);
  text_add(out, functions->count ? "\n\\section*{Definitions}\n" : "");
  for (size_t i = 0; i < functions->count; i++)
    add_definition(out, functions->items[i]);
  add_tableau(out, narrative);
  add_rules(&page, narrative);

  text_add(out, "\n\\section*{Goal}\n");
  Equation goal = notation_goal(proof->system, proof->translation->sequence.goal);
  add_equation(&page, &goal);
  add_process(out, "", goal.id, "");
  text_add(out, "\n\\section*{Steps}\n");
  for (size_t i = 0; i < narrative->count; i++)
    add_scene(&page, &narrative->scenes[i], i + 1);

  text_add(out, "\n\\section*{Termination}\n");
  for (size_t i = 0; i < narrative->termination.count; i++)
    add_prose(out, "", narrative->termination.items[i], "\\par\\smallskip\n");
  add_prose(out, "\n\\section*{Conclusion}\n", narrative->conclusion, "\n\\end{document}\n");
}
