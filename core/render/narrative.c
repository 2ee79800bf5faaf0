#include "core/render/narrative.h"

#include <ctype.h>
#include <utf8proc.h>

enum { IDS_AT_EACH_END = 6 };

typedef VECTOR(const char *) Ids;

static const char *id_list(Arena *arena, const Ids *ids) {
  Text text = {0};
  for (size_t i = 0; i < ids->count; i++) {
    if (i == IDS_AT_EACH_END && ids->count > 2 * IDS_AT_EACH_END + 1) {
      text_add(&text, ", ...");
      i = ids->count - IDS_AT_EACH_END;
    }
    text_format(&text, "%s%s", i ? ", " : "", ids->items[i]);
  }
  return text_move_to_arena(&text, arena);
}

static bool has_id(const Ids *ids, const char *id) {
  for (size_t i = 0; i < ids->count; i++)
    if (!strcmp(ids->items[i], id))
      return true;
  return false;
}

// What a step yields takes the place of its equation, so E keeps the order of the text.
static void apply_step(Ids *e, const Step *step) {
  Ids next = {0};
  for (size_t i = 0; i < e->count; i++) {
    if (strcmp(e->items[i], step->on) != 0) {
      VECTOR_PUSH(&next, e->items[i]);
      continue;
    }
    for (size_t j = 0; j < step->yields.count; j++)
      if (!has_id(e, step->yields.items[j].id))
        VECTOR_PUSH(&next, step->yields.items[j].id);
  }
  VECTOR_FREE(e);
  *e = next;
}

static const char *reason_to_simplify(Arena *arena, const Step *step, const Row *row) {
  if (!strcmp(step->with, CHECK_RULE))
    return "The constraint is the postcondition, so the left side becomes true.";
  if (step->yields.items[0].at == NO_STATE)
    return arena_format(arena, "The invariant holds again, so the hypothesis %s applies.",
                        step->with);
  switch (row->kind) {
  case ROW_ASSIGN:
    return arena_format(arena, "The assignment to %s takes one rewrite step.",
                        row->command->assign.target->term->name);
  case ROW_ELSE:
    return "The first branch ends, and control jumps past the second.";
  case ROW_END_IF:
    return "The second branch ends at the same equation as the first, and the two become one.";
  case ROW_END_WHILE:
    return "The body ends, and control returns to the head of the loop.";
  default:
    return "A skip changes nothing but the state symbol.";
  }
}

const char *narrative_reason(Arena *arena, const Step *step, const Row *row) {
  switch (step->inference) {
  case INFERENCE_GENERALIZATION:
    return arena_format(arena, "The assertion %s must imply the next one, %s.", step->on,
                        step->yields.items[0].id);
  case INFERENCE_EXPANSION:
    return arena_format(arena, "The loop is entered or left%s, and %s becomes a hypothesis.",
                        step->yields.count > 2 ? ", or its invariant fails" : "", step->on);
  case INFERENCE_CASE_SPLITTING:
    return "The condition holds or it does not, which gives one equation for each branch.";
  case INFERENCE_DELETION:
    return row->kind == ROW_WHILE ? "Its constraint is unsatisfiable: the invariant does hold here."
                                  : "Its two sides are the same.";
  default:
    return reason_to_simplify(arena, step, row);
  }
}

const char *narrative_heading(Arena *arena, const Step *step) {
  return arena_format(arena, "%s of %s%s%s", inference_name(step->inference), step->on,
                      step->with ? " with " : "", step->with ? step->with : "");
}

static void add_scenes(Narrative *narrative, Arena *arena) {
  const Proof *proof = narrative->proof;
  const Sequence *sequence = &proof->translation->sequence;
  narrative->count = sequence->steps.count;
  narrative->scenes = ARENA_ARRAY(arena, Scene, narrative->count);
  Ids e = {0}, h = {0};
  VECTOR_PUSH(&e, sequence->goal);
  for (size_t i = 0; i < narrative->count; i++) {
    const Step *step = &sequence->steps.items[i];
    uint32_t row = proof->translation->step_rows[i];
    Finding finding = proof->judgement.steps[i];
    apply_step(&e, step);
    if (step->inference == INFERENCE_EXPANSION)
      VECTOR_PUSH(&h, step->on);
    narrative->scenes[i] =
        (Scene){.step = step,
                .row = row,
                .heading = narrative_heading(arena, step),
                .reason = narrative_reason(arena, step, &proof->tableau->rows.items[row]),
                .doubt = finding.kind == FINDING_UNCHECKED ? "it was not checked" : finding.message,
                .e = id_list(arena, &e),
                .h = id_list(arena, &h)};
  }
  VECTOR_FREE(&e);
  VECTOR_FREE(&h);
}

static const char *sentence(Arena *arena, const char *clause) {
  char *text = arena_format(arena, "%s.", clause);
  text[0] = (char)toupper((unsigned char)text[0]);
  return text;
}

