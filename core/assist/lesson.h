// All that is known about one version of a file, from which hover explains its parts. A Lesson
// borrows everything.
#pragma once

#include "core/assist/names.h"
#include "core/assist/note.h"
#include "core/hoare/analysis.h"
#include "core/rewriting/translation.h"

typedef struct {
  const Analysis *analysis;
  const Names *names;
  const Tableau *tableau;
  const Lctrs *system; // not guarded
  const Translation *translation;
  const char *termination; // of the loop that is asked about, as LoopTermination.argument
  bool guarded;            // the RI proof uses the guarded system instead
} Lesson;

// Writes about what stands at the offset, and gives its span. Where there is nothing to say, the
// note stays empty.
Span lesson_at(Note *note, const Lesson *lesson, uint32_t offset);

// The parts of a lesson. A command's Hoare rule as it is used here, and its weakest precondition:
void lesson_of_rule(Note *note, const Lesson *lesson, const Command *command);
// The obligations that end at an assertion or a loop's invariant, and what became of them:
void lesson_of_obligations(Note *note, const Lesson *lesson, const Command *target);
// The rewrite rules of a command, or the equation of an assertion, and the RI steps:
void lesson_of_rewriting(Note *note, const Lesson *lesson, const Command *command);
