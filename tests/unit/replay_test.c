// The kernel, through proof files: good proofs pass, and each way of spoiling one is found.
#include <jansson.h>

#include "core/base/memory.h"
#include "core/syntax/parser.h"
#include "protocol/json_text.h"
#include "tests/unit/support/proving.h"
#include "tests/unit/support/testing.h"

static json_t *proof_of(const char *text, Prover *prover) {
  Program *program = proving_parse(text);
  Text out = {0};
  proof_file_write(&out, proving_build(program, prover));
  json_t *json = json_loads(out.bytes, 0, NULL);
  assert_non_null(json);
  text_free(&out);
  program_free(program);
  return json;
}

// Sets the value at a path such as "steps/3/on". Without a value it removes what is there.
static void change(json_t *json, const char *path, json_t *value) {
  size_t length = strcspn(path, "/");
  size_t index = strtoul(path, NULL, 10);
  bool in_list = json_is_array(json);
  if (path[length]) {
    change(in_list ? json_array_get(json, index) : json_object_getn(json, path, length),
           path + length + 1, value);
  } else if (!value) {
    assert_int_equal(in_list ? json_array_remove(json, index) : json_object_del(json, path), 0);
  } else if (in_list && index == json_array_size(json)) {
    assert_int_equal(json_array_append(json, value), 0);
  } else {
    assert_int_equal(
        in_list ? json_array_set(json, index, value) : json_object_set(json, path, value), 0);
  }
}

static ReplayOutcome replay(Text *report, const json_t *proof, const char *text, Prover *prover) {
  Text bytes = {0};
  json_text_dump(&bytes, proof, 0);
  ReplayOutcome outcome = proving_replay(report, bytes.bytes, text, prover);
  text_free(&bytes);
  return outcome;
}

static void assert_mutation(const json_t *good, const json_t *mutation, Prover *prover) {
  static const char *const outcomes[] = {"valid", "steps pass", "fault", "undecided", "malformed"};
  json_t *proof = json_deep_copy(good), *value;
  const char *path;
  json_object_foreach (json_object_get(mutation, "change"), path, value)
    change(proof, path, json_is_null(value) ? NULL : value);
  Text report = {0};
  ReplayOutcome outcome = replay(&report, proof, json_text_member(mutation, "file", NULL), prover);
  if (strcmp(outcomes[outcome], json_text_member(mutation, "outcome", "fault")) != 0)
    fail_msg("%s gives \"%s\":\n%s", json_text_member(mutation, "name", ""), outcomes[outcome],
             report.bytes);
  proving_assert_contains(report.bytes, json_text_member(mutation, "says", "?"));
  assert_int_equal(strstr(report.bytes, "is valid") != NULL, outcome == REPLAY_VALID);
  text_free(&report);
  json_decref(proof);
}

// A data file has a program, or the path of one, and the mutations of its proof.
static void try_mutations(const char *path, const Text *contents, void *prover) {
  json_error_t error;
  json_t *data = json_loads(contents->bytes, 0, &error), *mutation;
  if (!data)
    fail_msg("%s:%d: %s", path, error.line, error.text);
  Text text = testing_read_file(json_text_member(data, "program", ""));
  json_t *good = proof_of(text.bytes, prover);
  Text report = {0};
  assert_int_equal(replay(&report, good, text.bytes, prover), REPLAY_VALID);
  size_t index;
  json_array_foreach (json_object_get(data, "mutations"), index, mutation)
    assert_mutation(good, mutation, prover);
  text_free(&report);
  text_free(&text);
  json_decref(good);
  json_decref(data);
}

static void spoiled_proofs_are_rejected(void **state) {
  testing_for_each_file("tests/data/replay/*.json", try_mutations, *state);
}

static void no_step_and_no_rule_can_be_dropped(void **state) {
  static const char *const lists[] = {"steps", "rules", "hypotheses"};
  Text text = testing_read_file("tests/cases/basic/loop-in-branch.while");
  json_t *good = proof_of(text.bytes, *state);
  for (size_t list = 0; list < COUNT_OF(lists); list++) {
    for (size_t i = 0; i < json_array_size(json_object_get(good, lists[list])); i++) {
      json_t *proof = json_deep_copy(good);
      json_array_remove(json_object_get(proof, lists[list]), i);
      Text report = {0};
      assert_int_equal(replay(&report, proof, NULL, *state), REPLAY_FAULT);
      text_free(&report);
      json_decref(proof);
    }
  }
  json_decref(good);
  text_free(&text);
}

static void the_papers_tableau_gives_the_papers_sequence(void **state) {
  Text text = testing_read_file("tests/cases/paper/sum-tableau.while");
  Text reference = testing_read_file("tests/cases/paper/sum-tableau.proof.json");
  json_t *actual = proof_of(text.bytes, *state), *expected = json_loads(reference.bytes, 0, NULL);
  json_object_set(actual, "termination", json_object_get(expected, "termination"));
  assert_true(json_equal(actual, expected));

  Text report = {0};
  assert_int_equal(proving_replay(&report, reference.bytes, text.bytes, *state), REPLAY_STEPS_PASS);
  proving_assert_contains(report.bytes, "validity is not established");
  text_free(&report);
  json_decref(actual);
  json_decref(expected);
  text_free(&reference);
  text_free(&text);
}

static Deadline no_time(void *unused) {
  (void)unused;
  return deadline_after(0);
}

static void a_question_without_an_answer_is_no_fault(void **state) {
  const char *json =
      "{\"version\": 1, \"variables\": [\"x\", \"y\", \"z\"], \"definitions\": [], \"rules\": [],"
      "\"postcondition\": \"x * x * x + y * y * y != z * z * z\","
      "\"goal\": {\"id\": \"A1\", \"at\": \"end\", \"constraint\": \"x > 0 && y > 0\"},"
      "\"steps\": [{\"rule\": \"Simplification\", \"on\": \"A1\", \"with\": \"check\","
      "\"yields\": [{\"id\": \"B1\", \"at\": \"true\", \"constraint\": \"true\"}]},"
      "{\"rule\": \"Deletion\", \"on\": \"B1\", \"yields\": []}],"
      "\"hypotheses\": [], \"termination\": {\"answer\": \"unknown\"}}";
  ProofFile *file = proof_file_read(json, strlen(json));
  Text report = {0};
  assert_int_equal(replay_proof(&report, file, NULL, *state, (Pace){no_time, NULL}),
                   REPLAY_UNDECIDED);
  proving_assert_contains(report.bytes, "undecided: step 1 ");
  text_free(&report);
  proof_file_free(file);
}

static void other_bytes_are_no_proof_file(void **state) {
  static const char *const inputs[] = {"", "[]", "{", "{}", "{\"a\": 1, \"a\": 2}", "\xFF"};
  for (size_t i = 0; i < COUNT_OF(inputs); i++) {
    Text report = {0};
    assert_int_equal(proving_replay(&report, inputs[i], NULL, *state), REPLAY_MALFORMED);
    text_free(&report);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_papers_tableau_gives_the_papers_sequence),
      cmocka_unit_test(spoiled_proofs_are_rejected),
      cmocka_unit_test(no_step_and_no_rule_can_be_dropped),
      cmocka_unit_test(a_question_without_an_answer_is_no_fault),
      cmocka_unit_test(other_bytes_are_no_proof_file),
  };
  return cmocka_run_group_tests(tests, proving_set_up, proving_tear_down);
}
