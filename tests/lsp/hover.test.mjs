// Hover, inlay hints and code lenses: what the editor says about a proof.
import assert from 'node:assert/strict';
import test from 'node:test';
import { startClient } from '../support/client.mjs';
import { at, capabilitiesWith, lines, preview, whole } from '../support/editing.mjs';
import { childrenOf, eventually, signal } from '../support/processes.mjs';
import { read, whilst } from '../support/whilst.mjs';

const SUM = read('examples/sum.while');
const WRONG_ABS = lines('@ x = x0;', 'if (x < 0) {', '  y := -x;', '} else {', '  y := x + 1;', '}', '@ y >= 0 && y = abs(x0);');

const hover = async (document, part, occurrence) =>
  (await document.request('textDocument/hover', at(document, part, occurrence)))?.contents.value;

function assertSays(text, ...parts) {
  for (const part of parts) assert.ok(text.includes(part), `${part} is not in:\n${text}`);
}

test('hover on a command gives its rule, weakest precondition, rewrite rules and RI step', async (t) => {
  const client = await startClient(t);
  const document = client.open(SUM);
  const answer = await document.request('textDocument/hover', at(document, ':= z'));
  assert.equal(document.textIn(answer.range), 'z := z + i + 1;');
  assert.equal(answer.contents.kind, 'markdown');
  assertSays(answer.contents.value,
    '**Assignment rule**', 'with `z + i + 1` in place of `z`',
    '@ z = (i + 1) * (i + 1 + 1) / 2 && x >= i + 1;  // A6, not written',
    '**Weakest precondition**\n\n```while\nz + i + 1 = (i + 1) * (i + 1 + 1) / 2 && x >= i + 1\n```',
    'R5: state4(x, i, z) → state5(x, i, z + i + 1)', '**RI step 5**: Simplification of A5 with R5');

  const branch = client.open(WRONG_ABS);
  assertSays(await hover(branch, 'if'), '**If rule**', '  @ x = x0 && !(x < 0);',
    '(x < 0 => -x >= 0 && -x = abs(x0)) && (!(x < 0) => x + 1 >= 0 && x + 1 = abs(x0))',
    'R2: state1(x, x0, y) → state4(x, x0, y)  [!(x < 0)]', 'CaseSplitting of A1');
  assert.equal(await hover(branch, 'else'), await hover(branch, 'if'));
  assertSays(await hover(client.open('a[i] := 1; @ a[0] = 1;'), ':='), '`a[i := 1]` in place of `a`', 'a[i := 1][0] = 1');
});

test('hover on a loop gives the termination argument and both obligations', async (t) => {
  const client = await startClient(t);
  const document = client.open(SUM);
  await document.done();
  assertSays(await hover(document, 'while'), '**While rule**', '**Termination**: the loop terminates: x - i decreases',
    'R4: state3(x, i, z) → end(x, i, z)  [!(x > i)]', 'Expansion of A3', 'the hypothesis A3 applies');
  assertSays(await hover(document, 'z = i'), '**Invariant** A3', '(holds on entry)**: proved', '(preserved by the body)**: proved');

  const endless = client.open('while (x_1 > 0) { x_1 := x_1 + 1; }');
  await endless.done();
  assertSays(await hover(endless, 'while'), 'This loop has no invariant', 'the loop never ends from the input x\\_1 = 1');
});

test('hover on an assertion gives its label, its obligation and what became of it', async (t) => {
  const document = (await startClient(t)).open(WRONG_ABS);
  await document.verdict();
  assertSays(await hover(document, '@'), '**Precondition** A1', 'A1: chk(state1(x, x0, y)) ≈ true  [x = x0]');
  assertSays(await hover(document, 'y >='), '**Postcondition** A8', '**Obligation**: false',
    '   x = x0\n=> (x < 0 ? -x : x + 1) >= 0\n&& (x < 0 ? -x : x + 1) = abs(x0)  // false',
    'from `x = 0, x0 = 0` it reaches `x0 = 0, y = 1`');
  await document.replace('x + 1', 'x').verdict();
  assertSays(await hover(document, 'y >='), '**Obligation**: proved');
});

test('labels and steps are those of the RI proof, however many equivalences that takes', async (t) => {
  const client = await startClient(t);
  const long = Array.from({ length: 300 }, (_, i) => `@ x = ${i};\nx := x + 1;\n`).join('') + '@ x = 300;\n';
  for (const text of [read('examples/sum-tableau.while'), long]) {
    const document = client.open(text);
    const { steps } = JSON.parse(whilst(['ri', '--format=json', '-'], { input: text }).stdout);
    const { on } = steps.at(-2);
    const last = { position: document.rangeAt(text.lastIndexOf('@'), text.length).start };
    await eventually(`the label ${on}`, async () => {
      const { value } = (await document.request('textDocument/hover', last)).contents;
      return value.includes(`**Postcondition** ${on}\n`) && value.includes(`**RI step ${steps.length}**: Deletion`);
    });
  }
});

