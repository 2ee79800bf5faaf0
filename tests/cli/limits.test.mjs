// Past the limits comes a clear refusal, and below them a verdict, both under caps on memory and
// processor time. The caps are far above the real cost, and far below that of a blow-up.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import test from 'node:test';
import { binary, PATIENT_MS } from '../support/whilst.mjs';

function checkCapped(input) {
  // AddressSanitizer cannot start under a cap on memory.
  const caps = process.env.WHILST_SANITIZED ? '' : 'ulimit -d 1500000; ulimit -t 30;';
  const args = ['check', '--json', `--timeout=${PATIENT_MS}`, '-'];
  const result = spawnSync('sh', ['-c', `${caps} exec "$0" "$@"`, binary, ...args],
    { input, encoding: 'utf8', maxBuffer: 1 << 28 });
  assert.deepEqual([result.signal, result.stderr], [null, '']);
  return JSON.parse(result.stdout);
}

const numbered = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('');

const REFUSED = {
  '200,000 brackets': () => `x := ${'('.repeat(200000)}1${')'.repeat(200000)};`,
  '200,000 open blocks': () => 'if (true) {'.repeat(200000),
  'a sum of 200,000 terms': () => `x := 1${' + 1'.repeat(200000)};`,
  'a number of a million digits': () => `x := ${'9'.repeat(1000000)};`,
  '25,000 ifs with an assertion in one branch': () => numbered(25000, (i) => `if (y > ${i}) { x := x + 1; @ x >= 0; }\n`),
  'the same with a variable each': () => numbered(25000, (i) => `if (y > ${i}) { @ y >= 0; } else { x${i} := x${i} + 1; }\n`),
  'a file of 100 MB': () => Buffer.alloc(100 << 20, 'skip;\n'),
};
for (const [name, input] of Object.entries(REFUSED)) {
  test(`${name}: refused`, () => {
    const { verdict, diagnostics } = checkCapped(input());
    assert.deepEqual([verdict, diagnostics.length], ['malformed', 1]);
    assert.match(diagnostics[0].message, /limit|more than|too /);
  });
}

const VERIFIED = {
  '60 ifs in a row': () => `@ x >= 0;\n${numbered(60, (i) => `if (c${i} > 0) { x := x + 1; } else { x := x + 2; }\n`)}@ x >= 60;`,
  '60 ifs that test what they change': () => `@ x >= 0;\n${numbered(60, (i) => `if (x > ${i}) { x := x - 1; } else { x := x + 2; }\n`)}@ x >= 0;`,
  '60 ifs with an assertion in one branch': () => `@ x >= 0;\n${'if (x > y) { x := x + 1; @ x > 0; }\n'.repeat(60)}@ x >= 0;`,
  '200 doublings': () => `@ x = 1;\n${'x := x + x;\n'.repeat(200)}@ x = 2 ^ 200;`,
  '100,000 assignments': () => `@ x = 0;\n${'x := x + 1;\n'.repeat(100000)}@ x = 100000;`,
  'a tableau of 100,000 lines': () => `@ x = 0;\n${numbered(50000, (i) => `x := x + 1;\n@ x = ${i + 1};\n`)}`,
};
for (const [name, input] of Object.entries(VERIFIED)) {
  test(`${name}: verified`, () => {
    const { verdict, termination } = checkCapped(input());
    assert.deepEqual([verdict, termination], ['verified', 'always']);
  });
}

test('a tower of powers is neither computed nor guessed at', () => {
  const { verdict, diagnostics } = checkCapped('x := 9 ^ 9 ^ 9 ^ 9;\n@ x % 10 = 3;');
  assert.equal(verdict, 'malformed');
  assert.match(diagnostics[0].message, /limit|more than|too /);
});

test('thousands of errors are cut to a readable number', () => {
  const { verdict, diagnostics } = checkCapped(numbered(5000, (i) => `@ x = ${i};\n`));
  assert.deepEqual([verdict, diagnostics.length], ['refuted', 200]);
});
