#include "core/prover/omega.h"

#include "core/base/memory.h"

enum { MOST_NEW_ROWS = 1500, MOST_SPLINTERS = 200, MOST_BYTES = 32 * 1024 * 1024 };

__extension__ typedef __int128 Wide;

typedef struct {
  uint32_t stamp, bounds[2]; // how many bound the variable from below, and from above
  bool steep[2];             // one of those has a coefficient other than 1
} Tally;

typedef struct {
  OmegaProblem *problem;
  Arena arena;
  Tally *tallies;
  uint32_t stamp;
  bool abandoned; // an elimination made too many rows
} Omega;

// How a variable that was removed gets its value.
typedef struct {
  uint32_t variable;
  const Row *shift; // it stood for itself less this row; or else
  RowList bounds;
} Step;

typedef VECTOR(Step) StepList;

Row *omega_new_row(Arena *arena, size_t capacity) {
  return arena_alloc(arena, sizeof(Row) + capacity * sizeof(Entry));
}

void omega_finish_row(Row *row) {
  row->hash = 0;
  for (uint32_t i = 0; i < row->count; i++) {
    Entry entry = row->entries[i];
    uint64_t weight = (entry.variable + 1) * 0x9E3779B97F4A7C15U;
    row->hash += (weight ^ weight >> 29) * (uint64_t)entry.coefficient;
    uint32_t at = i;
    for (; at && row->entries[at - 1].variable > entry.variable; at--)
      row->entries[at] = row->entries[at - 1];
    row->entries[at] = entry;
  }
}

static bool fits(Wide number) {
  return number >= -OMEGA_LARGEST && number <= OMEGA_LARGEST;
}

static int64_t divide_down(int64_t dividend, int64_t positive) {
  return positive == 1 ? dividend : dividend / positive - (dividend % positive < 0);
}

static int64_t coefficient_of(const Row *row, uint32_t variable) {
  for (uint32_t i = 0; i < row->count && row->entries[i].variable <= variable; i++)
    if (row->entries[i].variable == variable)
      return row->entries[i].coefficient;
  return 0;
}

// Divides out the common factor, which rounds an inequality and may show an equality to be false.
static void tighten(Row *row) {
  int64_t common = 0;
  for (uint32_t i = 0; i < row->count && common != 1; i++) {
    for (int64_t other = llabs(row->entries[i].coefficient); other;) {
      int64_t remainder = common % other;
      common = other;
      other = remainder;
    }
  }
  if (common > 1) {
    if (row->equality && row->constant % common)
      row->count = 0;
    else
      row->constant = divide_down(row->constant, common);
    for (uint32_t i = 0; i < row->count; i++)
      row->entries[i].coefficient /= common;
  }
  omega_finish_row(row);
}

// s * a + t * b - gap, with the relation of `a`. NULL on overflow.
static Row *combine(Omega *omega, int64_t s, const Row *a, int64_t t, const Row *b, Wide gap) {
  Row *sum = omega_new_row(&omega->arena, a->count + b->count);
  omega->problem->fuel -= 3 + (a->count + b->count) / 2;
  for (uint32_t i = 0, j = 0; i < a->count || j < b->count;) {
    uint32_t variable = MINIMUM(i < a->count ? a->entries[i].variable : UINT32_MAX,
                                j < b->count ? b->entries[j].variable : UINT32_MAX);
    Wide coefficient = 0;
    if (i < a->count && a->entries[i].variable == variable)
      coefficient += (Wide)s * a->entries[i++].coefficient;
    if (j < b->count && b->entries[j].variable == variable)
      coefficient += (Wide)t * b->entries[j++].coefficient;
    if (!fits(coefficient))
      return NULL;
    if (coefficient)
      sum->entries[sum->count++] = (Entry){variable, (int64_t)coefficient};
  }
  Wide constant = (Wide)s * a->constant + (Wide)t * b->constant - gap;
  if (!fits(constant))
    return NULL;
  sum->constant = (int64_t)constant;
  sum->reasons = a->reasons | b->reasons;
  sum->equality = a->equality;
  tighten(sum);
  return sum;
}

static Row *copy_row(Omega *omega, const Row *row) {
  return arena_copy(&omega->arena, row, sizeof *row + row->count * sizeof(Entry));
}

