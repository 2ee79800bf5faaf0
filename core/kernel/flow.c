#include "core/kernel/flow.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"

// A deeper value gets a name, so that long programs do not make deep terms.
enum { DEEPEST_VALUE = 200, MOST_SHARED_CONJUNCTS = 16 };

typedef struct Assumption Assumption;
struct Assumption {
  const Term *formula;
  const Assumption *earlier;
  uint32_t count;
};

// A persistent map from the changed variables: a trie on the bits of their index plus one.
typedef struct Values Values;
struct Values {
  Binding binding;
  const Values *children[2];
};

struct Flow {
  const Assumption *assumed;
  const Values *values;
};

static const Values UNCHANGED = {0};
static const Flow START = {0};

void walker_init(Walker *walker, const Loops *loops, const LoopClaim *claims, bool assume_facts) {
  *walker = (Walker){loops, loops->system->terms, claims, assume_facts, {0}, NULL, 0};
  walker->arrivals = ARENA_ARRAY(&walker->arena, const Flow *, loops->system->states.count);
}

void walker_free(Walker *walker) {
  arena_free(&walker->arena);
}

// Numbered within one walk, so that equal loops ask the prover equal questions.
static const Term *make_up(Walker *walker, const char *stem, Sort sort) {
  const char *name = arena_format(&walker->arena, "%s#flow%u", stem, ++walker->names);
  return term_variable(walker->table, name, sort);
}

static const Term *value_of(const Values *values, const Term *variable) {
  for (uint32_t key = variable->index + 1; values && key > 1; key >>= 1)
    values = values->children[key & 1];
  return values && values->binding.value ? values->binding.value : variable;
}

static const Values *with_value(Walker *walker, const Values *values, uint32_t key,
                                Binding binding) {
  Values *copy = arena_copy(&walker->arena, values ? values : &UNCHANGED, sizeof *copy);
  if (key == 1)
    copy->binding = binding;
  else
    copy->children[key & 1] = with_value(walker, copy->children[key & 1], key >> 1, binding);
  return copy;
}

static void assume(Walker *walker, Flow *flow, const Term *formula) {
  if (formula->kind == TERM_TRUE)
    return;
  Assumption assumption = {formula, flow->assumed, flow->assumed ? flow->assumed->count + 1 : 1};
  flow->assumed = arena_copy(&walker->arena, &assumption, sizeof assumption);
}

static void assign(Walker *walker, Flow *flow, const Term *variable, const Term *value) {
  if (value->depth > DEEPEST_VALUE) {
    const Term *name = make_up(walker, variable->name, variable->sort);
    assume(walker, flow, term_binary(walker->table, TERM_EQUAL, name, value));
    value = name;
  }
  flow->values = with_value(walker, flow->values, variable->index + 1, (Binding){variable, value});
}

// Where `claim` is given, the names of its entry values are read in `entry`.
static const Term *apply(const Walker *walker, const Flow *flow, const Term *term,
                         const LoopClaim *claim, const Flow *entry) {
  TermList variables = {0};
  substitution_free_variables(term, &variables);
  VECTOR(Binding) bindings = {0};
  for (size_t i = 0; claim && i < claim->entry_values.count; i++) {
    Binding name = claim->entry_values.items[i];
    VECTOR_PUSH(&bindings, (Binding){name.variable, value_of(entry->values, name.value)});
  }
  for (size_t i = 0; i < variables.count; i++) {
    Binding binding = {variables.items[i], value_of(flow->values, variables.items[i])};
    if (binding.value != binding.variable)
      VECTOR_PUSH(&bindings, binding);
  }
  term = substitution_apply(walker->table, term, bindings.items, bindings.count);
  VECTOR_FREE(&variables);
  VECTOR_FREE(&bindings);
  return term;
}

const Term *flow_apply(const Walker *walker, const Flow *flow, const Term *term) {
  return apply(walker, flow ? flow : &START, term, NULL, NULL);
}

static uint32_t count_of(const Assumption *assumed) {
  return assumed ? assumed->count : 0;
}

