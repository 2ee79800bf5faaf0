#include "core/render/render.h"

#include "core/base/limits.h"

const char *render_excess(const Lctrs *system, size_t steps) {
  size_t width = 0;
  for (size_t i = 0; i < system->variables.count; i++)
    width += strlen(system->variables.items[i]->name) + strlen(", ");
  if (width * (2 * system->rules.count + steps) <= LIMIT_MESSAGE_BYTES)
    return NULL;
  return arena_format(term_table_arena(system->terms),
                      "the output would be larger than %d MB, since each of the %zu rules spells "
                      "out all %zu variables",
                      LIMIT_MESSAGE_BYTES >> 20, system->rules.count, system->variables.count);
}
