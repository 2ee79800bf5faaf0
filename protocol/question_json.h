// The prover's negative answers in a form that belongs to no term table, so that they can come
// back from a worker and be cached. Written values are new references.
#pragma once

#include <jansson.h>

#include "core/prover/well_founded.h"

// {answer, state}, with the question's free variables.
json_t *question_json_refuted(Question question);

json_t *question_json_write_fault(const IllFounded *fault);
// The table has the same definitions as the writer's. Also takes a failed job's {error}.
IllFounded question_json_read_fault(const json_t *json, TermTable *table);
