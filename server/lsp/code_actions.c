// textDocument/codeAction. It waits only for what a fix at the cursor needs, and for what the
// request names.
#include "server/lsp/handlers.h"
#include "server/lsp/insight.h"
#include "server/lsp/quick_fixes.h"
#include "server/lsp/refactorings.h"

static void reply_with_actions(Request *request) {
  Document *document = request->document;
  Actions actions = {request, json_array()};
  if (actions_wanted(request, KIND_QUICK_FIX))
    quick_fixes_offer(&actions);
  bool well_formed = document->check->verdict != VERDICT_MALFORMED;
  if (well_formed)
    actions_offer_view(&actions, "Show RI proof", "source.showProof.whilst", "whilst.showProof");
  refactorings_offer(&actions);
  if (well_formed)
    actions_offer_view(&actions, "Show the rewrite system", "source.showRewriteSystem.whilst",
                       "whilst.showRewriteSystem");
  request_reply(request, actions.list);
  insight_refine(document);
}

static void resume_with_mends(Request *request, const json_t *result) {
  quick_fixes_take(request, result);
  code_actions_request(request);
}

static void resume_with_answers(Request *request, const json_t *result) {
  insight_take_answers(request->document, result);
  code_actions_request(request);
}

void code_actions_request(Request *request) {
  Document *document = request->document;
  if (actions_wanted(request, KIND_QUICK_FIX)) {
    if (quick_fixes_are_pending(request)) {
      request_await(request, STAGE_VERDICT, code_actions_request);
      return;
    }
    if (!quick_fixes_prepare(request, resume_with_mends))
      return;
  }
  bool names_completion =
      actions_are_named(request) && actions_wanted(request, KIND_COMPLETE_TABLEAU);
  json_t *questions = names_completion ? insight_open_questions(document) : NULL;
  if (questions)
    request_run(request, "equivalences", questions, document->check->options.timeout_ms,
                resume_with_answers);
  else
    reply_with_actions(request);
}
