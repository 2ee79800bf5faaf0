// Puts a certificate into words. The texts are plain, start in lower case, have no full stop, and
// live in the arena of the system's term table.
#pragma once

#include "core/kernel/certificate.h"

typedef VECTOR(const char *) Sentences;

// The whole argument, a sentence a line, each naming its state: "at state3, x - i decreases ...".
Sentences wording_of_certificate(const Certificate *certificate, const Lctrs *system);

// Why the loop ends: "x - i decreases and stays above 0". Pass `above_zero` where a measure of one
// component is known to be more than 0, and not just at least 0, whenever an iteration starts.
const char *wording_of_measure(TermTable *table, const LoopClaim *claim, bool above_zero);
// The components as they would follow `decreases`.
const char *wording_of_components(TermTable *table, const TermList *measure);
// The term's text, shortened where it is too long for a message.
const char *wording_of_term(TermTable *table, const Term *term);
