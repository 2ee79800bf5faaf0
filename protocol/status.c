#include "protocol/status.h"

#include "core/base/memory.h"
#include "protocol/json_text.h"

// Each line of an assertion or loop, counted from 0, is listed under the worst status on it. A
// malformed file has no marks, so that a typo never leaves a success standing.
static json_t *marks_json(Verdict verdict, const Analysis *analysis) {
  const Program *program = analysis->program;
  size_t line_count = program->lines.starts.count;
  unsigned char *worst = memory_new(line_count, 1); // a Status plus one, or 0 for no mark
  for (size_t i = 0; verdict != VERDICT_MALFORMED && i < analysis->claims.count; i++) {
    const Claim *claim = &analysis->claims.items[i];
    unsigned char *mark = &worst[claim->command->line - 1];
    if (claim_is_required(claim) && claim->status + 1 > *mark)
      *mark = (unsigned char)(claim->status + 1);
  }
  json_t *lists[] = {json_array(), json_array(), json_array(), json_array()};
  for (size_t line = 0; line < line_count; line++)
    if (worst[line])
      json_array_append_new(lists[worst[line] - 1], json_integer((json_int_t)line));
  free(worst);
  return json_pack("{s:o,s:o,s:o,s:o}", "proved", lists[STATUS_PROVED], "pending",
                   lists[STATUS_PENDING], "undecided", lists[STATUS_UNDECIDED], "failed",
                   lists[STATUS_REFUTED]);
}

json_t *status_json(Verdict verdict, const Analysis *analysis, const Findings *findings) {
  Text summary = {0};
  report_summary(&summary, verdict, analysis, findings);
  size_t proved = verdict == VERDICT_MALFORMED ? 0 : analysis_count_proved(analysis);
  return json_pack("{s:s?,s:s,s:I,s:I,s:o,s:o,s:o}", "verdict", analysis_verdict_name(verdict),
                   "termination", termination_answer_name(findings->termination), "proved",
                   (json_int_t)proved, "total", (json_int_t)analysis->obligations.obligations.count,
                   "summary", json_text_take(&summary), "terminationArgument",
                   json_text_string(findings->argument), "marks", marks_json(verdict, analysis));
}
