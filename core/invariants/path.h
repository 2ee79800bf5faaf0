// Symbolic execution. A path gives each variable's value as a term over the values at its start.
// Paths live in the executor's arena.
#pragma once

#include "core/syntax/tree.h"

typedef struct {
  Program *program;
  Arena *arena;
  size_t variable_count;
  long budget;    // in commands, and in copied values
  bool exhausted; // the budget is spent or a term grew too deep: the paths are then meaningless
} Executor;

typedef struct {
  const Term *condition; // under which the path is taken
  const Term **values;   // by variable; NULL where unchanged
} Path;

Executor path_executor(Program *program, Arena *arena, long budget);

Path path_start(Executor *executor);
// A copy that is taken only where `test`, read at the end of the path, has the given value.
Path path_branch(Executor *executor, const Path *path, const Term *test, bool value);
void path_assign(Executor *executor, Path *path, const Command *assignment);
// Makes `path` cover `other` too. `choice` holds where `other` is taken, and not on `path`.
void path_merge(Executor *executor, Path *path, const Path *other, const Term *choice);

// What `term` at the end of the path says about its start.
const Term *path_pull_back(const Executor *executor, const Path *path, const Term *term);
