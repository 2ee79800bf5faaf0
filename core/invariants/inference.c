// The order in which the methods are tried, cheap ones first.
#include "core/invariants/inference.h"

#include "core/hoare/verify.h"
#include "core/invariants/amendment.h"
#include "core/invariants/failing_run.h"
#include "core/invariants/polishing.h"
#include "core/invariants/pruning.h"
#include "core/invariants/spacer.h"
#include "core/invariants/strengthening.h"
#include "core/syntax/parser.h"

enum { FEW_MONOMIALS = 130, MANY_MONOMIALS = 400, GREAT_EFFORT = 4 };
enum { PLAUSIBLE_COST = COST_FAR_FETCHED - 1, ANY_COST = COST_LAST_RESORT - 10 };
enum { FEW_STEPS = 30, MANY_STEPS = 120, STEPS_FOR_A_CUT_POINT = 10, MOST_UNDECIDED = 5 };

// Of the time that is left: for the file as it stands, for one hard question, and for tidying up.
static const double first_check_share = 0.25, question_share = 0.06, tidying_share = 0.6;

typedef struct {
  Study *study;
  Learner learner;
  Annotation annotation;
  Inference *result;
  double patience;   // milliseconds for one hard question
  bool lost_written; // an attempt failed on a written conjunct that may well be true
  bool unconfirmed;  // the checker could not repeat a proof
} Plan;

typedef struct {
  Language language;
  size_t steps;
} Method;

typedef enum { START_FROM_ALL_WRITTEN, START_FROM_SOME_WRITTEN, START_FROM_SPACER } Start;

static bool verifies_after(const Study *study, const Edits *edits) {
  Text text = {0};
  edits_apply(&text, study->program->text, study->program->length, edits);
  Program *edited = program_parse(text_string(&text), text.length);
  bool verified =
      !edited->malformed && verify_program(edited, study->prover, study->deadline) == PROVER_PROVED;
  program_free(edited);
  text_free(&text);
  return verified;
}

static void offer(Plan *plan) {
  Deadline deadline = plan->study->deadline;
  deadline = deadline_within(deadline, deadline_left_ms(deadline) * tidying_share);
  pruning_apply(&plan->annotation, plan->patience / 4, deadline);
  plan->learner.language.most_disjunct_cost = PLAUSIBLE_COST;
  polishing_apply(&plan->annotation, &plan->learner, deadline);
  Edits edits = amendment_edits(&plan->annotation);
  if (verifies_after(plan->study, &edits))
    *plan->result = (Inference){.answer = INFERENCE_VERIFIED, .edits = edits};
  else
    plan->unconfirmed = true;
}

static bool is_over(const Plan *plan) {
  return plan->result->answer == INFERENCE_VERIFIED || study_must_stop(plan->study);
}

static void attempt(Plan *plan, Method method, Start start) {
  if (is_over(plan))
    return;
  study_forget_supposed(plan->study);
  plan->learner.language = method.language;
  learner_start_over(&plan->learner);
  annotation_reset(&plan->annotation);
  if (start == START_FROM_SPACER && !spacer_suggest(&plan->annotation))
    return;
  StrengtheningLimits limits = {
      .steps = method.steps + STEPS_FOR_A_CUT_POINT * plan->study->graph.points.count,
      .undecided = MOST_UNDECIDED,
      .patience = plan->patience,
      .may_drop_written = start != START_FROM_ALL_WRITTEN,
      .deadline = plan->study->deadline,
  };
  StrengtheningOutcome outcome = strengthening_run(&plan->annotation, &plan->learner, limits);
  plan->lost_written |= outcome == STRENGTHENING_LOST_WRITTEN;
  if (outcome == STRENGTHENING_PROVED)
    offer(plan);
}

static void seek_failing_run(Plan *plan, unsigned effort) {
  Study *study = plan->study;
  if (!is_over(plan))
    study->program_is_wrong = failing_run_search_harder(study->program, &study->trial, effort);
}

// In a linear program guessing is quick and Spacer can take over, so disjunctions get a short turn
// before anything else. Elsewhere they are slow, and not worth spending on a wrong program.
static void follow_plan(Plan *plan) {
  const Survey *survey = &plan->study->survey;
  bool linear = survey_is_all_linear(survey);
  size_t monomials = survey->nonlinear ? FEW_MONOMIALS : 0;
  Method conjunctions = {{PLAUSIBLE_COST, monomials, 0}, MANY_STEPS};
  Method disjunctions = {{ANY_COST, monomials, PLAUSIBLE_COST}, linear ? FEW_STEPS : MANY_STEPS};
  Method polynomials = {{ANY_COST, FEW_MONOMIALS, 0}, FEW_STEPS};
  Method everything = {{ANY_COST, MANY_MONOMIALS, ANY_COST}, MANY_STEPS};
  attempt(plan, conjunctions, START_FROM_ALL_WRITTEN);
  if (!linear)
    seek_failing_run(plan, 1);
  attempt(plan, disjunctions, START_FROM_ALL_WRITTEN);
  if (plan->lost_written) {
    attempt(plan, conjunctions, START_FROM_SOME_WRITTEN);
    attempt(plan, disjunctions, START_FROM_SOME_WRITTEN);
  }
  if (linear) {
    seek_failing_run(plan, GREAT_EFFORT);
    attempt(plan, polynomials, START_FROM_SOME_WRITTEN);
    attempt(plan, disjunctions, START_FROM_SPACER);
  }
  attempt(plan, everything, START_FROM_SOME_WRITTEN);
  if (!linear)
    seek_failing_run(plan, GREAT_EFFORT);
}

static const char *reason_for_giving_up(const Plan *plan) {
  if (deadline_passed(plan->study->deadline))
    return "the time-out was reached";
  return plan->unconfirmed ? "the checker could not confirm the invariants found"
                           : "no method found an invariant or a failing run";
}

static void search(Study *study, Inference *result) {
  study_gather_samples(study);
  Plan plan = {study, learner_new(study), annotation_new(study), result,
               .patience = deadline_left_ms(study->deadline) * question_share};
  follow_plan(&plan);
  if (result->answer == INFERENCE_UNKNOWN)
    result->reason = reason_for_giving_up(&plan);
  annotation_free(&plan.annotation);
  learner_free(&plan.learner);
}

void inference_run(Inference *result, Program *program, Prover *prover, Deadline deadline) {
  *result = (Inference){0};
  Deadline first = deadline_within(deadline, deadline_left_ms(deadline) * first_check_share);
  if (verify_program(program, prover, first) == PROVER_PROVED) {
    result->answer = INFERENCE_VERIFIED;
    return;
  }
  Study study;
  if (study_init(&study, program, prover, deadline)) {
    search(&study, result);
  } else {
    study.program_is_wrong = failing_run_search_harder(program, &study.trial, 1);
    result->reason = "the program is too large for inference";
  }
  if (study.program_is_wrong) {
    *result = (Inference){.answer = INFERENCE_PROGRAM_WRONG};
    state_assign(&result->input, &study.trial.input);
    state_assign(&result->output, &study.trial.output);
  }
  study_free(&study);
}

void inference_free(Inference *result) {
  state_free(&result->input);
  state_free(&result->output);
}
