#include "core/assist/attempt.h"

#include "core/assist/place.h"
#include "core/assist/retouch.h"
#include "core/base/map.h"
#include "core/syntax/parser.h"

enum { LONGEST_QUOTE = 60 };

// Of the time that is left, so that one hard question leaves room for the others.
static const double question_share = 0.25;

static size_t count_broken(const Program *program) {
  size_t count = 0;
  for (size_t i = 0; i < program->commands.count; i++)
    count += program->commands.items[i]->broken;
  return count;
}

static bool out_of_time(Mender *mender) {
  bool passed = deadline_passed(mender->options.deadline);
  mender->mends.complete &= !passed;
  return passed;
}

bool attempt_start(Attempt *attempt, Mender *mender, const Edits *edits) {
  if (out_of_time(mender))
    return false;
  const Program *original = mender->program;
  Text text = {0};
  edits_apply(&text, original->text, original->length, edits);
  Program *program = program_parse(text_string(&text), text.length);
  text_free(&text);
  if (program->commands.count != original->commands.count ||
      program->malformed != original->malformed || count_broken(program) > count_broken(original)) {
    program_free(program);
    return false;
  }
  *attempt = (Attempt){mender, program, obligations_of(program)};
  return true;
}

void attempt_free(Attempt *attempt) {
  program_free(attempt->program);
}

bool attempt_proves(Mender *mender, TermTable *terms, const Term *hypothesis, const Term *goal) {
  MendingOptions options = mender->options;
  bool calls = (hypothesis->features | goal->features) & TERM_HAS_CALL;
  if ((calls && !options.well_founded) || out_of_time(mender))
    return false;
  Question question = {.hypothesis = hypothesis, .goal = goal};
  Deadline deadline =
      deadline_within(options.deadline, deadline_left_ms(options.deadline) * question_share);
  ProverAnswer answer = options.prover ? prover_decide(options.prover, terms, question, deadline)
                                       : prover_decide_quickly(terms, question);
  mender->mends.complete &= answer != PROVER_UNKNOWN;
  return answer == PROVER_PROVED;
}

bool attempt_holds(const Attempt *attempt, const Obligation *obligation) {
  for (uint32_t i = 0; i < obligation->count; i++)
    if (!attempt_proves(attempt->mender, attempt->program->terms, obligation->hypothesis,
                        obligation->conjuncts[i].goal))
      return false;
  return true;
}

bool attempt_mends(const Attempt *attempt) {
  const Obligation *original = attempt->mender->obligation;
  for (size_t i = 0; i < attempt->obligations.obligations.count; i++) {
    const Obligation *obligation = &attempt->obligations.obligations.items[i];
    if (obligation->target->index == original->target->index && obligation->kind == original->kind)
      return attempt_holds(attempt, obligation);
  }
  return false;
}

// Origins share their parts, and nest as deep as a program is long.
void attempt_list_origins(const Origin *origin, CutPoints *points) {
  VECTOR(const Origin *) pending = {0};
  Map seen = {0};
  VECTOR_PUSH(&pending, origin);
  while (pending.count) {
    origin = VECTOR_POP(&pending);
    if (map_get(&seen, (uintptr_t)origin))
      continue;
    map_put(&seen, (uintptr_t)origin, origin);
    if (origin->kind != ORIGIN_EITHER) {
      VECTOR_PUSH(points, origin->command);
      continue;
    }
    VECTOR_PUSH(&pending, origin->either[1]);
    VECTOR_PUSH(&pending, origin->either[0]);
  }
  VECTOR_FREE(&pending);
  map_free(&seen);
}

static bool starts_at(const Obligation *obligation, const bool *commands) {
  CutPoints points = {0};
  attempt_list_origins(obligation->origin, &points);
  bool found = false;
  for (size_t i = 0; i < points.count; i++)
    found |= points.items[i] && commands[points.items[i]->index];
  VECTOR_FREE(&points);
  return found;
}

bool attempt_holds_around(const Attempt *attempt, const bool *changed, bool outgoing) {
  for (size_t i = 0; i < attempt->obligations.obligations.count; i++) {
    const Obligation *obligation = &attempt->obligations.obligations.items[i];
    if ((changed[obligation->target->index] || (outgoing && starts_at(obligation, changed))) &&
        !attempt_holds(attempt, obligation))
      return false;
  }
  return true;
}

bool attempt_may_change(const Program *program, const Command *point) {
  return point && point != program->precondition && point != program->postcondition;
}

Edit attempt_restate(Program *program, const Command *point, const Term *formula) {
  const Expr *written = place_formula(point);
  uint32_t after_keyword = tree_head_span(point).end;
  Text text = {0};
  text_add(&text, written ? "" : " @ ");
  print_term(&text, formula, program->spelling);
  text_add(&text, !written && program->text[after_keyword] == '(' ? " " : "");
  return retouch_replace(&program->arena, program,
                         written ? written->span : (Span){after_keyword, after_keyword},
                         text_move_to_arena(&text, &program->arena));
}

const char *attempt_quote(Program *program, const Term *formula) {
  Text text = {0};
  text_add(&text, "`");
  print_term_briefly(&text, formula, program->spelling, LONGEST_QUOTE);
  text_add(&text, "`");
  return text_move_to_arena(&text, &program->arena);
}
