// The content of the notification whilst/status.
#pragma once

#include "protocol/report.h"

// A new reference, with all members but `uri`, `version` and `done`.
json_t *status_json(Verdict verdict, const Analysis *analysis, const Findings *findings);
