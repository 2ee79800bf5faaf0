// A program as it would be after some edits, and questions to the prover about it. It serves
// mending.c and carrying.c.
#pragma once

#include "core/assist/mending.h"

// The search for the mends of one obligation.
typedef struct {
  Program *program;
  const Obligation *obligation;
  MendingOptions options;
  Mends mends;
} Mender;

// It owns its program, whose commands have the indexes of the original's.
typedef struct {
  Mender *mender;
  Program *program;
  Obligations obligations;
} Attempt;

// False, with nothing to free, where the edits bring a new error or time is up.
bool attempt_start(Attempt *attempt, Mender *mender, const Edits *edits);
void attempt_free(Attempt *attempt);

bool attempt_proves(Mender *mender, TermTable *terms, const Term *hypothesis, const Term *goal);
bool attempt_holds(const Attempt *attempt, const Obligation *obligation);
// Whether the mender's obligation holds now.
bool attempt_mends(const Attempt *attempt);
// Whether the obligations hold that end at a changed command, and with `outgoing` those that start
// at one. `changed` has a flag for each command.
bool attempt_holds_around(const Attempt *attempt, const bool *changed, bool outgoing);

// Appends the cut points at which paths start, to a heap list: NULL for the unwritten precondition.
// A loop may come twice.
typedef VECTOR(const Command *) CutPoints;
void attempt_list_origins(const Origin *origin, CutPoints *points);

// Whether it is an assertion or a loop that a mend may change.
bool attempt_may_change(const Program *program, const Command *point);
// The edit that makes a cut point say `formula` in place of what it says.
Edit attempt_restate(Program *program, const Command *point, const Term *formula);
// The formula in a title, in the program's arena.
const char *attempt_quote(Program *program, const Term *formula);
