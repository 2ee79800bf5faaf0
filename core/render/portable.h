// A rewrite system in a form that another tool can read: safe names, and only the operators of its
// theory. The result has the same rewrite relation, and lives in the arena of the same term table.
#pragma once

#include "core/base/text.h"
#include "core/rewriting/lctrs.h"

typedef enum {
  THEORY_CONDITIONALS, // what lowering_term() gives
  THEORY_PLAIN,        // no conditionals, => or <=>; a rule may become several
  THEORY_POLYNOMIAL,   // a guard is a conjunction of = < <= > >=, and names the quotients it needs
} Theory;

typedef struct {
  const char *name; // of the format, for messages
  Theory theory;
  unsigned literal_bits; // 0 for unbounded integers
  bool has_check, has_goal;
} Dialect;

typedef struct {
  // `postcondition` is NULL unless the dialect has R_check, and `precondition` is NULL where it
  // cannot be expressed and the dialect has no goal. The states' lists of rules are not kept up.
  Lctrs system;
  const char *refusal; // NULL, or a message that names what the format cannot express
} Portable;

Portable portable_system(const Lctrs *system, const Dialect *dialect);

// One comment for each variable that was renamed.
void portable_note_names(Text *out, const Lctrs *original, const Lctrs *portable, const char *open,
                         const char *close);
