#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for processor sets
#include "server/platform.h"

#include <signal.h>
#include <stdlib.h>
#include <uv.h>

#ifndef _WIN32
#include <sys/resource.h>
#endif
#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

unsigned platform_core_count(void) {
#if UV_VERSION_HEX >= 0x012C00
  return uv_available_parallelism();
#else
  uv_cpu_info_t *cores;
  int count;
  if (uv_cpu_info(&cores, &count))
    return 1;
  uv_free_cpu_info(cores, count);
  return count > 0 ? (unsigned)count : 1;
#endif
}

void platform_die_with_parent(void) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

void platform_give_way(int process, int niceness) {
  int priority;
  if (!uv_os_getpriority(process, &priority))
    uv_os_setpriority(process, priority + niceness < UV_PRIORITY_LOW ? priority + niceness
                                                                     : UV_PRIORITY_LOW);
#ifdef __linux__
  // However nice it is, a busy process now and then keeps a processor for a whole clock tick.
  cpu_set_t allowed;
  if (sched_getaffinity(process, sizeof allowed, &allowed) || CPU_COUNT(&allowed) < 2)
    return;
  size_t first = 0;
  while (!CPU_ISSET(first, &allowed))
    first++;
  CPU_CLR(first, &allowed);
  sched_setaffinity(process, sizeof allowed, &allowed);
#endif
}

void platform_cap_memory(size_t bytes) {
  // AddressSanitizer reserves terabytes that it never touches.
#if defined(RLIMIT_DATA) && !defined(__SANITIZE_ADDRESS__)
  struct rlimit limit;
  if (!getrlimit(RLIMIT_DATA, &limit) && limit.rlim_cur > bytes) {
    limit.rlim_cur = bytes;
    setrlimit(RLIMIT_DATA, &limit);
  }
#else
  (void)bytes;
#endif
}

void platform_keep_freed_memory(void) {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, 32 * 1024 * 1024);
  mallopt(M_MMAP_THRESHOLD, 16 * 1024 * 1024);
#endif
}

void platform_ignore_broken_pipes(void) {
#ifdef SIGPIPE
  signal(SIGPIPE, SIG_IGN);
#endif
}

const char *platform_running_image(const char *path) {
#ifdef __linux__
  if (access(path, X_OK))
    return "/proc/self/exe";
#endif
  return path;
}
