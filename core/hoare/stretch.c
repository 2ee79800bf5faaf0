#include "core/hoare/stretch.h"

// Obligations are in the order of the top-level commands that hold their targets.
static size_t first_obligation_from(const Obligations *all, uint32_t index) {
  size_t low = 0, high = all->obligations.count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (all->obligations.items[middle].target->index < index)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void replace_divisors(Obligations *all, Program *program, const Obligations *fresh,
                             uint32_t first_index, uint32_t end_index) {
  size_t kept = 0;
  for (size_t i = 0; i < all->divisors.count; i++) {
    uint32_t index = all->divisors.items[i].command->index;
    if (index < first_index || index >= end_index)
      all->divisors.items[kept++] = all->divisors.items[i];
  }
  all->divisors.count = kept;
  for (size_t i = 0; i < fresh->divisors.count; i++)
    ARENA_PUSH(&program->arena, &all->divisors, fresh->divisors.items[i]);
}

Stretch stretch_revise(Obligations *all, Program *program, const Command *command) {
  while (command->parent)
    command = command->parent;
  const Command *first = command, *last = command->next;
  while (first->previous && !tree_is_cut_point(first->previous))
    first = first->previous;
  while (last && !tree_is_cut_point(last))
    last = last->next;
  const Command *end = last ? last->next : NULL;

  Obligations fresh = obligations_between(program, first->previous, end);
  if (fresh.too_large)
    *all = fresh;
  Stretch stretch = {first_obligation_from(all, first->index), fresh.obligations.count};
  for (size_t i = 0; i < stretch.count; i++)
    all->obligations.items[stretch.first + i] = fresh.obligations.items[i];
  replace_divisors(all, program, &fresh, first->index, end ? end->index : UINT32_MAX);
  return stretch;
}
