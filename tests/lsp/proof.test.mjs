// The requests beyond the standard, and the proof in a client with no plugin.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { fileURLToPath } from 'node:url';
import { startClient } from '../support/client.mjs';
import { read, root, scratch, whilst } from '../support/whilst.mjs';

const SUM = read('examples/sum.while');
const printed = (...args) => whilst([...args, 'sum.while'], { cwd: path.join(root, 'examples') }).stdout;
const showProof = (document) =>
  document.client.request('workspace/executeCommand', { command: 'whilst.showProof', arguments: [document.uri] });

test('whilst/proof and whilst/lctrs give what the command line prints', async (t) => {
  const document = (await startClient(t)).open(SUM, 'file:///course/sum.while');
  for (const format of ['text', 'json', 'markdown', 'latex', 'html']) {
    assert.deepEqual(await document.request('whilst/proof', { format }), { version: 1, text: printed('ri', '--format', format) });
  }
  assert.equal((await document.request('whilst/lctrs', { format: 'ari' })).text, printed('lctrs', '--format=ari'));
  await assert.rejects(document.request('whilst/proof', { format: 'pdf' }), /pdf/);
  await assert.rejects(document.replace('i := 0', 'i :=').request('whilst/proof'), { code: -32803, message: /line 3/ });
});

test('whilst/run runs the program', async (t) => {
  const document = (await startClient(t)).open(SUM);
  assert.deepEqual(await document.request('whilst/run', { inputs: ['x=3'] }), { outcome: 'ended', text: 'x = 3\ni = 3\nz = 6\n' });
  assert.equal((await document.request('whilst/run', { inputs: ['x=-1'] })).outcome, 'failed');
  await assert.rejects(document.request('whilst/run', { inputs: ['q=1'] }), /no variable 'q'/);
});

test('the proof is shown from a private file, which goes with the server', async (t) => {
  const folder = scratch(t);
  const client = await startClient(t, { env: { TMPDIR: folder } });
  await showProof(client.open(SUM, 'file:///course/sum.while'));
  const file = fileURLToPath((await client.waitFor('window/showDocument')).uri);
  assert.equal(read(file), printed('ri'));
  assert.equal(fs.statSync(path.dirname(file)).mode & 0o077, 0);
  await client.stop();
  assert.deepEqual(fs.readdirSync(folder), []);
});

test('a client that cannot show documents is told where the proof is', async (t) => {
  const client = await startClient(t, { capabilities: {} });
  await showProof(client.open(SUM, 'untitled:..%2F..%2Fescape'));
  const [file] = /\/\S+$/.exec((await client.waitFor('window/showMessage')).message);
  assert.match(path.basename(path.dirname(file)), /^whilst-/);
  assert.match(read(file), /Expansion/);
});
