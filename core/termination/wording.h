// Puts a certificate into words. The texts are plain, start in lower case, have no full stop, and
// live in the arena of the system's term table.
#pragma once

#include "core/kernel/certificate.h"

typedef VECTOR(const char *) Sentences;

// The whole argument, a sentence a line, each naming its state: "at state3, x - i decreases ...".
Sentences wording_of_certificate(const Certificate *certificate, const Lctrs *system);

// What is known of a measure beyond its claim, and makes for simpler words.
typedef enum {
  MEASURE_PLAIN,
  MEASURE_ABOVE_ZERO, // its one component is more than 0 whenever an iteration starts
  MEASURE_IN_PHASES,  // the first component that is not negative always decreases
} MeasureStyle;

// Why the loop ends: "x - i decreases and stays above 0".
const char *wording_of_measure(TermTable *table, const LoopClaim *claim, MeasureStyle style);
// The components as they would follow `decreases`.
const char *wording_of_components(TermTable *table, const TermList *measure);
// The term's text, shortened where it is too long for a message.
const char *wording_of_term(TermTable *table, const Term *term);
