// What the tests of tableaux, proofs and exports share. Failures end the running test.
#pragma once

#include "core/rewriting/proof.h"
#include "protocol/replay.h"

// Gives each question far more time than a loaded machine needs.
extern const Pace proving_pace;

// For cmocka_run_group_tests(): the state of every test is a Prover.
int proving_set_up(void **state);
int proving_tear_down(void **state);

// The text must be well formed. The caller frees the result with program_free().
Program *proving_parse(const char *text);

// The whole pipeline, verdict included.
const Proof *proving_build(Program *program, Prover *prover);

// Replays a proof file, against the text of a program unless that is NULL.
ReplayOutcome proving_replay(Text *report, const char *json, const char *program_text,
                             Prover *prover);

void proving_assert_contains(const char *text, const char *part);
