// The notification whilst/status.
#pragma once

#include "protocol/report.h"

typedef struct {
  const char *uri;
  json_int_t version;
  Verdict verdict;
  bool done;
} StatusHead;

// Appends the whole message as JSON text.
void status_write(Text *out, StatusHead head, const Analysis *analysis, const Findings *findings);
