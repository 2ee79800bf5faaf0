// Proofs as other courses write them (Huth and Ryan, Software Foundations, Apt and Olderog, Gordon,
// Winskel, Nielson and Nielson), turned into the language. docs/notations.md lists the forms.
#pragma once

#include "core/syntax/reading.h"

// Appends the text of a program that does not parse in the language's own notation, formatted if
// it then parses. False, with nothing appended, if there is nothing that it can convert.
bool notation_convert(Text *out, const Program *program);

// For the parser, on a text that does not parse: if it is in another notation, replaces all its
// diagnostics by one with the code "notation". Its fix, if it has one, replaces the whole text.
void notation_report(Reading *reading);
