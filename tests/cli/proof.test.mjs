// `whilst tableau`, `ri` and `replay`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { PATIENT_MS, check, read, scratch, whilst } from '../support/whilst.mjs';

const FIGURE = 'tests/cases/paper/sum-tableau.while';
const FORMATS = ['text', 'json', 'markdown', 'latex', 'html'];
const run = (command, text, ...flags) =>
  whilst([command, `--timeout=${PATIENT_MS}`, ...flags, '-'], { input: text });
const isInstalled = (program) => !spawnSync(program, ['--version']).error;

for (const file of ['tests/cases/paper/sum-footnote.while', 'tests/cases/arrays/sum.while']) {
  test(`${file} has a strict tableau and a proof that replays`, () => {
    const tableau = run('tableau', read(file));
    assert.equal(tableau.status, 0);
    assert.equal(check(tableau.stdout, '--strict', '--partial').verdict, 'verified');

    const input = run('ri', read(file), '--format=json').stdout;
    const replay = whilst(['replay', `--timeout=${PATIENT_MS}`, '-', file], { input });
    assert.equal(replay.status, 0, replay.stdout);
    assert.match(replay.stdout, /totally correct/);
  });
}

test('the text reads like section 5.1 of the paper', () => {
  const result = whilst(['ri', `--timeout=${PATIENT_MS}`, FIGURE]);
  assert.equal(result.status, 0);
  const { steps } = JSON.parse(read('tests/cases/paper/sum-tableau.proof.json'));
  const headings = [...result.stdout.matchAll(/^ +\d+\. (\w+) of (\w+)(?: with (\w+))?, line (\d+)$/gm)];
  assert.deepEqual(headings.map((heading) => heading.slice(1)),
    steps.map((step) => [step.rule, step.on, step.with, String(step.line)]));
  assert.match(result.stdout, /R5 +state4\(x, i, z\) → state5\(x, i, z \+ i \+ 1\)\n/);
  assert.match(result.stdout, /A11 +chk\(end\(x, i, z\)\) ≈ true +\[.*¬\(x > i\)\]\n +E = \{A7, A11\} +H = \{A6\}\n/);
  assert.match(result.stdout, /the sequence is valid, and the program is totally correct/);
});

test('no format claims more than is proved', () => {
  for (const format of FORMATS) {
    const wrong = run('ri', read('tests/cases/basic/off-by-one.while'), `--format=${format}`);
    assert.equal(wrong.status, 1);
    assert.match(wrong.stdout, /is no proof/);
    assert.match(wrong.stdout, /unproved/i);
    assert.match(wrong.stderr, /error/);
    const endless = run('ri', '@ x > 0; while @ x > 0 (x > 0) { x := x + 1; } @ false;', `--format=${format}`);
    assert.equal(endless.status, 0);
    assert.match(endless.stdout, format === 'json' ? /"diverges"/ : /validity is not established/);
    assert.doesNotMatch(wrong.stdout + endless.stdout, /\bvalid\b|totally correct/i);
  }
});

test('a malformed file is reported as check reports it', () => {
  for (const text of ['x := ;', 'function f(n) = f(n) + 1; @ f(0) = 0;']) {
    for (const command of ['tableau', 'ri', 'lctrs']) {
      const result = run(command, text);
      assert.deepEqual([result.status, result.stdout], [2, '']);
      assert.ok(run('check', text).stdout.startsWith(result.stderr));
    }
  }
});

test('a tableau that would be too large is refused where an assertion would help', () => {
  for (const command of ['tableau', 'ri']) {
    const result = run(command, `${'x := x + x;\n'.repeat(40)}@ x % 2 = 0;`);
    assert.deepEqual([result.status, result.stdout], [2, '']);
    assert.match(result.stderr, /<stdin>:27:1: .*write a shorter assertion/);
  }
});

test('an unknown format is answered with the known ones', () => {
  const result = whilst(['ri', '--format=ari', FIGURE]);
  assert.equal(result.status, 2);
  assert.match(result.stderr, /text, json, markdown, latex, html/);
});

test('replay tells a fault from a file that is no proof file', () => {
  const reference = 'tests/cases/paper/sum-tableau.proof.json';
  const passed = whilst(['replay', reference]);
  assert.equal(passed.status, 0);
  assert.match(passed.stdout, /validity is not established/);

  const proof = JSON.parse(read(reference));
  proof.steps.splice(2, 1);
  const dropped = run('replay', JSON.stringify(proof));
  assert.equal(dropped.status, 1);
  assert.match(dropped.stdout, /^fault: step 3 .*A4 is not in E$/m);
  assert.equal(whilst(['replay', reference, 'tests/cases/basic/swap.while']).status, 1);

  for (const operands of [[FIGURE], ['missing.json'], [reference, reference], ['-', '-']]) {
    const result = whilst(['replay', ...operands]);
    assert.deepEqual([result.status, result.stdout], [2, '']);
    assert.notEqual(result.stderr, '');
  }
});

test("a file's name stays text", (t) => {
  const name = '<img src=x>&*_$%{\\#.while';
  const file = path.join(scratch(t, { [name]: 'skip;' }), name);
  const printed = (format) => whilst(['ri', `--format=${format}`, file]).stdout;
  assert.ok(printed('html').includes('&lt;img src=x&gt;&amp;'));
  assert.ok(!printed('html').includes('<img'));
  assert.ok(printed('markdown').includes('\\<img src=x\\>\\&\\*\\_\\$%{\\\\\\#.while'));
  assert.ok(printed('latex').includes('\\&*\\_\\symbol{36}\\%$\\{$$\\backslash$\\#.while'));
});

test('the page loads nothing, and suits a strict content security policy', () => {
  const page = whilst(['ri', '--format=html', FIGURE]).stdout;
  assert.equal(page.match(/<style/g).length, 1);
  assert.equal(page.match(/<script/g).length, 1);
  assert.doesNotMatch(page, / (style|on[a-z]+|src|href)=|https?:|url\(|@import/);
  assert.equal(page.match(/<li class="step[^>]* data-line="\d+"/g).length, 16);
  assert.equal(page.match(/<g class="edge"/g).length, 7);
});

test('LaTeX compiles, whatever the names', { skip: !isInstalled('pdflatex') }, (t) => {
  const latex = run('ri', read('tests/data/exports/names.while'), '--format=latex');
  assert.equal(latex.status, 1);
  const cwd = scratch(t, { 'proof.tex': latex.stdout });
  const result = spawnSync('pdflatex', ['-halt-on-error', '-interaction=nonstopmode', 'proof.tex'],
    { cwd, encoding: 'utf8' });
  assert.equal(result.status, 0, result.stdout);
  assert.doesNotMatch(result.stdout, /Overfull/);
});

test('the time-out does not bound the reading and writing of a long proof', () => {
  const proof = run('ri', `${'y := x;\n'.repeat(20000)}@ y = x;`, '--format=json', '--timeout=50');
  assert.equal(proof.status, 0, proof.stderr);
  assert.match(run('replay', proof.stdout, '--timeout=50').stdout, /all 20003 steps follow/);
});