// The conjunction of what was assumed after `since`.
static const Term *assumed_since(const Walker *walker, const Assumption *assumed,
                                 const Assumption *since) {
  size_t count = count_of(assumed) - count_of(since);
  const Term **formulas = memory_new(count, sizeof *formulas);
  for (size_t i = count; i-- && assumed; assumed = assumed->earlier)
    formulas[i] = assumed->formula;
  const Term *all = formula_all(walker->table, formulas, count);
  free(formulas);
  return all;
}

const Term *flow_condition(const Walker *walker, const Flow *flow) {
  return flow ? assumed_since(walker, flow->assumed, NULL) : term_boolean(walker->table, false);
}

static const Term *either(const Walker *walker, const Term *choice, const Term *a, const Term *b) {
  return a == b ? a : term_ternary(walker->table, TERM_CONDITIONAL, choice, a, b);
}

static void merge_values(Walker *walker, Flow *merged, const Term *choice, const Values *a,
                         const Values *b) {
  if (a == b)
    return;
  a = a ? a : &UNCHANGED;
  b = b ? b : &UNCHANGED;
  const Term *variable = a->binding.variable ? a->binding.variable : b->binding.variable;
  if (a->binding.value != b->binding.value)
    assign(walker, merged, variable,
           either(walker, choice, a->binding.value ? a->binding.value : variable,
                  b->binding.value ? b->binding.value : variable));
  for (int side = 0; side < 2; side++)
    merge_values(walker, merged, choice, a->children[side], b->children[side]);
}

// Assumes that `a` holds if the choice does, and else `b`. What they share is assumed outright.
static void assume_either(Walker *walker, Flow *flow, const Term *choice, const Term *a,
                          const Term *b) {
  TermList of_a = {0}, of_b = {0};
  formula_conjuncts(a, &of_a);
  formula_conjuncts(b, &of_b);
  for (size_t i = 0; i < MINIMUM(of_a.count, MOST_SHARED_CONJUNCTS); i++)
    if (a != b && term_list_contains(&of_b, of_a.items[i]))
      assume(walker, flow, of_a.items[i]);
  assume(walker, flow, either(walker, choice, a, b));
  VECTOR_FREE(&of_a);
  VECTOR_FREE(&of_b);
}

// Flows that parted on a condition and its negation are told apart by it, and others by a made-up
// choice, so nothing here needs the system to be deterministic.
static const Flow *merge(Walker *walker, const Flow *a, const Flow *b) {
  if (!a || !b)
    return a ? a : b;
  const Assumption *shared[2] = {a->assumed, b->assumed}, *parted[2] = {NULL, NULL};
  while (shared[0] != shared[1]) {
    int side = !shared[0] || count_of(shared[0]) < count_of(shared[1]);
    parted[side] = shared[side];
    shared[side] = shared[side]->earlier;
  }
  TermTable *table = walker->table;
  bool opposite =
      parted[0] && parted[1] && parted[1]->formula == formula_not(table, parted[0]->formula);
  const Term *choice =
      opposite ? parted[0]->formula
               : term_binary(table, TERM_GREATER, make_up(walker, "choice", SORT_INTEGER),
                             term_small_integer(table, 0));
  Flow merged = {shared[0], a->values};
  assume_either(walker, &merged, choice,
                assumed_since(walker, a->assumed, opposite ? parted[0] : shared[0]),
                assumed_since(walker, b->assumed, opposite ? parted[1] : shared[1]));
  merge_values(walker, &merged, choice, a->values, b->values);
  return arena_copy(&walker->arena, &merged, sizeof merged);
}

// Takes the rules of a state that stay `within` one loop and leave another, where those are given.
static void rewrite(Walker *walker, StateId state, const Flow *flow, const Loop *within,
                    const Loop *leaving) {
  const Lctrs *system = walker->loops->system;
  const StateSymbol *symbol = &system->states.items[state];
  for (size_t i = 0; flow && i < symbol->rules.count; i++) {
    const Rule *rule = &system->rules.items[symbol->rules.items[i]];
    if (rule->guard->kind == TERM_FALSE || (within && !loop_holds(within, rule->to)) ||
        (leaving && loop_holds(leaving, rule->to)))
      continue;
    Flow *next = arena_copy(&walker->arena, flow, sizeof *flow);
    assume(walker, next, flow_apply(walker, flow, rule->guard));
    for (size_t j = 0; j < rule->updates.count; j++) {
      Binding update = rule->updates.items[j];
      assign(walker, next, update.variable, flow_apply(walker, flow, update.value));
    }
    walker->arrivals[rule->to] = merge(walker, walker->arrivals[rule->to], next);
  }
}

