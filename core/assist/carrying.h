// Mends an obligation by facts that were known earlier, and that the cut points before it drop.
#pragma once

#include "core/assist/attempt.h"

// Finds a fact for each conjunct that fails, and adds it to every cut point on the way from where
// it is known. Flags those in `changed`, which has an entry for each command. The fix has no edits
// if there are no such facts, and is yet to be confirmed.
Fix carrying_search(Mender *mender, bool *changed);