static const char *termination_claim(const Proof *proof) {
  if (proof->termination == TERMINATION_ALWAYS)
    return "The rewrite system terminates from every state.";
  if (proof->termination == TERMINATION_DIVERGES)
    return "Some run from the precondition never ends, so the rewrite system does not terminate.";
  if (proof->termination == TERMINATION_UNKNOWN)
    return "It is not known whether the rewrite system terminates.";
  return proof->system->fail == NO_STATE
             ? "Every run from the precondition ends, but other runs may not."
             : "Every run from the precondition ends, and the guarded system terminates from "
               "every state.";
}

static void add_termination(Narrative *narrative, Arena *arena) {
  const Proof *proof = narrative->proof;
  ARENA_PUSH(arena, &narrative->termination, termination_claim(proof));
  if (!proof->certificate) {
    if (proof->argument)
      ARENA_PUSH(arena, &narrative->termination,
                 arena_format(arena, "The search says: %s.", proof->argument));
    return;
  }
  Sentences argument = wording_of_certificate(proof->certificate, proof->system);
  for (size_t i = 0; i < argument.count; i++)
    ARENA_PUSH(arena, &narrative->termination, sentence(arena, argument.items[i]));
}

static const char *what_is_unproved(const Narrative *narrative, Arena *arena) {
  size_t unproved = 0, first = narrative->proof->judgement.bad_step + 1;
  for (size_t i = 0; i < narrative->count; i++)
    unproved += narrative->scenes[i].doubt != NULL;
  if (unproved > 1)
    return arena_format(arena, ", and %zu steps are unproved, the first being step %zu", unproved,
                        first);
  return unproved ? arena_format(arena, ", and step %zu is unproved", first) : "";
}

static const char *what_is_lacking(const Proof *proof, Arena *arena) {
  const Judgement *judgement = &proof->judgement;
  if (judgement->worst.message)
    return arena_format(arena, "the kernel did not pass the proof (%s)", judgement->worst.message);
  if (proof->termination == TERMINATION_DIVERGES)
    return "the rewrite system does not terminate";
  return "the rewrite system is not known to terminate";
}

static void conclude(Narrative *narrative, Arena *arena) {
  const Proof *proof = narrative->proof;
  if (proof_is_valid(proof)) {
    narrative->standing = STANDING_TOTAL;
    narrative->headline = "Totally correct";
    narrative->conclusion = arena_format(
        arena,
        "The kernel has checked every step, and that the %s system is orthogonal, quasi-reductive "
        "and terminating. So the sequence is valid, and the program is totally correct.",
        proof->system->fail == NO_STATE ? "rewrite" : "guarded");
  } else if (proof->verdict == PROVER_PROVED) {
    narrative->standing = STANDING_PARTIAL;
    narrative->headline = "Partially correct";
    narrative->conclusion =
        arena_format(arena,
                     "The program is partially correct (by the tableau); the sequence's validity "
                     "is not established, since %s.",
                     what_is_lacking(proof, arena));
  } else {
    bool refuted = proof->verdict == PROVER_REFUTED;
    narrative->standing = refuted ? STANDING_WRONG : STANDING_OPEN;
    narrative->headline = "No proof";
    narrative->conclusion =
        arena_format(arena, "This is no proof: an obligation of the tableau is %s%s.",
                     refuted ? "false" : "undecided", what_is_unproved(narrative, arena));
  }
}

// A file's name may hold any bytes.
static const char *title_for(Arena *arena, const char *name) {
  Text title = {0};
  text_add(&title, name ? "Rewriting induction for " : "Rewriting induction");
  for (const char *at = name ? name : ""; *at;) {
    utf8proc_int32_t character;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)at, -1, &character);
    if (length > 0 && utf8proc_category(character) != UTF8PROC_CATEGORY_CC)
      text_add_bytes(&title, at, (size_t)length);
    else
      text_add_char(&title, '?');
    at += length > 0 ? length : 1;
  }
  return text_move_to_arena(&title, arena);
}

const Narrative *narrative_of(const Proof *proof, const char *name) {
  Arena *arena = &proof->program->arena;
  Narrative *narrative = ARENA_NEW(arena, Narrative);
  narrative->proof = proof;
  narrative->title = title_for(arena, name);
  narrative->system_remark =
      proof->system->fail == NO_STATE
          ? "Each numbered row of the tableau is a state, and chk tests the postcondition."
          : "This is the guarded system: the head of a loop rewrites to fail where its invariant "
            "is false. The invariants include the facts that termination needs.";
  add_scenes(narrative, arena);
  add_termination(narrative, arena);
  conclude(narrative, arena);
  return narrative;
}

const char *narrative_row_label(const Narrative *narrative, uint32_t row) {
  const Proof *proof = narrative->proof;
  Arena *arena = &proof->program->arena;
  uint32_t label = proof->tableau->rows.items[row].label;
  return label ? arena_format(arena, "A%u", label)
               : arena_format(arena, "%u", proof->translation->row_states[row] + 1);
}
