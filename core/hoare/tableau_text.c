#include "core/hoare/tableau_text.h"

#include "core/base/memory.h"

static void print_formula(Text *out, const char *before, const Term *term, const char *after,
                          Spelling spelling) {
  text_add(out, before);
  if (term)
    print_term(out, term, spelling);
  else
    text_add(out, "...");
  text_add(out, after);
}

static void print_assignment(Text *out, const Command *command, Spelling spelling) {
  print_formula(out, "", command->assign.target->term, "", spelling);
  if (command->assign.index)
    print_formula(out, "[", command->assign.index->term, "]", spelling);
  print_formula(out, " := ", command->assign.value->term, ";", spelling);
}

static void print_loop_head(Text *out, const Row *row, Spelling spelling) {
  const ExprList *measure = &row->command->loop.measure;
  text_add(out, "while");
  if (!row->formula || row->formula->kind != TERM_TRUE)
    print_formula(out, " @ ", row->formula, "", spelling);
  for (size_t i = 0; i < measure->count; i++)
    print_formula(out, i ? ", " : " decreases ", measure->items[i]->term, "", spelling);
  print_formula(out, " (", row->command->loop.guard->term, ") {", spelling);
}

void tableau_print_row(Text *out, const Row *row, Spelling spelling) {
  static const char *const fixed[] = {[ROW_SKIP] = "skip;",
                                      [ROW_ELSE] = "} else {",
                                      [ROW_END_IF] = "}",
                                      [ROW_END_WHILE] = "}",
                                      [ROW_BROKEN] = "..."};
  if (row->kind == ROW_ASSERTION)
    print_formula(out, "@ ", row->formula, ";", spelling);
  else if (row->kind == ROW_ASSIGN)
    print_assignment(out, row->command, spelling);
  else if (row->kind == ROW_IF)
    print_formula(out, "if (", row->command->branch.condition->term, ") {", spelling);
  else if (row->kind == ROW_WHILE)
    print_loop_head(out, row, spelling);
  else
    text_add(out, fixed[row->kind]);
}
