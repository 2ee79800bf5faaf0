// The worker process: it runs the tasks that arrive on its standard input, one at a time.
#pragma once

// Returns only on a failure to start. The process ends when its input does.
int worker_main(void);
