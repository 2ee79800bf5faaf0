// The proof obligations of a program: from each cut point, along every loop-free path, the next
// cut point holds. All paths into one cut point share one obligation, so the set is linear in the
// size of the program. Everything here lives in the program's arena.
#pragma once

#include "core/syntax/tree.h"

// Where a path starts, and so what is known there.
typedef enum {
  ORIGIN_START,     // the unwritten precondition
  ORIGIN_ASSERTION, // just after `command`
  ORIGIN_LOOP_BODY, // invariant && guard
  ORIGIN_LOOP_EXIT, // invariant && !guard
  ORIGIN_EITHER,    // after an `if` with a cut point in it
} OriginKind;

typedef struct Origin Origin;
struct Origin {
  OriginKind kind;
  const Command *command;
  const Term *choice; // holds, in a refuting state, where the path starts at the first of these:
  const Origin *either[2];
};

// The Hoare rule that an obligation stands for.
typedef enum {
  OBLIGATION_CONSEQUENCE, // no assignment lies on its paths
  OBLIGATION_ASSIGNMENT,
  OBLIGATION_INVARIANT_ON_ENTRY,
  OBLIGATION_INVARIANT_PRESERVED,
  OBLIGATION_POSTCONDITION,
} ObligationKind;

typedef struct {
  const Expr *written;
  const Term *goal; // what it asks of the state at the origin
} Conjunct;

// It holds if `hypothesis` implies the goal of each conjunct. The program's variables stand for
// their values at the origin.
typedef struct {
  ObligationKind kind;
  const Command *target; // the assertion, or the loop whose invariant must hold
  const Origin *origin;
  const Term *hypothesis;
  Conjunct *conjuncts;
  uint32_t count;
} Obligation;

// A division in a command: the divisor is never 0 there if `hypothesis` implies `goal`.
typedef struct {
  const Command *command;
  const Expr *division;
  const Origin *origin;
  const Term *hypothesis, *goal;
} DivisorCheck;

typedef struct {
  VECTOR(Obligation) obligations; // in the order in which their paths end
  VECTOR(DivisorCheck) divisors;
  const Command
      *too_large; // where the paths that meet passed LIMIT_PATH_WORK; the lists are then empty
} Obligations;

// In a malformed program, paths that touch a broken command are left out.
Obligations obligations_of(Program *program);

// Those of a stretch of the top level: after an assertion or loop (NULL for the start), and before
// another command (NULL for the end).
Obligations obligations_between(Program *program, const Command *after, const Command *before);

// What is known at an origin other than ORIGIN_EITHER.
const Term *obligations_known_at(const Program *program, const Origin *origin);
