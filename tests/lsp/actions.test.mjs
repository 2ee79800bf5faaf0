// Code actions and the commands behind them.
import assert from 'node:assert/strict';
import test from 'node:test';
import { startClient } from '../support/client.mjs';
import { actionsAt, capabilitiesWith, editsBy, lines, preview, run, titled, whole } from '../support/editing.mjs';
import { childrenOf, signal } from '../support/processes.mjs';
import { check, read } from '../support/whilst.mjs';

const SUM = read('examples/sum.while');
const TABLEAU = read('examples/sum-tableau.while');
const BARE_SUM = SUM.replace(/@ z = i .* x >= i /, '');
const COMPLETE = 'refactor.rewrite.completeTableau';

async function textAfter(document, title, part) {
  const actions = await actionsAt(document, part ? document.rangeOf(part) : document.rangeAt(0, 0));
  return preview(document, await editsBy(document, titled(actions, title)));
}

test('kinds are filtered by prefix, and the proof is in the light bulb', async (t) => {
  const document = (await startClient(t)).open(BARE_SUM);
  await document.done();
  const kinds = async (only) => (await actionsAt(document, document.rangeOf('@ x'), only)).map(({ kind }) => kind);
  assert.deepEqual((await actionsAt(document, document.rangeOf('@ x')))[0], {
    title: 'Show RI proof', kind: '', command: { title: 'Show RI proof', command: 'whilst.showProof', arguments: [document.uri] } });
  assert.deepEqual(await kinds(['source.showProof.whilst']), ['source.showProof.whilst']);
  assert.deepEqual(await kinds(['source']), ['source.showProof.whilst', 'source.showRewriteSystem.whilst']);
  assert.deepEqual(await kinds(['refactor']), [COMPLETE, 'refactor.rewrite.inferInvariants',
    'refactor.rewrite.insertSequence', 'refactor.rewrite.toUnicode']);
  assert.deepEqual(await kinds(['source.show', 'source.fixAll', 'refactor.extract', 'quickfix']), []);
});

test('completing the tableau makes it pass strict checking, and stripping undoes that', async (t) => {
  const text = SUM.replaceAll('\n', '\r\n').replaceAll('  ', '\t').replace('i := i + 1;', 'i := i + 1; // step');
  const document = (await startClient(t)).open(text);
  const [action] = await actionsAt(document, document.rangeAt(0, 0), [COMPLETE]);
  document.apply(await editsBy(document, action));
  assert.equal(check(document.text, '--strict').verdict, 'verified');
  assert.ok(document.text.includes('// step\r\n\t@ z = i * (i + 1) / 2 && x >= i;\r\n}'));
  assert.deepEqual(await actionsAt(document, document.rangeOf('i := 0'), [COMPLETE]), []);
  assert.equal(await textAfter(document, /^Strip/), text);
});

test('a tableau is not completed with what it says in other words', async (t) => {
  const client = await startClient(t);
  const document = client.open(Array.from({ length: 400 }, (_, i) => `@ x = ${i};\nx := x + 1;\n`).join('') + '@ x = 400;\n');
  assert.deepEqual(await actionsAt(document, document.rangeAt(0, 0), [COMPLETE]), []);
  assert.equal(await run(client.open(TABLEAU), 'whilst.completeTableau'), undefined);
  assert.match((await client.waitFor('window/showMessage')).message, /no assertion to add/);
});

test('one command is completed alone, in the spelling of the file, and beside a syntax error', async (t) => {
  const document = (await startClient(t)).open(lines('y := ;', '@ x ≥ 0;', 'x := x + 1;', 'x := 2 * x;', 'x := x - 1;', '@ x ≥ 1;'));
  assert.equal(await textAfter(document, /this command/, 'x := 2'),
    lines('y := ;', '@ x ≥ 0;', 'x := x + 1;', '@ 2 * x - 1 ≥ 1;', 'x := 2 * x;', '@ x - 1 ≥ 1;', 'x := x - 1;', '@ x ≥ 1;'));
});

test('a tableau that would be too large is refused with advice', async (t) => {
  const document = (await startClient(t)).open(`${'x := x + x;\n'.repeat(40)}@ x = x;\n`);
  await assert.rejects(textAfter(document, /^Complete the tableau$/), /line \d+: .*write a shorter assertion/);
});

test('stripping keeps every comment', async (t) => {
  const document = (await startClient(t)).open(lines('@ x > 0;', '@ x > 0; // why', 'x := x; @ x > 0; @ true;',
    '@ x > 0 // first', '  && /* second */ true; skip;', '@ true;', '@ x > 0;'));
  assert.equal(await textAfter(document, /^Strip/), lines('@ x > 0;', '// why', 'x := x;', '// first', '/* second */ skip;', '@ x > 0;'));
});

test('operators are converted both ways, and nothing else moves', async (t) => {
  const client = await startClient(t);
  const ascii = client.open('@ forall k :: not k<=x   or x==1; // a <= b\nx:=x*2;');
  assert.equal(await textAfter(ascii, /to Unicode/), '@ ∀k :: ¬k≤x   ∨ x==1; // a <= b\nx:=x*2;');
  assert.equal(await textAfter(client.open('@ ⊤∧∀𝑘.𝑘×2≠−1; // ≤\nskip;'), /to ASCII/), '@ true&&forall 𝑘.𝑘*2!=-1; // ≤\nskip;');
  assert.equal(await textAfter(client.open('@ !(n <= 0);\nskip;\n@ y = n!;'), /to Unicode/), '@ ¬(n ≤ 0);\nskip;\n@ y = n!;');
});

