#include "server/lsp/refactorings.h"

#include "core/assist/place.h"
#include "core/assist/retouch.h"
#include "core/base/memory.h"
#include "protocol/edit_json.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"
#include "server/lsp/proof.h"
#include "server/lsp/workspace_edit.h"

// In a larger file, finding out whether an action would change anything takes too long.
enum { LARGEST_EXAMINED_BYTES = 128 * 1024 };

static const Action completing = {"Complete the tableau", KIND_COMPLETE_TABLEAU,
                                  .command = "whilst.completeTableau"};
static const Action inferring = {"Infer loop invariants", "refactor.rewrite.inferInvariants",
                                 .command = "whilst.inferInvariants"};
static const Action stripping = {"Strip the tableau to precondition, invariants and postcondition",
                                 "refactor.rewrite.stripTableau", .command = "whilst.stripTableau"};
static const Action inserting = {"Insert the RI sequence as a comment",
                                 "refactor.rewrite.insertSequence",
                                 .command = "whilst.insertSequence"};
static const Action respelling[] = {
    [SPELLING_ASCII] = {"Convert the operators to ASCII", "refactor.rewrite.toAscii",
                        .command = "whilst.toAscii"},
    [SPELLING_UNICODE] = {"Convert the operators to Unicode", "refactor.rewrite.toUnicode",
                          .command = "whilst.toUnicode"},
};

static bool is_examined(const Document *document) {
  return document_program(document)->length <= LARGEST_EXAMINED_BYTES ||
         !workspace_edit_can_apply(document->server);
}

// The command on whose line the cursor stands, unless that is an assertion.
static const Command *subject_at(const Program *program, uint32_t offset) {
  if (place_starts_line(program, offset))
    offset = tree_after_blanks(program, offset);
  const Command *command = place_command(program, offset);
  bool sound = command && !command->broken && command->kind != COMMAND_BROKEN;
  return sound && command->kind != COMMAND_ASSERT ? command : NULL;
}

// A tableau that is too large is offered all the same, so that the command can say what to do.
static void offer_completions(Actions *actions) {
  Document *document = actions->request->document;
  bool examined = is_examined(document) && !insight_tableau(document)->refusal;
  Action whole = completing, part = completing;
  whole.edits = examined ? insight_completion(document, NULL) : NULL;
  actions_offer(actions, whole);
  part.title = "Complete the tableau around this command";
  part.subject = subject_at(document_program(document), actions->request->span.start);
  if (!part.subject)
    return;
  part.edits = examined ? insight_completion(document, part.subject) : NULL;
  actions_offer(actions, part);
}

static void offer_retouches(Actions *actions) {
  const Document *document = actions->request->document;
  const Program *program = document_program(document);
  Action offers[] = {stripping, respelling[SPELLING_UNICODE], respelling[SPELLING_ASCII]};
  Edits edits[COUNT_OF(offers)];
  Arena arena = {0};
  if (is_examined(document)) {
    edits[0] = retouch_strip(&arena, program);
    edits[1] = retouch_respell(&arena, program, SPELLING_UNICODE);
    edits[2] = retouch_respell(&arena, program, SPELLING_ASCII);
  }
  for (size_t i = 0; i < COUNT_OF(offers); i++) {
    offers[i].edits = is_examined(document) ? &edits[i] : NULL;
    actions_offer(actions, offers[i]);
  }
  arena_free(&arena);
}

// The tree of such a file is a misreading, so only its conversion makes sense.
static bool is_in_other_notation(const Program *program) {
  return program->diagnostics.count && !strcmp(program->diagnostics.items[0]->code, "notation");
}

void refactorings_offer(Actions *actions) {
  const Document *document = actions->request->document;
  if (is_in_other_notation(document_program(document)))
    return;
  Verdict verdict = document->check->verdict;
  if (actions_wanted(actions->request, completing.kind))
    offer_completions(actions);
  if (document_program(document)->loops.count && verdict != VERDICT_MALFORMED &&
      verdict != VERDICT_VERIFIED)
    actions_offer(actions, inferring);
  if (verdict != VERDICT_MALFORMED)
    actions_offer(actions, inserting);
  offer_retouches(actions);
}

static void tell(Request *request, LspMessageType type, const char *message) {
  server_show_message(request->server, type, message);
  request_reply(request, NULL);
}

