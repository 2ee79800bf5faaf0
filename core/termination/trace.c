#include "core/termination/trace.h"

#include "core/kernel/ground.h"

enum { FUEL = 100000, LARGEST_LIMBS = 24, STEPS_BETWEEN_POLLS = 256 };

Trace trace_start(StateId at, const State *state) {
  Trace trace = {.at = at};
  state_assign(&trace.state, state);
  return trace;
}

bool trace_step(Inquiry *inquiry, Trace *trace) {
  if (trace->steps % STEPS_BETWEEN_POLLS == 0 && deadline_passed(inquiry->deadline))
    return false;
  inquiry->evaluator.fuel = FUEL;
  const Rule *rule = ground_rewrite(inquiry->system, &inquiry->evaluator, trace->at, &trace->state);
  if (!rule)
    return false;
  trace->at = rule->to;
  trace->steps++;
  return !rule->updates.count ||
         mpz_size(state_get(&trace->state, rule->updates.items[0].variable)->integer) <=
             LARGEST_LIMBS;
}

const Loop *trace_to_head(Inquiry *inquiry, Trace *trace, uint32_t most) {
  while (trace->steps < most && trace_step(inquiry, trace))
    if (loops_headed_by(&inquiry->loops, trace->at))
      return loops_headed_by(&inquiry->loops, trace->at);
  return NULL;
}
