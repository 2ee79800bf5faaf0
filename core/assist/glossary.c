#include "core/assist/glossary.h"

const BuiltIn glossary_built_ins[BUILT_IN_COUNT] = {
    {"abs", {"x"}, 1, "The absolute value of an integer."},
    {"min", {"x", "y"}, 2, "The smaller of two integers."},
    {"max", {"x", "y"}, 2, "The larger of two integers."},
};

const BuiltIn *glossary_built_in(const char *name) {
  for (size_t i = 0; i < BUILT_IN_COUNT; i++)
    if (!strcmp(glossary_built_ins[i].name, name))
      return &glossary_built_ins[i];
  return NULL;
}

const char *glossary_of_token(TokenKind kind) {
  switch (kind) {
  case TOKEN_DIVIDE:
    return "Division of integers, with a remainder that is never negative: `1 / 2 = 0`, "
           "`-7 / 2 = -4` and `n / 0 = 0`.";
  case TOKEN_REMAINDER:
    return "The remainder, which is never negative: `-7 % 2 = 1` and `n % 0 = 0`.";
  case TOKEN_POWER:
    return "A power of integers: `0 ^ 0 = 1`, and `n ^ k = 0` for `k < 0`.";
  case TOKEN_FORALL:
    return "For all integers. Bound the range by an implication: "
           "`forall k :: 0 <= k < n => a[k] > 0`.";
  case TOKEN_EXISTS:
    return "For some integer. Bound the range by a conjunction: "
           "`exists k :: 0 <= k < n && a[k] > 0`.";
  case TOKEN_DECREASES:
    return "A measure, which each iteration or recursive call must make smaller, and which cannot "
           "fall for ever. Several are compared from left to right.";
  default:
    return NULL;
  }
}
