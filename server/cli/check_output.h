// What `whilst check` prints: each file's report, and the table that sums up several files.
#pragma once

#include "server/jobs/check.h"

// One file's outcome, kept after its check is gone. It owns its texts.
typedef struct {
  const char *path; // borrowed
  bool finished;
  Verdict verdict;
  TerminationAnswer termination;
  size_t proved, total;
  Text report;  // for standard output
  Text problem; // for standard error
} FileResult;

typedef struct {
  bool json, colour;
  bool several; // a table follows, so a report needs no closing line
} OutputStyle;

void check_output_file(FileResult *result, const Check *check, OutputStyle style);
void check_output_unreadable(FileResult *result, const char *reason, OutputStyle style);
void check_output_table(Text *out, const FileResult *results, size_t count, bool colour);
