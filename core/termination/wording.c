#include "core/termination/wording.h"

#include "core/logic/print.h"

enum { LONGEST_QUOTATION = 240 };

const char *wording_of_term(TermTable *table, const Term *term) {
  Text text = {0};
  print_term_briefly(&text, term, SPELLING_ASCII, LONGEST_QUOTATION);
  return text_move_to_arena(&text, term_table_arena(table));
}

const char *wording_of_components(TermTable *table, const TermList *measure) {
  Text text = {0};
  for (size_t i = 0; i < measure->count; i++) {
    text_add(&text, i ? ", " : "");
    print_term(&text, measure->items[i], SPELLING_ASCII);
  }
  return text_move_to_arena(&text, term_table_arena(table));
}

static const char *phases_in_words(TermTable *table, const char *period, const TermList *measure) {
  Text text = {0};
  text_add(&text, period);
  for (size_t i = 0; i < measure->count; i++) {
    text_add(&text, i ? ", then " : "first ");
    print_term(&text, measure->items[i], SPELLING_ASCII);
    text_add(&text, i + 1 < measure->count ? " falls below 0 for good"
                                           : " decreases and stays at or above 0");
  }
  return text_move_to_arena(&text, term_table_arena(table));
}

const char *wording_of_measure(TermTable *table, const LoopClaim *claim, MeasureStyle style) {
  Arena *arena = term_table_arena(table);
  unsigned iterations = claim->iterations;
  if (!claim->measure.count)
    return iterations == 1
               ? "the body is never run to its end"
               : arena_format(arena, "the body never runs %u times in a row", iterations);
  const char *period =
      iterations == 1 ? "" : arena_format(arena, "over every %u iterations, ", iterations);
  if (style == MEASURE_IN_PHASES)
    return phases_in_words(table, period, &claim->measure);
  const char *components = wording_of_components(table, &claim->measure);
  if (claim->measure.count == 1)
    return arena_format(arena, "%s%s decreases and stays %s 0", period, components,
                        style == MEASURE_ABOVE_ZERO ? "above" : "at or above");
  return arena_format(arena,
                      "%s(%s) decreases in dictionary order, where all negative values count as -1",
                      period, components);
}

static const char *summary_sentence(const LoopClaim *claim, const Lctrs *system) {
  Text text = {0};
  text_format(&text, "at %s, every visit has ", system->states.items[claim->head].name);
  print_term(&text, claim->summary, SPELLING_ASCII);
  for (size_t i = 0; i < claim->entry_values.count; i++) {
    Binding name = claim->entry_values.items[i];
    text_format(&text, i ? ", and %s that of %s" : ", where %s is the value of %s on entry",
                name.variable->name, name.value->name);
  }
  return text_move_to_arena(&text, term_table_arena(system->terms));
}

static const char *input_sentence(const Certificate *certificate, const Lctrs *system) {
  Text text = {0};
  text_add(&text, "the run");
  for (size_t i = 0; i < system->variables.count; i++)
    text_format(&text, "%s %s = %s", i ? "," : " from", system->variables.items[i]->name,
                certificate->input[i]);
  text_format(&text, " is in the set after %u step%s, and no rule leads out of the set or to end",
              certificate->steps, certificate->steps == 1 ? "" : "s");
  return text_move_to_arena(&text, term_table_arena(system->terms));
}

Sentences wording_of_certificate(const Certificate *certificate, const Lctrs *system) {
  Arena *arena = term_table_arena(system->terms);
  Sentences sentences = {0};
  if (!certificate || certificate->answer == TERMINATION_UNKNOWN)
    return sentences;
  bool diverges = certificate->answer == TERMINATION_DIVERGES;
  for (size_t i = 0; i < certificate->loops.count; i++) {
    const LoopClaim *claim = &certificate->loops.items[i];
    const char *head = system->states.items[claim->head].name;
    if (diverges || claim->fact->kind != TERM_TRUE)
      ARENA_PUSH(
          arena, &sentences,
          arena_format(arena, "at %s, %s %s", head,
                       diverges ? "the recurrent set is" : "every run from the precondition has",
                       print_term_string(arena, claim->fact)));
    if (diverges)
      continue;
    ARENA_PUSH(arena, &sentences,
               arena_format(arena, "at %s, %s", head,
                            wording_of_measure(system->terms, claim, MEASURE_PLAIN)));
    if (claim->summary->kind != TERM_TRUE)
      ARENA_PUSH(arena, &sentences, summary_sentence(claim, system));
  }
  if (diverges)
    ARENA_PUSH(arena, &sentences, input_sentence(certificate, system));
  else if (!certificate->loops.count)
    ARENA_PUSH(arena, &sentences, "no rule lies on a cycle");
  return sentences;
}