static bool parallel(const Row *a, const Row *b, int sign) {
  if (a->count != b->count)
    return false;
  for (uint32_t i = 0; i < a->count; i++)
    if (a->entries[i].variable != b->entries[i].variable ||
        a->entries[i].coefficient != sign * b->entries[i].coefficient)
      return false;
  return true;
}

// Keeps the stronger of two parallel bounds, and turns two that meet into an equality. False on a
// contradiction.
static bool add_row(Omega *omega, RowList *rows, const Row *row) {
  if (!row)
    return true;
  if (!row->count) {
    omega->problem->conflict = row->reasons;
    return row->equality ? row->constant == 0 : row->constant >= 0;
  }
  omega->problem->fuel -= 1 + (row->equality ? 0 : (int64_t)rows->count / 12);
  for (size_t i = 0; !row->equality && i < rows->count; i++) {
    const Row *other = rows->items[i];
    if (other->hash == row->hash && !other->equality && parallel(row, other, 1)) {
      if (other->constant <= row->constant)
        return true;
      rows->items[i--] = VECTOR_POP(rows);
    } else if (other->hash == -row->hash && !other->equality &&
               other->constant + row->constant <= 0 && parallel(row, other, -1)) {
      omega->problem->conflict = row->reasons | other->reasons;
      if (other->constant + row->constant < 0)
        return false;
      Row *equality = copy_row(omega, row);
      equality->equality = true;
      equality->reasons |= other->reasons;
      rows->items[i] = equality;
      return true;
    }
  }
  ARENA_PUSH(&omega->arena, rows, row);
  return true;
}

static RowList copy_rows(Omega *omega, RowList rows) {
  rows.items = arena_copy(&omega->arena, rows.items, rows.count * sizeof *rows.items);
  rows.capacity = rows.count;
  return rows;
}

// Moves the rows that mention the variable to a list of their own.
static RowList take_rows(Omega *omega, RowList *rows, uint32_t variable) {
  RowList taken = {0};
  size_t kept = 0;
  omega->problem->fuel -= 2 + (int64_t)rows->count / 4;
  for (size_t i = 0; i < rows->count; i++) {
    if (coefficient_of(rows->items[i], variable))
      ARENA_PUSH(&omega->arena, &taken, rows->items[i]);
    else
      rows->items[kept++] = rows->items[i];
  }
  rows->count = kept;
  return taken;
}

static Entry smallest_entry(const Row *row) {
  Entry smallest = row->entries[0];
  for (uint32_t i = 1; i < row->count; i++)
    if (llabs(row->entries[i].coefficient) <= llabs(smallest.coefficient))
      smallest = row->entries[i];
  return smallest;
}

// Solves the equality for a variable whose coefficient is 1 or -1. Without one, it changes
// variables so that the coefficients shrink as in Euclid's algorithm.
static bool use_equality(Omega *omega, RowList *rows, const Row *equality, StepList *steps) {
  Entry pivot = smallest_entry(equality);
  int64_t size = llabs(pivot.coefficient), sign = pivot.coefficient / size;
  Row *shift = omega_new_row(&omega->arena, equality->count);
  for (uint32_t i = 0; i < equality->count; i++) {
    Entry entry = equality->entries[i];
    entry.coefficient = divide_down(sign * entry.coefficient + size / 2, size);
    if (entry.coefficient && (size == 1 || entry.variable != pivot.variable))
      shift->entries[shift->count++] = entry;
  }
  shift->constant = divide_down(sign * equality->constant + size / 2, size);
  shift->reasons = size == 1 ? equality->reasons : 0;
  ARENA_PUSH(&omega->arena, steps, (Step){.variable = pivot.variable, .shift = shift});
  RowList changed = take_rows(omega, rows, pivot.variable);
  for (size_t i = 0; i < changed.count; i++) {
    const Row *row = changed.items[i];
    if (!add_row(omega, rows,
                 combine(omega, 1, row, -coefficient_of(row, pivot.variable), shift, 0)))
      return false;
  }
  return true;
}

