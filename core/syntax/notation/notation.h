// Proofs as other courses write them (Huth and Ryan, Software Foundations, Apt and Olderog, Gordon,
// Winskel, Nielson and Nielson), turned into the language. docs/notations.md lists the forms.
#pragma once

#include "core/syntax/reading.h"

// For a text that does not parse: if it is in another notation, replaces all its diagnostics by
// one with the code "notation". Its fix, if it has one, replaces the whole text.
void notation_report(Reading *reading);
