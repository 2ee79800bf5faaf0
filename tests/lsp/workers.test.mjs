// Solvers that are slow, hang or die.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import protocol from 'vscode-languageserver-protocol/node.js';
import { startClient } from '../support/client.mjs';
import { childrenOf, cpuTicks, eventually, isAlive, signal } from '../support/processes.mjs';
import { binary, read, scratch } from '../support/whilst.mjs';

const HARD = read('tests/cases/nonlinear/out-of-reach.while');
const GOAL = 'x ^ 3 + y ^ 3 != z ^ 3';

// A client whose document is being worked on, and the worker that has it.
async function inMidSolve(t, timeout = 600000) {
  const client = await startClient(t, { options: { timeout } });
  const document = client.open(HARD);
  await document.status((status) => status.verdict === null);
  const worker = await eventually('a worker', () => childrenOf(client.process.pid)[0]);
  return { client, document, worker };
}

function assertOneUndecided({ verdict, diagnostics, marks }) {
  assert.deepEqual([verdict, diagnostics.map((d) => [d.code, d.severity])], ['unknown', [['undecided', 2]]]);
  assert.deepEqual([marks.undecided, marks.proved], [[4], []]);
}

test('a worker that dies costs one undecided warning', async (t) => {
  const { document, worker } = await inMidSolve(t);
  signal(worker, 'SIGKILL');
  assertOneUndecided(await document.done());
  assert.equal((await document.replace(GOAL, 'x * y * z > 0').done()).verdict, 'verified');
});

test('a worker that hangs is killed at its deadline, and hover answers meanwhile', async (t) => {
  const { document, worker } = await inMidSolve(t, 1500);
  signal(worker, 'SIGSTOP');
  assert.ok(await document.request('textDocument/hover', { position: document.rangeOf('skip').start }));
  assertOneUndecided(await document.verdict());
  await eventually('the worker to go', () => !isAlive(worker));
});

test('an edit supersedes a slow solve, and ends as a fresh open does', async (t) => {
  const { client, document } = await inMidSolve(t);
  const edited = await document.replace(GOAL, 'x * y > z').done();
  const fresh = await (await startClient(t)).open(document.text, document.uri).done();
  assert.deepEqual([edited.verdict, edited.diagnostics], ['refuted', fresh.diagnostics]);
  assert.ok(client.sent('whilst/status').every((status) => status.version === 2 || status.verdict === null));
});

test('an edit elsewhere leaves a slow question with its worker', async (t) => {
  const { client, document, worker } = await inMidSolve(t);
  signal(worker, 'SIGSTOP');
  await document.replace('// True', '// true').status(() => true);
  assert.deepEqual(childrenOf(client.process.pid), [worker]);
  signal(worker, 'SIGKILL');
  assertOneUndecided(await document.verdict());
});

test('a slow document holds up no other', async (t) => {
  const { client } = await inMidSolve(t);
  assert.equal((await client.open(read('tests/cases/arrays/binary-search.while')).done()).verdict, 'verified');
});

test('a waiting request can be cancelled, or follows the edits', async (t) => {
  const { document } = await inMidSolve(t);
  const source = new protocol.CancellationTokenSource();
  const cancelled = document.request('whilst/proof', {}, source.token);
  const patient = document.request('whilst/proof');
  source.cancel();
  await assert.rejects(cancelled, { code: -32800 });
  document.replace(GOAL, 'x > 0');
  assert.equal((await patient).version, 2);
});

test('after 500 edits the workers are few, and an idle server uses no processor', async (t) => {
  const { client, document } = await inMidSolve(t);
  for (let i = 3; i < 503; i++) {
    await document.replace(`+ y ^ 3${i > 3 ? ` + ${i - 1} * x * y * z` : ''}`, `+ y ^ 3 + ${i} * x * y * z`).status(() => true);
  }
  await document.apply([{ range: document.rangeAt(0, document.text.length), newText: 'skip;' }]).done();
  const family = () => [client.process.pid, ...childrenOf(client.process.pid)];
  assert.ok(family().length <= 7, `${family().length} processes`);
  let quiet = 0, before;
  await eventually('a quiet second', () => {
    const now = family().map(cpuTicks).join();
    quiet = now === before ? quiet + 1 : 0;
    before = now;
    return quiet > 80;
  });
});

test('workers still start after an upgrade has replaced the program', async (t) => {
  const program = path.join(scratch(t), 'whilst');
  fs.copyFileSync(binary, program);
  const client = await startClient(t, { program });
  fs.rmSync(program);
  assert.equal((await client.open(read('examples/sum.while')).done()).termination, 'always');
});

const ENDINGS = {
  exit: (client) => client.stop(),
  'the end of input': (client) => client.process.stdin.end(),
  SIGTERM: (client) => client.process.kill('SIGTERM'),
  SIGKILL: (client) => client.process.kill('SIGKILL'),
};
for (const [name, end] of Object.entries(ENDINGS)) {
  test(`no worker outlives ${name}`, async (t) => {
    const { client, worker } = await inMidSolve(t);
    await eventually('the solver to be busy', () => cpuTicks(worker) > 5);
    await end(client);
    await client.exited;
    await eventually('the worker to go', () => !isAlive(worker));
  });
}
