// The tasks that run behind a verdict. Each parses the text anew; it is known to be well formed.
#include "core/base/limits.h"
#include "core/hoare/counterexample.h"
#include "core/invariants/failing_run.h"
#include "core/invariants/inference.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/syntax/parser.h"
#include "protocol/edit_json.h"
#include "protocol/json_text.h"
#include "protocol/state_json.h"
#include "server/jobs/task.h"

json_t *task_termination(Task *task) {
  Program *program = program_parse(task->text, task->length);
  Termination termination;
  termination_search(&termination, program, task->prover, task->termination_cache,
                     task_deadline(task));
  json_t *loops = json_array(), *warnings = json_array();
  for (size_t i = 0; termination.loops && i < program->loops.count; i++) {
    const LoopTermination *loop = &termination.loops[i];
    json_array_append_new(loops, json_pack("{s:i,s:o,s:o}", "answer", (int)loop->answer, "argument",
                                           json_text_string(loop->argument), "measure",
                                           json_text_string(loop->measure)));
  }
  for (size_t i = 0; i < termination.diagnostics.count && i < LIMIT_DIAGNOSTICS; i++) {
    const Diagnostic *warning = termination.diagnostics.items[i];
    json_array_append_new(warnings, json_pack("{s:s,s:o,s:o}", "code", warning->code, "span",
                                              edit_json_write_span(warning->span), "message",
                                              json_text_string(warning->message)));
  }
  json_t *result =
      json_pack("{s:i,s:o,s:o,s:o}", "answer", (int)termination.answer, "argument",
                json_text_string(termination.argument), "loops", loops, "diagnostics", warnings);
  if (termination.answer == TERMINATION_DIVERGES)
    json_object_set_new(result, "divergingRun",
                        state_json_write(&termination.diverging_run, &program->variables));
  termination_free(&termination);
  program_free(program);
  return result;
}

// Leaves out the variables that the program assigns, at its top level, before it reads them.
static TermList input_variables(Program *program) {
  TermList read = {0}, overwritten = {0}, inputs = {0};
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (command == program->precondition || command == program->postcondition)
      substitution_free_variables(command->assertion->term, &read);
    else if (command->kind == COMMAND_IF)
      substitution_free_variables(command->branch.condition->term, &read);
    else if (command->kind == COMMAND_WHILE)
      substitution_free_variables(command->loop.guard->term, &read);
    if (command->kind != COMMAND_ASSIGN)
      continue;
    substitution_free_variables(command->assign.update, &read);
    if (!command->parent && !term_list_contains(&read, command->assign.target->term))
      VECTOR_PUSH(&overwritten, command->assign.target->term);
  }
  for (size_t i = 0; i < read.count; i++)
    if (!term_list_contains(&overwritten, read.items[i]))
      ARENA_PUSH(&program->arena, &inputs, read.items[i]);
  VECTOR_FREE(&read);
  VECTOR_FREE(&overwritten);
  return inputs;
}

static bool is_assigned(const Program *program, const Term *variable) {
  for (size_t i = 0; i < program->commands.count; i++) {
    const Command *command = program->commands.items[i];
    if (command->kind == COMMAND_ASSIGN && command->assign.target->term == variable)
      return true;
  }
  return false;
}

static json_t *failing_run_json(Program *program, const State *input, const State *output) {
  TermList inputs = input_variables(program), outputs = {0};
  TermList claimed = counterexample_variables_of(program, tree_postcondition(program));
  for (size_t i = 0; i < claimed.count; i++)
    if (is_assigned(program, claimed.items[i]))
      ARENA_PUSH(&program->arena, &outputs, claimed.items[i]);
  Text message = {0};
  text_add(&message, "the program itself is wrong: from ");
  text_add(&message, inputs.count ? "" : "any state");
  state_print(&message, input, &inputs);
  text_add(&message, outputs.count ? " it ends with " : " it ends with the postcondition false");
  state_print(&message, output, &outputs);
  return json_pack("{s:o,s:o}", "failingRun", state_json_write(input, &program->variables),
                   "message", json_text_take(&message));
}

json_t *task_failing_run(Task *task) {
  Program *program = program_parse(task->text, task->length);
  State input = {0}, output = {0};
  bool found = failing_run_search(program, task->prover, task_deadline(task), &input, &output);
  json_t *result = found ? failing_run_json(program, &input, &output) : json_object();
  state_free(&input);
  state_free(&output);
  program_free(program);
  return result;
}

static bool keeps_conjuncts(const Term *before, const Term *after) {
  TermList old = {0}, kept = {0};
  formula_conjuncts(before, &old);
  formula_conjuncts(after, &kept);
  size_t found = 0;
  for (size_t i = 0; i < old.count; i++)
    for (size_t k = 0; k < kept.count && found == i; k++)
      found += fingerprint_equal(old.items[i]->fingerprint, kept.items[k]->fingerprint);
  bool keeps = found == old.count;
  VECTOR_FREE(&old);
  VECTOR_FREE(&kept);
  return keeps;
}

// Says what the repair shows to have been at fault.
static const char *blame_of_repair(const Program *program, const Edits *edits) {
  Text text = {0};
  edits_apply(&text, program->text, program->length, edits);
  Program *repaired = program_parse(text_string(&text), text.length);
  bool weak = false, wrong = false;
  for (size_t i = 0; i < program->loops.count; i++) {
    const Term *before = tree_invariant(program, program->loops.items[i]);
    const Term *after = tree_invariant(repaired, repaired->loops.items[i]);
    weak |= !keeps_conjuncts(after, before);
    wrong |= !keeps_conjuncts(before, after);
  }
  program_free(repaired);
  text_free(&text);
  return wrong  ? "the program is right; the invariant is wrong"
         : weak ? "the program is right; the invariant is too weak"
                : "the program is right; an assertion is too weak or wrong";
}

json_t *task_inference(Task *task) {
  Program *program = program_parse(task->text, task->length);
  Inference inference;
  inference_run(&inference, program, task->prover, task_deadline(task));
  json_t *result;
  if (inference.answer == INFERENCE_VERIFIED)
    result = json_pack("{s:o,s:s}", "edits", edit_json_write(&inference.edits), "message",
                       blame_of_repair(program, &inference.edits));
  else if (inference.answer == INFERENCE_PROGRAM_WRONG)
    result = failing_run_json(program, &inference.input, &inference.output);
  else
    result = json_pack("{s:o}", "reason", json_text_string(inference.reason));
  inference_free(&inference);
  program_free(program);
  return result;
}
