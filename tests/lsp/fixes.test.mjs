// Quick fixes: for slips of the pen, and for proofs.
import assert from 'node:assert/strict';
import test from 'node:test';
import { startClient } from '../support/client.mjs';
import { actionsAt, editsBy, lines, preview, titled } from '../support/editing.mjs';
import { read } from '../support/whilst.mjs';

const TABLEAU = read('examples/sum-tableau.while');

async function fixesOf(document) {
  const { diagnostics } = await document.done();
  return actionsAt(document, diagnostics[0].range, ['quickfix']);
}

// Each row has a name, a text, the title of a fix for its first diagnostic, and what that replaces.
async function assertFixes(t, client, rows) {
  for (const [name, text, title, ...replacements] of rows) {
    await t.test(name, async () => {
      const document = client.open(text);
      const fix = titled(await fixesOf(document), title);
      assert.deepEqual(fix.diagnostics, [document.published.at(-1).diagnostics[0]]);
      document.apply(await editsBy(document, fix));
      assert.equal(document.text, replacements.reduce((result, [old, made]) => result.replaceAll(old, made), text));
      assert.deepEqual((await document.verdict()).diagnostics, []);
    });
  }
}

test('slips of the pen', async (t) => {
  await assertFixes(t, await startClient(t), [
    ['a constant quotient', 'y := 1 / 2 * x;', /./, ['1 / 2 * x', 'x / 2']],
    ['a fraction', 'y := ½ x;', /./, ['½ x', 'x / 2']],
    ['a missing times', '/* 𝑥 */ y := 2x;', /\*/, ['2x', '2 * x']],
    ['a missing semicolon', 'y := 1\nx := 2;', /;/, ['1\n', '1;\n']],
    ['an equals sign', 'y = 1;', /:=/, ['=', ':=']],
  ]);
});

test('a name that occurs once is corrected at the cursor', async (t) => {
  const document = (await startClient(t)).open(lines('sum := 0;', 'sum := sun + 1;'));
  const fixes = await actionsAt(document, document.rangeAt(18, 18), ['quickfix']);
  assert.deepEqual(fixes.map(({ title }) => title), ['Change `sun` to `sum`']);
  assert.equal(preview(document, await editsBy(document, fixes[0])), lines('sum := 0;', 'sum := sum + 1;'));
});

test('proof fixes', async (t) => {
  const forgetful = (precondition, invariant, postcondition) =>
    lines(`@ ${precondition};`, 'i := 0;', `while ${invariant}(i < n) {`, '  i := i + 1;', '}', `@ ${postcondition};`);
  await assertFixes(t, await startClient(t), [
    ['a forgotten fact', read('tests/cases/basic/loop-forgets.while'), /^Carry `k = 7` into the invariant on line 4$/,
      ['i <= n (', 'i <= n && k = 7 (']],
    ['two forgotten facts, into no invariant', forgetful('k ≥ 7 ∧ m = 3', '', 'k > 0 ∧ m < 5'), /^Carry `k ≥ 7 ∧ m = 3`/,
      ['while (', 'while @ k ≥ 7 ∧ m = 3 (']],
    ['a fact beside a disjunction', forgetful('k = 7', '@ i = 0 || i <= n ', 'k = 7'), /^Carry/,
      ['i = 0 || i <= n', '(i = 0 || i <= n) && k = 7']],
    ['a quantified fact', forgetful('forall j :: a[j] > 0', '@ i >= 0 ', 'a[i] > 0'), /^Carry/,
      ['i >= 0', 'i >= 0 && (forall j :: a[j] > 0)']],
    ['a fact from an assignment, through nested loops',
      lines('k := 7;', 'while @ 0 = 0 (i < n) {', '  while @ 0 = 0 (j < i) { j := j + 1; }', '  i := i + 1;', '}', '@ k > 0;'),
      /^Carry `k = 7` into the 2 invariants that drop it$/, ['0 = 0', '0 = 0 && k = 7']],
    ['a fact from a branch', lines('if (n > 0) {', '  @ 0 = 0;', '  y := n;', '  @ y > 0;', '}'), /^Carry `n > 0` into the assertion on line 2$/,
      ['0 = 0', '0 = 0 && n > 0']],
    ['the assertion above a loop', lines('@ x >= 0;', 'while(x > 0) { x := x - 1; }', '@ x = 0;'), /^Use the assertion above the loop/,
      ['while(', 'while @ x >= 0 (']],
    ['a wrong assertion', TABLEAU.replace('@ z = (i + 1) * (i + 2)', '@ z = (i + 1) * (i + 3)'), /^Replace the assertion on line 14 .* from the assignment rule$/,
      ['(i + 3)', '(i + 1 + 1)']],
    ['a weak assertion, with its comment', lines('@ x > 5;', '@ x > /* hm */ 0;', 'x := x - 2;', '@ x > 0;'), /^Replace the assertion on line 2/,
      ['x > /* hm */ 0', '/* hm */ x - 2 > 0']],
    ['an assertion after a loop', lines('@ x >= 0;', 'while @ x >= 0 (x > 0) { x := x - 1; }', '@ x > 0;', '@ x = 0;'), /rule for `while`/,
      ['@ x > 0;', '@ x >= 0 && !(x > 0);']],
  ]);
});

