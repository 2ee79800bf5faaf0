// Work that may call Z3, and so runs in a worker process. A task is a function from a JSON request
// and a file's text to a JSON result; worker.c lists them by name.
#pragma once

#include <jansson.h>

#include "core/prover/prover.h"
#include "core/syntax/tree.h"
#include "core/termination/termination.h"

typedef struct {
  const json_t *request;
  const char *text; // NUL-terminated
  size_t length;
  int timeout_ms;
  Prover *prover;                      // the worker's, warm from earlier tasks
  TerminationCache *termination_cache; // likewise
  struct Worker *worker;
} Task;

// Begins a period of the time-out. The pool kills a worker that overruns its latest period, so a
// task with several parts asks anew for each. The deadline also passes when the job is cancelled.
Deadline task_deadline(Task *task);
// From now on the pool waits so much longer for each period. It is for bounded work that cannot
// poll a deadline, such as reading or writing a long text.
void task_allow(Task *task, int milliseconds);

// The result is a new reference to an object. One with the member "error" is a failure, in words.
typedef json_t *TaskFunction(Task *task);

// {terms: hypothesis and goal, small} gives {answer, state, reason}.
TaskFunction task_question;
// {terms: the definitions} gives {answer}, and the fault if there is one.
TaskFunction task_definitions;
// The text gives {answer, argument, loops, divergingRun, diagnostics}.
TaskFunction task_termination;
// The text gives {} or {failingRun, message}.
TaskFunction task_failing_run;
// The text gives {edits, message}, or {failingRun, message}, or {reason}.
TaskFunction task_inference;
// The text and {inputs, trace} give {outcome, text}.
TaskFunction task_run;
// These three give {text}, or {error, refused, diagnostic} for what is too large or has no form in
// the format. They take the text; check_outcome_json() with {format, name}; and {format, guarded}.
TaskFunction task_tableau, task_proof, task_lctrs;
// A proof file as the text, and optionally {program}, give {outcome, text}.
TaskFunction task_replay;
// {terms: pairs of a stronger and a weaker formula, keys: one a pair} gives {keys, equivalent}.
TaskFunction task_equivalences;
// The text and {obligation: its index, wellFounded} give {mends: [{title, edits, harmless}]}.
TaskFunction task_mends;