test("a file in another course's notation is offered no refactoring", async (t) => {
  const document = (await startClient(t)).open('{ x >= 0 }\ny := 0;\nwhile y < x do y := y + 1 od\n{ y = x }');
  assert.deepEqual(await actionsAt(document, document.rangeOf('y := 0'), ['refactor']), []);
});

test('the RI sequence goes into a comment, which a second go replaces', async (t) => {
  const document = (await startClient(t)).open(SUM.trimEnd());
  const once = await textAfter(document, /Insert the RI sequence/);
  assert.ok(once.startsWith(`${SUM}\n// --- RI sequence ---\n`));
  assert.match(once, /^\/\/ +3\. Expansion of A3, line \d+$/m);
  assert.equal(check(once).verdict, 'verified');
  document.apply([{ range: whole(document), newText: once.replace('Expansion', 'outdated') }]);
  assert.equal(await textAfter(document, /Insert the RI sequence/), once);
});

test('the rewrite system is shown', async (t) => {
  const client = await startClient(t);
  const document = client.open(SUM);
  await editsBy(document, titled(await actionsAt(document, document.rangeAt(0, 0)), /rewrite system/));
  assert.match(read(new URL((await client.waitFor('window/showDocument')).uri).pathname), /state1\(x, i, z\) -> state2\(x, 0, z\)/);
});

test('inference edits the file, and reports its progress', async (t) => {
  const client = await startClient(t);
  const document = client.open(BARE_SUM);
  const [{ command }] = await actionsAt(document, document.rangeAt(0, 0), ['refactor.rewrite.inferInvariants']);
  document.apply(await editsBy(document, { ...command, workDoneToken: 'mine' }));
  assert.equal((await document.verdict()).verdict, 'verified');
  assert.deepEqual(client.sent('$/progress').map(({ token, value }) => [token, value.kind]), [['mine', 'begin'], ['mine', 'end']]);
  assert.deepEqual(await actionsAt(document, document.rangeAt(0, 0), ['refactor.rewrite.inferInvariants']), []);
});

test('inference tells of a wrong program', async (t) => {
  const client = await startClient(t);
  assert.equal(await run(client.open(BARE_SUM.replace('z + i + 1', 'z + i')), 'whilst.inferInvariants'), undefined);
  assert.match((await client.waitFor('window/showMessage')).message, /the program itself is wrong: from x = 1 it ends with z = 0/);
});

test('inference can be cancelled, and says so when its worker dies', async (t) => {
  const client = await startClient(t);
  const document = client.open(BARE_SUM);
  const params = { command: 'whilst.inferInvariants', arguments: [document.uri] };
  async function startHanging(workDoneToken) {
    await Promise.all([document.done(), document.request('whilst/proof')]);
    const workers = childrenOf(client.process.pid);
    workers.forEach((pid) => signal(pid, 'SIGSTOP'));
    const answer = client.request('workspace/executeCommand', { ...params, workDoneToken });
    await client.waitFor('$/progress', ({ token }) => token === workDoneToken);
    return { answer, workers };
  }
  const first = await startHanging('first');
  first.workers.forEach((pid) => signal(pid, 'SIGKILL'));
  await first.answer;
  assert.match((await client.waitFor('window/showMessage')).message, /No invariants were found, and no failing run: \w/);

  const second = await startHanging('second');
  client.notify('window/workDoneProgress/cancel', { token: 'second' });
  await assert.rejects(second.answer, { code: -32800 });
  second.workers.forEach((pid) => signal(pid, 'SIGCONT'));
  assert.deepEqual(client.sent('workspace/applyEdit'), []);
});

test('a client without literals gets commands, and edits as plain changes', async (t) => {
  const client = await startClient(t, { capabilities: { workspace: { applyEdit: true } } });
  const document = client.open(SUM.replace('i := 0', 'i = 0'));
  const [fix] = await actionsAt(document, document.rangeOf('i = 0'));
  assert.deepEqual(Object.keys(fix), ['title', 'command', 'arguments']);
  assert.equal(document.apply(await editsBy(document, fix)).text, SUM);
  assert.deepEqual(Object.keys(client.sent('workspace/applyEdit')[0].edit), ['changes']);
  await assert.rejects(editsBy(document, fix), { code: -32801 });
  await assert.rejects(run(document, 'whilst.applyFix', 'nonsense'), { code: -32602 });
  assert.equal(await textAfter(document, /this command/, 'z := 0'),
    SUM.replace('z := 0;', '@ 0 = i * (i + 1) / 2 && x >= i;\nz := 0;\n@ z = i * (i + 1) / 2 && x >= i;'));
});

test('a client that cannot apply edits is offered no command that needs to', async (t) => {
  const literal = (await startClient(t, { capabilities: capabilitiesWith({ workspace: { applyEdit: false } }) })).open(BARE_SUM);
  const offered = await actionsAt(literal, literal.rangeAt(0, 0));
  assert.deepEqual(offered.filter(({ edit }) => !edit).map(({ title }) => title), ['Show RI proof', 'Show the rewrite system']);
  const plain = (await startClient(t, { capabilities: {} })).open(BARE_SUM);
  assert.deepEqual((await actionsAt(plain, plain.rangeAt(0, 0))).map(({ command }) => command), ['whilst.showProof', 'whilst.showRewriteSystem']);
  await assert.rejects(run(plain, 'whilst.completeTableau'), /applyEdit/);
});