test('a fact is carried through a full tableau in a file too long for the event loop', async (t) => {
  const text = TABLEAU.replace('@ x ≥ 0;', '@ x ≥ 0 ∧ k = 7;').replace('(x + 1) / 2;', '(x + 1) / 2 ∧ k > 0;');
  const document = (await startClient(t)).open(text + '// padding\n'.repeat(2000));
  const fix = titled(await fixesOf(document), /^Carry `k = 7` into the 11 assertions and invariants/);
  assert.equal((await document.apply(await editsBy(document, fix)).verdict()).verdict, 'verified');
});

test('the repair that inference found is the preferred fix', async (t) => {
  const document = (await startClient(t)).open(read('examples/sum.while').replace(' && x >= i', ''));
  const [fix] = await fixesOf(document);
  assert.match(fix.diagnostics[0].message, /the invariant is too weak/);
  assert.equal(fix.isPreferred, true);
  assert.equal((await document.apply(await editsBy(document, fix)).verdict()).verdict, 'verified');
});

test('nothing is offered that does not mend, or that changes what the file claims', async (t) => {
  const client = await startClient(t);
  for (const text of [
    lines('@ x = 0;', 'x := x + 1;', '@ x = 2;'),
    lines('@ k = 7;', 'while (i < n) { k := k + 1; i := i + 1; }', '@ k = 7;'),
    lines('@ k = 7;', 'while (i < n) { i := i + 1; }', '@ k = 7 && i = 5;'),
  ]) assert.deepEqual(await fixesOf(client.open(text)), [], text);
});

test('a fix is found from anywhere on its line, at once, and beside a syntax error', async (t) => {
  const document = (await startClient(t)).open(read('tests/cases/basic/loop-forgets.while'));
  const titles = async () => (await actionsAt(document, document.rangeOf('// error'), ['quickfix'])).map(({ title }) => title);
  assert.ok((await titles()).includes('Carry `k = 7` into the invariant on line 4'));
  document.replace('// error', '// error\ny := ;');
  assert.ok((await titles()).includes('Carry `k = 7` into the invariant on line 4'));
});

test('faults of strict checking', async (t) => {
  const weak = lines('@ x > 5;', '@ x > 4;', 'x := x + 1;', '@ x > 1;');
  await assertFixes(t, await startClient(t, { options: { strict: true } }), [
    ['a missing assertion', lines('@ x + 1 > 0;', 'x := x + 1;', 'skip;', '@ x > 0;'), /^Add the missing/, ['skip;', '@ x > 0;\nskip;']],
    ['a strong assertion, replaced', weak, /^Replace/, ['x > 4', 'x + 1 > 1']],
    ['a strong assertion, kept', weak, /^Add the missing/, ['x > 4;', 'x > 4;\n@ x + 1 > 1;']],
  ]);
});
