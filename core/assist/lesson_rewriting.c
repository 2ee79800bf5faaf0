// A command's share of the rewrite system and of the RI sequence.
#include "core/assist/lesson.h"
#include "core/render/narrative.h"
#include "core/render/notation.h"

enum { LONGEST_ARGUMENT = 200 };

static void brief_term(const Page *page, const Term *term) {
  print_term_briefly(page->out, term, page->spelling, LONGEST_ARGUMENT);
}

typedef struct {
  Note *note;
  const Lesson *lesson;
  Text line;
  Page page; // writes to `line`
} Writer;

static void add_equation(Writer *writer, const Equation *equation) {
  text_format(&writer->line, "%s: ", equation->id);
  notation_equation(&writer->page, equation);
  note_code_line(writer->note, &writer->line, NULL);
}

static void add_rules_of_row(Writer *writer, uint32_t row) {
  const Lctrs *system = writer->lesson->system;
  const StateSymbol *state = &system->states.items[writer->lesson->translation->row_states[row]];
  for (size_t i = 0; i < state->rules.count; i++) {
    text_format(&writer->line, "%s: ", notation_rule_id(system, state->rules.items[i]));
    notation_rule(&writer->page, state->rules.items[i]);
    note_code_line(writer->note, &writer->line, NULL);
  }
}

// Next to a broken command, assertions are missing.
static bool is_whole(const Step *step) {
  for (size_t i = 0; i < step->yields.count; i++)
    if (!step->yields.items[i].constraint)
      return false;
  return !step->with || strcmp(step->with, "?") != 0;
}

static void add_steps_of_row(Writer *writer, uint32_t row) {
  const Lesson *lesson = writer->lesson;
  RowRange steps = translation_steps(lesson->translation, (RowRange){row, row + 1});
  Arena arena = {0};
  for (uint32_t i = steps.first; i < steps.end; i++) {
    const Step *step = &lesson->translation->sequence.steps.items[i];
    if (!is_whole(step))
      break;
    note_paragraph(writer->note, arena_format(&arena, "RI step %u", i + 1));
    note_say(writer->note, ": %s. ", narrative_heading(&arena, step));
    note_plain(writer->note, narrative_reason(&arena, step, &lesson->tableau->rows.items[row]));
    for (size_t k = 0; k < step->yields.count && step->inference != INFERENCE_GENERALIZATION; k++)
      if (step->yields.items[k].at != NO_STATE)
        add_equation(writer, &step->yields.items[k]);
  }
  arena_free(&arena);
}

// Visits the row of a command and those of its closing braces.
static void for_own_rows(Writer *writer, RowRange rows, void (*visit)(Writer *, uint32_t)) {
  uint32_t row = rows.first;
  for (; row + 1 < rows.end; row = writer->lesson->tableau->rows.items[row].partner)
    visit(writer, row);
  visit(writer, row);
}

void lesson_of_rewriting(Note *note, const Lesson *lesson, const Command *command) {
  RowRange rows = lesson->tableau->command_rows[command->index];
  if (rows.first == rows.end)
    return;
  Notation notation = notation_plain;
  notation.term = brief_term;
  notation.arrow = notation.unicode_arrow;
  Writer writer = {note, lesson, .page = {&writer.line, &notation, lesson->system, note->spelling}};
  const Row *row = &lesson->tableau->rows.items[rows.first];
  if (row->kind == ROW_ASSERTION) {
    Text id = {0};
    text_format(&id, "A%u", row->label);
    note_section(note, "Equation");
    add_equation(&writer,
                 &(Equation){id.bytes, lesson->translation->row_states[rows.first], row->formula});
    text_free(&id);
  } else {
    note_section(note, rows.end - rows.first > 1 ? "Rewrite rules" : "Rewrite rule");
    for_own_rows(&writer, rows, add_rules_of_row);
  }
  for_own_rows(&writer, rows, add_steps_of_row);
  if (lesson->guarded) {
    note_paragraph(note, NULL);
    note_say(note, "The RI proof uses the guarded system, so its numbers may differ from these.");
  }
}
