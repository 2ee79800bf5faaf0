#include "server/cli/driver.h"

#include "core/syntax/parser.h"
#include "server/cli/terminal.h"
#include "server/platform.h"

void driver_open(Driver *driver, unsigned width) {
  int error = uv_loop_init(&driver->loop);
  if (error)
    exit(options_refuse("cannot start: %s", uv_strerror(error)));
  scheduler_init(&driver->scheduler, &driver->loop, width ? width : platform_core_count(), false);
}

void driver_close(Driver *driver) {
  scheduler_free(&driver->scheduler);
  uv_run(&driver->loop, UV_RUN_DEFAULT);
  uv_loop_close(&driver->loop);
}

static void on_change(Check *check, void *loop) {
  if (check->done)
    uv_stop(loop);
}

Check *driver_check(Driver *driver, const Source *source, CheckOptions options) {
  Program *program = program_parse(text_string(&source->text), source->text.length);
  Check *check = check_start(&driver->scheduler, program, options, on_change, &driver->loop);
  while (!check->done)
    uv_run(&driver->loop, UV_RUN_DEFAULT);
  return check;
}

typedef struct {
  uv_loop_t *loop;
  json_t *result;
} Awaited;

static void on_result(const json_t *result, void *data) {
  Awaited *awaited = data;
  awaited->result = json_incref((json_t *)result);
  uv_stop(awaited->loop);
}

json_t *driver_run(Driver *driver, JobOrder order) {
  Awaited awaited = {&driver->loop, NULL};
  order.done = on_result;
  order.data = &awaited;
  pool_submit(driver->scheduler.pool, order);
  while (!awaited.result)
    uv_run(&driver->loop, UV_RUN_DEFAULT);
  return awaited.result;
}

int driver_with_file(const Options *options, CheckOptions check_options, FileAction *action) {
  Source source;
  int status = EXIT_MALFORMED;
  if (source_read_or_complain(&source, options->operands.items[0])) {
    Driver driver;
    driver_open(&driver, 0);
    Check *check = driver_check(&driver, &source, check_options);
    if (check->verdict == VERDICT_MALFORMED)
      terminal_complain(source.path, check->analysis.program, &check->analysis.diagnostics);
    else
      status = action(&driver, options, &source, check);
    check_free(check);
    driver_close(&driver);
  }
  source_free(&source);
  return status;
}

int driver_timeout(const Options *options) {
  return (int)options_number(options, OPTION_TIMEOUT, DEFAULT_TIMEOUT_MS);
}