test('hover explains names and operators, and keeps the user\'s text as text', async (t) => {
  const document = (await startClient(t)).open(lines(
    '// [n!](http://a.test) <b>`bold`</b>', 'function fact(n) = n <= 0 ? 1 : n * fact(n - 1);',
    '@ x = x0 && forall k :: k % 2 < 2;', 'x := x + 1; // note'));
  assertSays(await hover(document, 'fact', 1), '```while\nfunction fact(n) = n <= 0 ? 1 : n * fact(n - 1);\n```',
    '\\[n!\\](http\\://a.test) \\<b\\>\\`bold\\`\\</b\\>');
  assertSays(await hover(document, 'x0'), '`x0` is a logical variable');
  assertSays(await hover(document, 'k %'), '`k` is a bound variable');
  assertSays(await hover(document, '%'), '`-7 % 2 = 1`');
  assert.equal(await hover(document, 'note'), undefined);
});

test('a client without Markdown gets plain text', async (t) => {
  const document = (await startClient(t, { capabilities: {} })).open(SUM);
  const { contents } = await document.request('textDocument/hover', at(document, 'i := 0'));
  assert.equal(contents.kind, 'plaintext');
  assertSays(contents.value, 'Rewrite rule\n  R1: state1(x, i, z) → state2(x, 0, z)');
  assert.doesNotMatch(contents.value, /\*\*|```|---/);
});

test('hover works in the sound parts of a broken file, and claims nothing of the rest', async (t) => {
  const document = (await startClient(t)).open(SUM.replace('i := 0;', 'i := ;'));
  await document.done();
  assert.equal(await hover(document, 'i := ;'), undefined);
  assertSays(await hover(document, 'z := z'), 'z + i + 1 = (i + 1)', 'state4(', 'Simplification');
  assertSays(await hover(document, 'while'), '**Termination** is not examined');
  assert.doesNotMatch(await hover(document, 'z = i'), /holds on entry/);
});

test('hover answers while every worker hangs', async (t) => {
  const client = await startClient(t);
  const document = client.open(SUM);
  await document.done();
  const workers = childrenOf(client.process.pid);
  workers.forEach((pid) => signal(pid, 'SIGSTOP'));
  try {
    assertSays(await hover(document.replace('x > i', 'x - 1 >= i'), 'while'), '**Termination** is being examined');
  } finally {
    workers.forEach((pid) => signal(pid, 'SIGCONT'));
  }
});

const hintsOf = (document, range = whole(document)) => document.request('textDocument/inlayHint', { range });

// The text with its hints in it.
async function withHints(document, range) {
  const hints = await hintsOf(document, range);
  return preview(document, hints.map(({ position, label }) => ({ range: { start: position, end: position }, newText: `«${label}»` })));
}

test('by default a correct file has one hint a loop: its measure, ready to insert', async (t) => {
  const document = (await startClient(t)).open(SUM);
  await document.done();
  assert.equal(await withHints(document), SUM.replace('(x > i)', '«decreases x - i»(x > i)'));
  const [{ textEdits }] = await hintsOf(document);
  const { verdict, diagnostics } = await document.apply(textEdits).done();
  assert.deepEqual([verdict, diagnostics], ['verified', []]);
  assert.deepEqual(await hintsOf(document), []);
});

test('hints follow a counterexample along its path', async (t) => {
  const document = (await startClient(t)).open(WRONG_ABS);
  await document.verdict();
  assert.equal(await withHints(document), lines('@ x = x0;«from x = 0, x0 = 0»', 'if (x < 0«is false») {', '  y := -x;',
    '} else {', '  y := x + 1;«y = 1»', '}', '@ y >= 0 && y = abs(x0)«fails»;'));
  assert.deepEqual((await hintsOf(document, document.rangeOf('y := x + 1;'))).map(({ label }) => label), ['y = 1']);
});

test('each kind of hint can be switched', async (t) => {
  const client = await startClient(t, { options: { hints: { assertions: true, termination: false, counterexamples: false } } });
  const document = client.open(lines('x := 1;', 'while @ x > 0 (x < 5) {', '  x := x + 1;', '}', '@ x = 9;'));
  await document.done();
  assert.equal(await withHints(document), lines('«@ true;»«@ 1 > 0;»x := 1;«@ x > 0;»',
    'while @ x > 0 (x < 5) {«@ x > 0 && x < 5;»«@ x + 1 > 0;»', '  x := x + 1;«@ x > 0;»', '}«@ x > 0 && !(x < 5);»', '@ x = 9;'));
});

const lensesOf = async (document) => (await document.request('textDocument/codeLens')).map(({ command }) => command);

test('the lenses give the verdict and the way to the proof', async (t) => {
  const client = await startClient(t);
  const document = client.open(SUM);
  await document.done();
  await client.waitFor('workspace/codeLens/refresh');
  assert.deepEqual(await lensesOf(document), [
    { title: 'totally correct, 3 obligations', command: '' },
    { title: 'Show RI proof', command: 'whilst.showProof', arguments: [document.uri] }]);
  await document.replace('i := 0', 'i := 1').verdict();
  assert.match((await lensesOf(document))[0].title, /errors?, 2 of 3 obligations proved/);
  assert.deepEqual(await lensesOf(document.replace('i := 1', 'i :=')), [{ title: 'not checked, 1 error', command: '' }]);
});

test('a client that cannot refresh gets the last word at its first request', async (t) => {
  const client = await startClient(t, { capabilities: capabilitiesWith({ workspace: { codeLens: {}, inlayHint: {} } }) });
  assert.equal((await lensesOf(client.open(SUM)))[0].title, 'totally correct, 3 obligations');
  assert.equal((await hintsOf(client.open(SUM)))[0].label, 'decreases x - i');
  assert.deepEqual(client.sent('workspace/codeLens/refresh'), []);
});
