import assert from 'node:assert/strict';
import path from 'node:path';
import test from 'node:test';
import { check, read, reportsOf, scratch, whilst } from '../support/whilst.mjs';

const SUM = read('examples/sum.while');
const WRONG = read('tests/cases/basic/off-by-one.while');
const HARD = read('tests/cases/nonlinear/out-of-reach.while');
const codesOf = (report) => report.diagnostics.map((d) => d.code);

test('a diagnostic names the rule, the conjunct and a small state', () => {
  const [diagnostic, ...others] = check(WRONG).diagnostics;
  assert.deepEqual(others, []);
  assert.equal(diagnostic.message, 'the loop body does not preserve z = i * (i + 1) / 2: ' +
    'from x = 1, i = 0, z = 0 it reaches i = 1, z = 0; ' +
    'the program itself is wrong: from x = 1 it ends with z = 0');
  assert.deepEqual([diagnostic.line, diagnostic.column, diagnostic.endLine, diagnostic.endColumn], [5, 9, 5, 28]);
  assert.deepEqual(diagnostic.counterexample, { line: 5, state: { x: '1', i: '0', z: '0' } });
});

test('a message tells of a path only what bears on the conjunct', () => {
  const message = (text) => check(text, '--partial').diagnostics[0].message.split(';')[0];
  assert.equal(message('@ n >= 0; i := 0; while @ n > 0 (i < n) { i := i + 1; }'),
    'the invariant n > 0 does not hold on entry to the loop: it is false for n = 0');
  assert.equal(message('@ x >= 0; if (x <= 0) { @ x < 0; skip; }'),
    'x < 0 is no consequence of the precondition on this branch: it is false for x = 0');
});

test('errors at one place come in a fixed order, whichever is found first', () => {
  const slowEntry = '@ exists k :: x = 2 * k && a[k] > 0;\nwhile @ x = 1 (x < 5) { x := x + 1; }';
  assert.deepEqual(codesOf(check(slowEntry, '--partial')), ['invariant-not-established', 'invariant-not-preserved']);
});

// The text, the codes, and the line where the first counterexample starts.
const RULES = [
  ['@ x > 0;\n@ x > 1;\nskip;', ['consequence-fails'], 1],
  ['@ x > 0;\nx := x - 1;\n@ x > 0;\nskip;', ['assignment-fails'], 1],
  ['i := 1;\nwhile @ i <= 0 (i < 0) { i := i + 1; }', ['invariant-not-established'], 0],
  ['@ i = 0;\nwhile @ i <= 1 (i < 5) { i := i + 1; }', ['invariant-not-preserved'], 2],
  ['skip;\n@ x > 0 && x = x && y > 0;', ['postcondition-fails', 'postcondition-fails'], 0],
  ['@ x > 0;\nif (x > 5) {\n@ x > 1;\nx := x - 2;\n}\n@ x > 0;', ['postcondition-fails'], 3],
  ['@ x > 0;\nif (x > 5) {\n@ x > 2;\n} else { x := x - 1; }\n@ x > 0;', ['postcondition-fails'], 1],
  ['x := 1 / y;', ['divisor-can-be-zero']],
  ['@ y > 0;\nx := 1 % y;', []],
  ['if (y != 0 && x / y > 1) { skip; }', []],
  ['x := 1 / 2;', ['constant-quotient']],
  ['@ x > 0 && x < 1;\nskip;\n@ false;', ['unsatisfiable']],
];
for (const [text, codes, origin] of RULES) {
  test(`${JSON.stringify(text)} gives ${codes.join(', ') || 'nothing'}`, () => {
    const report = check(text, '--partial');
    assert.deepEqual(codesOf(report), codes);
    assert.equal(report.diagnostics[0]?.counterexample?.line, origin);
  });
}

test('related places give the start of the path and its branches', () => {
  const { related } = check('@ x >= 0;\nif (x > 0) { y := 1; } else { y := 0; }\n@ y = 1;').diagnostics[0];
  assert.deepEqual(related.map((r) => [r.line, r.message]), [
    [1, 'the path starts here; all that is known is x >= 0'],
    [2, 'this is false, so the path takes the else branch'],
  ]);
});

test('the caret stands under the conjunct, and colour is for terminals', () => {
  const input = '@ größe ≥ 0;\n\tskip; @ größe ≥ 0 ∧ größe ≠ 1; // \u001b[2J';
  const { stdout } = whilst(['check', '-'], { input });
  assert.deepEqual(stdout.split('\n').slice(1, 3), [
    '     2 |     skip; @ größe ≥ 0 ∧ größe ≠ 1; // ?[2J',
    '       |                         ^~~~~~~~~',
  ]);
  assert.ok(stdout.startsWith('<stdin>:2:22: error: ') && !stdout.includes('\u001b'));
  const forced = whilst(['check', '-'], { input, env: { ...process.env, NO_COLOR: '', CLICOLOR_FORCE: '1' } });
  assert.ok(forced.stdout.includes('\u001b[1;31merror'));
});

