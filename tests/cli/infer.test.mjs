// `whilst infer`, from its exit statuses to the invariants of the whole gallery.
import assert from 'node:assert/strict';
import test from 'node:test';
import { PATIENT_MS, cases, check, filesUnder, read, whilst } from '../support/whilst.mjs';

const infer = (text, timeout = PATIENT_MS) => whilst(['infer', `--timeout=${timeout}`, '-'], { input: text });

// Keeps of each loop's head only the guard, which is the last group in brackets.
function withoutInvariants(text) {
  return text.replace(/\/\/.*/g, '').replace(/\bwhile\s*@[^{]*/g, (head) => {
    let start = head.lastIndexOf(')');
    for (let depth = 1; depth > 0;) {
      start -= 1;
      depth += { ')': 1, '(': -1 }[head[start]] ?? 0;
    }
    return `while ${head.slice(start)}`;
  });
}

test('the sum goes from its bare claims to a valid proof', () => {
  const inferred = infer(withoutInvariants(read('examples/sum.while')));
  assert.equal(inferred.status, 0);
  assert.match(inferred.stdout, /while @ z = i \* \(i \+ 1\) \/ 2 && i <= x \(x > i\)/);
  const proof = whilst(['ri', '--format=json', `--timeout=${PATIENT_MS}`, '-'], { input: inferred.stdout });
  assert.equal(proof.status, 0);
  assert.equal(whilst(['replay', '-'], { input: proof.stdout }).status, 0);
});

test('a file that verifies comes back byte for byte', () => {
  const text = read('examples/sum-tableau.while').replaceAll('\n', '\r\n');
  assert.equal(infer(text).stdout, text);
});

test('a wrong program gets a failing run, and a weak proof a repair', () => {
  for (const { file, text, blame } of cases().filter((one) => one.blame)) {
    const result = infer(text);
    assert.equal(result.status, blame === 'program' ? 1 : 0, file);
    if (blame === 'program') {
      assert.equal(result.stdout, '', file);
      assert.match(result.stderr, /the program itself is wrong/, file);
    } else {
      assert.equal(check(result.stdout, '--partial').verdict, 'verified', file);
    }
  }
});

test('where neither search succeeds, neither is claimed', () => {
  const result = infer(read('tests/cases/nonlinear/out-of-reach.while'), 500);
  assert.equal(result.status, 3);
  assert.equal(result.stdout, '');
  assert.match(result.stderr, /unknown/);
});

test('a malformed file is refused', () => {
  assert.equal(infer('while (x > 0) { x := ; }').status, 2);
  assert.equal(infer(read('tests/cases/functions/ill-founded.while')).status, 2);
});

test('the same file gets the same invariants every time', () => {
  const text = read('tests/data/inference/right/triangle.while');
  assert.equal(infer(text).stdout, infer(text).stdout);
});

test('three quarters of the gallery\'s invariants are found again', (t) => {
  const gallery = filesUnder('examples').filter((file) => /\bwhile\s*@/.test(read(file)));
  const missed = gallery.filter((file) => {
    const result = infer(withoutInvariants(read(file)));
    return result.status !== 0 || check(result.stdout, '--partial').verdict !== 'verified';
  });
  t.diagnostic(`found ${gallery.length - missed.length} of ${gallery.length}`);
  assert.ok(missed.length <= gallery.length / 4, `missed ${missed.join(', ')}`);
});
