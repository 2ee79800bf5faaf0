// `whilst check`. Threads take files from one list, each with a driver of its own, and reports are
// printed in the list's order.
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/syntax/parser.h"
#include "server/cli/check_output.h"
#include "server/cli/commands.h"
#include "server/cli/driver.h"
#include "server/cli/folders.h"
#include "server/cli/terminal.h"
#include "server/platform.h"

enum { THREAD_STACK_BYTES = 16 * 1024 * 1024 };

typedef struct {
  CheckOptions options;
  OutputStyle style;
  bool shows_progress;
  unsigned width; // of each thread's pool
  FileResult *results;
  size_t count;

  uv_mutex_t mutex; // guards what follows, `finished` in each result, and the output
  size_t taken, finished, printed;
} Batch;

static void check_file(const Batch *batch, Driver *driver, FileResult *result) {
  Source source;
  if (folders_is_folder(result->path)) {
    check_output_unreadable(result, "no .while files were found in this folder", batch->style);
    return;
  }
  if (source_read(&source, result->path, LIMIT_FILE_BYTES)) {
    Check *check = driver_check(driver, &source, batch->options);
    check_output_file(result, check, batch->style);
    check_free(check);
  } else {
    check_output_unreadable(result, text_string(&source.text), batch->style);
  }
  source_free(&source);
}

static void print_and_free(Text *text, FILE *stream) {
  if (text->length) {
    fwrite(text->bytes, 1, text->length, stream);
    fflush(stream);
  }
  text_free(text);
}

static void print_finished(Batch *batch) {
  if (batch->shows_progress)
    fputs("\r\033[K", stderr);
  for (; batch->printed < batch->count && batch->results[batch->printed].finished;
       batch->printed++) {
    print_and_free(&batch->results[batch->printed].report, stdout);
    print_and_free(&batch->results[batch->printed].problem, stderr);
  }
  if (batch->shows_progress && batch->finished < batch->count)
    fprintf(stderr, "checked %zu of %zu files", batch->finished, batch->count);
}

static void work(void *argument) {
  Batch *batch = argument;
  Driver driver;
  driver_open(&driver, batch->width);
  uv_mutex_lock(&batch->mutex);
  while (batch->taken < batch->count) {
    FileResult *result = &batch->results[batch->taken++];
    uv_mutex_unlock(&batch->mutex);
    check_file(batch, &driver, result);
    uv_mutex_lock(&batch->mutex);
    result->finished = true;
    batch->finished++;
    print_finished(batch);
  }
  uv_mutex_unlock(&batch->mutex);
  driver_close(&driver);
}

static void work_in_threads(Batch *batch, size_t jobs) {
  size_t wanted = MINIMUM(jobs, batch->count), started = 0;
  batch->width = (unsigned)(jobs / MAXIMUM(wanted, 1));
  uv_thread_t *threads = memory_new(wanted, sizeof *threads);
  uv_thread_options_t stack = {UV_THREAD_HAS_STACK_SIZE, THREAD_STACK_BYTES};
  uv_mutex_init(&batch->mutex);
  json_object_seed(0);
  while (started + 1 < wanted && !uv_thread_create_ex(&threads[started], &stack, work, batch))
    started++;
  work(batch);
  while (started)
    uv_thread_join(&threads[--started]);
  uv_mutex_destroy(&batch->mutex);
  free(threads);
}

// A folder without programs stays in the list, and is reported in its turn.
static Paths find_files(Arena *arena, const Options *options) {
  Paths paths = {0};
  for (size_t i = 0; i < options->operands.count; i++) {
    const char *operand = options->operands.items[i];
    size_t before = paths.count;
    if (folders_is_folder(operand))
      folders_find_programs(arena, operand, &paths);
    if (paths.count == before)
      ARENA_PUSH(arena, &paths, operand);
  }
  return paths;
}

static int exit_status(const Batch *batch) {
  static const Verdict by_precedence[] = {VERDICT_MALFORMED, VERDICT_REFUTED, VERDICT_UNKNOWN};
  for (size_t rank = 0; rank < COUNT_OF(by_precedence); rank++)
    for (size_t i = 0; i < batch->count; i++)
      if (batch->results[i].verdict == by_precedence[rank])
        return (int)by_precedence[rank];
  return VERDICT_VERIFIED;
}

static int check_all(const Options *options, const Program *exercise) {
  Arena arena = {0};
  Paths paths = find_files(&arena, options);
  Batch batch = {
      .options = {.timeout_ms = driver_timeout(options),
                  .strict = options->values[OPTION_STRICT],
                  .termination = !options->values[OPTION_PARTIAL],
                  .total = options->values[OPTION_TOTAL],
                  .blame = true,
                  .exercise = exercise},
      .style = {options->values[OPTION_JSON], terminal_wants_colour(stdout), paths.count > 1},
      .shows_progress = paths.count > 1 && terminal_is_interactive(stderr),
      .results = ARENA_ARRAY(&arena, FileResult, paths.count),
      .count = paths.count};
  for (size_t i = 0; i < paths.count; i++)
    batch.results[i].path = paths.items[i];
  work_in_threads(&batch, (size_t)options_number(options, OPTION_JOBS, platform_core_count()));
  if (batch.style.several && !batch.style.json) {
    Text table = {0};
    check_output_table(&table, batch.results, batch.count, batch.style.colour);
    print_and_free(&table, stdout);
  }
  int status = exit_status(&batch);
  arena_free(&arena);
  return status;
}

int check_command(const Options *options) {
  if (options->values[OPTION_PARTIAL] && options->values[OPTION_TOTAL])
    return options_refuse("--partial and --total exclude each other");
  const char *path = options->values[OPTION_AGAINST];
  if (!path)
    return check_all(options, NULL);
  Program *exercise = source_parse_or_complain(path);
  if (!exercise)
    return EXIT_MALFORMED;
  int status = check_all(options, exercise);
  program_free(exercise);
  return status;
}