static void apply(Request *request, const Action *action, const Edits *edits,
                  const char *if_empty) {
  if (edits->count)
    workspace_edit_apply(request, action->title,
                         lsp_text_edits(document_view(request->document), edits));
  else
    tell(request, LSP_MESSAGE_INFO, if_empty);
}

static void complete_with_answers(Request *request, const json_t *result) {
  insight_take_answers(request->document, result);
  refactorings_complete(request);
}

static void complete_settled(Request *request) {
  Document *document = request->document;
  json_t *questions = insight_open_questions(document);
  if (questions) {
    request_show_progress(request, "Completing the tableau");
    request_run(request, "equivalences", questions, document->check->options.timeout_ms,
                complete_with_answers);
    return;
  }
  const Program *program = document_program(document);
  const Diagnostic *refusal = insight_tableau(document)->refusal;
  const json_t *position = json_array_get(json_object_get(request->params, "arguments"), 1);
  uint32_t offset;
  const Command *subject = lsp_read_position(document_view(document), position, &offset)
                               ? subject_at(program, offset)
                               : NULL;
  if (position && !subject)
    request_fail(request, LSP_INVALID_PARAMS, "there is no command at that position");
  else if (refusal && (!subject || !insight_completion(document, subject)->count))
    request_fail(request, LSP_REQUEST_FAILED, "line %u: %s",
                 lines_line_of(&program->lines, refusal->span.start) + 1, refusal->message);
  else
    apply(request, &completing, insight_completion(document, subject),
          "There is no assertion to add.");
}

// Assertions that call a function can be compared only once the definitions have been checked.
void refactorings_complete(Request *request) {
  if (request->document->check->well_founded)
    complete_settled(request);
  else
    request_await(request, STAGE_VERDICT, complete_settled);
}

void refactorings_strip(Request *request) {
  Arena arena = {0};
  Edits edits = retouch_strip(&arena, document_program(request->document));
  apply(request, &stripping, &edits, "There is no assertion to remove.");
  arena_free(&arena);
}

static void respell(Request *request, Spelling spelling) {
  Arena arena = {0};
  Edits edits = retouch_respell(&arena, document_program(request->document), spelling);
  apply(request, &respelling[spelling], &edits, "There is no operator to convert.");
  arena_free(&arena);
}

void refactorings_to_ascii(Request *request) {
  respell(request, SPELLING_ASCII);
}

void refactorings_to_unicode(Request *request) {
  respell(request, SPELLING_UNICODE);
}

static void insert_rendered(Request *request, const json_t *result) {
  if (!proof_succeeded(request, result))
    return;
  Arena arena = {0};
  Edits edits = retouch_append_comment(&arena, document_program(request->document), "RI sequence",
                                       json_text_member(result, "text", ""));
  workspace_edit_apply(request, inserting.title,
                       lsp_text_edits(document_view(request->document), &edits));
  arena_free(&arena);
}

static void render_sequence(Request *request) {
  proof_render(request, "proof", "text", false, insert_rendered);
}

void refactorings_insert_sequence(Request *request) {
  request_show_progress(request, "Building the RI proof");
  request_await(request, STAGE_VERDICT, render_sequence);
}

static void apply_inferred(Request *request, const json_t *result) {
  Arena arena = {0};
  Edits edits = edit_json_read(&arena, json_object_get(result, "edits"));
  const char *reason = json_text_member(result, "error", json_text_member(result, "reason", ""));
  if (json_object_get(result, "edits"))
    apply(request, &inferring, &edits, "Every obligation holds already.");
  else if (json_object_get(result, "failingRun"))
    tell(request, LSP_MESSAGE_WARNING,
         arena_format(&arena, "No invariant can help: %s.",
                      json_text_member(result, "message", "")));
  else
    tell(request, LSP_MESSAGE_WARNING,
         arena_format(&arena, "No invariants were found, and no failing run: %s.", reason));
  arena_free(&arena);
}

static void start_inference(Request *request) {
  int timeout_ms = MAXIMUM(DEFAULT_INFERENCE_TIMEOUT_MS, request->server->settings.timeout_ms);
  if (request_needs_well_formed(request))
    request_run(request, "inference", NULL, timeout_ms, apply_inferred);
}

void refactorings_infer(Request *request) {
  request_show_progress(request, "Inferring loop invariants");
  request_await(request, STAGE_VERDICT, start_inference);
}
