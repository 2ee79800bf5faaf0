#include "protocol/report.h"

#include "protocol/json_text.h"
#include "protocol/state_json.h"

const char *report_severity_name(Severity severity) {
  return severity == SEVERITY_ERROR     ? "error"
         : severity == SEVERITY_WARNING ? "warning"
                                        : "information";
}

static json_t *with_place(json_t *object, Position start, Position end) {
  json_object_set_new(object, "line", json_integer(start.line + 1));
  json_object_set_new(object, "column", json_integer(start.column + 1));
  json_object_set_new(object, "endLine", json_integer(end.line + 1));
  json_object_set_new(object, "endColumn", json_integer(end.column + 1));
  return object;
}

static json_t *with_span(json_t *object, const Program *program, Span span) {
  return with_place(object, lines_position(&program->lines, span.start, COLUMN_CODE_POINTS),
                    lines_position(&program->lines, span.end, COLUMN_CODE_POINTS));
}

static json_t *diagnostic_head(const char *code, Severity severity, const char *message) {
  return json_pack("{s:s,s:s,s:o}", "code", code, "severity", report_severity_name(severity),
                   "message", json_text_string(message));
}

static json_t *diagnostic_json(const Program *program, const Diagnostic *diagnostic) {
  json_t *json = diagnostic_head(diagnostic->code, diagnostic->severity, diagnostic->message);
  with_span(json, program, diagnostic->span);
  const Counterexample *counterexample = diagnostic->counterexample;
  if (counterexample)
    json_object_set_new(json, "counterexample",
                        json_pack("{s:i,s:o}", "line", (int)counterexample->line, "state",
                                  state_json_write(&counterexample->state, &program->variables)));
  if (diagnostic->related.count)
    json_object_set_new(json, "related", json_array());
  for (size_t i = 0; i < diagnostic->related.count; i++) {
    RelatedPlace place = diagnostic->related.items[i];
    json_t *related = json_pack("{s:o}", "message", json_text_string(place.message));
    json_array_append_new(json_object_get(json, "related"),
                          with_span(related, program, place.span));
  }
  return json;
}

static json_t *file_json(const char *path, Verdict verdict, const Findings *findings,
                         json_t *diagnostics) {
  return json_pack("{s:o,s:s,s:s,s:o,s:O?,s:O?,s:o}", "path", json_text_string(path), "verdict",
                   analysis_verdict_name(verdict), "termination",
                   termination_answer_name(findings->termination), "diagnostics", diagnostics,
                   "failingRun", findings->failing_run, "divergingRun", findings->diverging_run,
                   "terminationArgument", json_text_string(findings->argument));
}

json_t *report_json(const char *path, Verdict verdict, const Analysis *analysis,
                    const Findings *findings) {
  json_t *diagnostics = json_array();
  for (size_t i = 0; i < analysis->diagnostics.count; i++)
    json_array_append_new(diagnostics,
                          diagnostic_json(analysis->program, analysis->diagnostics.items[i]));
  return file_json(path, verdict, findings, diagnostics);
}

json_t *report_unreadable_json(const char *path, const char *message) {
  json_t *diagnostic = diagnostic_head("unreadable", SEVERITY_ERROR, message);
  return file_json(path, VERDICT_MALFORMED, &(Findings){0},
                   json_pack("[o]", with_place(diagnostic, (Position){0}, (Position){0})));
}

static const char *plural(size_t count) {
  return count == 1 ? "" : "s";
}

void report_summary(Text *out, Verdict verdict, const Analysis *analysis,
                    const Findings *findings) {
  size_t total = analysis->obligations.obligations.count, errors = 0;
  for (size_t i = 0; i < analysis->diagnostics.count; i++)
    errors += analysis->diagnostics.items[i]->severity == SEVERITY_ERROR;
  TerminationAnswer termination = findings->termination;
  if (verdict == VERDICT_MALFORMED) {
    text_format(out, "not checked, %zu error%s", errors, plural(errors));
  } else if (verdict == VERDICT_VERIFIED) {
    bool ends = termination == TERMINATION_ALWAYS || termination == TERMINATION_FROM_PRECONDITION;
    text_format(out, "%s correct%s, %zu obligation%s", ends ? "totally" : "partially",
                termination == TERMINATION_DIVERGES ? " but may run for ever" : "", total,
                plural(total));
  } else {
    if (verdict == VERDICT_REFUTED)
      text_format(out, "%zu error%s", errors, plural(errors));
    else
      text_add(out, verdict == VERDICT_UNKNOWN ? "undecided" : "checking");
    text_format(out, ", %zu of %zu obligation%s proved", analysis_count_proved(analysis), total,
                plural(total));
  }
}
