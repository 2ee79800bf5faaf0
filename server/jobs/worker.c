// One thread reads packets and the other runs tasks, so that a cancellation or the parent's death
// is seen even in the middle of a call into Z3.
#include "server/jobs/worker.h"

#include <stdio.h>
#include <uv.h>

#include "core/base/memory.h"
#include "protocol/json_text.h"
#include "server/jobs/task.h"
#include "server/jobs/wire.h"
#include "server/platform.h"

enum { MEGABYTE = 1024 * 1024, ALIVE_INTERVAL_MS = 100 };
static const size_t memory_cap = (size_t)2048 * MEGABYTE;
#ifdef __SANITIZE_ADDRESS__
static const size_t retirement_size = (size_t)1024 * MEGABYTE;
#else
static const size_t retirement_size = (size_t)128 * MEGABYTE;
#endif

static const struct {
  const char *name;
  TaskFunction *run;
} tasks[] = {
    {"question", task_question},
    {"definitions", task_definitions},
    {"termination", task_termination},
    {"failingRun", task_failing_run},
    {"inference", task_inference},
    {"run", task_run},
    {"tableau", task_tableau},
    {"proof", task_proof},
    {"lctrs", task_lctrs},
    {"replay", task_replay},
    {"equivalences", task_equivalences},
    {"mends", task_mends},
};

typedef struct Worker {
  Prover *prover;
  uv_sem_t arrived;
  PacketHeader header; // of the task that has arrived; the pool sends no other before its result
  char *body;
  atomic_bool cancelled;
  double announced_ms; // when the pool last started the clock
} Worker;

static void read_or_exit(void *bytes, size_t length) {
  if (length && fread(bytes, length, 1, stdin) != 1)
    _Exit(0);
}

static void read_packets(void *argument) {
  Worker *worker = argument;
  for (;;) {
    PacketHeader header;
    read_or_exit(&header, sizeof header);
    if (header.kind == PACKET_CANCEL) {
      atomic_store(&worker->cancelled, true);
      prover_interrupt(worker->prover);
      continue;
    }
    size_t length = (size_t)header.json_length + header.text_length;
    worker->header = header;
    worker->body = memory_resize(NULL, length + 1);
    read_or_exit(worker->body, length);
    worker->body[length] = '\0';
    atomic_store(&worker->cancelled, false);
    uv_sem_post(&worker->arrived);
  }
}

static void send_packet(PacketKind kind, const json_t *json) {
  Text packet = {0};
  wire_write(&packet, kind, json, NULL, 0);
  if (fwrite(packet.bytes, packet.length, 1, stdout) != 1 || fflush(stdout))
    _Exit(0);
  text_free(&packet);
}

Deadline task_deadline(Task *task) {
  double now = deadline_now_ms();
  if (now - task->worker->announced_ms > ALIVE_INTERVAL_MS) {
    task->worker->announced_ms = now;
    send_packet(PACKET_ALIVE, NULL);
  }
  return (Deadline){now + task->timeout_ms, &task->worker->cancelled};
}

void task_allow(Task *task, int milliseconds) {
  json_t *notice = json_pack("{s:i}", "allowance", milliseconds);
  task->worker->announced_ms = deadline_now_ms();
  send_packet(PACKET_ALIVE, notice);
  json_decref(notice);
}

static json_t *run_task(Worker *worker, TerminationCache *cache) {
  json_t *order = wire_read_json(&worker->header, worker->body), *result = NULL;
  Task task = {.request = json_object_get(order, "request"),
               .text = worker->body + worker->header.json_length,
               .length = worker->header.text_length,
               .timeout_ms = (int)json_integer_value(json_object_get(order, "timeout")),
               .prover = worker->prover,
               .termination_cache = cache,
               .worker = worker};
  worker->announced_ms = deadline_now_ms();
  for (size_t i = 0; i < COUNT_OF(tasks); i++)
    if (!strcmp(tasks[i].name, json_text_member(order, "task", "")))
      result = tasks[i].run(&task);
  json_decref(order);
  free(worker->body);
  return result;
}

int worker_main(void) {
  platform_die_with_parent();
  platform_cap_memory(memory_cap);
  Worker worker = {.prover = prover_new()};
  uv_thread_t reader;
  if (uv_sem_init(&worker.arrived, 0) || uv_thread_create(&reader, read_packets, &worker))
    return 2;
  TerminationCache *cache = termination_cache_new();
  for (;;) {
    uv_sem_wait(&worker.arrived);
    json_t *result = run_task(&worker, cache);
    size_t resident;
    bool retiring = !uv_resident_set_memory(&resident) && resident > retirement_size;
    send_packet(retiring ? PACKET_LAST_RESULT : PACKET_RESULT,
                atomic_load(&worker.cancelled) ? NULL : result);
    json_decref(result);
  }
}
