#include "server/lsp/insight.h"

#include "core/base/memory.h"
#include "core/hoare/tableau_text.h"
#include "core/rewriting/conversion.h"
#include "protocol/term_json.h"
#include "server/lsp/publish.h"

// A short file has all its questions tried at once, however busy the machine is.
enum { SHORT_FILE_COMMANDS = 64, QUESTIONS_MS = 1 };

static const bool truths[] = {false, true}; // for maps to point to

// All that goes with one tableau.
typedef struct {
  const Tableau *tableau;
  const Translation *translation;
  Map completions; // by the command's address
  TermList open;   // pairs of formulas
  bool well_founded;
} Draft;

struct Insight {
  const Names *names;
  const Lctrs *system;
  const Mends **mends;
  Draft draft;
  bool asked; // a worker has had the open questions
  Job *job;
  // Answers by the questions' content. They pass from one version to the next that uses them.
  Map answers, earlier_answers;
};

Insight *insight_new(void) {
  return memory_new(1, sizeof(Insight));
}

static void drop_draft(Insight *insight) {
  map_free(&insight->draft.completions);
  VECTOR_FREE(&insight->draft.open);
  insight->draft = (Draft){0};
}

void insight_forget(Insight *insight) {
  pool_cancel(insight->job);
  drop_draft(insight);
  bool renewed = insight->answers.count;
  map_free(renewed ? &insight->earlier_answers : &insight->answers);
  *insight = (Insight){.earlier_answers = renewed ? insight->answers : insight->earlier_answers};
}

void insight_free(Insight *insight) {
  insight_forget(insight);
  map_free(&insight->earlier_answers);
  free(insight);
}

const Names *insight_names(Document *document) {
  Insight *insight = document->insight;
  if (!insight->names)
    insight->names = names_of(document_program(document));
  return insight->names;
}

static bool has_calls(const Term *stronger, const Term *weaker) {
  return (stronger->features | weaker->features) & TERM_HAS_CALL;
}

static uint64_t key_of(const Check *check, const Term *stronger, const Term *weaker) {
  Fingerprint key = fingerprint_add(stronger->fingerprint, weaker->fingerprint);
  if (has_calls(stronger, weaker))
    key = fingerprint_add(key, check->definitions);
  return key.low >> 1; // it travels as a signed number
}

typedef struct {
  Document *document;
  double spent_ms;
} Budget;

// NULL if it is not settled.
static const bool *try_quickly(Budget *budget, const Term *stronger, const Term *weaker) {
  const Program *program = document_program(budget->document);
  if (program->commands.count > SHORT_FILE_COMMANDS && budget->spent_ms >= QUESTIONS_MS)
    return NULL;
  TermTable *terms = program->terms;
  double start = deadline_now_ms();
  ProverAnswer answer =
      prover_decide_quickly(terms, (Question){.hypothesis = weaker, .goal = stronger});
  if (answer == PROVER_PROVED)
    answer = prover_decide_quickly(terms, (Question){.hypothesis = stronger, .goal = weaker});
  budget->spent_ms += deadline_now_ms() - start;
  return answer == PROVER_UNKNOWN ? NULL : &truths[answer == PROVER_PROVED];
}

static bool are_equivalent(void *context, const Term *stronger, const Term *weaker) {
  Budget *budget = context;
  Insight *insight = budget->document->insight;
  if (has_calls(stronger, weaker) && !insight->draft.well_founded)
    return false;
  uint64_t key = key_of(budget->document->check, stronger, weaker);
  const bool *answer = map_get(&insight->answers, key);
  answer = answer ? answer : map_get(&insight->earlier_answers, key);
  answer = answer ? answer : try_quickly(budget, stronger, weaker);
  if (answer) {
    map_put(&insight->answers, key, answer);
    return *answer;
  }
  VECTOR_PUSH(&insight->draft.open, stronger);
  VECTOR_PUSH(&insight->draft.open, weaker);
  return false;
}

