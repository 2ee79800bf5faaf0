#include "server/lsp/quick_fixes.h"

#include "core/assist/place.h"
#include "core/assist/retouch.h"
#include "core/syntax/spelling.h"
#include "protocol/edit_json.h"
#include "protocol/json_text.h"
#include "server/lsp/insight.h"

// Mending parses the text anew for each attempt, so the event loop tries only small files.
enum { QUICK_MENDING_BYTES = 16 * 1024, QUICK_MENDING_MS = 4 };
enum { MOST_DIAGNOSTICS = 16, MOST_RESPELT_NAMES = 4 };

typedef struct {
  const Diagnostic *diagnostic;
  const Claim *claim; // that it reports as false, or NULL
} Fault;

typedef struct {
  Fault items[MOST_DIAGNOSTICS];
  size_t count;
} Faults;

static bool meet(Span a, Span b) {
  return a.start <= b.end && b.start <= a.end;
}

static const Claim *claim_of(const Analysis *analysis, const Diagnostic *diagnostic) {
  for (size_t i = 0; diagnostic->severity == SEVERITY_ERROR && i < analysis->claims.count; i++) {
    const Claim *claim = &analysis->claims.items[i];
    if (claim->status != STATUS_REFUTED || !claim_is_required(claim))
      continue;
    if (claim->kind == CLAIM_CONJUNCT
            ? diagnostic->counterexample && claim->counterexample == diagnostic->counterexample
            : !diagnostic->counterexample && claim->written->span.start == diagnostic->span.start)
      return claim;
  }
  return NULL;
}

// Those at the range come before the others on its lines.
static Faults faults_of(const Request *request) {
  const Analysis *analysis = &request->document->check->analysis;
  Span lines = place_lines(document_program(request->document), request->span);
  Faults faults = {0};
  for (int near = 1; near >= 0; near--)
    for (size_t i = 0; i < analysis->diagnostics.count && faults.count < MOST_DIAGNOSTICS; i++) {
      const Diagnostic *diagnostic = analysis->diagnostics.items[i];
      if (meet(diagnostic->span, lines) && meet(diagnostic->span, request->span) == near)
        faults.items[faults.count++] = (Fault){diagnostic, claim_of(analysis, diagnostic)};
    }
  return faults;
}

bool quick_fixes_are_pending(const Request *request) {
  const Check *check = request->document->check;
  Span lines = place_lines(document_program(request->document), request->span);
  for (size_t i = 0; check->verdict == VERDICT_PENDING && i < check->analysis.claims.count; i++) {
    const Claim *claim = &check->analysis.claims.items[i];
    if (claim->status == STATUS_PENDING && claim_is_required(claim) &&
        meet(claim->written->span, lines))
      return true;
  }
  return false;
}

static size_t index_of(const Document *document, const Obligation *obligation) {
  return (size_t)(obligation - document->check->analysis.obligations.obligations.items);
}

static void keep_mends(Document *document, size_t obligation, Mends mends) {
  *insight_mends(document, obligation) =
      arena_copy(&document_program(document)->arena, &mends, sizeof mends);
}

// What was found is kept even if it is not complete, in case the worker fails.
static bool find_mends_quickly(Document *document, const Obligation *obligation) {
  Program *program = document_program(document);
  size_t index = index_of(document, obligation);
  if (!*insight_mends(document, index)) {
    MendingOptions options = {NULL, deadline_after(QUICK_MENDING_MS),
                              document->check->well_founded};
    keep_mends(document, index,
               program->length <= QUICK_MENDING_BYTES ? mending_search(program, obligation, options)
                                                      : (Mends){0});
  }
  return (*insight_mends(document, index))->complete;
}

bool quick_fixes_prepare(Request *request, RequestContinuation *then) {
  Document *document = request->document;
  Faults faults = faults_of(request);
  for (size_t i = 0; i < faults.count; i++) {
    const Claim *claim = faults.items[i].claim;
    if (!claim || claim->kind != CLAIM_CONJUNCT || find_mends_quickly(document, claim->obligation))
      continue;
    json_decref(request->kept);
    request->kept = json_integer((json_int_t)index_of(document, claim->obligation));
    request_run(request, "mends",
                json_pack("{s:O,s:b}", "obligation", request->kept, "wellFounded",
                          document->check->well_founded),
                document->check->options.timeout_ms, then);
    return false;
  }
  return true;
}

