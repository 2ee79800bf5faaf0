// Puts a certificate into words. The texts are plain, start in lower case, have no full stop, and
// live in the arena of the system's term table.
#pragma once

#include "core/kernel/certificate.h"

typedef VECTOR(const char *) Sentences;

// The whole argument, a sentence a line, each naming its state: "at state3, x - i decreases ...".
Sentences wording_of_certificate(const Certificate *certificate, const Lctrs *system);
