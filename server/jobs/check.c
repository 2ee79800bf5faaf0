#include "server/jobs/check.h"

#include "core/base/memory.h"
#include "core/syntax/revision.h"
#include "protocol/json_text.h"
#include "protocol/question_json.h"
#include "protocol/state_json.h"
#include "protocol/term_json.h"
#include "server/jobs/searches.h"

// Algebra runs on the event loop, in slices short enough that requests are answered in between.
// A question that can only lead to a warning is not worth a long wait.
enum { SLICE_MS = 2, WARNING_TIMEOUT_MS = 300 };

typedef struct {
  Waiter waiter;
  Check *check;
  Claim *claim; // NULL for the definitions
} CheckWaiter;

static TermTable *terms_of(const Check *check) {
  return check->analysis.program->terms;
}

static bool has_calls(const Claim *claim) {
  return (claim->hypothesis->features | claim->goal->features) & TERM_HAS_CALL;
}

static Fingerprint key_of(const Check *check, const Claim *claim) {
  Fingerprint key = fingerprint_add(claim->hypothesis->fingerprint, claim->goal->fingerprint);
  if (has_calls(claim))
    key = fingerprint_add(key, check->definitions);
  // Such a question is asked without its state, so its result cannot serve a conjunct `false`.
  return claim->kind == CLAIM_UNSATISFIABLE ? fingerprint_add_number(key, 1) : key;
}

static int timeout_of(const Check *check, const Claim *claim) {
  int timeout = check->options.timeout_ms;
  return claim_is_required(claim) ? timeout : MINIMUM(timeout, WARNING_TIMEOUT_MS);
}

static void settle(Check *check, Claim *claim, ProverAnswer answer, const json_t *result) {
  State state = {0};
  const char *reason = NULL;
  if (result) {
    state_json_read(json_object_get(result, "state"), terms_of(check), &state);
    reason = json_text_member(result, "error", json_text_member(result, "reason", ""));
  }
  analysis_settle(&check->analysis, claim, answer, &state, reason, false);
  state_free(&state);
}

static void on_idle(uv_idle_t *idle);

// Brings the public fields up to date, and arranges for whatever comes next.
static void update(Check *check) {
  Analysis *analysis = &check->analysis;
  Verdict verdict = analysis_verdict(analysis);
  if (!check->well_founded && verdict != VERDICT_MALFORMED)
    verdict = VERDICT_PENDING;
  if (verdict != VERDICT_PENDING)
    searches_begin(check, verdict);
  if (check->options.total && check->termination_job)
    verdict = VERDICT_PENDING;
  check->verdict = verdict;
  check->done = verdict != VERDICT_PENDING && !check->termination_job && !check->blame_job &&
                (verdict == VERDICT_MALFORMED || !analysis->pending);
  diagnostics_sort(&analysis->diagnostics);
  if (check->taken < check->unasked.count)
    uv_idle_start(&check->idle, on_idle);
  else
    uv_idle_stop(&check->idle);
}

void check_changed(Check *check) {
  update(check);
  check->listener(check, check->data);
}

static void settle_definitions(Check *check, ProverAnswer answer, const json_t *result);

static void on_answer(Waiter *waiter, ProverAnswer answer, const json_t *result) {
  CheckWaiter *self = (CheckWaiter *)waiter;
  if (self->claim)
    settle(self->check, self->claim, answer, result);
  else
    settle_definitions(self->check, answer, result);
  check_changed(self->check);
}

static Waiter *new_waiter(Check *check, Claim *claim) {
  CheckWaiter *waiter = ARENA_NEW(&check->analysis.program->arena, CheckWaiter);
  *waiter = (CheckWaiter){{.answered = on_answer}, check, claim};
  VECTOR_PUSH(&check->waiters, &waiter->waiter);
  return &waiter->waiter;
}

static bool settle_from_cache(Check *check, Claim *claim) {
  const CacheEntry *entry =
      cache_get(&check->scheduler->cache, key_of(check, claim), timeout_of(check, claim));
  if (entry)
    settle(check, claim, entry->answer, entry->result);
  return entry != NULL;
}

static bool join_flight(Check *check, Claim *claim) {
  Fingerprint key = key_of(check, claim);
  bool asking = scheduler_is_asking(check->scheduler, key, timeout_of(check, claim));
  if (asking)
    scheduler_join(check->scheduler, new_waiter(check, claim), key);
  return asking;
}

// In a malformed file the sound parts keep the errors they had, so that these do not flicker, but
// get no new ones, since a typo may have changed their meaning.
static bool settle_quickly(Check *check, Claim *claim) {
  bool malformed = check->analysis.malformed, shown = claim->kind != CLAIM_UNSATISFIABLE;
  State state = {0};
  Question question = {.hypothesis = claim->hypothesis,
                       .goal = claim->goal,
                       .counterexample = &state,
                       .small = shown};
  ProverAnswer answer = prover_decide_quickly(terms_of(check), question);
  if (answer == PROVER_PROVED || (answer == PROVER_REFUTED && !malformed)) {
    json_t *result = answer == PROVER_REFUTED && shown ? question_json_refuted(question) : NULL;
    cache_put(&check->scheduler->cache, key_of(check, claim), answer, result, 0);
    json_decref(result);
  }
  if (answer != PROVER_UNKNOWN)
    analysis_settle(&check->analysis, claim, answer, &state, NULL, malformed);
  state_free(&state);
  return answer != PROVER_UNKNOWN;
}

