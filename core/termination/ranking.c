#include "core/termination/ranking.h"

#include "core/base/memory.h"

enum { MOST_PHASES = 4, MOST_PIECES = 2, MOST_CASES_FOR_PHASES = 12 };

// A case with the pieces of the function that apply before and after it.
typedef struct {
  Case iteration;
  bool pieces[2]; // by Moment
} Edge;

typedef struct {
  const Basis *basis;
  const Polynomial *border; // NULL for one piece
  VECTOR(Edge) edges;
} Graph;

// What is asked for: all edges are to be non-increasing, and the chosen ones ranked.
typedef struct {
  unsigned phases;
  size_t first_chosen, past_chosen;
  bool unbounded;
} Template;

typedef struct {
  const Polynomial *pieces[MOST_PHASES][MOST_PIECES];
} Solution;

// The linear program. Its first unknowns are the coefficients, by phase, piece and monomial.
typedef struct {
  const Basis *basis;
  unsigned piece_count;
  Simplex simplex;
  mpz_srcptr one;
  Map rows; // of the implication at hand, by monomial, plus one
} Farkas;

const Polynomial *basis_value(const Basis *basis, const Case *iteration, Moment moment,
                              const Polynomial *combination) {
  Ring *ring = &basis->space->ring;
  size_t count = basis->monomials.count;
  if (!combination)
    return NULL;
  const Polynomial *value = polynomial_constant(ring, polynomial_constant_part(combination));
  for (uint32_t i = 0; i < combination->count && combination->summands[i].monomial->degree; i++) {
    size_t place = 0;
    while (place < count && basis->monomials.items[place] != combination->summands[i].monomial)
      place++;
    if (place == count)
      return NULL;
    value = polynomial_add_multiple(ring, value, combination->summands[i].coefficient, NULL,
                                    iteration->values[moment * count + place]);
  }
  return value;
}

const Polynomial *basis_drop(const Basis *basis, const Case *iteration,
                             const Polynomial *combination) {
  return polynomial_subtract(&basis->space->ring,
                             basis_value(basis, iteration, BEFORE, combination),
                             basis_value(basis, iteration, AFTER, combination));
}

// The constant comes after the monomials.
static uint32_t coefficient_of(const Farkas *farkas, unsigned phase, unsigned piece, size_t place) {
  size_t width = farkas->basis->monomials.count + 1;
  return (uint32_t)(1 + 2 * ((phase * farkas->piece_count + piece) * width + place));
}

static uint32_t row_of(Farkas *farkas, const Monomial *monomial) {
  uintptr_t row = (uintptr_t)map_get(&farkas->rows, monomial->id);
  if (!row) {
    row = simplex_add_row(&farkas->simplex, monomial->degree > 0) + 1;
    map_put(&farkas->rows, monomial->id, (const void *)row);
  }
  return (uint32_t)row - 1;
}

static void add_function(Farkas *farkas, unsigned phase, const Edge *edge, Moment moment) {
  size_t count = farkas->basis->monomials.count;
  const Polynomial *one = polynomial_small(&farkas->basis->space->ring, 1);
  for (size_t place = 0; place <= count; place++) {
    const Polynomial *value = place < count ? edge->iteration.values[moment * count + place] : one;
    uint32_t unknown = coefficient_of(farkas, phase, edge->pieces[moment], place);
    for (uint32_t i = 0; i < value->count; i++)
      simplex_add_signed_entry(&farkas->simplex,
                               (SimplexEntry){row_of(farkas, value->summands[i].monomial), unknown,
                                              value->summands[i].coefficient, moment == AFTER});
  }
}

// Asks that what was added be at least 0, or 1, in the region: it must exceed a sum of the region's
// inequalities, each with a factor that is at least 0, by a constant.
static void close_implication(Farkas *farkas, const Polyhedron *region, bool strict) {
  const Monomial *constant = farkas->basis->space->ring.monomials.items[0];
  if (strict)
    simplex_add_entry(&farkas->simplex,
                      (SimplexEntry){row_of(farkas, constant), SIMPLEX_ONE, farkas->one, true});
  for (; region; region = region->rest) {
    uint32_t factor = simplex_add_unknown(&farkas->simplex, 0);
    for (uint32_t i = 0; i < region->bound->count; i++) {
      Summand summand = region->bound->summands[i];
      simplex_add_entry(&farkas->simplex, (SimplexEntry){row_of(farkas, summand.monomial), factor,
                                                         summand.coefficient, true});
    }
  }
  map_free(&farkas->rows);
  farkas->rows = (Map){0};
}

