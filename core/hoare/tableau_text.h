// A completed tableau as text: row by row, or as changes to the file that it was completed from.
#pragma once

#include "core/hoare/tableau.h"

// A row as it reads in a file, without indentation. Something broken is printed as "...".
void tableau_print_row(Text *out, const Row *row, Spelling spelling);

// The edits that insert what is not written, in the file's own indentation, line ends and spelling.
// They remove nothing but blanks, where a line has to be broken. With a `command` they complete
// just its inside and the assertions on either side of it. They live in the program's arena.
Edits tableau_edits(const Tableau *tableau, const Command *command);
