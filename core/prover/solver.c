#include "core/prover/solver.h"

#include "core/base/memory.h"

// A context never shrinks, so the warm one is replaced now and then.
enum { WARM_USES = 4096, LONGEST_TIMEOUT_MS = 1 << 30 };

void solver_init(Solver *solver) {
  *solver = (Solver){0};
  pthread_mutex_init(&solver->lock, NULL);
}

static void drop_warm(Solver *solver) {
  if (!solver->warm_context)
    return;
  solver->z3.solver_dec_ref(solver->warm_context, solver->warm);
  solver->z3.del_context(solver->warm_context);
  solver->warm_context = NULL;
  solver->warm_uses = 0;
}

void solver_free(Solver *solver) {
  drop_warm(solver);
  pthread_mutex_destroy(&solver->lock);
}

const Z3Library *solver_library(Solver *solver) {
  if (!solver->tried)
    solver->loaded = z3_library_load(&solver->z3);
  solver->tried = true;
  return solver->loaded ? &solver->z3 : NULL;
}

void solver_enter(Solver *solver, Z3_context context) {
  pthread_mutex_lock(&solver->lock);
  solver->running = context;
  solver->interrupted = false;
  pthread_mutex_unlock(&solver->lock);
}

bool solver_leave(Solver *solver) {
  pthread_mutex_lock(&solver->lock);
  solver->running = NULL;
  bool undisturbed = !solver->interrupted;
  pthread_mutex_unlock(&solver->lock);
  return undisturbed;
}

void solver_interrupt(Solver *solver) {
  pthread_mutex_lock(&solver->lock);
  if (solver->running) {
    solver->z3.interrupt(solver->running);
    solver->interrupted = true;
  }
  pthread_mutex_unlock(&solver->lock);
}

bool solver_open(Solver *solver, Encoder *encoder, bool warm) {
  const Z3Library *z3 = solver_library(solver);
  if (!z3)
    return false;
  Z3_context context =
      warm && solver->warm_context ? solver->warm_context : z3_library_new_context(z3);
  if (!context)
    return false;
  if (warm && !solver->warm_context) {
    solver->warm_context = context;
    solver->warm = z3->mk_simple_solver(context);
    z3->solver_inc_ref(context, solver->warm);
  }
  encoder_init(encoder, z3, context);
  return true;
}

void solver_close(Solver *solver, Encoder *encoder) {
  encoder_free(encoder);
  if (encoder->context != solver->warm_context)
    solver->z3.del_context(encoder->context);
  else if (encoder->failed || ++solver->warm_uses == WARM_USES)
    drop_warm(solver);
}

static Z3_tactic chain(const Z3Library *z3, Z3_context context, const char *const *names) {
  Z3_tactic first = z3->mk_tactic(context, names[0]);
  if (!first)
    return NULL;
  z3->tactic_inc_ref(context, first);
  if (!names[1])
    return first;
  Z3_tactic rest = chain(z3, context, names + 1), both = NULL;
  if (rest) {
    both = z3->tactic_and_then(context, first, rest);
    z3->tactic_inc_ref(context, both);
    z3->tactic_dec_ref(context, rest);
  }
  z3->tactic_dec_ref(context, first);
  return both;
}

static Z3_solver new_solver(const Z3Library *z3, Z3_context context, Tactic tactic) {
  Z3_tactic steps = tactic.tactics ? chain(z3, context, tactic.tactics) : NULL;
  Z3_solver made =
      steps ? z3->mk_solver_from_tactic(context, steps) : z3->mk_simple_solver(context);
  z3->solver_inc_ref(context, made);
  if (steps)
    z3->tactic_dec_ref(context, steps);
  return made;
}

static void configure(const Z3Library *z3, Z3_context context, Z3_solver target, Tactic tactic,
                      Deadline deadline) {
  Z3_params settings = z3->mk_params(context);
  z3->params_inc_ref(context, settings);
  double left = deadline_left_ms(deadline);
  z3->params_set_uint(context, settings, z3->mk_string_symbol(context, "timeout"),
                      (unsigned)MINIMUM(left, LONGEST_TIMEOUT_MS) + 1);
  z3->params_set_uint(context, settings, z3->mk_string_symbol(context, "rlimit"), tactic.resources);
  // Otherwise Z3 takes over the process's handler for SIGINT while it solves.
  z3->params_set_bool(context, settings, z3->mk_string_symbol(context, "ctrl_c"), false);
  if (tactic.seed)
    z3->params_set_uint(context, settings, z3->mk_string_symbol(context, "random_seed"),
                        tactic.seed);
  if (tactic.old_arithmetic)
    z3->params_set_uint(context, settings, z3->mk_string_symbol(context, "arith.solver"), 2);
  if (tactic.patterns_only)
    z3->params_set_bool(context, settings, z3->mk_string_symbol(context, "mbqi"), false);
  z3->solver_set_params(context, target, settings);
  z3->params_dec_ref(context, settings);
}

static void read_model(Encoder *encoder, Z3_solver source, const TermList *variables,
                       State *state) {
  Z3_model model = encoder->z3->solver_get_model(encoder->context, source);
  if (!model)
    return;
  encoder->z3->model_inc_ref(encoder->context, model);
  encoder_read_state(encoder, model, variables, state);
  encoder->z3->model_dec_ref(encoder->context, model);
}

Z3_lbool solver_check(Solver *solver, Encoder *encoder, Z3_ast formula, Tactic tactic,
                      Deadline deadline, const TermList *variables, State *state) {
  if (encoder->failed)
    return Z3_L_UNDEF;
  const Z3Library *z3 = encoder->z3;
  Z3_context context = encoder->context;
  bool warm = context == solver->warm_context;
  Z3_solver used = warm ? solver->warm : new_solver(z3, context, tactic);
  configure(z3, context, used, tactic, deadline);
  if (warm)
    z3->solver_push(context, used);
  solver_enter(solver, context);
  z3->solver_assert(context, used, formula);
  bool ready = z3->get_error_code(context) == Z3_OK && !deadline_passed(deadline);
  Z3_lbool answer = ready ? z3->solver_check(context, used) : Z3_L_UNDEF;
  if (!solver_leave(solver) || !ready || (warm && answer == Z3_L_UNDEF))
    encoder->failed = true;
  else if (answer != Z3_L_FALSE && state)
    read_model(encoder, used, variables, state);
  if (!warm)
    z3->solver_dec_ref(context, used);
  else if (!encoder->failed)
    z3->solver_pop(context, used, 1);
  return answer;
}
