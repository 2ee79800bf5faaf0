// Every program of tests/cases gets what its comments expect, and the gallery is totally correct.
import assert from 'node:assert/strict';
import test from 'node:test';
import { cases, check, filesUnder, read, whilst } from '../support/whilst.mjs';

const inputsOf = (state) => Object.entries(state).map(([name, value]) => {
  if (typeof value === 'string') return `${name}=${value}`;
  const cells = Object.entries(value).map(([at, held]) => (at === 'default' ? `else ${held}` : `${at}: ${held}`));
  return `${name}=[${cells.join(', ')}]`;
});

for (const { file, text, verdict, termination, blame, errorLines } of cases()) {
  test(file, () => {
    const report = verdict === 'unknown' ? check(text, '--timeout=500') : check(text);
    assert.equal(report.verdict, verdict);
    assert.equal(report.status, ['verified', 'refuted', 'malformed', 'unknown'].indexOf(verdict));
    if (termination) assert.equal(report.termination, termination);
    assert.equal(report.divergingRun !== null, termination === 'diverges');
    if (verdict === 'malformed') return;

    const errors = report.diagnostics.filter((d) => d.severity === 'error');
    assert.deepEqual([...new Set(errors.map((d) => d.line))], errorLines);
    for (const error of errors) assert.ok(error.counterexample, error.message);
    if (blame === 'proof') {
      assert.equal(report.failingRun, null);
      assert.match(errors[0].message, /the program is right/);
    } else if (blame === 'program') {
      assert.match(errors[0].message, /the program itself is wrong/);
      const run = whilst(['run', file, ...inputsOf(report.failingRun)]);
      assert.equal(run.status, 1);
      assert.doesNotMatch(run.stderr, /the precondition/);
    }
  });
}

for (const file of filesUnder('examples')) {
  test(file, () => {
    const { verdict, diagnostics } = check(read(file), '--total');
    assert.deepEqual({ verdict, diagnostics }, { verdict: 'verified', diagnostics: [] });
  });
}
