#include "protocol/status.h"

#include "core/base/memory.h"
#include "protocol/json_text.h"

static void add_member(Text *list, size_t number) {
  char digits[24], *end = digits + sizeof digits, *at = end;
  do
    *--at = (char)('0' + number % 10);
  while (number /= 10);
  if (list->length)
    *--at = ',';
  text_add_bytes(list, at, (size_t)(end - at));
}

// Each line of an assertion or loop, counted from 0, is listed under the worst status on it. A
// malformed file has no marks, so that a typo never leaves a success standing. The lists are
// written directly: as jansson values they took longer than all the rest of an edit.
static void add_marks(Text *out, Verdict verdict, const Analysis *analysis) {
  size_t line_count = analysis->program->lines.starts.count;
  unsigned char *worst = memory_new(line_count, 1); // a Status plus one, or 0 for no mark
  for (size_t i = 0; verdict != VERDICT_MALFORMED && i < analysis->claims.count; i++) {
    const Claim *claim = &analysis->claims.items[i];
    if (claim_is_required(claim) && claim->status + 1 > worst[claim->command->line - 1])
      worst[claim->command->line - 1] = (unsigned char)(claim->status + 1);
  }
  Text lists[STATUS_REFUTED + 1] = {{0}};
  for (size_t line = 0; line < line_count; line++)
    if (worst[line])
      add_member(&lists[worst[line] - 1], line);
  free(worst);
  static const char *const names[] = {"proved", "pending", "undecided", "failed"};
  for (size_t i = 0; i < COUNT_OF(lists); i++) {
    text_format(out, "%s\"%s\":[", i ? "," : "", names[i]);
    text_add_bytes(out, lists[i].bytes, lists[i].length);
    text_add_char(out, ']');
    text_free(&lists[i]);
  }
}

void status_write(Text *out, StatusHead head, const Analysis *analysis, const Findings *findings) {
  Text summary = {0};
  report_summary(&summary, head.verdict, analysis, findings);
  size_t proved = head.verdict == VERDICT_MALFORMED ? 0 : analysis_count_proved(analysis);
  json_t *members = json_pack(
      "{s:s,s:I,s:s?,s:s,s:b,s:I,s:I,s:o,s:o}", "uri", head.uri, "version", head.version, "verdict",
      analysis_verdict_name(head.verdict), "termination",
      termination_answer_name(findings->termination), "done", head.done, "proved",
      (json_int_t)proved, "total", (json_int_t)analysis->obligations.obligations.count, "summary",
      json_text_take(&summary), "terminationArgument", json_text_string(findings->argument));
  text_add(out, "{\"jsonrpc\":\"2.0\",\"method\":\"whilst/status\",\"params\":{");
  json_text_dump(out, members, JSON_COMPACT | JSON_EMBED);
  json_decref(members);
  text_add(out, ",\"marks\":{");
  add_marks(out, head.verdict, analysis);
  text_add(out, "}}}");
}
