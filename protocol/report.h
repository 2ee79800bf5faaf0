// The outcome of checking one file, and the line that `check --json` prints for it.
#pragma once

#include <jansson.h>

#include "core/hoare/analysis.h"
#include "core/kernel/certificate.h"

// What the slower searches found. Texts live in the program's arena; the runs are owned references.
typedef struct {
  TerminationAnswer answer;
  const char *argument; // in words
  const char *measure;  // as it would follow `decreases`, or NULL
} LoopFinding;

typedef struct {
  TerminationAnswer termination;
  const char *argument;                // in words; NULL until the search has ended
  LoopFinding *loops;                  // by the loop's index; NULL until the search has ended well
  json_t *failing_run, *diverging_run; // states, or NULL
  Edits repair;                        // makes a refuted file verify, if not empty
} Findings;

// New references.
json_t *report_json(const char *path, Verdict verdict, const Analysis *analysis,
                    const Findings *findings);
json_t *report_unreadable_json(const char *path, const char *message);

// Appends the verdict in words, such as "totally correct, 3 obligations".
void report_summary(Text *out, Verdict verdict, const Analysis *analysis, const Findings *findings);
const char *report_severity_name(Severity severity);
