// What the editor's edits keep of seeded random programs, whatever their layout.
#include "core/assist/mending.h"
#include "core/assist/renaming.h"
#include "core/assist/retouch.h"
#include "core/hoare/analysis.h"
#include "core/hoare/tableau_text.h"
#include "core/hoare/verify.h"
#include "core/syntax/format.h"
#include "core/syntax/lexer.h"
#include "core/syntax/parser.h"
#include "tests/unit/support/proving.h"
#include "tests/unit/support/random_program.h"
#include "tests/unit/support/testing.h"

enum { PROGRAMS = 60 };

// Puts random space, line ends and numbered comments between the tokens.
static Program *untidy_program(uint64_t seed) {
  Random random = {seed};
  Text tidy = {0}, text = {0};
  random_program(&tidy, &random, (RandomFeatures){.assertions = true, .arrays = seed % 4 == 0});
  const char *line_end = seed % 3 ? "\n" : "\r\n";
  Lexer lexer = lexer_start(tidy.bytes, tidy.length);
  for (Token token; (token = lexer_next(&lexer)).kind != TOKEN_END;) {
    text_add_bytes(&text, tidy.bytes + token.span.start, token.span.end - token.span.start);
    long choice = random_between(&random, 0, token.kind == TOKEN_SEMICOLON ? 5 : 40);
    if (choice == 0)
      text_format(&text, " // ≤ %u%s", token.span.start, line_end);
    else if (choice == 1)
      text_format(&text, " /* x %u */", token.span.start);
    else
      text_format(&text, "%s%s", choice < 5 ? line_end : "", choice % 3 ? " " : " \t");
  }
  Program *program = proving_parse(text.bytes);
  text_free(&tidy);
  text_free(&text);
  return program;
}

static Program *edited(const Program *program, const Edits *edits) {
  Text text = {0};
  edits_apply(&text, program->text, program->length, edits);
  Program *result = proving_parse(text.bytes);
  text_free(&text);
  assert_int_equal(result->comments.count, program->comments.count);
  return result;
}

static ProverAnswer verdict_of(Program *program, Prover *prover) {
  return verify_program(program, prover, pace_next(proving_pace));
}

static Program *edited_with_same_verdict(Program *program, const Edits *edits, Prover *prover) {
  Program *result = edited(program, edits);
  assert_int_equal(verdict_of(result, prover), verdict_of(program, prover));
  return result;
}

static void assert_same_claims(const Program *a, const Program *b) {
  assert_true(
      fingerprint_equal(tree_precondition(a)->fingerprint, tree_precondition(b)->fingerprint));
  assert_true(
      fingerprint_equal(tree_postcondition(a)->fingerprint, tree_postcondition(b)->fingerprint));
}

static void test_formatting_keeps_the_verdict(void **state) {
  for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
    Program *program = untidy_program(seed);
    Text formatted = {0};
    assert_true(format_program(&formatted, program, (FormatOptions){.tabs = seed % 2}));
    Edits edits = retouch_towards(&program->arena, program, &formatted);
    Program *result = edited_with_same_verdict(program, &edits, *state);
    assert_string_equal(result->text, formatted.bytes);
    assert_int_equal(retouch_towards(&result->arena, result, &formatted).count, 0);
    program_free(result);

    Span middle = {program->length / 3, program->length / 3 * 2};
    edits = retouch_within(&program->arena, program, &edits, middle);
    program_free(edited_with_same_verdict(program, &edits, *state));
    text_free(&formatted);
    program_free(program);
  }
}

static void test_renaming_keeps_the_verdict(void **state) {
  for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
    Program *program = untidy_program(seed);
    const Names *names = names_of(program);
    const Entity *entity = names->entities.items[seed % names->entities.count];
    Edits edits = {0};
    const char *refusal = renaming_edits(&program->arena, names, entity, "größe'", &edits);
    assert_int_equal(refusal != NULL, entity->kind == ENTITY_BUILT_IN);
    Program *result = edited_with_same_verdict(program, &edits, *state);
    assert_int_equal(result->variables.count, program->variables.count);
    program_free(result);
    program_free(program);
  }
}