// On a chosen edge each phase drops by more than minus the phase before, and the last is bounded.
static void constrain_edge(Farkas *farkas, const Edge *edge, Template template, bool chosen) {
  for (unsigned phase = 0; phase < template.phases; phase++) {
    add_function(farkas, phase, edge, BEFORE);
    add_function(farkas, phase, edge, AFTER);
    if (chosen && phase)
      add_function(farkas, phase - 1, edge, BEFORE);
    close_implication(farkas, edge->iteration.region, chosen);
  }
  if (chosen && !template.unbounded) {
    add_function(farkas, template.phases - 1, edge, BEFORE);
    close_implication(farkas, edge->iteration.region, false);
  }
}

// Scales a phase to whole coefficients, which keeps its sign and its order.
static void read_phase(const Farkas *farkas, unsigned phase, Solution *solution) {
  const Basis *basis = farkas->basis;
  Ring *ring = &basis->space->ring;
  size_t count = basis->monomials.count;
  mpq_t value;
  mpz_t scale, whole;
  mpq_init(value);
  mpz_init_set_ui(scale, 1);
  mpz_init(whole);
  for (size_t i = 0; i < farkas->piece_count * (count + 1); i++) {
    simplex_signed_value(&farkas->simplex, coefficient_of(farkas, phase, 0, i), value);
    mpz_lcm(scale, scale, mpq_denref(value));
  }
  for (unsigned piece = 0; piece < farkas->piece_count; piece++) {
    const Polynomial *sum = polynomial_small(ring, 0), *one = polynomial_small(ring, 1);
    for (size_t place = 0; place <= count; place++) {
      simplex_signed_value(&farkas->simplex, coefficient_of(farkas, phase, piece, place), value);
      mpz_divexact(whole, scale, mpq_denref(value));
      mpz_mul(whole, whole, mpq_numref(value));
      if (mpz_sgn(whole))
        sum = polynomial_add_multiple(ring, sum, whole,
                                      place < count ? basis->monomials.items[place] : NULL, one);
    }
    solution->pieces[phase][piece] =
        farkas->piece_count == 1 ? polyhedron_tighten(basis->space, sum) : sum;
  }
  mpq_clear(value);
  mpz_clears(scale, whole, NULL);
}

static bool solve(const Graph *graph, Template template, Solution *solution) {
  const Basis *basis = graph->basis;
  if (basis->space->budget <= 0)
    return false;
  Farkas farkas = {basis, graph->border ? 2 : 1, .one = ring_small_integer(&basis->space->ring, 1)};
  for (unsigned function = 0; function < template.phases * farkas.piece_count; function++)
    for (size_t place = 0; place <= basis->monomials.count; place++)
      simplex_add_signed(&farkas.simplex, place < basis->monomials.count);
  for (size_t i = 0; i < graph->edges.count; i++)
    constrain_edge(&farkas, &graph->edges.items[i], template,
                   template.first_chosen <= i && i < template.past_chosen);
  bool solved = space_solve(basis->space, &farkas.simplex) == SIMPLEX_SOLVED;
  for (unsigned phase = 0; solved && phase < template.phases; phase++) {
    read_phase(&farkas, phase, solution);
    solved = solution->pieces[phase][0] && solution->pieces[phase][farkas.piece_count - 1];
  }
  simplex_free(&farkas.simplex);
  return solved;
}

// Narrows an edge to where no component both decreases and is at least 0; false if that is nowhere.
static bool survives(const Basis *basis, Edge *edge, const Solution *solution, unsigned phases) {
  Space *space = basis->space;
  Case *iteration = &edge->iteration;
  for (unsigned phase = 0; phase < phases; phase++) {
    const Polynomial *const *pieces = solution->pieces[phase];
    const Polynomial *before = basis_value(basis, iteration, BEFORE, pieces[edge->pieces[BEFORE]]);
    const Polynomial *after = basis_value(basis, iteration, AFTER, pieces[edge->pieces[AFTER]]);
    const Polynomial *rise = polynomial_subtract(&space->ring, after, before);
    if (!polyhedron_allows(space, iteration->region, rise))
      iteration->region =
          polyhedron_with(space, iteration->region, polyhedron_complement(space, before));
    else if (polyhedron_implies(space, iteration->region, before))
      iteration->region = polyhedron_with(space, iteration->region, rise);
  }
  return polyhedron_is_feasible(space, iteration->region);
}

