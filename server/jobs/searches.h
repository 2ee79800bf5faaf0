// The part of a check that runs behind its verdict: termination, and after a refutation the
// question whether the program or only its proof is wrong.
#pragma once

#include "server/jobs/check.h"

// Submits the searches that the options and the obligations' verdict call for, unless it has.
void searches_begin(Check *check, Verdict verdict);
// Cancels them, and forgets what they found.
void searches_drop(Check *check);