static void test_respelling_goes_both_ways(void **state) {
  for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
    Program *program = untidy_program(seed);
    Edits edits = retouch_respell(&program->arena, program, SPELLING_UNICODE);
    Program *unicode = edited_with_same_verdict(program, &edits, *state);
    assert_null(strstr(unicode->text, "&&"));
    edits = retouch_respell(&program->arena, unicode, SPELLING_ASCII);
    Program *ascii = edited(unicode, &edits);
    assert_string_equal(ascii->text, program->text);
    program_free(ascii);
    program_free(unicode);
    program_free(program);
  }
}

// Takes over the program.
static void assert_passes_strictly(Program *program, Prover *prover) {
  Analysis analysis;
  analysis_start(&analysis, program, true, NULL);
  assert_false(analysis.refuted);
  for (size_t i = 0; i < analysis.required_pending; i++)
    assert_true(prover_proves(prover, program->terms, analysis.claims.items[i].hypothesis,
                              analysis.claims.items[i].goal, pace_next(proving_pace)));
  analysis_free(&analysis);
}

static void test_completing_keeps_the_verdict(void **state) {
  size_t verified = 0;
  for (uint64_t seed = 0; seed < 3 * PROGRAMS; seed++) {
    Program *program = untidy_program(seed);
    bool proved = verdict_of(program, *state) == PROVER_PROVED;
    const Tableau *tableau = tableau_complete(program, (TableauOptions){0});
    if (!tableau->refusal && (proved || seed < PROGRAMS / 2)) {
      const Command *command = program->commands.items[1];
      Edits edits = tableau_edits(tableau, command->kind == COMMAND_ASSERT ? NULL : command);
      program_free(edited_with_same_verdict(program, &edits, *state));
      edits = tableau_edits(tableau, NULL);
      Program *completed = edited_with_same_verdict(program, &edits, *state);
      if (proved)
        assert_passes_strictly(completed, *state);
      else
        program_free(completed);
      verified += proved;
    }
    program_free(program);
  }
  assert_true(verified >= 10);
}

static void test_stripping_leaves_only_the_claims(void **state) {
  for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
    Program *program = untidy_program(seed);
    Edits edits = retouch_strip(&program->arena, program);
    Program *stripped = edited(program, &edits);
    size_t assertions = 0;
    for (size_t i = 0; i < stripped->commands.count; i++)
      assertions += stripped->commands.items[i]->kind == COMMAND_ASSERT;
    assert_int_equal(assertions, 2);
    assert_same_claims(program, stripped);
    if (verdict_of(program, *state) == PROVER_PROVED)
      assert_int_equal(verdict_of(stripped, *state), PROVER_PROVED);
    program_free(stripped);
    program_free(program);
  }
}

static void assert_mends(const Program *program, const Obligation *broken, const Fix *fix,
                         Prover *prover) {
  Program *mended = edited(program, &fix->edits);
  assert_same_claims(program, mended);
  Obligations all = obligations_of(mended);
  size_t found = 0;
  for (const Obligation *at = all.obligations.items;
       at < all.obligations.items + all.obligations.count; at++)
    if (at->target->index == broken->target->index && at->kind == broken->kind)
      found += verify_obligation(mended, at, prover, pace_next(proving_pace)) == PROVER_PROVED;
  assert_int_equal(found, 1);
  program_free(mended);
}

static void test_mends_mend(void **state) {
  size_t offered = 0;
  for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
    Program *program = untidy_program(seed);
    Obligations all = obligations_of(program);
    const Obligation *obligation = &all.obligations.items[seed % all.obligations.count];
    Mends mends = {0};
    if (verify_obligation(program, obligation, *state, pace_next(proving_pace)) == PROVER_REFUTED)
      mends = mending_search(program, obligation,
                             (MendingOptions){*state, pace_next(proving_pace), true});
    for (size_t i = 0; i < mends.list.count; i++)
      assert_mends(program, obligation, &mends.list.items[i].fix, *state);
    offered += mends.list.count;
    program_free(program);
  }
  assert_true(offered >= 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_formatting_keeps_the_verdict),
      cmocka_unit_test(test_renaming_keeps_the_verdict),
      cmocka_unit_test(test_respelling_goes_both_ways),
      cmocka_unit_test(test_completing_keeps_the_verdict),
      cmocka_unit_test(test_stripping_leaves_only_the_claims),
      cmocka_unit_test(test_mends_mend),
  };
  return cmocka_run_group_tests(tests, proving_set_up, proving_tear_down);
}
