#include "core/rewriting/lctrs.h"

const Term *lctrs_argument(const Rule *rule, const Term *variable) {
  for (size_t i = 0; i < rule->updates.count; i++)
    if (rule->updates.items[i].variable == variable)
      return rule->updates.items[i].value;
  return variable;
}
