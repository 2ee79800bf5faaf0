// `whilst lctrs`. tests/data/exports holds NAME.FORMAT for what each format must give.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PATIENT_MS, read, whilst } from '../support/whilst.mjs';

const TOOLS = ['ari', 'ari-its', 'cora', 'ctrl'];
const lctrs = (text, format, ...flags) =>
  whilst(['lctrs', `--timeout=${PATIENT_MS}`, `--format=${format}`, ...flags, '-'], { input: text });

for (const format of ['text', ...TOOLS, 'dot']) {
  test(`the format ${format}`, () => {
    const printed = (file, ...flags) => lctrs(read(file), format, ...flags).stdout;
    const expected = (name) => read(`tests/data/exports/${name}.${format}`);
    assert.equal(printed('tests/data/exports/operators.while'), expected('operators'));
    assert.equal(printed('tests/cases/paper/sum-footnote.while', '--guarded'), expected('guarded'));
  });
}

test('states without variables are constants', () => {
  assert.match(lctrs('skip;', 'ari').stdout, /\(fun end State\)\n[^]*\(rule state1 end\)\n/);
  assert.match(lctrs('skip;', 'cora').stdout, /^end :: State\n[^]*^state1 -> end\n/m);
  assert.match(lctrs('skip;', 'ctrl').stdout, /end : State ;\n[^]*chk\(state1\) -><- true \[true\]\n/);
});

test('what a format cannot express is named, and nothing is printed', () => {
  for (const format of TOOLS) {
    const result = lctrs('a[0] := 1;', format);
    assert.deepEqual([result.status, result.stdout], [2, '']);
    assert.match(result.stderr, /cannot express an array, as in `a`/);
  }
  assert.equal(lctrs('a[0] := 1;', 'dot').status, 0);
});

test('a format refuses only what it has to print', () => {
  const statuses = (text) => TOOLS.map((format) => lctrs(text, format).status);
  assert.deepEqual(statuses('@ forall k :: k * k >= x; skip;'), [0, 0, 0, 2]);
  assert.deepEqual(statuses('skip; @ x = 2 ^ x;'), [2, 0, 2, 2]);
  assert.deepEqual(statuses('x := 2147483648;'), [0, 0, 2, 0]);
  assert.deepEqual(statuses('x := 4611686018427387904;'), [0, 0, 2, 2]);
});

test('a system too wide to print is refused', () => {
  const text = Array.from({ length: 4000 }, (_, i) => `variable${i} := 0;`).join('\n');
  const result = lctrs(text, 'text');
  assert.equal(result.status, 2);
  assert.match(result.stderr, /larger than 64 MB/);
});