static const Term *component_of(const Graph *graph, const Polynomial *const *pieces) {
  Ring *ring = &graph->basis->space->ring;
  const Term *outside = polynomial_to_term(ring, pieces[0]);
  if (!graph->border || polynomial_equal(pieces[0], pieces[1]))
    return outside;
  const Term *border = polynomial_to_comparison(ring, TERM_GREATER_EQUAL, graph->border);
  return term_ternary(ring->table, TERM_CONDITIONAL, border, polynomial_to_term(ring, pieces[1]),
                      outside);
}

static bool try_template(const Graph *graph, Template template, Cases *cases, TermList *measure) {
  Arena *arena = &graph->basis->space->ring.arena;
  Solution solution;
  if (!solve(graph, template, &solution))
    return false;
  for (unsigned phase = 0; phase < template.phases; phase++)
    ARENA_PUSH(arena, measure, component_of(graph, solution.pieces[phase]));
  *cases = (Cases){0};
  for (size_t i = 0; i < graph->edges.count; i++) {
    Edge edge = graph->edges.items[i];
    bool chosen = template.first_chosen <= i && i < template.past_chosen;
    if (!chosen && survives(graph->basis, &edge, &solution, template.phases))
      ARENA_PUSH(arena, cases, edge.iteration);
  }
  return true;
}

// Few phases come before many, and ranking every edge before ranking one.
static bool rank_some(const Graph *graph, unsigned most_phases, Cases *cases, TermList *measure) {
  size_t count = graph->edges.count;
  for (unsigned phases = 1; phases <= most_phases; phases++) {
    if (try_template(graph, (Template){phases, 0, count, false}, cases, measure))
      return true;
    bool singly = count > 1 && (phases == 1 || (phases == 2 && count <= MOST_CASES_FOR_PHASES));
    for (size_t i = 0; singly && i < count; i++)
      if (try_template(graph, (Template){phases, i, i + 1, false}, cases, measure))
        return true;
  }
  return false;
}

static Graph plain_graph(const Basis *basis, const Cases *cases) {
  Graph graph = {.basis = basis};
  for (size_t i = 0; i < cases->count; i++)
    ARENA_PUSH(&basis->space->ring.arena, &graph.edges, (Edge){.iteration = cases->items[i]});
  return graph;
}

void ranking_extend(const Basis *basis, Cases *cases, TermList *measure) {
  while (cases->count) {
    Graph graph = plain_graph(basis, cases);
    size_t most = cases->count > MOST_CASES_FOR_PHASES ? 2 : MOST_PHASES;
    if (!rank_some(&graph, (unsigned)MINIMUM(most, basis->monomials.count + 1), cases, measure))
      return;
  }
}

bool ranking_restrict(const Basis *basis, const Polynomial *border, const bool inside[2],
                      Case *iteration) {
  Space *space = basis->space;
  for (Moment moment = BEFORE; moment <= AFTER; moment++) {
    const Polynomial *value = basis_value(basis, iteration, moment, border);
    iteration->region = polyhedron_with(
        space, iteration->region, inside[moment] ? value : polyhedron_complement(space, value));
  }
  return polyhedron_is_feasible(space, iteration->region);
}

bool ranking_extend_piecewise(const Basis *basis, const Polynomial *border, Cases *cases,
                              TermList *measure) {
  Graph graph = {.basis = basis, .border = border};
  for (size_t i = 0; i < 4 * cases->count; i++) {
    Edge edge = {cases->items[i / 4], {i & 1, i & 2}};
    if (ranking_restrict(basis, border, edge.pieces, &edge.iteration))
      ARENA_PUSH(&basis->space->ring.arena, &graph.edges, edge);
  }
  return graph.edges.count && rank_some(&graph, 1, cases, measure);
}

const Polynomial *ranking_find_falling(const Basis *basis, const Cases *cases, size_t chosen) {
  Graph graph = plain_graph(basis, cases);
  Solution solution;
  return solve(&graph, (Template){1, chosen, chosen + 1, true}, &solution) ? solution.pieces[0][0]
                                                                           : NULL;
}
