#include "core/rewriting/correspondence.h"

#include "core/base/memory.h"
#include "core/rewriting/conversion.h"

typedef struct {
  const Examiner *examiner;
  const Lctrs *claimed; // the proof's
  const Lctrs *actual;  // the program's, in a table of its own
} Comparison;

// The same term in the proof's table. Functions have the same indices in both.
static const Term *carried_over(const Comparison *comparison, const Term *term) {
  TermTable *table = comparison->claimed->terms;
  if (term->kind == TERM_INTEGER)
    return term_integer(table, term->integer);
  if (term->kind == TERM_VARIABLE)
    return term_variable(table, term->name, term->sort);
  const Term **operands = memory_new(term->count + 1, sizeof *operands);
  for (uint32_t i = 0; i < term->count; i++)
    operands[i] = carried_over(comparison, term->operands[i]);
  const Term *result;
  if (term->kind == TERM_CALL)
    result = term_call(table, term_table_functions(table)->items[term->function->index], operands);
  else if (term->chained)
    result = term_chain(table, operands[0], operands[1]);
  else
    result = term_make(table, term->kind, operands, term->count);
  free(operands);
  return result;
}

static Finding compare_definitions(const Comparison *comparison) {
  const FunctionList *claimed = term_table_functions(comparison->claimed->terms);
  const FunctionList *actual = term_table_functions(comparison->actual->terms);
  if (claimed->count != actual->count)
    return finding_fault(comparison->examiner, "the proof has %zu definitions, and the file %zu",
                         claimed->count, actual->count);
  Finding finding = {FINDING_PASSED, NULL};
  for (size_t i = 0; i < actual->count && !finding.kind; i++) {
    Text in_proof = {0}, in_file = {0};
    print_function(&in_proof, claimed->items[i], SPELLING_ASCII);
    print_function(&in_file, actual->items[i], SPELLING_ASCII);
    if (strcmp(in_proof.bytes, in_file.bytes) != 0)
      finding = finding_fault(comparison->examiner, "the proof does not define %s as the file does",
                              actual->items[i]->name);
    text_free(&in_proof);
    text_free(&in_file);
  }
  return finding;
}

static Finding compare_formulas(const Comparison *comparison, const Term *claimed,
                                const Term *actual, const char *what) {
  const Term *written = carried_over(comparison, actual);
  return finding_worse(
      finding_implies(comparison->examiner, claimed, written, "the %s is the file's", what),
      finding_implies(comparison->examiner, written, claimed, "the %s is the file's", what));
}

static Finding compare_argument(const Comparison *comparison, const Rule *claimed,
                                const Rule *actual, const Term *variable) {
  TermTable *table = comparison->claimed->terms;
  const Term *in_proof = lctrs_argument(claimed, variable);
  const Term *in_file = lctrs_argument(actual, variable);
  if (in_proof == in_file)
    return (Finding){FINDING_PASSED, NULL};
  return finding_implies(comparison->examiner, term_boolean(table, true),
                         term_binary(table, TERM_EQUAL, in_proof, in_file),
                         "%s gives %s the value that the file gives it", claimed->id,
                         variable->name);
}

// The kernel checks that the claimed guards leave nothing out, so one implication is enough.
static Finding compare_rules(const Comparison *comparison, const Rule *claimed,
                             const Rule *actual) {
  if (claimed->to != actual->to)
    return finding_fault(comparison->examiner, "%s leads to %s, but in the file to %s", claimed->id,
                         comparison->claimed->states.items[claimed->to].name,
                         comparison->actual->states.items[actual->to].name);
  Rule carried = {0};
  for (size_t i = 0; i < actual->updates.count; i++)
    VECTOR_PUSH(&carried.updates,
                (Binding){carried_over(comparison, actual->updates.items[i].variable),
                          carried_over(comparison, actual->updates.items[i].value)});
  Finding finding =
      finding_implies(comparison->examiner, claimed->guard, carried_over(comparison, actual->guard),
                      "the guard of %s implies the file's", claimed->id);
  const Rule *both[] = {claimed, &carried};
  for (size_t side = 0; side < COUNT_OF(both); side++)
    for (size_t i = 0; i < both[side]->updates.count && finding.kind != FINDING_FAULT; i++)
      finding = finding_worse(finding, compare_argument(comparison, claimed, &carried,
                                                        both[side]->updates.items[i].variable));
  VECTOR_FREE(&carried.updates);
  return finding;
}

static Finding compare_states(const Comparison *comparison, StateId state) {
  const Lctrs *claimed = comparison->claimed, *actual = comparison->actual;
  const StateSymbol *in_proof = &claimed->states.items[state];
  const StateSymbol *in_file = &actual->states.items[state];
  size_t count = in_proof->rules.count;
  if (count && claimed->rules.items[in_proof->rules.items[count - 1]].to == claimed->fail)
    count--;
  if (count != in_file->rules.count)
    return finding_fault(comparison->examiner, "%s has %zu rules in the proof, and %zu in the file",
                         in_proof->name, count, in_file->rules.count);
  Finding finding = {FINDING_PASSED, NULL};
  for (size_t i = 0; i < count; i++)
    finding = finding_worse(finding, compare_rules(comparison,
                                                   &claimed->rules.items[in_proof->rules.items[i]],
                                                   &actual->rules.items[in_file->rules.items[i]]));
  return finding;
}

Finding correspondence_check(const Examiner *examiner, const Lctrs *system,
                             const Program *program) {
  const Lctrs *actual = &conversion_of(program, NULL)->system;
  Comparison comparison = {examiner, system, actual};
  Finding finding = compare_definitions(&comparison);
  if (finding.kind)
    return finding;
  if (system->end != actual->end)
    return finding_fault(examiner, "the proof has %u states before `end`, and the file %u",
                         system->end, actual->end);
  if (system->start != actual->start)
    return finding_fault(examiner, "the goal is at %s, where the file does not start",
                         system->states.items[system->start].name);
  finding = finding_worse(
      compare_formulas(&comparison, system->precondition, actual->precondition, "precondition"),
      compare_formulas(&comparison, system->postcondition, actual->postcondition, "postcondition"));
  for (StateId state = 0; state < actual->end && finding.kind != FINDING_FAULT; state++)
    finding = finding_worse(finding, compare_states(&comparison, state));
  return finding;
}
