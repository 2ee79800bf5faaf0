// Finds anew only the obligations that an edit of one command can affect: those from the last cut
// point of the top level before it, up to the first one after it.
#pragma once

#include "core/hoare/obligations.h"

// The obligations that were replaced. Their number is the same as before.
typedef struct {
  size_t first, count;
} Stretch;

// `all` is of the program as it was before revision_apply() changed the command.
Stretch stretch_revise(Obligations *all, Program *program, const Command *command);