const Tableau *insight_tableau(Document *document) {
  Insight *insight = document->insight;
  Draft *draft = &insight->draft;
  if (draft->tableau && draft->well_founded != document->check->well_founded) {
    drop_draft(insight);
    insight->asked = false;
  }
  if (!draft->tableau) {
    draft->well_founded = document->check->well_founded;
    TableauOptions options = {.equivalent = are_equivalent,
                              .context = &(Budget){.document = document}};
    draft->tableau = tableau_complete(document_program(document), options);
  }
  return draft->tableau;
}

Lesson insight_lesson(Document *document) {
  Insight *insight = document->insight;
  const Check *check = document->check;
  const Tableau *tableau = insight_tableau(document);
  if (!insight->system)
    insight->system = &conversion_of(tableau->program, NULL)->system;
  if (!insight->draft.translation)
    insight->draft.translation = translation_of(tableau, insight->system);
  return (Lesson){&check->analysis,
                  insight_names(document),
                  tableau,
                  insight->system,
                  insight->draft.translation,
                  .guarded = check->verdict == VERDICT_VERIFIED &&
                             check->findings.termination == TERMINATION_FROM_PRECONDITION};
}

const Edits *insight_completion(Document *document, const Command *command) {
  const Tableau *tableau = insight_tableau(document);
  Map *completions = &document->insight->draft.completions;
  if (!map_get(completions, (uintptr_t)command)) {
    Edits edits = tableau_edits(tableau, command);
    map_put(completions, (uintptr_t)command,
            arena_copy(&tableau->program->arena, &edits, sizeof edits));
  }
  return map_get(completions, (uintptr_t)command);
}

const Mends **insight_mends(Document *document, size_t obligation) {
  Insight *insight = document->insight;
  if (!insight->mends)
    insight->mends = ARENA_ARRAY(&document_program(document)->arena, const Mends *,
                                 document->check->analysis.obligations.obligations.count);
  return &insight->mends[obligation];
}

json_t *insight_open_questions(Document *document) {
  const Program *program = insight_tableau(document)->program;
  const TermList *open = &document->insight->draft.open;
  if (!open->count || document->insight->asked)
    return NULL;
  json_t *keys = json_array();
  for (size_t i = 0; i < open->count; i += 2)
    json_array_append_new(keys, json_integer((json_int_t)key_of(document->check, open->items[i],
                                                                open->items[i + 1])));
  return json_pack("{s:o,s:o}", "terms", term_json_write(program->terms, open->items, open->count),
                   "keys", keys);
}

void insight_take_answers(Document *document, const json_t *result) {
  Insight *insight = document->insight;
  const json_t *keys = json_object_get(result, "keys");
  bool changed = false;
  size_t i;
  json_t *answer;
  json_array_foreach (json_object_get(result, "equivalent"), i, answer) {
    map_put(&insight->answers, (uint64_t)json_integer_value(json_array_get(keys, i)),
            &truths[json_is_true(answer)]);
    changed |= json_is_true(answer);
  }
  insight->asked = true;
  if (!changed)
    return;
  drop_draft(insight);
  if (document->server->settings.hints.assertions)
    publish_refresh(document->server);
}

static void on_refined(const json_t *result, void *data) {
  Document *document = data;
  document->insight->job = NULL;
  insight_take_answers(document, result);
}

void insight_refine(Document *document) {
  Insight *insight = document->insight;
  json_t *questions =
      insight->draft.tableau && !insight->job ? insight_open_questions(document) : NULL;
  if (questions)
    insight->job = pool_submit(document->server->scheduler.pool,
                               (JobOrder){.task = "equivalences",
                                          .request = questions,
                                          .timeout_ms = document->check->options.timeout_ms,
                                          .lane = LANE_SEARCH,
                                          .done = on_refined,
                                          .data = document});
}
