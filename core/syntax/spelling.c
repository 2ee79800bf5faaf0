#include "core/syntax/spelling.h"

#include "core/syntax/characters.h"

enum { LONGEST_NAME = 48, MOST_CORRECTIONS = 3 };

typedef struct {
  int32_t letters[LONGEST_NAME];
  size_t length; // 0 for a name that is too long
} Word;

typedef enum { SLIP_NONE, SLIP_EXTRA, SLIP_CHANGED, SLIP_SWAPPED } SlipKind;

typedef struct {
  SlipKind kind;
  Word longer, shorter;
  size_t at; // the first letter that differs
} Slip;

static void read_word(Word *word, const char *name) {
  word->length = 0;
  for (size_t left = strnlen(name, LONGEST_NAME * 4); left && word->length < LONGEST_NAME;) {
    Character character = character_read(name, left);
    word->letters[word->length++] = character.code;
    name += character.width;
    left -= character.width;
  }
  if (*name)
    word->length = 0;
}

static void compare(Slip *slip, const char *name, const char *other) {
  read_word(&slip->longer, name);
  read_word(&slip->shorter, other);
  if (slip->longer.length < slip->shorter.length) {
    Word longer = slip->shorter;
    slip->shorter = slip->longer;
    slip->longer = longer;
  }
  const int32_t *a = slip->longer.letters, *b = slip->shorter.letters;
  size_t a_end = slip->longer.length, b_end = slip->shorter.length, at = 0;
  while (at < b_end && a[at] == b[at])
    at++;
  while (b_end > at && a[a_end - 1] == b[b_end - 1]) {
    a_end--;
    b_end--;
  }
  slip->at = at;
  slip->kind = SLIP_NONE;
  if (a_end == at + 1 && slip->shorter.length)
    slip->kind = b_end == at ? SLIP_EXTRA : SLIP_CHANGED;
  else if (a_end == at + 2 && b_end == a_end && a[at] == b[at + 1] && a[at + 1] == b[at])
    slip->kind = SLIP_SWAPPED;
}

bool spelling_one_apart(const char *name, const char *other) {
  Slip slip;
  compare(&slip, name, other);
  return slip.kind != SLIP_NONE;
}

static bool is_small_letter(int32_t code) {
  return code >= 'a' && code <= 'z';
}

// Related names differ in a digit, a capital, a part set off by `_`, or at either end: x0 and x1,
// lenA and lenB, min_x_at and min_y_at, xmax and ymax, item and items, dxy and dyx. Short words are
// often neighbours by chance: last and list.
bool spelling_is_likely_slip(const char *name, const char *other) {
  Slip slip;
  compare(&slip, name, other);
  const int32_t *letters = slip.longer.letters;
  size_t at = slip.at, length = slip.longer.length;
  if (slip.kind == SLIP_NONE || at == 0 || !is_small_letter(letters[at]) || letters[at - 1] == '_')
    return false;
  if (slip.kind == SLIP_SWAPPED)
    return is_small_letter(letters[at + 1]) && (letters[at] < 'x' || letters[at + 1] < 'x');
  if (slip.kind == SLIP_EXTRA && letters[at - 1] == letters[at])
    return length >= 4;
  bool inside = at + 1 < length && is_small_letter(letters[at + 1]);
  if (slip.kind == SLIP_EXTRA)
    return inside && length >= 5;
  return inside && length >= 6 && is_small_letter(slip.shorter.letters[at]);
}

// The commonest variable that is one apart from number `rare` and not among those `taken`.
static size_t best_correction(const Program *program, size_t rare, const size_t *taken,
                              size_t taken_count) {
  const Term *const *variables = program->variables.items;
  const Occurrences *occurrences = program->occurrences.items;
  size_t best = rare;
  for (size_t i = 0; i < program->variables.count; i++) {
    bool available = i != rare && variables[i]->sort == variables[rare]->sort;
    for (size_t k = 0; k < taken_count; k++)
      available &= taken[k] != i;
    if (available && (best == rare || occurrences[i].count > occurrences[best].count) &&
        spelling_one_apart(variables[rare]->name, variables[i]->name))
      best = i;
  }
  return best;
}

void spelling_corrections(Arena *arena, const Program *program, uint32_t offset, Fixes *fixes) {
  const Occurrences *occurrences = program->occurrences.items;
  size_t rare = 0, count = program->variables.count;
  while (rare < count &&
         !(occurrences[rare].count == 1 && span_touches(occurrences[rare].first, offset)))
    rare++;
  size_t taken[MOST_CORRECTIONS];
  for (size_t i = 0; rare < count && i < MOST_CORRECTIONS; i++) {
    taken[i] = best_correction(program, rare, taken, i);
    if (taken[i] == rare)
      return;
    const char *name = arena_format(arena, "%s", program->variables.items[taken[i]]->name);
    Fix fix = {.title = arena_format(arena, "Change `%s` to `%s`",
                                     program->variables.items[rare]->name, name)};
    ARENA_PUSH(arena, &fix.edits, (Edit){occurrences[rare].first, name});
    ARENA_PUSH(arena, fixes, fix);
  }
}
