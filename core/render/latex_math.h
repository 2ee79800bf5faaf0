// Terms and prose for pdfLaTeX. The output is ASCII and needs only the standard fonts: accented
// letters are composed, Greek ones come from mathematics, and any other character is shown by its
// code point, through the macro \codepoint.
#pragma once

#include "core/render/notation.h"

// For mathematics mode. Long terms can break across lines.
extern const Notation latex_notation;

void latex_term(Text *out, const Term *term);
void latex_name(Text *out, const char *name, const char *font);

// For text mode; takes any UTF-8.
void latex_prose(Text *out, const char *prose);
