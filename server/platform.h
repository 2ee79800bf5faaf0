// The few calls that differ between systems. Those that return nothing are precautions, and
// do nothing where the system lacks them.
#pragma once

#include <stddef.h>

// How many processors this process may use.
unsigned platform_core_count(void);

// Has the kernel end this process when its parent dies, even while it is stopped.
void platform_die_with_parent(void);
// Makes a process nicer by so much, and keeps it off one processor if it has others.
void platform_give_way(int process, int niceness);
// Makes allocations past this size fail.
void platform_cap_memory(size_t bytes);
// Keeps freed memory for reuse, so that each keystroke does not fault its pages in again.
void platform_keep_freed_memory(void);
// Makes a write to a closed pipe an error rather than the end of the process.
void platform_ignore_broken_pipes(void);

// Where this program's file has been replaced while it runs, a path that still starts the old one;
// otherwise `path`.
const char *platform_running_image(const char *path);
