import assert from 'node:assert/strict';
import test from 'node:test';
import { read, whilst } from '../support/whilst.mjs';

const SUM = read('examples/sum.while');

// The program, the arguments, the exit status, standard output, and standard error.
const RUNS = [
  [SUM, ['x=4'], 0, 'x = 4\ni = 4\nz = 10\n', /^$/],
  [SUM, ['x=-1'], 1, /x = -1/, /the precondition x >= 0 is false for x = -1/],
  [read('tests/cases/basic/off-by-one.while'), ['x=2'], 1, /i = 1/, /5:9: error: the invariant .* is false for i = 1, z = 0/],
  ['y := x * x;', ['x=18446744073709551616'], 0, /y = 340282366920938463463374607431768211456/, /^$/],
  ['a[3] := a[0] + a[1];', ['a=[4, 5]'], 0, 'a = [0: 4, 1: 5, 3: 9, else 0]\n', /^$/],
  ['x := a[7] + a[8];', ['a=[7: 1, else -5]'], 0, /x = -4/, /^$/],
  ['while (i < 1) { i := i + 1; }', ['--trace'], 0,
    'line 1: i < 1 is true\nline 1: i := 1\nline 1: i < 1 is false\ni = 1\n', /^$/],
  ['while (true) { }', ['--steps=1000'], 3, '', /stopped here: it takes too many steps/],
  ['x := (x + 9) ^ 9 ^ 9;', [], 3, /x = 0/, /past the limit/],
  ['skip; @ forall k :: k * k >= x;', [], 0, /x = 0/, /not checked in the run: a quantifier has no finite range/],
  [SUM, ['y=1'], 2, '', /no variable 'y'/],
  [SUM, ['x=one'], 2, '', /x takes an integer, not 'one'/],
  [SUM, ['5'], 2, '', /write NAME=VALUE/],
  [read('tests/cases/functions/ill-founded.while'), [], 2, '', /ill-founded/],
];

for (const [input, args, status, stdout, stderr] of RUNS) {
  test(`run ${args.join(' ')} on ${JSON.stringify(input.slice(0, 40))}`, () => {
    const result = whilst(['run', '-', ...args], { input });
    assert.match(result.stderr, stderr);
    (typeof stdout === 'string' ? assert.equal : assert.match)(result.stdout, stdout);
    assert.equal(result.status, status);
  });
}
