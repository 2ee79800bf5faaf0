#include "server/cli/check_output.h"

#include "protocol/json_text.h"
#include "server/cli/source.h"
#include "server/cli/terminal.h"

static Tint tint_of(Verdict verdict) {
  if (verdict == VERDICT_VERIFIED)
    return TINT_GREEN;
  return verdict == VERDICT_UNKNOWN ? TINT_YELLOW : TINT_RED;
}

static void add_json_line(Text *out, json_t *json) {
  json_text_dump(out, json, JSON_COMPACT);
  text_add_char(out, '\n');
  json_decref(json);
}

static void add_closing_lines(FileResult *result, const Check *check, bool colour) {
  Text *out = &result->report;
  terminal_add(out, colour, TINT_BOLD, source_name(result->path));
  text_add(out, ": ");
  terminal_add(out, colour, tint_of(check->verdict), analysis_verdict_name(check->verdict));
  text_add(out, ": ");
  report_summary(out, check->verdict, &check->analysis, &check->findings);
  text_add_char(out, '\n');
  if (!check->findings.argument)
    return;
  text_format(out, "  termination (%s): ", termination_answer_name(result->termination));
  terminal_add(out, colour, TINT_PLAIN, check->findings.argument);
  text_add_char(out, '\n');
}

void check_output_file(FileResult *result, const Check *check, OutputStyle style) {
  const Analysis *analysis = &check->analysis;
  result->verdict = check->verdict;
  result->termination = check->findings.termination;
  result->total = analysis->obligations.obligations.count;
  result->proved = analysis_count_proved(analysis);
  if (style.json) {
    add_json_line(&result->report,
                  report_json(result->path, check->verdict, analysis, &check->findings));
    return;
  }
  terminal_add_diagnostics(&result->report, style.colour, result->path, analysis->program,
                           &analysis->diagnostics);
  if (!style.several)
    add_closing_lines(result, check, style.colour);
}

void check_output_unreadable(FileResult *result, const char *reason, OutputStyle style) {
  result->verdict = VERDICT_MALFORMED;
  if (style.json) {
    add_json_line(&result->report, report_unreadable_json(result->path, reason));
    return;
  }
  text_add(&result->problem, "whilst: ");
  terminal_add(&result->problem, false, TINT_PLAIN, source_name(result->path));
  text_format(&result->problem, ": %s\n", reason);
}

static void add_row(Text *out, const FileResult *result, bool colour) {
  const char *verdict = analysis_verdict_name(result->verdict);
  terminal_add(out, colour, tint_of(result->verdict), verdict);
  text_add_repeated(out, ' ', strlen("malformed  ") - strlen(verdict));
  if (result->verdict == VERDICT_MALFORMED)
    text_format(out, "%-17s  %4s%-5s  ", "-", "-", "");
  else
    text_format(out, "%-17s  %4zu/%-4zu  ", termination_answer_name(result->termination),
                result->proved, result->total);
  terminal_add(out, colour, TINT_PLAIN, source_name(result->path));
  text_add_char(out, '\n');
}

void check_output_table(Text *out, const FileResult *results, size_t count, bool colour) {
  size_t counts[VERDICT_PENDING] = {0};
  terminal_add(out, colour, TINT_BOLD, "verdict    termination         proved    file");
  text_add_char(out, '\n');
  for (size_t i = 0; i < count; i++) {
    add_row(out, &results[i], colour);
    counts[results[i].verdict]++;
  }
  text_format(out, "\n%zu files: %zu verified, %zu refuted, %zu unknown, %zu malformed\n", count,
              counts[VERDICT_VERIFIED], counts[VERDICT_REFUTED], counts[VERDICT_UNKNOWN],
              counts[VERDICT_MALFORMED]);
}