static void ask_worker(Check *check, Claim *claim) {
  json_t *terms =
      term_json_write(terms_of(check), (const Term *[]){claim->hypothesis, claim->goal}, 2);
  JobOrder order = {.task = "question",
                    .request = json_pack("{s:o,s:b}", "terms", terms, "small",
                                         claim->kind != CLAIM_UNSATISFIABLE),
                    .timeout_ms = timeout_of(check, claim),
                    .lane = LANE_VERDICT};
  scheduler_ask(check->scheduler, new_waiter(check, claim), key_of(check, claim), order);
}

static void work_for_a_slice(Check *check) {
  Deadline slice = deadline_after(SLICE_MS);
  while (check->taken < check->unasked.count && !deadline_passed(slice)) {
    Claim *claim = check->unasked.items[check->taken++];
    if (!settle_from_cache(check, claim) && !join_flight(check, claim) &&
        !settle_quickly(check, claim) && !check->analysis.malformed)
      ask_worker(check, claim);
  }
}

static void on_idle(uv_idle_t *idle) {
  Check *check = idle->data;
  work_for_a_slice(check);
  check_changed(check);
}

static void begin_claims(Check *check) {
  Claims *claims = &check->analysis.claims;
  if (check->options.form_only) {
    check->analysis.pending = check->analysis.required_pending = 0;
    check->analysis.undecided = true;
    return;
  }
  for (size_t i = 0; i < claims->count; i++) {
    Claim *claim = &claims->items[i];
    if (claim->status != STATUS_PENDING)
      continue;
    if ((check->well_founded || !has_calls(claim)) && !settle_from_cache(check, claim) &&
        !join_flight(check, claim))
      VECTOR_PUSH(&check->unasked, claim);
  }
  work_for_a_slice(check);
}

static void settle_definitions(Check *check, ProverAnswer answer, const json_t *result) {
  check->well_founded = answer == PROVER_PROVED;
  if (check->well_founded) {
    begin_claims(check);
    return;
  }
  IllFounded fault = question_json_read_fault(result, terms_of(check));
  analysis_reject_definition(&check->analysis, &fault);
}

static void begin_definitions(Check *check) {
  Scheduler *scheduler = check->scheduler;
  int timeout = check->options.timeout_ms;
  const CacheEntry *entry = cache_get(&scheduler->cache, check->definitions, timeout);
  if (check->analysis.malformed) {
    check->well_founded = entry && entry->answer == PROVER_PROVED;
    begin_claims(check);
  } else if (entry) {
    settle_definitions(check, entry->answer, entry->result);
  } else if (scheduler_is_asking(scheduler, check->definitions, timeout)) {
    scheduler_join(scheduler, new_waiter(check, NULL), check->definitions);
  } else if (!well_founded_check(NULL, terms_of(check), deadline_after(SLICE_MS))) {
    cache_put(&scheduler->cache, check->definitions, PROVER_PROVED, NULL, 0);
    settle_definitions(check, PROVER_PROVED, NULL);
  } else {
    json_t *request = json_pack("{s:o}", "terms", term_json_write(terms_of(check), NULL, 0));
    scheduler_ask(scheduler, new_waiter(check, NULL), check->definitions,
                  (JobOrder){.task = "definitions", .request = request, .timeout_ms = timeout});
  }
}

Check *check_start(Scheduler *scheduler, Program *program, CheckOptions options,
                   CheckListener *listener, void *data) {
  Check *check = memory_new(1, sizeof *check);
  *check = (Check){.scheduler = scheduler, .options = options, .listener = listener, .data = data};
  uv_idle_init(scheduler->loop, &check->idle);
  check->idle.data = check;
  analysis_start(&check->analysis, program, options.strict, options.exercise);
  scheduler->cache.wanted += check->analysis.claims.count;
  check->definitions = term_table_definitions_fingerprint(program->terms);
  begin_definitions(check);
  update(check);
  return check;
}

static void withdraw(Waiters *waiters) {
  for (size_t i = 0; i < waiters->count; i++)
    scheduler_withdraw(waiters->items[i]);
  VECTOR_FREE(waiters);
}

bool check_revise(Check *check, const char *text, size_t length) {
  Analysis *analysis = &check->analysis;
  if (!check->well_founded || analysis->malformed || check->options.exercise)
    return false;
  const Command *command = revision_apply(analysis->program, text, length);
  if (!command)
    return false;
  searches_drop(check);
  Waiters earlier = check->waiters;
  check->waiters = (Waiters){0};
  check->unasked.count = check->taken = 0;
  check->scheduler->cache.wanted -= analysis->claims.count;
  analysis_revise(analysis, command, check->options.strict);
  check->scheduler->cache.wanted += analysis->claims.count;
  begin_claims(check);
  withdraw(&earlier);
  update(check);
  return true;
}

static void on_closed(uv_handle_t *idle) {
  free(idle->data);
}

void check_free(Check *check) {
  if (!check)
    return;
  withdraw(&check->waiters);
  searches_drop(check);
  check->scheduler->cache.wanted -= check->analysis.claims.count;
  VECTOR_FREE(&check->unasked);
  analysis_free(&check->analysis);
  uv_close((uv_handle_t *)&check->idle, on_closed);
}

// Of the obligations alone: a strict check may refute a file whose obligations all hold.
json_t *check_outcome_json(const Check *check) {
  Status worst = STATUS_PROVED;
  for (size_t i = 0; i < check->analysis.obligations.obligations.count; i++) {
    Status status = analysis_status(&check->analysis, i);
    worst = MAXIMUM(worst, status);
  }
  return json_pack("{s:i}", "obligations",
                   worst == STATUS_PROVED    ? PROVER_PROVED
                   : worst == STATUS_REFUTED ? PROVER_REFUTED
                                             : PROVER_UNKNOWN);
}
