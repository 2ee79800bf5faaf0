// Text and terms inside HTML and SVG. Whatever a user wrote goes through here, and so stays text.
#pragma once

#include "core/render/notation.h"

extern const Notation markup_notation;

// Escapes `text`, for an element or a quoted attribute, and puts it between two pieces of markup.
void markup_text(Text *out, const char *before, const char *text, const char *after);

// The rewrite system as an SVG element. States and rules carry `data-state` and `data-rule`.
void markup_picture(Text *out, const Lctrs *system, Spelling spelling);
