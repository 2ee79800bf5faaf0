// The full proof tableau of a program (the paper's Definition 3.1, up to equivalence): the written
// assertions, and those that the Hoare rules add between them. It is laid out in rows, one for each
// assertion and one for each state of the rewrite system, and lives in the program's arena.
#pragma once

#include "core/base/pace.h"
#include "core/prover/prover.h"
#include "core/syntax/tree.h"

typedef enum {
  ROW_ASSERTION,
  ROW_ASSIGN,
  ROW_SKIP,
  ROW_IF,        // if (condition) {
  ROW_ELSE,      // } else {
  ROW_END_IF,    // }
  ROW_WHILE,     // while @ invariant (guard) {
  ROW_END_WHILE, // }
  ROW_BROKEN,    // a command of a malformed program, with all that is inside it
} RowKind;

typedef struct {
  RowKind kind;
  bool written;           // false for what completion adds: an assertion, a `skip`, an `else`
  uint32_t depth;         // of blocks around it
  uint32_t line;          // in the source, from 1; if added, that of the command or brace it serves
  uint32_t label;         // of an assertion: 7 for A7
  uint32_t partner;       // the row that closes the block which this row opens
  const Command *command; // NULL for an added assertion; of a brace or an added `skip`, its owner
  const Term *formula;    // an assertion, or a loop's invariant; NULL where it is broken
} Row;

// The rows from `first` up to, but without, `end`.
typedef struct {
  uint32_t first, end;
} RowRange;

typedef struct {
  Program *program;
  VECTOR(Row) rows;
  RowRange *command_rows; // by Command.index; empty inside a broken command
  // An error with the code `tableau-too-large`, or NULL. Assertions are then missing, as they are
  // next to a broken command.
  const Diagnostic *refusal;
} Tableau;

typedef struct {
  Prover *prover; // NULL to try equivalences with prover_decide_quickly() alone
  Pace pace;      // of the questions to the prover
  // If set, it decides in place of the prover. In a correct proof `stronger` implies `weaker`.
  bool (*equivalent)(void *context, const Term *stronger, const Term *weaker);
  void *context;
  // NULL, or for each loop a formula to conjoin to its invariant. Written assertions are then
  // strengthened to carry these facts to the loops' heads. The precondition stays as it is.
  const Term *const *facts;
} TableauOptions;

// Takes malformed programs too. Where an equivalence is not shown, a line is added, so the tableau
// has the program's verdict whatever the prover manages.
const Tableau *tableau_complete(Program *program, TableauOptions options);

// The assertions that stand directly before a command, and those directly after it.
RowRange tableau_before(const Tableau *tableau, const Command *command);
RowRange tableau_after(const Tableau *tableau, const Command *command);

// By the loop's index: its invariant with its entry of `facts`, which may be NULL, conjoined.
const Term **tableau_invariants(Program *program, const Term *const *facts);