void quick_fixes_take(Request *request, const json_t *result) {
  Document *document = request->document;
  Arena *arena = &document_program(document)->arena;
  size_t obligation = (size_t)json_integer_value(request->kept), i;
  Mends mends = {0};
  json_t *mend;
  json_array_foreach (json_object_get(result, "mends"), i, mend) {
    Fix fix = {arena_format(arena, "%s", json_text_member(mend, "title", "")),
               edit_json_read(arena, json_object_get(mend, "edits"))};
    ARENA_PUSH(arena, &mends.list, (Mend){fix, json_is_true(json_object_get(mend, "harmless"))});
  }
  if (!mends.list.count)
    mends = **insight_mends(document, obligation);
  mends.complete = true;
  keep_mends(document, obligation, mends);
}

typedef struct {
  Actions *actions;
  Document *document;
  Arena arena;
  VECTOR(Edits) offered;
} Menu;

// Several diagnostics may lead to the same edits.
static void offer(Menu *menu, Fix fix, const Diagnostic *diagnostic, bool preferred) {
  for (size_t i = 0; i < menu->offered.count; i++)
    if (retouch_same(&menu->offered.items[i], &fix.edits))
      return;
  ARENA_PUSH(&menu->arena, &menu->offered, fix.edits);
  actions_offer(menu->actions, (Action){fix.title, KIND_QUICK_FIX, &fix.edits,
                                        .diagnostic = diagnostic, .preferred = preferred});
}

// Inference has shown that its repair makes the whole file verify, so that comes first.
static void offer_mends(Menu *menu, Fault fault) {
  Document *document = menu->document;
  const Mends *mends = *insight_mends(document, index_of(document, fault.claim->obligation));
  Fix repair = {"Repair the proof with what inference found", document->check->findings.repair};
  for (size_t i = 0; i < mends->list.count; i++)
    if (retouch_same(&mends->list.items[i].fix.edits, &repair.edits))
      repair.title = mends->list.items[i].fix.title;
  offer(menu, repair, fault.diagnostic, true);
  for (size_t i = 0; i < mends->list.count; i++)
    offer(menu, mends->list.items[i].fix, fault.diagnostic,
          !i && !repair.edits.count && mends->list.items[i].harmless);
}

// Strict checking misses an assertion, or wants another beside a written one.
static void offer_completion(Menu *menu, const Diagnostic *diagnostic, const Command *command) {
  if (command && command->kind == COMMAND_ASSERT)
    command = command->next ? command->next : command->previous;
  if (command)
    offer(menu, (Fix){"Add the missing assertions", *insight_completion(menu->document, command)},
          diagnostic, false);
}

static void offer_for(Menu *menu, Fault fault) {
  Program *program = document_program(menu->document);
  const Diagnostic *diagnostic = fault.diagnostic;
  for (size_t i = 0; i < diagnostic->fixes.count; i++)
    offer(menu, diagnostic->fixes.items[i], diagnostic, !i);
  if (fault.claim && fault.claim->kind == CLAIM_CONJUNCT) {
    offer_mends(menu, fault);
    return;
  }
  if (fault.claim)
    offer(menu, mending_of_equivalence(program, fault.claim), diagnostic, false);
  if (fault.claim || !strcmp(diagnostic->code, "not-a-tableau"))
    offer_completion(menu, diagnostic, place_command(program, diagnostic->span.start));
}

static void offer_corrections(Menu *menu, Span range) {
  const Program *program = document_program(menu->document);
  Fixes fixes = {0};
  for (size_t i = 0, names = 0; i < program->occurrences.count && names < MOST_RESPELT_NAMES; i++) {
    Occurrences occurrences = program->occurrences.items[i];
    if (occurrences.count != 1 || !meet(occurrences.first, range))
      continue;
    spelling_corrections(&menu->arena, program, occurrences.first.start, &fixes);
    names++;
  }
  for (size_t i = 0; i < fixes.count; i++)
    offer(menu, fixes.items[i], NULL, false);
}

void quick_fixes_offer(Actions *actions) {
  Menu menu = {actions, .document = actions->request->document};
  Faults faults = faults_of(actions->request);
  for (size_t i = 0; i < faults.count; i++)
    offer_for(&menu, faults.items[i]);
  offer_corrections(&menu, actions->request->span);
  arena_free(&menu.arena);
}
