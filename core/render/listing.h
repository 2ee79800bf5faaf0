// Blocks of aligned plain lines, which the text format shows as they are and Markdown as code.
// Each line starts with `margin`.
#pragma once

#include "core/render/narrative.h"
#include "core/render/notation.h"

void listing_definitions(const Page *page, const char *margin);
void listing_tableau(const Page *page, const Narrative *narrative, const char *margin);
void listing_rules(const Page *page, const char *margin);
void listing_equations(const Page *page, const Equation *equations, size_t count,
                       const char *margin);
