// Rules and equations as people read them. A Notation says how one format spells the parts, and a
// Page puts them together. A Page borrows all that it points to.
#pragma once

#include "core/kernel/sequence.h"
#include "core/logic/print.h"

typedef struct Page Page;

typedef struct {
  void (*term)(const Page *page, const Term *term);
  void (*symbol)(const Page *page, const char *name); // a state, chk, true or false
  const char *arrow, *unicode_arrow, *approximately;  // with the space around them
  const char *comma, *open_guard, *close_guard;
} Notation;

struct Page {
  Text *out;
  const Notation *notation;
  const Lctrs *system;
  Spelling spelling;
};

// The language's own syntax, with nothing escaped.
extern const Notation notation_plain;

// The rules of a system are those of its program, followed by those of R_check.
size_t notation_rule_count(const Lctrs *system);
// The empty string for a rule that no step can name.
const char *notation_rule_id(const Lctrs *system, size_t index);
void notation_rule(const Page *page, size_t index);

Equation notation_goal(const Lctrs *system, const char *id);
void notation_equation(const Page *page, const Equation *equation);

// What a rule does, after a space: `[x > i]`, `i := i + 1`, or nothing. Terms are cut at `limit`.
void notation_effect(Text *out, const Rule *rule, Spelling spelling, size_t limit);
