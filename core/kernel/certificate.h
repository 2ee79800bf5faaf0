// Certificates of termination and of divergence, stated in terms of a rewrite system alone, and the
// kernel's check of them. They live in the arena of the system's term table. A certificate names
// states and never rules, so one certificate serves a system and its guarded form.
#pragma once

#include "core/prover/prover.h"
#include "core/rewriting/lctrs.h"

typedef enum {
  TERMINATION_UNKNOWN,
  TERMINATION_ALWAYS,
  TERMINATION_FROM_PRECONDITION,
  TERMINATION_DIVERGES,
} TerminationAnswer;

enum {
  CERTIFICATE_MOST_COMPONENTS = 256,
  CERTIFICATE_MOST_ITERATIONS = 64,
  CERTIFICATE_MOST_STEPS = 10000000,
};

// What is claimed of one loop. An iteration is a run from its head back to its head.
typedef struct {
  StateId head;
  // Holds at the head in every run from the precondition. For TERMINATION_DIVERGES the facts are a
  // recurrent set instead, and the members below are not used.
  const Term *fact;
  // Over any `iterations` in a row, some component is at least 0 and decreases, and each one
  // before it does not increase or ends below 0.
  TermList measure;
  uint32_t iterations;
  // Relates the state at the head to the state in which the loop was entered; often `true`. It is
  // all that an outer loop knows of the variables that this one changes.
  const Term *summary;
  VECTOR(Binding) entry_values; // in `summary`, `variable` stands for `value` on entry
} LoopClaim;

typedef struct Certificate {
  TerminationAnswer answer;
  VECTOR(LoopClaim) loops; // for TERMINATION_DIVERGES, a loop left out has the fact `false`
  // For TERMINATION_DIVERGES: the input, as a value in the syntax of value_read() for each of the
  // system's variables, and after how many rewrite steps it is in the recurrent set.
  const char **input;
  uint32_t steps;
} Certificate;

typedef struct {
  ProverAnswer answer; // PROVER_REFUTED: the certificate is wrong, or does not fit the system
  const char *reason;  // unless proved: a clause that names the state, in the table's arena
} CertificateCheck;

// The checks read loops off the order of the states: a rule that does not lead to a later state
// closes a loop. They refuse a system whose loops are not nested as those of a while program are.

// Whether the certificate establishes its answer for the system and its precondition.
CertificateCheck certificate_check(const Certificate *certificate, const Lctrs *system,
                                   Prover *prover, Deadline deadline);
// Whether it shows that the system terminates from every state. Its facts are not assumed, so one
// for TERMINATION_FROM_PRECONDITION passes on a guarded system whose guards imply them.
CertificateCheck certificate_check_termination(const Certificate *certificate, const Lctrs *system,
                                               Prover *prover, Deadline deadline);
// For one whose answer is TERMINATION_UNKNOWN: whether its facts hold, and no run from the
// precondition iterates for ever a loop whose claim has `iterations`. Other loops are left open.
CertificateCheck certificate_check_claims(const Certificate *certificate, const Lctrs *system,
                                          Prover *prover, Deadline deadline);

// The word of the public interface, such as "from-precondition".
static inline const char *termination_answer_name(TerminationAnswer answer) {
  static const char *const names[] = {"unknown", "always", "from-precondition", "diverges"};
  return names[answer];
}