test('an undecided conjunct is named in a warning', () => {
  const report = check(HARD, '--timeout=300');
  assert.deepEqual(report.diagnostics.map((d) => [d.code, d.severity]), [['undecided', 'warning']]);
  assert.match(report.diagnostics[0].message, /x \^ 3 \+ y \^ 3 != z \^ 3.*intermediate assertion/);
});

test('--strict accepts full tableaux alone', () => {
  const tableau = read('examples/sum-tableau.while');
  assert.equal(check(tableau, '--strict').status, 0);
  assert.equal(check(read('tests/cases/basic/maximum-tableau.while'), '--strict').status, 0);
  assert.deepEqual(new Set(codesOf(check(SUM, '--strict'))), new Set(['not-a-tableau']));
  const tooStrong = '@ x > 5;\nx := x + 1;\n@ x > 0;';
  assert.equal(check(tooStrong).status, 0);
  const report = check(tooStrong, '--strict');
  assert.deepEqual([report.status, codesOf(report)], [1, ['not-equivalent']]);
  assert.match(report.diagnostics[0].message, /x \+ 1 > 0/);
});

test('--total needs a termination proof, and --partial seeks none', () => {
  const endless = read('tests/cases/basic/diverges.while');
  const collatz = '@ n > 0;\nwhile (n != 1) { if (n % 2 = 0) { n := n / 2; } else { n := 3 * n + 1; } }';
  assert.deepEqual([check(endless).status, check(endless, '--total').status], [0, 1]);
  assert.equal(check(collatz, '--total', '--timeout=500').status, 3);
  assert.equal(check(SUM, '--partial').termination, 'unknown');
});

test('--against holds a submission to the exercise', (t) => {
  const exercise = 'function f(n) = n + 1;\n@ 0 <= x < 9;\nif (x > 3) { x := x + 1; }\n@ x < f(9);';
  const file = path.join(scratch(t, { 'exercise.while': exercise }), 'exercise.while');
  const accepted = 'function f(n) = n + 1; @ 0 ≤ x ∧ x < 9; // mine\n' +
    'if (x > 3) { @ x < 9; x := (x + 1) } else { skip } @ x < f(9)';
  assert.equal(check(accepted, '--against', file).status, 0);
  for (const [from, to] of [['n + 1', 'n + 2'], ['x < 9', 'x < 8'], ['x > 3', 'x > 4'], ['x := x + 1;', ''],
    ['x := x + 1;', 'x := x + 1; x := 0;'], ['x < f(9)', 'true'], ['\n@ x < f(9);', '']]) {
    const report = check(exercise.replace(from, to), '--against', file);
    assert.deepEqual([report.status, codesOf(report)], [1, ['differs-from-exercise']], `${from} to ${to}`);
  }
});

test('one bad submission never stops the rest', (t) => {
  const folder = scratch(t, {
    'a.while': SUM, 'b.while': Buffer.from([0, 1, 2, 0, 0, 255, 7]), 'c/d.while': WRONG, 'e.while': 'x := ;',
    'f.while': '', 'g.while': HARD, 'notes.txt': 'no program', '.hidden/h.while': WRONG,
  });
  for (const jobs of ['-j1', '-j3']) {
    const { stdout, status } = whilst(['check', '--json', '--timeout', '1000', jobs, folder]);
    assert.deepEqual(reportsOf(stdout).map((r) => `${path.relative(folder, r.path)} ${r.verdict}`), [
      'a.while verified', 'b.while malformed', 'c/d.while refuted', 'e.while malformed',
      'f.while malformed', 'g.while unknown']);
    assert.equal(status, 2);
  }
  const { stdout, status } = whilst(['check', '--timeout=1000', 'a.while', 'g.while', 'c'], { cwd: folder });
  assert.match(stdout, /^verified +always +3\/3 +a\.while$/m);
  assert.match(stdout, /3 files: 1 verified, 1 refuted, 1 unknown, 0 malformed\n$/);
  assert.equal(status, 1);
});

test('unreadable input and wrong usage each get one line', (t) => {
  const folder = scratch(t, { 'empty/notes.txt': '', 'binary.while': Buffer.from([127, 69, 76, 70, 2, 0, 0, 0]) });
  for (const [args, message] of [
    [['check', 'missing.while'], /missing\.while: no such file/],
    [['check', 'empty'], /empty: no \.while files/],
    [['check', 'binary.while'], /binary\.while: .*not a plain text/],
    [['run', 'empty'], /is a folder/],
    [['check'], /usage: whilst check/],
    [['prove'], /no command 'prove'/],
    [['check', '--fast', 'x'], /no option '--fast'/],
    [['check', '--timeout', 'soon', 'x'], /--timeout takes a whole number/],
    [['check', 'x', '--against'], /--against needs a value/],
    [['check', '--total', '--partial', 'x'], /exclude each other/],
  ]) {
    const { status, stdout, stderr } = whilst(args, { cwd: folder });
    assert.deepEqual([status, stdout, stderr.split('\n').length], [2, '', 2], args.join(' '));
    assert.match(stderr, message);
  }
});
