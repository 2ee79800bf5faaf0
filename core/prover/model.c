#include "core/prover/model.h"

int64_t model_of_monomial(const Branch *branch, const Monomial *monomial) {
  if (!monomial->degree)
    return 1;
  return monomial->id < branch->model.count ? branch->model.items[monomial->id] : 0;
}

static bool is_variable(const Monomial *monomial) {
  return monomial->degree == 1 && monomial->factors[0].atom->kind == TERM_VARIABLE;
}

bool model_of_polynomial(const Branch *branch, const Polynomial *polynomial, int64_t *value) {
  *value = 0;
  for (uint32_t i = 0; i < polynomial->count; i++) {
    Summand next = polynomial->summands[i];
    if (next.monomial->degree && !is_variable(next.monomial) &&
        !branch_unknown(branch, next.monomial))
      return false;
    int64_t part = model_of_monomial(branch, next.monomial);
    if (part && (!mpz_fits_slong_p(next.coefficient) ||
                 __builtin_mul_overflow(part, mpz_get_si(next.coefficient), &part) ||
                 __builtin_add_overflow(*value, part, value)))
      return false;
  }
  return true;
}

static bool comparison_holds(Branch *branch, const Node *node) {
  int64_t value;
  branch_ring(branch)->work += 1 + node->polynomial->count / 2;
  if (!model_of_polynomial(branch, node->polynomial, &value))
    return false;
  return node->kind == NODE_NONNEGATIVE ? value >= 0 : (node->kind == NODE_ZERO) == !value;
}

// An assumed part is as good as true: if the model breaks it, that is mended in its own turn.
static bool part_holds(Branch *branch, Node *part) {
  return part->assumed || (!part->opposite->assumed && model_satisfies(branch, part));
}

bool model_satisfies(Branch *branch, Node *node) {
  if (node->stamp == branch->stamp)
    return node->holds;
  if (node_is_comparison(node))
    node->holds = comparison_holds(branch, node);
  else if (node->kind == NODE_ALL)
    node->holds = part_holds(branch, node->parts[0]) && part_holds(branch, node->parts[1]);
  else if (node->kind == NODE_ANY)
    node->holds = part_holds(branch, node->parts[0]) || part_holds(branch, node->parts[1]);
  else
    node->holds = node->assumed || node->kind == NODE_TRUE;
  branch_ring(branch)->work++;
  node->stamp = branch->stamp;
  return node->holds;
}

static OmegaAnswer solve(Branch *branch, Reasons *conflict) {
  Ring *ring = branch_ring(branch);
  branch->rows.count = branch->spare_model.count = 0;
  for (size_t i = 0; i < branch->facts.count; i++)
    if (branch->facts.items[i]->row)
      ARENA_PUSH(&ring->arena, &branch->rows, branch->facts.items[i]->row);
  while (branch->spare_model.count < branch->unknowns.count)
    ARENA_PUSH(&ring->arena, &branch->spare_model, 0);
  int64_t fuel = ring->work_limit - ring->work;
  OmegaProblem problem = {.rows = branch->rows,
                          .variables = (uint32_t)branch->unknowns.count,
                          .values = branch->spare_model.items,
                          .fuel = fuel,
                          .deadline = branch->deadline};
  OmegaAnswer answer = omega_solve(&problem);
  ring->work += fuel - problem.fuel;
  *conflict = problem.conflict;
  if (answer == OMEGA_SOLVED) {
    Values solved = branch->spare_model;
    branch->spare_model = branch->model;
    branch->model = solved;
  }
  return answer;
}

bool model_update(Branch *branch) {
  branch->stamp++;
  size_t next = branch->progress.modelled;
  while (next < branch->facts.count &&
         (!branch->facts.items[next]->row || comparison_holds(branch, branch->facts.items[next])))
    next++;
  branch->progress.modelled = branch->facts.count;
  if (next == branch->facts.count)
    return true;
  OmegaAnswer answer = solve(branch, &branch->conflict);
  branch->closed = answer == OMEGA_NO_SOLUTION;
  return answer != OMEGA_GAVE_UP;
}

bool model_excludes(Branch *branch, Node *comparison, Reasons *reasons) {
  Mark mark = branch_mark(branch);
  branch_assume(branch, comparison, 0);
  *reasons = branch->conflict;
  bool excluded = branch->closed || solve(branch, reasons) == OMEGA_NO_SOLUTION;
  branch_undo(branch, mark);
  branch->stamp++;
  return excluded;
}

bool model_respects(Branch *branch, const Monomial *product) {
  int64_t value = 1;
  for (uint32_t i = 0; i < product->count; i++) {
    const Monomial *atom = monomial_of_atom(branch_ring(branch), product->factors[i].atom);
    for (uint32_t j = 0; j < product->factors[i].exponent; j++)
      if (__builtin_mul_overflow(value, model_of_monomial(branch, atom), &value))
        return false;
  }
  return value == model_of_monomial(branch, product);
}

static void add_cell(Branch *branch, const Unknown *cell, State *state) {
  Ring *ring = branch_ring(branch);
  const Term *array = cell->term->operands[0];
  int64_t index;
  if (array->kind == TERM_VARIABLE &&
      model_of_polynomial(branch, polynomial_of(ring, cell->term->operands[1]), &index))
    value_store(state_slot(state, array), ring_small_integer(ring, index),
                ring_small_integer(ring, model_of_monomial(branch, cell->monomial)));
}

void model_to_state(Branch *branch, State *state) {
  Ring *ring = branch_ring(branch);
  ring->work += (int64_t)ring->monomials.count;
  for (size_t i = 0; i < ring->monomials.count; i++) {
    const Monomial *monomial = ring->monomials.items[i];
    if (is_variable(monomial) && model_of_monomial(branch, monomial))
      value_set_small(state_slot(state, monomial->factors[0].atom),
                      model_of_monomial(branch, monomial));
  }
  for (size_t i = 0; i < branch->atoms.count; i++) {
    const Unknown *atom = branch->atoms.items[i];
    if (atom->term->kind == TERM_SELECT)
      add_cell(branch, atom, state);
    else if (atom->term->kind == TERM_VARIABLE)
      value_set_small(state_slot(state, atom->term), atom->proposition->positive);
  }
}
