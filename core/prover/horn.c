#include "core/prover/horn.h"

#include "core/base/memory.h"
#include "core/logic/formula.h"
#include "core/logic/substitution.h"
#include "core/prover/solver.h"

enum { MOST_READ_NODES = 4000, MOST_SEARCHED_NODES = 200000, LONGEST_TIMEOUT_MS = 1 << 30 };

typedef struct {
  Encoder encoder;
  const Z3Library *z3;
  Z3_context context;
  TermTable *table;
  HornProblem *problem;
  Z3_fixedpoint engine;
  Z3_func_decl *relations, failure;
  int nodes_left;
} Horn;

static Z3_ast apply(Horn *horn, const HornRelation *relation, const Term *const *arguments) {
  size_t count = relation ? relation->parameters.count : 0;
  Z3_ast *encoded = memory_new(count + 1, sizeof *encoded);
  for (size_t i = 0; i < count; i++)
    encoded[i] = encoder_term(&horn->encoder, arguments[i]);
  Z3_func_decl function =
      relation ? horn->relations[relation - horn->problem->relations.items] : horn->failure;
  Z3_ast application = horn->z3->mk_app(horn->context, function, (unsigned)count, encoded);
  free(encoded);
  return encoder_keep(&horn->encoder, application);
}

static Z3_ast quantify(Horn *horn, const HornClause *clause, Z3_ast rule) {
  TermList variables = {0};
  substitution_free_variables(clause->constraint, &variables);
  for (size_t i = 0; clause->premise && i < clause->premise->parameters.count; i++)
    substitution_free_variables(clause->premise->parameters.items[i], &variables);
  for (size_t i = 0; clause->conclusion && i < clause->conclusion->parameters.count; i++)
    substitution_free_variables(clause->arguments[i], &variables);
  Z3_app *bound = memory_new(variables.count + 1, sizeof *bound);
  for (size_t i = 0; i < variables.count; i++)
    bound[i] = horn->z3->to_app(horn->context, encoder_term(&horn->encoder, variables.items[i]));
  if (variables.count)
    rule = encoder_keep(&horn->encoder,
                        horn->z3->mk_forall_const(horn->context, 0, (unsigned)variables.count,
                                                  bound, 0, NULL, rule));
  free(bound);
  VECTOR_FREE(&variables);
  return rule;
}

static void add_clause(Horn *horn, const HornClause *clause) {
  Encoder *encoder = &horn->encoder;
  Z3_ast body = encoder_term(encoder, clause->constraint);
  if (clause->premise) {
    Z3_ast both[] = {apply(horn, clause->premise, clause->premise->parameters.items), body};
    body = encoder_keep(encoder, horn->z3->mk_and(horn->context, 2, both));
  }
  Z3_ast head = apply(horn, clause->conclusion, clause->arguments);
  Z3_ast rule = quantify(horn, clause,
                         encoder_keep(encoder, horn->z3->mk_implies(horn->context, body, head)));
  if (!encoder->failed)
    horn->z3->fixedpoint_add_rule(horn->context, horn->engine, rule, NULL);
}

// Z3's rewritings of the clauses are off, since they lose the relations that are to be read back.
static void configure(Horn *horn, Deadline deadline) {
  static const char *const rewritings[] = {"xform.slice",
                                           "xform.inline_linear",
                                           "xform.inline_eager",
                                           "xform.subsumption_checker",
                                           "xform.compress_unbound",
                                           "xform.tail_simplifier_pve",
                                           "ctrl_c"};
  const Z3Library *z3 = horn->z3;
  Z3_context context = horn->context;
  Z3_params settings = z3->mk_params(context);
  z3->params_inc_ref(context, settings);
  z3->params_set_symbol(context, settings, z3->mk_string_symbol(context, "engine"),
                        z3->mk_string_symbol(context, "spacer"));
  z3->params_set_uint(context, settings, z3->mk_string_symbol(context, "timeout"),
                      (unsigned)MINIMUM(deadline_left_ms(deadline), LONGEST_TIMEOUT_MS) + 1);
  for (size_t i = 0; i < COUNT_OF(rewritings); i++)
    z3->params_set_bool(context, settings, z3->mk_string_symbol(context, rewritings[i]), false);
  z3->fixedpoint_set_params(context, horn->engine, settings);
  horn->encoder.failed |= z3->get_error_code(context) != Z3_OK;
  z3->params_dec_ref(context, settings);
}

