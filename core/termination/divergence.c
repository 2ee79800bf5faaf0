#include "core/termination/divergence.h"

#include "core/base/memory.h"
#include "core/invariants/inputs.h"
#include "core/kernel/ground.h"
#include "core/termination/guesses.h"
#include "core/termination/recurrence.h"
#include "core/termination/suspects.h"
#include "core/termination/trace.h"

enum { MOST_VISITS = 128, MOST_SUSPECTED_LOOPS = 6, SHRINKING_TRIES = 60 };

typedef struct {
  unsigned inputs, proofs;
  uint32_t steps; // of one run, beyond what the program's length takes
  int64_t steps_in_all;
} Limits;

static const Limits QUICK = {24, 3, 2000, 30000}, THOROUGH = {400, 6, 60000, 1200000};

typedef struct {
  Inquiry *inquiry;
  bool thorough;
  Limits left;
  Divergence *divergence;
} Hunt;

static bool holds_in(Inquiry *inquiry, const Term *formula, const State *state) {
  Truth truth = inquiry_truth(inquiry, formula, state);
  if (truth != TRUTH_UNKNOWN)
    return truth == TRUTH_TRUE;
  Question question = {.hypothesis = ground_values(inquiry->table, formula, state),
                       .goal = formula};
  return inquiry_try(inquiry, question) == PROVER_PROVED;
}

// The steps after which the run from the input is in the recurrent set, if it is within `most`.
static bool reaches_set(Inquiry *inquiry, const State *input, uint32_t most, uint32_t *steps) {
  Trace trace = trace_start(inquiry->system->start, input);
  const Loop *loop = loops_headed_by(&inquiry->loops, trace.at);
  loop = loop ? loop : trace_to_head(inquiry, &trace, most);
  while (loop && !holds_in(inquiry, inquiry->claims[loop->index].fact, &trace.state))
    loop = trace_to_head(inquiry, &trace, most);
  if (loop)
    *steps = trace.steps;
  state_free(&trace.state);
  return loop != NULL;
}

// Keeps the new value if the input then still reaches the set, in no more steps.
static bool try_value(Inquiry *inquiry, State *input, const Term *variable, Value *value,
                      uint32_t *steps) {
  value_swap(state_slot(input, variable), value);
  bool kept =
      holds_in(inquiry, inquiry->start_fact, input) && reaches_set(inquiry, input, *steps, steps);
  if (!kept)
    value_swap(state_slot(input, variable), value);
  return kept;
}

// Towards 0: all the way, half of the way, or by 1.
static bool try_smaller(Inquiry *inquiry, State *input, const Term *variable, int way,
                        uint32_t *steps) {
  Value value;
  value_init(&value);
  mpz_srcptr now = state_get(input, variable)->integer;
  if (way == 1)
    mpz_tdiv_q_ui(value.integer, now, 2);
  else if (way == 2)
    (mpz_sgn(now) > 0 ? mpz_sub_ui : mpz_add_ui)(value.integer, now, 1);
  bool kept = try_value(inquiry, input, variable, &value, steps);
  value_free(&value);
  return kept;
}

// Gives one cell of an array the value of all the others.
static void try_without_cell(Inquiry *inquiry, State *input, const Term *variable, size_t place,
                             uint32_t *steps) {
  const Value *array = state_get(input, variable);
  Value value;
  value_init(&value);
  value_set_integer(&value, array->integer);
  for (size_t i = 0; i < array->cells->items.count; i++)
    if (i != place)
      value_store(&value, array->cells->items.items[i].index, array->cells->items.items[i].value);
  try_value(inquiry, input, variable, &value, steps);
  value_free(&value);
}

static void shrink(Inquiry *inquiry, State *input, uint32_t *steps) {
  const TermList *variables = &inquiry->system->variables;
  int tries = SHRINKING_TRIES;
  for (size_t i = 0; i < variables->count; i++) {
    const Term *variable = variables->items[i];
    const Cells *cells = state_get(input, variable)->cells;
    for (size_t place = cells ? cells->items.count : 0; place-- && tries-- > 0;)
      try_without_cell(inquiry, input, variable, place, steps);
    for (int way = 0; way < 3 && variable->sort == SORT_INTEGER; way++)
      while (mpz_sgn(state_get(input, variable)->integer) && tries-- > 0 &&
             try_smaller(inquiry, input, variable, way, steps))
        continue;
  }
}

static const Certificate *certificate_of(Inquiry *inquiry, const State *input, uint32_t steps) {
  const TermList *variables = &inquiry->system->variables;
  Certificate *certificate = ARENA_NEW(inquiry->arena, Certificate);
  *certificate = (Certificate){.answer = TERMINATION_DIVERGES, .steps = steps};
  certificate->input = ARENA_ARRAY(inquiry->arena, const char *, variables->count);
  for (size_t i = 0; i < variables->count; i++) {
    Text text = {0};
    value_print(&text, state_get(input, variables->items[i]), variables->items[i]->sort);
    certificate->input[i] = text_move_to_arena(&text, inquiry->arena);
  }
  for (size_t i = 0; i < inquiry->loops.all.count; i++) {
    const LoopClaim *claim = &inquiry->claims[i];
    if (claim->fact->kind != TERM_FALSE)
      ARENA_PUSH(inquiry->arena, &certificate->loops,
                 (LoopClaim){.head = claim->head, .fact = claim->fact, .summary = claim->summary});
  }
  return certificate;
}

