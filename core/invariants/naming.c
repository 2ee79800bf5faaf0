#include "core/invariants/naming.h"

#include "core/base/memory.h"
#include "core/invariants/guess.h"
#include "core/logic/substitution.h"

const Term *naming_bound_variable(Program *program, unsigned number) {
  static const char *const names[] = {"k", "l", "j", "m", "p", "q", "t", "u"};
  const TermList *taken = &program->variables;
  for (size_t i = 0;; i++) {
    const char *name = i < COUNT_OF(names) ? names[i] : arena_format(&program->arena, "k%zu", i);
    size_t same = 0;
    while (same < taken->count && strcmp(taken->items[same]->name, name) != 0)
      same++;
    if (same == taken->count && !number--)
      return term_variable(program->terms, name, SORT_INTEGER);
  }
}

static bool is_named_in(const Term *variable, const Term *term) {
  for (uint32_t i = 0; i < term->count; i++)
    if (is_named_in(variable, term->operands[i]))
      return true;
  return term == variable;
}

static const Term *rename_clashes(Program *program, const Term *formula, unsigned next_name) {
  if (!(formula->features & TERM_HAS_QUANTIFIER) || formula->count > 3)
    return formula;
  const Term *operands[3];
  memcpy(operands, formula->operands, formula->count * sizeof *operands);
  if (term_is_quantifier(formula) && term_list_contains(&program->variables, operands[0])) {
    do
      operands[0] = naming_bound_variable(program, next_name++);
    while (is_named_in(operands[0], formula));
    operands[1] =
        substitution_apply_one(program->terms, operands[1], formula->operands[0], operands[0]);
  }
  for (uint32_t i = 0; i < formula->count; i++)
    operands[i] = rename_clashes(program, operands[i], next_name);
  return term_rebuild(program->terms, formula, operands);
}

const Term *naming_without_clashes(Program *program, const Term *formula) {
  return formula->size > GUESS_LARGEST ? formula : rename_clashes(program, formula, 0);
}
