// A command's Hoare rule: in general, and then as rows of the tableau.
#include "core/assist/demand.h"
#include "core/assist/lesson.h"
#include "core/hoare/tableau_text.h"

static void state_assignment_rule(Note *note, const Command *command) {
  note_section(note, "Assignment rule");
  note_say(note, ": what must hold after it must hold before it, with ");
  note_term(note, command->assign.update);
  note_say(note, " in place of ");
  note_term(note, command->assign.target->term);
  note_say(note, ".");
}

static void state_rule(Note *note, const Command *command) {
  if (command->kind == COMMAND_ASSIGN) {
    state_assignment_rule(note, command);
  } else if (command->kind == COMMAND_SKIP) {
    note_section(note, "Skip rule");
    note_say(note, ": what must hold after it must hold before it.");
  } else if (command->kind == COMMAND_IF) {
    note_section(note, "If rule");
    note_say(note, ": each branch starts from the assertion before the `if` and the outcome of the "
                   "condition. Both must end in the assertion after it.");
  } else {
    note_section(note, "While rule");
    note_say(note, ": the invariant must hold on entry, and the body must restore it. After the "
                   "loop, only the invariant and the negated guard are known.");
    if (!command->loop.invariant)
      note_say(note, " This loop has no invariant, which means `true`: write one after `while @`.");
  }
}

static void add_row(Note *note, const Row *row, const char *indentation) {
  Text line = {0}, label = {0};
  text_add(&line, indentation);
  tableau_print_row(&line, row, note->spelling);
  if (row->kind == ROW_ASSERTION)
    text_format(&label, row->written ? "A%u" : "A%u, not written", row->label);
  note_code_line(note, &line, label.bytes);
  text_free(&label);
}

static void add_if_assertion(Note *note, const Tableau *tableau, uint32_t index,
                             const char *indentation) {
  if (index < tableau->rows.count && tableau->rows.items[index].kind == ROW_ASSERTION)
    add_row(note, &tableau->rows.items[index], indentation);
}

// The first and the last assertion of the block that a row opens, and the row that closes it.
static void add_block(Note *note, const Tableau *tableau, uint32_t opening) {
  uint32_t closing = tableau->rows.items[opening].partner;
  add_if_assertion(note, tableau, opening + 1, "  ");
  add_row(note, &(Row){.kind = ROW_BROKEN}, "  ");
  add_if_assertion(note, tableau, closing - 1, "  ");
  add_row(note, &tableau->rows.items[closing], "");
}

static void add_instance(Note *note, const Tableau *tableau, RowRange rows) {
  add_if_assertion(note, tableau, rows.first - 1, "");
  add_row(note, &tableau->rows.items[rows.first], "");
  for (uint32_t row = rows.first; row + 1 < rows.end; row = tableau->rows.items[row].partner)
    add_block(note, tableau, row);
  add_if_assertion(note, tableau, rows.end, "");
}

// From the tableau where it has it, since that takes no time.
static const Term *postcondition_of(const Tableau *tableau, const Command *command) {
  RowRange after = tableau_after(tableau, command);
  return after.first < after.end ? tableau->rows.items[after.first].formula
                                 : demand_from_below(tableau->program, command).formula;
}

void lesson_of_rule(Note *note, const Lesson *lesson, const Command *command) {
  const Tableau *tableau = lesson->tableau;
  state_rule(note, command);
  RowRange rows = tableau->command_rows[command->index];
  if (rows.first < rows.end)
    add_instance(note, tableau, rows);

  const Term *weakest =
      demand_before(tableau->program, command, postcondition_of(tableau, command));
  note_paragraph(note, "Weakest precondition");
  if (!weakest) {
    note_say(note, tableau->program->malformed
                       ? ": it depends on a line that has an error."
                       : ": too large to write. An assertion further down would cut it short.");
    return;
  }
  if (command->kind == COMMAND_WHILE)
    note_say(note, " that the rule accepts: the invariant");
  Text line = {0};
  note_print(note, &line, weakest);
  note_code_line(note, &line, NULL);
}