static void state_problem(Horn *horn) {
  const HornProblem *problem = horn->problem;
  horn->failure = encoder_declare(&horn->encoder, NULL, 0, SORT_BOOLEAN);
  horn->z3->fixedpoint_register_relation(horn->context, horn->engine, horn->failure);
  for (size_t i = 0; i < problem->relations.count; i++) {
    const TermList *parameters = &problem->relations.items[i].parameters;
    horn->relations[i] =
        encoder_declare(&horn->encoder, parameters->items, parameters->count, SORT_BOOLEAN);
    horn->z3->fixedpoint_register_relation(horn->context, horn->engine, horn->relations[i]);
  }
  for (size_t i = 0; i < problem->clauses.count; i++)
    add_clause(horn, &problem->clauses.items[i]);
}

static bool kind_of_operator(Z3_decl_kind operator, TermKind * kind) {
  static const struct {
    Z3_decl_kind operator;
    TermKind kind;
  } kinds[] = {{Z3_OP_TRUE, TERM_TRUE},
               {Z3_OP_FALSE, TERM_FALSE},
               {Z3_OP_NOT, TERM_NOT},
               {Z3_OP_AND, TERM_AND},
               {Z3_OP_OR, TERM_OR},
               {Z3_OP_IMPLIES, TERM_IMPLIES},
               {Z3_OP_EQ, TERM_EQUAL},
               {Z3_OP_LT, TERM_LESS},
               {Z3_OP_LE, TERM_LESS_EQUAL},
               {Z3_OP_GT, TERM_GREATER},
               {Z3_OP_GE, TERM_GREATER_EQUAL},
               {Z3_OP_UMINUS, TERM_NEGATE},
               {Z3_OP_ADD, TERM_ADD},
               {Z3_OP_SUB, TERM_SUBTRACT},
               {Z3_OP_MUL, TERM_MULTIPLY},
               {Z3_OP_IDIV, TERM_DIVIDE},
               {Z3_OP_MOD, TERM_REMAINDER}};
  for (size_t i = 0; i < COUNT_OF(kinds); i++) {
    *kind = kinds[i].kind;
    if (kinds[i].operator== operator)
      return true;
  }
  return false;
}

static const Term *read_numeral(Horn *horn, Z3_ast ast) {
  mpz_t integer;
  mpz_init(integer);
  bool read = encoder_read_integer(&horn->encoder, ast, integer);
  const Term *term = read ? term_integer(horn->table, integer) : NULL;
  mpz_clear(integer);
  return term;
}

// NULL for what the language cannot say. Z3's variable number i is parameter i.
static const Term *read_term(Horn *horn, Z3_ast ast, const TermList *parameters) {
  const Z3Library *z3 = horn->z3;
  Z3_context context = horn->context;
  Z3_ast_kind shape = z3->get_ast_kind(context, ast);
  if (shape == Z3_VAR_AST) {
    unsigned index = z3->get_index_value(context, ast);
    return index < parameters->count ? parameters->items[index] : NULL;
  }
  if (shape != Z3_APP_AST || horn->nodes_left-- < 0)
    return read_numeral(horn, ast);
  Z3_app application = z3->to_app(context, ast);
  TermKind kind;
  if (!kind_of_operator(z3->get_decl_kind(context, z3->get_app_decl(context, application)), &kind))
    return NULL;
  const Term *term = term_boolean(horn->table, kind != TERM_FALSE && kind != TERM_OR);
  for (unsigned i = 0; i < z3->get_app_num_args(context, application); i++) {
    Z3_ast argument = encoder_keep(&horn->encoder, z3->get_app_arg(context, application, i));
    const Term *operand = read_term(horn, argument, parameters);
    if (!operand)
      return NULL;
    if (kind == TERM_EQUAL && operand->sort == SORT_BOOLEAN)
      kind = TERM_IFF;
    term = i ? term_binary(horn->table, kind, term, operand) : operand;
  }
  return kind == TERM_NOT || kind == TERM_NEGATE ? term_unary(horn->table, kind, term) : term;
}

