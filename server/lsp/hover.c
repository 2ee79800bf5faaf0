// textDocument/hover. It says what is known now, and never waits.
#include "core/assist/place.h"
#include "protocol/json_text.h"
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"

// The client lists its formats by preference.
static bool prefers_markdown(const Server *server) {
  const json_t *formats = lsp_member(server->capabilities, "textDocument.hover.contentFormat");
  const char *first = json_string_value(json_array_get(formats, 0));
  return first && !strcmp(first, "markdown");
}

static const char *termination_of(const Check *check, const Command *command) {
  const Findings *findings = &check->findings;
  if (!command || command->kind != COMMAND_WHILE)
    return NULL;
  if (findings->loops && findings->loops[command->loop.index].argument)
    return findings->loops[command->loop.index].argument;
  if (findings->argument)
    return "termination is unknown: the search gave no result";
  return check->verdict == VERDICT_MALFORMED
             ? "termination is not examined while the file has an error"
             : "termination is being examined";
}

void hover_request(Request *request) {
  Document *document = request->document;
  const Program *program = document_program(document);
  uint32_t offset = request->span.start;
  Lesson lesson = insight_lesson(document);
  lesson.termination = termination_of(document->check, place_command(program, offset));
  Note note = {.markdown = prefers_markdown(request->server), .spelling = program->spelling};
  Span span = lesson_at(&note, &lesson, offset);
  Text text = note_finish(&note);
  json_t *hover = NULL;
  if (text.length)
    hover = json_pack("{s:{s:s,s:o},s:o}", "contents", "kind",
                      note.markdown ? "markdown" : "plaintext", "value", json_text_take(&text),
                      "range", lsp_range(document_view(document), span));
  text_free(&text);
  request_reply(request, hover);
  insight_refine(document);
}