// The equality with the smallest coefficient, so that each change of variables makes progress.
static const Row *best_equality(Omega *omega, const RowList *rows) {
  const Row *best = NULL;
  int64_t best_size = INT64_MAX;
  for (size_t i = 0; i < rows->count && best_size > 1; i++) {
    int64_t size =
        rows->items[i]->equality ? llabs(smallest_entry(rows->items[i]).coefficient) : INT64_MAX;
    if (size < best_size) {
      best = rows->items[i];
      best_size = size;
    }
  }
  omega->problem->fuel--;
  return best;
}

// The variable whose elimination makes the fewest rows, among the exact ones if there are any.
static uint32_t cheapest_variable(Omega *omega, const RowList *rows, bool *exact) {
  omega->stamp++;
  for (size_t i = 0; i < rows->count; i++) {
    const Row *row = rows->items[i];
    omega->problem->fuel -= 1 + row->count / 3;
    for (const Entry *entry = row->entries; entry < row->entries + row->count; entry++) {
      Tally *tally = &omega->tallies[entry->variable];
      if (tally->stamp != omega->stamp)
        *tally = (Tally){.stamp = omega->stamp};
      tally->bounds[entry->coefficient < 0]++;
      tally->steep[entry->coefficient < 0] |= llabs(entry->coefficient) > 1;
    }
  }
  uint32_t best = 0;
  int64_t best_cost = INT64_MAX;
  for (uint32_t variable = omega->problem->variables; variable-- && best_cost;) {
    const Tally *tally = &omega->tallies[variable];
    if (tally->stamp != omega->stamp)
      continue;
    bool inexact = tally->steep[0] && tally->steep[1];
    int64_t cost = (int64_t)tally->bounds[0] * tally->bounds[1] + (inexact ? 40 : 0);
    if (cost < best_cost) {
      best = variable;
      best_cost = cost;
      *exact = !inexact;
    }
  }
  return best;
}

// Adds what each pair of a lower and an upper bound implies. In the dark shadow the pair must also
// be far enough apart to have an integer between them.
static bool add_shadow(Omega *omega, RowList *rows, Step step, bool dark) {
  size_t made = 0;
  for (size_t i = 0; i < step.bounds.count; i++) {
    int64_t below = coefficient_of(step.bounds.items[i], step.variable);
    for (size_t j = 0; below > 0 && j < step.bounds.count; j++) {
      int64_t above = -coefficient_of(step.bounds.items[j], step.variable);
      if (above < 0)
        continue;
      if (++made > MOST_NEW_ROWS || omega->problem->fuel < 0) {
        omega->abandoned = true;
        return true;
      }
      Wide gap = dark ? (Wide)(below - 1) * (above - 1) : 0;
      if (!add_row(omega, rows,
                   combine(omega, above, step.bounds.items[i], below, step.bounds.items[j], gap)))
        return false;
    }
  }
  return true;
}

static int64_t clamp(Wide number) {
  return (int64_t)MAXIMUM(MINIMUM(number, OMEGA_LARGEST), -OMEGA_LARGEST);
}

// The value of the row without one variable.
static int64_t rest_of(const Omega *omega, const Row *row, uint32_t variable) {
  int64_t sum = row->constant;
  for (const Entry *entry = row->entries; entry < row->entries + row->count; entry++)
    if (entry->variable != variable)
      sum = clamp(sum + (Wide)entry->coefficient * omega->problem->values[entry->variable]);
  return sum;
}

// False where no integer lies between the bounds.
static bool assign(Omega *omega, Step step) {
  int64_t *value = &omega->problem->values[step.variable];
  if (step.shift) {
    int64_t own = coefficient_of(step.shift, step.variable) ? 0 : *value;
    *value = clamp(own - rest_of(omega, step.shift, step.variable));
    return true;
  }
  int64_t low = -OMEGA_LARGEST, high = OMEGA_LARGEST;
  for (size_t i = 0; i < step.bounds.count; i++) {
    int64_t coefficient = coefficient_of(step.bounds.items[i], step.variable);
    int64_t room =
        divide_down(rest_of(omega, step.bounds.items[i], step.variable), llabs(coefficient));
    if (coefficient > 0)
      low = MAXIMUM(low, -room);
    else
      high = MINIMUM(high, room);
  }
  *value = low > 0 ? low : MINIMUM(high, 0);
  return low <= high;
}

static OmegaAnswer solve(Omega *omega, RowList rows);