static bool read_solutions(Horn *horn) {
  for (size_t i = 0; i < horn->problem->relations.count; i++) {
    HornRelation *relation = &horn->problem->relations.items[i];
    Z3_ast cover =
        horn->z3->fixedpoint_get_cover_delta(horn->context, horn->engine, -1, horn->relations[i]);
    horn->nodes_left = MOST_READ_NODES;
    relation->solution =
        cover ? read_term(horn, encoder_keep(&horn->encoder, cover), &relation->parameters) : NULL;
    if (!relation->solution)
      return false;
  }
  return true;
}

// Looks through the derivation for the first relation, applied to numerals.
static bool read_witness(Horn *horn, State *witness) {
  const Z3Library *z3 = horn->z3;
  Z3_context context = horn->context;
  const TermList *parameters = &horn->problem->relations.items[0].parameters;
  VECTOR(Z3_ast) pending = {0};
  VECTOR_PUSH(&pending,
              encoder_keep(&horn->encoder, z3->fixedpoint_get_answer(context, horn->engine)));
  bool found = !parameters->count;
  for (int left = MOST_SEARCHED_NODES; pending.count && !found && left; left--) {
    Z3_ast ast = VECTOR_POP(&pending);
    if (z3->get_ast_kind(context, ast) != Z3_APP_AST)
      continue;
    Z3_app application = z3->to_app(context, ast);
    found = z3->get_app_decl(context, application) == horn->relations[0];
    for (unsigned i = 0; i < z3->get_app_num_args(context, application); i++) {
      Z3_ast argument = encoder_keep(&horn->encoder, z3->get_app_arg(context, application, i));
      VECTOR_PUSH(&pending, argument);
      found = found && encoder_read_integer(&horn->encoder, argument,
                                            state_slot(witness, parameters->items[i])->integer);
    }
  }
  VECTOR_FREE(&pending);
  return found;
}

static ProverAnswer query(Horn *horn, Solver *solver, Deadline deadline, State *witness) {
  Z3_ast failure = apply(horn, NULL, NULL);
  solver_enter(solver, horn->context);
  Z3_lbool derivable = horn->encoder.failed || deadline_passed(deadline)
                           ? Z3_L_UNDEF
                           : horn->z3->fixedpoint_query(horn->context, horn->engine, failure);
  if (!solver_leave(solver) || derivable == Z3_L_UNDEF)
    return PROVER_UNKNOWN;
  if (derivable == Z3_L_FALSE)
    return read_solutions(horn) ? PROVER_PROVED : PROVER_UNKNOWN;
  return read_witness(horn, witness) ? PROVER_REFUTED : PROVER_UNKNOWN;
}

ProverAnswer horn_solve(Prover *prover, TermTable *table, HornProblem *problem, unsigned resources,
                        Deadline deadline, State *witness) {
  Solver *solver = prover_solver(prover);
  Horn horn = {.table = table, .problem = problem};
  if (!solver_open(solver, &horn.encoder, false))
    return PROVER_UNKNOWN;
  const Z3Library *z3 = horn.z3 = horn.encoder.z3;
  horn.context = horn.encoder.context;
  Text limit = {0};
  text_format(&limit, "%u", resources);
  z3->update_param_value(horn.context, "rlimit", text_string(&limit));
  text_free(&limit);
  horn.relations = memory_new(problem->relations.count, sizeof *horn.relations);
  horn.engine = z3->mk_fixedpoint(horn.context);
  z3->fixedpoint_inc_ref(horn.context, horn.engine);
  configure(&horn, deadline);
  state_problem(&horn);
  ProverAnswer answer = query(&horn, solver, deadline, witness);
  z3->fixedpoint_dec_ref(horn.context, horn.engine);
  free(horn.relations);
  solver_close(solver, &horn.encoder);
  return answer;
}