static const Flow *take(Walker *walker, StateId state) {
  const Flow *flow = walker->arrivals[state];
  walker->arrivals[state] = NULL;
  return flow;
}

static const Flow *assuming(Walker *walker, const Flow *flow, const Term *formula) {
  if (!flow || formula->kind == TERM_FALSE)
    return NULL;
  Flow *copy = arena_copy(&walker->arena, flow, sizeof *flow);
  assume(walker, copy, flow_apply(walker, flow, formula));
  return copy;
}

static const Flow *at_head(Walker *walker, const Loop *loop, const Flow *flow) {
  return walker->assume_facts ? assuming(walker, flow, walker->claims[loop->index].fact) : flow;
}

// From entering a loop to any later visit of its head.
static const Flow *any_iterations(Walker *walker, const Loop *loop, const Flow *entry) {
  if (!entry)
    return NULL;
  const LoopClaim *claim = &walker->claims[loop->index];
  Flow *flow = arena_copy(&walker->arena, entry, sizeof *entry);
  for (size_t i = 0; i < loop->changed.count; i++) {
    const Term *variable = loop->changed.items[i];
    assign(walker, flow, variable, make_up(walker, variable->name, variable->sort));
  }
  assume(walker, flow, apply(walker, flow, claim->summary, claim, entry));
  return at_head(walker, loop, flow);
}

const Flow *flow_iterations(Walker *walker, const Loop *loop, uint32_t count) {
  walker->names = 0;
  const Flow *flow = &START;
  for (uint32_t i = 0; i < count; i++) {
    rewrite(walker, loop->head, at_head(walker, loop, flow), loop, NULL);
    for (StateId state = loop->head + 1; state <= loop->last; state++) {
      const Loop *inner = loops_headed_by(walker->loops, state);
      flow = take(walker, state);
      rewrite(walker, state, inner ? any_iterations(walker, inner, flow) : flow, loop, inner);
      state = inner ? inner->last : state;
    }
    flow = take(walker, loop->head);
  }
  return flow;
}

// With every negative number read as -1, this is the lexicographic order, which is well founded.
const Term *flow_decreases(const Walker *walker, const Flow *flow, const TermList *measure) {
  TermTable *table = walker->table;
  const Term *zero = term_small_integer(table, 0), *smaller = term_boolean(table, false);
  for (size_t i = measure->count; i--;) {
    const Term *before = measure->items[i], *after = flow_apply(walker, flow, before);
    const Term *falls = formula_and(table, term_binary(table, TERM_GREATER_EQUAL, before, zero),
                                    term_binary(table, TERM_LESS, after, before));
    const Term *stays = formula_or(table, term_binary(table, TERM_LESS_EQUAL, after, before),
                                   term_binary(table, TERM_LESS, after, zero));
    smaller = formula_or(table, falls, formula_and(table, stays, smaller));
  }
  return smaller;
}

Passages flow_passages(Walker *walker, const Term *precondition) {
  const Loops *loops = walker->loops;
  const Lctrs *system = loops->system;
  Passages passages = {.entering = ARENA_ARRAY(&walker->arena, const Flow *, loops->all.count),
                       .returning = ARENA_ARRAY(&walker->arena, const Flow *, loops->all.count)};
  walker->names = 0;
  walker->arrivals[system->start] = assuming(walker, &START, precondition);
  for (StateId state = 0; state < system->states.count; state++) {
    const Flow *flow = take(walker, state);
    const Loop *loop = loops_headed_by(loops, state);
    if (loop) {
      passages.entering[loop->index] = flow;
      flow = assuming(walker, &START, walker->claims[loop->index].fact);
    } else if (!system->states.items[state].rules.count) {
      passages.ending = merge(walker, passages.ending, flow);
    }
    rewrite(walker, state, flow, NULL, NULL);
  }
  for (size_t i = 0; i < loops->all.count; i++)
    passages.returning[i] = take(walker, loops->all.items[i]->head);
  return passages;
}
