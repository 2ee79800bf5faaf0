// Checks one version of one file, for the command line and the editor alike: first the definitions,
// then the claims (by the cache, by algebra, and only then by a worker), then the slower searches.
#pragma once

#include "protocol/report.h"
#include "server/jobs/scheduler.h"

enum { DEFAULT_TIMEOUT_MS = 2000, DEFAULT_INFERENCE_TIMEOUT_MS = 10000 };

typedef struct {
  int timeout_ms;
  bool form_only; // decide no claim: the verdict is VERDICT_MALFORMED or VERDICT_UNKNOWN
  bool strict;
  bool termination;        // search for a termination argument
  bool total;              // the verdict depends on it
  bool blame;              // after a refutation, search for a failing run or a repair
  const Program *exercise; // borrowed; may be NULL
} CheckOptions;

typedef VECTOR(Waiter *) Waiters;
typedef struct Check Check;
// Told from the loop whenever the results have changed. It may free the check.
typedef void CheckListener(Check *check, void *data);

struct Check {
  Analysis analysis; // its diagnostics are sorted whenever the owner can see them
  Findings findings;
  Verdict verdict;
  bool done; // nothing will change any more
  CheckOptions options;
  Fingerprint definitions; // of all of them together
  bool well_founded;       // they have been proved so

  // The rest is private to check.c and searches.c.
  Scheduler *scheduler;
  CheckListener *listener;
  void *data;
  uv_idle_t idle;
  VECTOR(Claim *) unasked; // neither cached nor in flight
  size_t taken;            // how many of them have had their turn
  Waiters waiters;
  bool searches_begun;
  Job *termination_job, *blame_job;
};

// Takes over the program, and does at once what takes no waiting: the check may be done on return,
// and the listener has not been told.
Check *check_start(Scheduler *scheduler, Program *program, CheckOptions options,
                   CheckListener *listener, void *data);
// Makes it the check of an edited text, as check_start() would, where revision_apply() can follow
// the edit. Otherwise it returns false and the check is unchanged.
bool check_revise(Check *check, const char *text, size_t length);
// Cancels what only this check waits for. To keep shared work, start its successor first.
void check_free(Check *check);

// For tasks that render a proof: {obligations: a ProverAnswer for all of them}. A new reference.
json_t *check_outcome_json(const Check *check);

// For searches.c: brings the verdict up to date and tells the listener.
void check_changed(Check *check);
