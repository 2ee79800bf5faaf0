#include "core/syntax/notation/assignments.h"

#include "core/base/memory.h"
#include "core/syntax/notation/formulas.h"

enum { MOST_TARGETS = 16 };

static Phrase read_target(Converter *converter) {
  const Word *name = converter->word;
  const Word *end = name[1].kind == TOKEN_OPEN_SQUARE ? formulas_after_group(name + 1) : name + 1;
  if (name->kind != TOKEN_NAME || !end) {
    converter_stop(converter, "a variable is missing here");
    return (Phrase){name, name};
  }
  converter->word = end;
  return (Phrase){name, end};
}

static void read_sign(Converter *converter) {
  const Word *sign = converter->word;
  bool arrow = sign->kind == TOKEN_LESS && sign[1].kind == TOKEN_MINUS && word_touches_next(sign);
  if (!arrow && sign->kind != TOKEN_ASSIGN && sign->kind != TOKEN_EQUAL) {
    converter_stop(converter, "an assignment needs `:=` here");
    return;
  }
  if (sign->kind == TOKEN_EQUAL)
    converter_note(converter, TRAIT_EQUALS);
  else if (arrow || sign->respelt)
    converter_note(converter, TRAIT_OTHER_ASSIGNMENT);
  else
    converter->has_native_assignment = true;
  converter->word += 1 + arrow;
}

// `x++` and `x += e`, for a target that has been read.
static bool convert_shorthand(Converter *converter, Phrase target) {
  const Word *sign = converter->word;
  bool step = sign[1].kind == sign->kind && (sign->kind == TOKEN_PLUS || sign->kind == TOKEN_MINUS);
  if (sign->kind < TOKEN_PLUS || sign->kind > TOKEN_REMAINDER || !word_touches_next(sign) ||
      !(step || sign[1].kind == TOKEN_EQUAL))
    return false;
  converter->word += 2;
  Phrase operand = step ? (Phrase){sign, sign + 1} : formulas_read(converter);
  const char *variable = formulas_text(converter, target);
  bool bracketed = operand.end - operand.first > 1;
  text_format(&converter->out, "%s := %s %s %s%s%s;", variable, variable,
              token_spelling(sign->kind, SPELLING_ASCII), bracketed ? "(" : "",
              step ? "1" : formulas_text(converter, operand), bracketed ? ")" : "");
  return true;
}

// Whether a later part of a parallel assignment reads what an earlier one sets.
static bool parts_interfere(const Converter *converter, const Phrase *targets, const Phrase *values,
                            size_t count) {
  for (size_t i = 0; i < count; i++)
    for (size_t later = i + 1; later < count; later++) {
      Phrase name = {targets[i].first, targets[i].first + 1};
      if (formulas_contains(converter, values[later], name) ||
          formulas_contains(converter, targets[later], name))
        return true;
    }
  return false;
}

// A name for the variable's next value that the text does not use.
static const char *fresh_name(Converter *converter, Phrase variable) {
  if (!converter->copy_suffix) {
    size_t primes = 0;
    for (const char *at = converter->words.text; (at = strstr(at, "_next")); at++)
      primes = MAXIMUM(primes, strspn(at + strlen("_next"), "'") + 1);
    Text suffix = {0};
    text_add(&suffix, "_next");
    text_add_repeated(&suffix, '\'', primes);
    converter->copy_suffix = text_move_to_arena(&suffix, &converter->arena);
  }
  return arena_format(&converter->arena, "%s%s", formulas_text(converter, variable),
                      converter->copy_suffix);
}

static void write_parts(Converter *converter, const Phrase *targets, const Phrase *values,
                        size_t count) {
  const char *sources[MOST_TARGETS];
  bool through_copies = parts_interfere(converter, targets, values, count);
  for (size_t i = 0; i < count; i++) {
    sources[i] = formulas_text(converter, values[i]);
    if (!through_copies)
      continue;
    if (targets[i].end - targets[i].first > 1) {
      converter->word = targets[i].first;
      converter_stop(converter,
                     "this parallel assignment to an array must be written as single ones");
      return;
    }
    const char *copy = fresh_name(converter, targets[i]);
    text_format(&converter->out, "%s := %s; ", copy, sources[i]);
    sources[i] = copy;
  }
  for (size_t i = 0; i < count; i++)
    text_format(&converter->out, "%s%s := %s;", i ? " " : "", formulas_text(converter, targets[i]),
                sources[i]);
}

void assignments_convert(Converter *converter) {
  Phrase targets[MOST_TARGETS], values[MOST_TARGETS];
  size_t count = 0;
  do
    targets[count++] = read_target(converter);
  while (count < MOST_TARGETS && converter_accept_kind(converter, TOKEN_COMMA));
  if (count == 1 && convert_shorthand(converter, targets[0]))
    return;
  read_sign(converter);
  for (size_t i = 0; i < count; i++) {
    if (i && !converter_accept_kind(converter, TOKEN_COMMA))
      converter_stop(converter, "a value is missing here");
    values[i] = formulas_read(converter);
  }
  if (!converter->obstacle)
    write_parts(converter, targets, values, count);
}