static OmegaAnswer solve_shadow(Omega *omega, RowList others, Step step, bool dark) {
  RowList rows = copy_rows(omega, others);
  return add_shadow(omega, &rows, step, dark) ? solve(omega, rows) : OMEGA_NO_SOLUTION;
}

// A solution outside the dark shadow lies close above one of the lower bounds.
static OmegaAnswer solve_splinters(Omega *omega, RowList others, Step step) {
  Reasons conflict = omega->problem->conflict;
  int64_t steepest = 1;
  for (size_t i = 0; i < step.bounds.count; i++) {
    steepest = MAXIMUM(steepest, -coefficient_of(step.bounds.items[i], step.variable));
    conflict |= step.bounds.items[i]->reasons;
    ARENA_PUSH(&omega->arena, &others, step.bounds.items[i]);
  }
  for (size_t i = 0; i < step.bounds.count; i++) {
    int64_t below = coefficient_of(step.bounds.items[i], step.variable);
    Wide farthest = (Wide)steepest * below - steepest - below;
    for (int64_t distance = 0; below > 0 && (Wide)distance * steepest <= farthest; distance++) {
      Row *splinter = copy_row(omega, step.bounds.items[i]);
      splinter->equality = true;
      splinter->constant -= distance;
      if (distance > MOST_SPLINTERS || !fits(splinter->constant))
        return OMEGA_GAVE_UP;
      RowList rows = copy_rows(omega, others);
      ARENA_PUSH(&omega->arena, &rows, splinter);
      OmegaAnswer answer = solve(omega, rows);
      if (answer != OMEGA_NO_SOLUTION)
        return answer;
      conflict |= omega->problem->conflict;
    }
  }
  omega->problem->conflict = conflict;
  return OMEGA_NO_SOLUTION;
}

static OmegaAnswer solve_inexactly(Omega *omega, RowList others, Step step) {
  OmegaAnswer answer = solve_shadow(omega, others, step, false);
  if (answer != OMEGA_SOLVED || assign(omega, step))
    return answer;
  answer = solve_shadow(omega, others, step, true);
  if (answer == OMEGA_SOLVED)
    assign(omega, step);
  return answer == OMEGA_NO_SOLUTION ? solve_splinters(omega, others, step) : answer;
}

static bool can_go_on(const Omega *omega) {
  Deadline deadline = omega->problem->deadline;
  return omega->problem->fuel >= 0 && !omega->abandoned && omega->arena.total < MOST_BYTES &&
         !(deadline.at_ms && deadline_passed(deadline));
}

static OmegaAnswer solve(Omega *omega, RowList rows) {
  StepList steps = {0};
  while (rows.count && can_go_on(omega)) {
    const Row *equality = best_equality(omega, &rows);
    if (equality) {
      if (!use_equality(omega, &rows, equality, &steps))
        return OMEGA_NO_SOLUTION;
      continue;
    }
    bool exact = true;
    Step step = {.variable = cheapest_variable(omega, &rows, &exact)};
    step.bounds = take_rows(omega, &rows, step.variable);
    if (!exact) {
      OmegaAnswer answer = solve_inexactly(omega, rows, step);
      if (answer != OMEGA_SOLVED)
        return answer;
      break;
    }
    ARENA_PUSH(&omega->arena, &steps, step);
    if (!add_shadow(omega, &rows, step, false))
      return OMEGA_NO_SOLUTION;
  }
  if (!can_go_on(omega))
    return OMEGA_GAVE_UP;
  while (steps.count)
    assign(omega, VECTOR_POP(&steps));
  return OMEGA_SOLVED;
}

OmegaAnswer omega_solve(OmegaProblem *problem) {
  Omega omega = {.problem = problem};
  omega.tallies = ARENA_ARRAY(&omega.arena, Tally, problem->variables);
  problem->fuel -= 8 + problem->variables / 8;
  RowList rows = {0};
  bool consistent = true;
  for (size_t i = 0; consistent && i < problem->rows.count && problem->fuel >= 0; i++)
    consistent = add_row(&omega, &rows, problem->rows.items[i]);
  OmegaAnswer answer = consistent ? solve(&omega, rows) : OMEGA_NO_SOLUTION;
  arena_free(&omega.arena);
  return answer;
}
