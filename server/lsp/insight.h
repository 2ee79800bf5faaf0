// What the editor features work out about a document: on first use, and once for each version. All
// results live in the arenas of that version's program.
//
// A tableau depends on which assertions are equivalent. What algebra does not settle at once counts
// as different until a worker has looked; such a tableau is right, but may have a line too many.
#pragma once

#include "core/assist/lesson.h"
#include "core/assist/mending.h"
#include "server/lsp/document.h"

typedef struct Insight Insight;

Insight *insight_new(void);
// For when the document's program is about to be replaced.
void insight_forget(Insight *insight);
void insight_free(Insight *insight);

const Names *insight_names(Document *document);
const Tableau *insight_tableau(Document *document);
// All but the member `termination`.
Lesson insight_lesson(Document *document);
// tableau_edits() for a command, or with NULL for the file.
const Edits *insight_completion(Document *document, const Command *command);
// Where the mends of the obligation with this index are kept; NULL until someone fills it.
const Mends **insight_mends(Document *document, size_t obligation);

// A new request for the task "equivalences", or NULL if the tableau is as good as it will get.
json_t *insight_open_questions(Document *document);
void insight_take_answers(Document *document, const json_t *result);
// Asks the open questions of a tableau that has been built, in the background.
void insight_refine(Document *document);
