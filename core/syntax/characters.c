#include "core/syntax/characters.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "core/base/memory.h"

enum { LONGEST_COMPOSED = 1024 }; // bytes; sorting a run of accents takes quadratic time

static const struct {
  int32_t code;
  TokenKind kind;
  bool lookalike;
} symbols[] = {
    {U'∧', TOKEN_AND, false},
    {U'∨', TOKEN_OR, false},
    {U'¬', TOKEN_NOT, false},
    {U'≤', TOKEN_LESS_EQUAL, false},
    {U'≥', TOKEN_GREATER_EQUAL, false},
    {U'≠', TOKEN_NOT_EQUAL, false},
    {U'⇒', TOKEN_IMPLIES, false},
    {U'→', TOKEN_IMPLIES, false},
    {U'⟹', TOKEN_IMPLIES, false},
    {U'⇔', TOKEN_IFF, false},
    {U'↔', TOKEN_IFF, false},
    {U'∀', TOKEN_FORALL, false},
    {U'∃', TOKEN_EXISTS, false},
    {U'⊤', TOKEN_TRUE, false},
    {U'⊥', TOKEN_FALSE, false},
    {U'−', TOKEN_MINUS, false},
    {U'×', TOKEN_TIMES, false},
    {U'·', TOKEN_TIMES, false},
    {U'∗', TOKEN_TIMES, false},
    {U'⋀', TOKEN_AND, true},
    {U'⋁', TOKEN_OR, true},
    {U'∼', TOKEN_NOT, true},
    {U'⩽', TOKEN_LESS_EQUAL, true},
    {U'≦', TOKEN_LESS_EQUAL, true},
    {U'⩾', TOKEN_GREATER_EQUAL, true},
    {U'≧', TOKEN_GREATER_EQUAL, true},
    {U'⟶', TOKEN_IMPLIES, true},
    {U'⟺', TOKEN_IFF, true},
    {U'⟷', TOKEN_IFF, true},
    {U'‐', TOKEN_MINUS, true},
    {U'‑', TOKEN_MINUS, true},
    {U'–', TOKEN_MINUS, true},
    {U'—', TOKEN_MINUS, true},
    {U'⋅', TOKEN_TIMES, true},
    {U'∙', TOKEN_TIMES, true},
    {U'÷', TOKEN_DIVIDE, true},
    {U'∕', TOKEN_DIVIDE, true},
    {U'≔', TOKEN_ASSIGN, true},
    {U'←', TOKEN_ASSIGN, true},
    {U'∷', TOKEN_DOUBLE_COLON, true},
    {U'•', TOKEN_DOUBLE_COLON, true},
    {U'；', TOKEN_SEMICOLON, true},
    {U'（', TOKEN_OPEN_ROUND, true},
    {U'）', TOKEN_CLOSE_ROUND, true},
    {U'，', TOKEN_COMMA, true},
    {U'＝', TOKEN_EQUAL, true},
};

static CharacterClass class_of(int32_t code) {
  const utf8proc_property_t *property = utf8proc_get_property(code);
  if (property->decomp_type == UTF8PROC_DECOMP_TYPE_FRACTION)
    return CHARACTER_FRACTION;
  // The ordinals ª and º are raised too, but are letters of words.
  if (property->decomp_type == UTF8PROC_DECOMP_TYPE_SUPER &&
      property->category != UTF8PROC_CATEGORY_LO && property->category != UTF8PROC_CATEGORY_SO)
    return CHARACTER_SUPERSCRIPT;
  if (code >= 0x2080 && code <= 0x2089) // subscript digits
    return CHARACTER_NAME_PART;
  bool variation_selector = code >= 0xFE00 && code <= 0xFE0F;
  if (variation_selector || code == 0x85)
    return CHARACTER_SPACE;
  switch (property->category) {
  case UTF8PROC_CATEGORY_LU:
  case UTF8PROC_CATEGORY_LL:
  case UTF8PROC_CATEGORY_LT:
  case UTF8PROC_CATEGORY_LM:
  case UTF8PROC_CATEGORY_LO:
    return CHARACTER_LETTER;
  case UTF8PROC_CATEGORY_MN:
  case UTF8PROC_CATEGORY_MC:
  case UTF8PROC_CATEGORY_ND:
    return CHARACTER_NAME_PART;
  case UTF8PROC_CATEGORY_ZS:
  case UTF8PROC_CATEGORY_ZL:
  case UTF8PROC_CATEGORY_ZP:
  case UTF8PROC_CATEGORY_CF:
    return CHARACTER_SPACE;
  default:
    return CHARACTER_OTHER;
  }
}

Character character_read(const char *bytes, size_t length) {
  int32_t code;
  utf8proc_ssize_t width =
      utf8proc_iterate((const uint8_t *)bytes, (utf8proc_ssize_t)length, &code);
  if (width < 1)
    return (Character){-1, 1, CHARACTER_OTHER};
  return (Character){code, (uint32_t)width, class_of(code)};
}

bool character_is_invisible(int32_t code) {
  return code >= 0 && utf8proc_category(code) == UTF8PROC_CATEGORY_CF;
}

void character_as_symbol(int32_t code, Token *token) {
  token->kind = TOKEN_UNKNOWN;
  for (size_t i = 0; i < COUNT_OF(symbols); i++)
    if (symbols[i].code == code) {
      token->kind = symbols[i].kind;
      token->lookalike = symbols[i].lookalike;
      return;
    }
}

static const char *normalised(Arena *arena, const char *bytes, size_t length, int options) {
  uint8_t *result;
  utf8proc_ssize_t size = utf8proc_map((const uint8_t *)bytes, (utf8proc_ssize_t)length, &result,
                                       (utf8proc_option_t)(options | UTF8PROC_STABLE));
  if (size < 0)
    return arena_copy_string(arena, bytes, length);
  const char *copy = arena_copy_string(arena, (const char *)result, (size_t)size);
  free(result);
  return copy;
}

const char *characters_composed(Arena *arena, const char *bytes, size_t length) {
  if (length > LONGEST_COMPOSED)
    return arena_copy_string(arena, bytes, length);
  return normalised(arena, bytes, length, UTF8PROC_COMPOSE);
}

const char *characters_plain(Arena *arena, const char *bytes, size_t length) {
  return normalised(arena, bytes, length, UTF8PROC_COMPOSE | UTF8PROC_COMPAT);
}
