// Random edits, opens, closes, requests and cancellations, while workers are killed and stopped,
// messages are split at any byte, and the client reads slowly. SOAK_STEPS and SOAK_SEED vary it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { PassThrough, Transform } from 'node:stream';
import test from 'node:test';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import protocol from 'vscode-languageserver-protocol/node.js';
import { startClient } from '../support/client.mjs';
import { childrenOf, descriptorCount, eventually, isAlive, signal } from '../support/processes.mjs';
import { cases, scratch, seeded } from '../support/whilst.mjs';

const STEPS = Number(process.env.SOAK_STEPS ?? 1200);
const below = seeded(Number(process.env.SOAK_SEED ?? 1));
const pick = (list) => list[below(list.length)];
const TEXTS = cases().filter((c) => c.verdict !== 'unknown').map((c) => c.text);
const PIECES = ['', '', '1', ' + 1', 'x', ';', '}', '(', ' ∧ ', '\n', '// é', '@ true;', 'skip;'];
const METHODS = ['whilst/proof', 'whilst/run', ...['hover', 'codeAction', 'codeLens', 'inlayHint', 'completion',
  'formatting', 'semanticTokens/full', 'documentSymbol'].map((name) => `textDocument/${name}`)];

// Passes bytes on in random pieces, now and then after a pause.
function chopper(seed) {
  const random = seeded(seed);
  return new Transform({
    async transform(chunk, _, done) {
      for (let at = 0, size; at < chunk.length; at += size) {
        size = 1 + random(random(4) ? 2000 : 8);
        this.push(chunk.subarray(at, at + size));
        await (random(200) ? turn() : sleep(20));
      }
      done();
    },
  });
}

function roughStreams(child) {
  const output = new PassThrough();
  output.pipe(chopper(2)).pipe(child.stdin);
  return [child.stdout.pipe(chopper(3)), output];
}

const replaceAll = (document, newText) => document.apply([{ range: document.rangeAt(0, document.text.length), newText }]);

function edit(document) {
  const start = below(document.text.length + 1);
  const undone = document.text;
  document.apply([{ range: document.rangeAt(start, start + below(3)), newText: pick(PIECES) }]);
  if (below(2)) replaceAll(document, undone);
}

function ask(document) {
  const source = new protocol.CancellationTokenSource();
  const range = document.rangeAt(below(document.text.length + 1), document.text.length);
  const params = { range, position: range.start, context: { diagnostics: [] }, options: { tabSize: 2, insertSpaces: true } };
  const answer = document.request(pick(METHODS), params, source.token)
    .catch((error) => assert.ok([-32800, -32801, -32803].includes(error.code), error.message));
  if (!below(3)) source.cancel();
  return answer;
}

test('the server ends as a fresh one would, and leaks nothing', async (t) => {
  const folder = scratch(t);
  const client = await startClient(t, { env: { TMPDIR: folder }, streams: roughStreams, options: { timeout: 300 } });
  const { pid } = client.process;
  const atStart = descriptorCount(pid);
  const documents = [client.open(pick(TEXTS))], answers = [], workers = new Set();
  for (let step = 0; step < STEPS; step++) {
    const document = pick(documents), choice = below(100);
    if (choice < 50) edit(document);
    else if (choice < 60) replaceAll(document, pick(TEXTS));
    else if (choice < 80) answers.push(ask(document));
    else if (choice < 82) answers.push(client.request('workspace/executeCommand', { command: 'whilst.showProof', arguments: [document.uri] }).catch(() => {}));
    else if (choice < 87 && documents.length < 6) documents.push(client.open(pick(TEXTS)));
    else if (choice < 90 && documents.length > 1) documents.splice(documents.indexOf(document), 1)[0].close();
    else if (choice < 94) childrenOf(pid).filter(() => !below(3)).forEach((w) => { workers.add(w); signal(w, pick(['SIGKILL', 'SIGSTOP'])); });
    else await document.status(() => true);
  }
  await Promise.all(answers);
  await Promise.all(documents.map((document) => document.done()));

  // The storm is over: stopped workers go, and a patient time-out makes the results repeatable.
  childrenOf(pid).forEach((worker) => signal(worker, 'SIGKILL'));
  await eventually('the workers to be reaped', () => !childrenOf(pid).length);
  await eventually('their descriptors to be closed', () => descriptorCount(pid) <= atStart + 1);
  client.notify('workspace/didChangeConfiguration', { settings: { whilst: { timeout: 10000 } } });
  const fresh = await startClient(t, { options: { timeout: 10000 } });
  const essence = ({ verdict, diagnostics }) => [verdict, diagnostics.map((d) => [d.range, d.code])];
  for (const document of documents) {
    if (!['verified', 'refuted'].includes((await document.done()).verdict)) replaceAll(document, pick(TEXTS));
    replaceAll(document, document.text);
    assert.deepEqual(essence(await document.done()), essence(await fresh.open(document.text, document.uri).done()), document.text);
  }

  // Under AddressSanitizer, leaked memory fails this.
  childrenOf(pid).forEach((worker) => workers.add(worker));
  await client.stop();
  assert.deepEqual([...workers].filter(isAlive), []);
  assert.deepEqual(fs.readdirSync(folder), []);
});