static bool prove_endless(Hunt *hunt, const Loop *loop, const Visits *visits, const State *input,
                          uint32_t steps) {
  Inquiry *inquiry = hunt->inquiry;
  Divergence *divergence = hunt->divergence;
  const LoopClaim *saved = inquiry_save(inquiry);
  if (!recurrence_find(inquiry, loop, visits))
    return false;
  divergence->loop = loop;
  divergence->set = inquiry->claims[loop->index].fact;
  state_assign(&divergence->input, input);
  bool proved = reaches_set(inquiry, input, steps, &steps);
  if (proved) {
    shrink(inquiry, &divergence->input, &steps);
    divergence->certificate = certificate_of(inquiry, &divergence->input, steps);
    proved = certificate_check(divergence->certificate, inquiry->system, inquiry->prover,
                               inquiry->deadline)
                 .answer == PROVER_PROVED;
  }
  inquiry_restore(inquiry, saved);
  return proved;
}

// Collects visits from the second half of a run. Gives the innermost loop that holds that half.
static const Loop *watch_second_half(Inquiry *inquiry, const State *input, uint32_t steps,
                                     Visits *visits) {
  Trace trace = trace_start(inquiry->system->start, input);
  const Loop *around = NULL;
  for (const Loop *loop; (loop = trace_to_head(inquiry, &trace, steps));) {
    if (trace.steps < steps / 2)
      continue;
    while (around && !loop_holds(around, loop->head) && !loop_holds(loop, around->head))
      around = around->outer;
    if (!around || loop_holds(loop, around->head))
      around = loop;
    if (visits->count < MOST_VISITS) {
      VECTOR_PUSH(visits, (Visit){.loop = loop});
      state_assign(&VECTOR_LAST(visits).state, &trace.state);
    }
  }
  state_free(&trace.state);
  return around;
}

// Whether each iteration among the visits brings the guard closer to failing.
static bool nears_exit(Inquiry *inquiry, const Loop *loop, const Visits *visits) {
  TermList distances = guesses_from_guard(inquiry, loop);
  Value earlier, later;
  value_init(&earlier);
  value_init(&later);
  size_t seen = 0;
  bool nearer = distances.count > 0;
  for (size_t i = 0; i < visits->count && nearer; i++) {
    if (visits->items[i].loop != loop)
      continue;
    nearer = inquiry_value(inquiry, VECTOR_LAST(&distances), &visits->items[i].state, &later) &&
             (!seen++ || mpz_cmp(later.integer, earlier.integer) < 0);
    value_swap(&earlier, &later);
  }
  value_free(&earlier);
  value_free(&later);
  return nearer && seen > 1;
}

static bool try_input(Hunt *hunt, const State *input) {
  Inquiry *inquiry = hunt->inquiry;
  uint32_t most = hunt->left.steps + 4 * (uint32_t)inquiry->system->states.count;
  Trace trace = trace_start(inquiry->system->start, input);
  while (trace.steps < most && trace_step(inquiry, &trace))
    continue;
  state_free(&trace.state);
  hunt->left.steps_in_all -= trace.steps;
  if (trace.at == inquiry->system->end)
    return false;
  Visits visits = {0};
  bool proved = false;
  const Loop *loop = watch_second_half(inquiry, input, trace.steps, &visits);
  for (; loop && !proved && hunt->left.proofs; loop = loop->outer) {
    if (inquiry->claims[loop->index].iterations ||
        (!hunt->thorough && nears_exit(inquiry, loop, &visits)))
      continue;
    hunt->left.proofs--;
    proved = prove_endless(hunt, loop, &visits, input, trace.steps);
  }
  for (size_t i = 0; i < visits.count; i++)
    state_free(&visits.items[i].state);
  VECTOR_FREE(&visits);
  return proved;
}

static bool may_go_on(const Hunt *hunt) {
  return hunt->left.proofs && hunt->left.steps_in_all > 0 &&
         !deadline_passed(hunt->inquiry->deadline);
}

static bool try_random_inputs(Hunt *hunt, State *input) {
  Inquiry *inquiry = hunt->inquiry;
  Survey survey = survey_of(inquiry->program, &inquiry->scratch);
  Dice dice = dice_new(inquiry->program, &survey);
  dice.random.state += hunt->thorough; // other inputs than the quick search had
  Inputs inputs = inputs_new(&dice, inquiry->prover, inquiry->deadline);
  unsigned count = survey.inputs.count ? hunt->left.inputs : 1;
  bool proved = false;
  for (unsigned i = 0; i < count && !proved && may_go_on(hunt); i++)
    proved = inputs_next(&inputs, input) && try_input(hunt, input);
  inputs_free(&inputs);
  dice_free(&dice);
  return proved;
}

static bool try_suspects(Hunt *hunt, State *input) {
  Inquiry *inquiry = hunt->inquiry;
  int loops_left = MOST_SUSPECTED_LOOPS;
  for (size_t i = 0; i < inquiry->loops.all.count; i++) {
    if (inquiry->claims[i].iterations || loops_left-- <= 0)
      continue;
    TermList suspects = suspects_at_head(inquiry, inquiry_loop(inquiry, i));
    for (size_t j = 0; j < suspects.count && may_go_on(hunt); j++)
      if (suspects_find_input(inquiry, inquiry_loop(inquiry, i), suspects.items[j], input) &&
          try_input(hunt, input))
        return true;
  }
  return false;
}

bool divergence_find(Inquiry *inquiry, bool thorough, Divergence *divergence) {
  Hunt hunt = {inquiry, thorough, thorough ? THOROUGH : QUICK, divergence};
  State input = {0};
  bool proved = thorough && try_suspects(&hunt, &input);
  proved = proved || try_random_inputs(&hunt, &input);
  state_free(&input);
  return proved;
}
