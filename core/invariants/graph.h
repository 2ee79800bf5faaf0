// A program as a graph: its cut points, and the loop-free passages between them. Unlike an
// obligation, a passage does not depend on what the cut points say, so any formula can be tried on
// it. The graph lives in the arena that is passed in.
#pragma once

#include "core/invariants/path.h"
#include "core/invariants/survey.h"

typedef struct Passage Passage;
typedef VECTOR(Passage *) Passages;

typedef struct {
  uint32_t index;         // in Graph.points
  const Command *command; // a loop or an assertion; NULL for the start and the end
  Expr *formula;          // what the file says here, or NULL
  TermList written;       // its conjuncts
  TermList variables;     // those worth a mention here, the ones that the next passages use first
  Passages outgoing;
} CutPoint;

struct Passage {
  uint32_t index; // in Graph.passages
  CutPoint *source, *target;
  Path path;
};

typedef struct {
  Executor executor;
  VECTOR(CutPoint *) points; // in the order of the text
  CutPoint *start, *end;     // with the precondition and the postcondition
  CutPoint **of_command;     // by the command's index; NULL where it is no cut point of its own
  Passages passages;
} Graph;

// False where the program is too large.
bool graph_build(Graph *graph, Program *program, const Survey *survey, Arena *arena);

// Whether the term has variables, and only such as are worth a mention at the cut point.
bool graph_is_about(const CutPoint *point, const Term *term);

static inline bool graph_is_loop(const CutPoint *point) {
  return point->command && point->command->kind == COMMAND_WHILE;
}
