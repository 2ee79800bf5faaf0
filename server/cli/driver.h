// An event loop and a scheduler for a command, which may simply wait for its results. Each thread
// has a Driver of its own.
#pragma once

#include "server/cli/options.h"
#include "server/cli/source.h"
#include "server/jobs/check.h"

typedef struct {
  uv_loop_t loop;
  Scheduler scheduler;
} Driver;

// `width` is the most workers that one file may use; 0 means one a core.
void driver_open(Driver *driver, unsigned width);
// Checks must have been freed.
void driver_close(Driver *driver);

// Parses the source and returns once the check is done. The caller frees it with check_free().
Check *driver_check(Driver *driver, const Source *source, CheckOptions options);
// Runs one task, whose `done` and `data` it sets itself. The result is a new reference.
json_t *driver_run(Driver *driver, JobOrder order);

typedef int FileAction(Driver *driver, const Options *options, const Source *source, Check *check);
// Reads and checks the first operand. Unless it is unreadable or malformed, which is reported here,
// the action gives the exit status.
int driver_with_file(const Options *options, CheckOptions check_options, FileAction *action);

// The --timeout given, or the default.
int driver_timeout(const Options *options);
