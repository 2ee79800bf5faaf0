#include "core/assist/lesson.h"

#include "core/assist/place.h"
#include "core/assist/signature.h"

static void explain_function(Note *note, const Lesson *lesson, const Entity *entity) {
  Arena arena = {0};
  Signature signature = signature_of_entity(&arena, lesson->names, entity);
  const Definition *definition = entity->definition;
  if (signature.label) {
    Text line = {0};
    if (definition && !definition->broken)
      print_function(&line, definition->function, note->spelling);
    else
      text_add(&line, signature.label);
    note_code_line(note, &line, NULL);
  }
  if (signature.label && *signature.meaning) {
    note_paragraph(note, NULL);
    note_plain(note, signature.meaning);
  }
  arena_free(&arena);
}

// An ordinary variable needs no words.
static void explain_name(Note *note, const Lesson *lesson, const Entity *entity) {
  if (entity->kind == ENTITY_FUNCTION || entity->kind == ENTITY_BUILT_IN) {
    explain_function(note, lesson, entity);
    return;
  }
  if (entity->kind == ENTITY_VARIABLE && entity->executed)
    return;
  note_name(note, entity->name);
  if (entity->kind == ENTITY_VARIABLE)
    note_say(note, " is a %s: no command mentions it, so it keeps its value.",
             entity_description(entity));
  else if (entity->kind == ENTITY_BOUND)
    note_say(note, " is a bound variable, and ranges over all integers.");
  else
    note_say(note, " is a parameter: %s.", entity->is_array ? "an array" : "an integer");
}

static void explain_assertion(Note *note, const Lesson *lesson, const Command *command) {
  const Program *program = lesson->analysis->program;
  RowRange rows = lesson->tableau->command_rows[command->index];
  note_section(note, command == program->precondition    ? "Precondition"
                     : command == program->postcondition ? "Postcondition"
                                                         : "Assertion");
  if (rows.first < rows.end)
    note_say(note, " A%u", lesson->tableau->rows.items[rows.first].label);
  if (command == program->precondition)
    note_say(note, ": assumed of the input, so it has no obligation.");
  else if (command != program->postcondition)
    note_say(note, ": after it, only what it says is known.");
  lesson_of_obligations(note, lesson, command);
  lesson_of_rewriting(note, lesson, command);
}

// The argument is a clause about termination, or else about the loop.
static void explain_termination(Note *note, const Lesson *lesson) {
  const char *subject = "termination";
  bool has_subject = !strncmp(lesson->termination, subject, strlen(subject));
  note_paragraph(note, "Termination");
  note_plain(note, has_subject ? "" : ": the loop ");
  note_plain(note, lesson->termination + (has_subject ? strlen(subject) : 0));
  note_say(note, ".");
}

static void explain_invariant(Note *note, const Lesson *lesson, const Command *loop) {
  RowRange before = tableau_before(lesson->tableau, loop);
  note_section(note, "Invariant");
  if (before.first < before.end)
    note_say(note, " A%u", lesson->tableau->rows.items[before.end - 1].label);
  note_say(note, ": it holds whenever the guard is tested. With the guard's outcome, it is all "
                 "that is known in the body and after the loop.");
  lesson_of_obligations(note, lesson, loop);
  explain_termination(note, lesson);
}

static Span explain_command(Note *note, const Lesson *lesson, const Command *command,
                            uint32_t offset) {
  const Expr *formula = place_formula(command);
  if (command->kind == COMMAND_ASSERT) {
    explain_assertion(note, lesson, command);
    return command->span;
  }
  if (formula && offset > tree_head_span(command).end && offset <= formula->span.end) {
    explain_invariant(note, lesson, command);
    return (Span){offset < formula->span.start ? offset : formula->span.start, formula->span.end};
  }
  lesson_of_rule(note, lesson, command);
  if (command->kind == COMMAND_WHILE)
    explain_termination(note, lesson);
  lesson_of_rewriting(note, lesson, command);
  const Block *blocks[2];
  return place_blocks(command, blocks) ? (Span){command->span.start, blocks[0]->span.start}
                                       : command->span;
}

// Between the commands of a block, nothing speaks for the `if` or `while` around them.
static bool is_in_gap(const Command *command, Token token) {
  const Block *blocks[2];
  return token.kind == TOKEN_END && place_blocks(command, blocks) &&
         token.span.start > blocks[0]->span.start;
}

Span lesson_at(Note *note, const Lesson *lesson, uint32_t offset) {
  const Program *program = lesson->analysis->program;
  Token token = place_token(program, offset);
  if (token.kind == TOKEN_COMMENT || token.kind == TOKEN_OPEN_COMMENT)
    return token.span;
  if (token.kind == TOKEN_NAME)
    explain_name(note, lesson, names_at(lesson->names, token.span.end)->entity);
  else if (glossary_of_token(token.kind))
    note_say(note, "%s", glossary_of_token(token.kind));
  bool about_token = note->text.length;

  const Command *command = place_command(program, offset);
  if (!command || command->broken || command->kind == COMMAND_BROKEN ||
      place_definition(program, offset) || is_in_gap(command, token))
    return token.span;
  Span span = explain_command(note, lesson, command, offset);
  return about_token || !span_touches(span, offset) ? token.span : span;
}
