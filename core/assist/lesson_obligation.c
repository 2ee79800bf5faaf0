// An obligation: where its paths start, the implication, and what the prover made of it.
#include "core/assist/lesson.h"

enum { MOST_CONJUNCTS_SHOWN = 8 };

static const char *status_word(const Analysis *analysis, Status status) {
  static const char *const words[] = {"proved", "being checked", "undecided", "false"};
  bool unchecked = analysis->malformed && status == STATUS_PENDING;
  return unchecked ? "not checked while the file has an error" : words[status];
}

static void say_origin(Note *note, const Program *program, const Origin *origin) {
  const Command *command = origin->command;
  if (origin->kind == ORIGIN_START)
    note_say(note, "the unwritten precondition `true`");
  else if (origin->kind == ORIGIN_EITHER)
    note_say(note, "the last assertion or loop on each path through the `if` above");
  else if (command == program->precondition)
    note_say(note, "the precondition");
  else if (origin->kind == ORIGIN_ASSERTION)
    note_say(note, "the assertion on line %u", command->line);
  else
    note_say(note, "the invariant and the %sguard of line %u",
             origin->kind == ORIGIN_LOOP_EXIT ? "negated " : "", command->line);
}

static void add_conjunct(Note *note, const Analysis *analysis, const Claim *claim, bool first,
                         bool with_status) {
  Text line = {0};
  text_format(&line, "%s ", print_operator(first ? TERM_IMPLIES : TERM_AND, note->spelling));
  bool loose = print_level(claim->goal) < LEVEL_AND && claim->obligation->count > 1;
  text_add(&line, loose ? "(" : "");
  note_print(note, &line, claim->goal);
  text_add(&line, loose ? ")" : "");
  note_code_line(note, &line, with_status ? status_word(analysis, claim->status) : NULL);
}

// The prover's own variables would mean nothing to a reader.
static bool is_readable(const Note *note, const Obligation *obligation) {
  Text text = {0};
  note_print(note, &text, obligation->hypothesis);
  for (uint32_t i = 0; i < obligation->count && i < MOST_CONJUNCTS_SHOWN; i++)
    note_print(note, &text, obligation->conjuncts[i].goal);
  bool readable = !strchr(text_string(&text), '#');
  text_free(&text);
  return readable && obligation->origin->kind != ORIGIN_EITHER;
}

static void add_implication(Note *note, const Analysis *analysis, const Claim *claims,
                            Status status) {
  const Obligation *obligation = claims->obligation;
  Text line = {0};
  text_add(&line, note->spelling == SPELLING_ASCII ? "   " : "  ");
  bool loose = print_level(obligation->hypothesis) <= LEVEL_IMPLIES;
  text_add(&line, loose ? "(" : "");
  note_print(note, &line, obligation->hypothesis);
  text_add(&line, loose ? ")" : "");
  note_code_line(note, &line, NULL);
  // Of very many conjuncts, those that are not proved matter.
  bool all = obligation->count <= MOST_CONJUNCTS_SHOWN || status == STATUS_PROVED;
  uint32_t shown = 0;
  for (uint32_t i = 0; i < obligation->count && shown < MOST_CONJUNCTS_SHOWN; i++)
    if (all || claims[i].status != STATUS_PROVED)
      add_conjunct(note, analysis, &claims[i], !shown++, claims[i].status != STATUS_PROVED);
  if (shown < obligation->count) {
    text_format(&line, "%s ...", print_operator(TERM_AND, note->spelling));
    note_code_line(note, &line, NULL);
  }
}

static void say_state(Note *note, const char *before, const State *state,
                      const TermList *variables) {
  Text values = {0};
  state_print(&values, state, variables);
  note_say(note, variables->count ? "%s `%s`" : "%s any state", before, text_string(&values));
  text_free(&values);
}

static void add_counterexample(Note *note, const Claim *claim) {
  const Counterexample *counterexample = claim->counterexample;
  note_paragraph(note, "Counterexample");
  bool moves = counterexample->moves;
  say_state(note, moves ? ": from" : ": in", &counterexample->state, &counterexample->relevant);
  if (moves)
    say_state(note, " it reaches", &counterexample->reached, &counterexample->shown);
  note_say(note, moves ? ", where " : ", ");
  note_term(note, claim->written->term);
  note_say(note, " is false.");
}

static void add_obligation(Note *note, const Analysis *analysis, size_t index) {
  static const char *const headings[] = {
      [OBLIGATION_CONSEQUENCE] = "Obligation (consequence rule)",
      [OBLIGATION_ASSIGNMENT] = "Obligation (assignment rule)",
      [OBLIGATION_INVARIANT_ON_ENTRY] = "Obligation (holds on entry)",
      [OBLIGATION_INVARIANT_PRESERVED] = "Obligation (preserved by the body)",
      [OBLIGATION_POSTCONDITION] = "Obligation"};
  const Obligation *obligation = &analysis->obligations.obligations.items[index];
  const Claim *claims = &analysis->claims.items[analysis->first_claims[index]];
  Status status = analysis_status(analysis, index);
  note_paragraph(note, headings[obligation->kind]);
  note_say(note, ": %s. It starts from ", status_word(analysis, status));
  say_origin(note, analysis->program, obligation->origin);
  note_say(note, ".");
  if (is_readable(note, obligation))
    add_implication(note, analysis, claims, status);
  uint32_t refuted = 0;
  while (refuted < obligation->count && !claims[refuted].counterexample)
    refuted++;
  if (refuted < obligation->count)
    add_counterexample(note, &claims[refuted]);
}

void lesson_of_obligations(Note *note, const Lesson *lesson, const Command *target) {
  const Analysis *analysis = lesson->analysis;
  bool found = target == analysis->program->precondition;
  for (size_t i = 0; i < analysis->obligations.obligations.count; i++) {
    if (analysis->obligations.obligations.items[i].target != target)
      continue;
    found = true;
    add_obligation(note, analysis, i);
  }
  if (!found) {
    note_paragraph(note, "Obligation");
    note_say(note, ": not checked, since a line above has an error.");
  }
}
