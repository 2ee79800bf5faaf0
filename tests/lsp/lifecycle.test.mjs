import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import test from 'node:test';
import { Client, startClient } from '../support/client.mjs';
import { read, scratch, whilst } from '../support/whilst.mjs';

const frame = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
const message = (fields) => frame(JSON.stringify({ jsonrpc: '2.0', ...fields }));
const bodiesOf = (output) => output.split(/Content-Length: \d+\r\n\r\n/).slice(1).map((body) => JSON.parse(body));
const INITIALIZE = message({ id: 1, method: 'initialize', params: { capabilities: {} } });
const GOODBYE = message({ id: 2, method: 'shutdown', params: null }) + message({ method: 'exit' });

test('requests out of their phase get the error codes of the specification', async () => {
  const client = new Client();
  await assert.rejects(client.request('textDocument/hover', {}), { code: -32002 });
  client.open('x := ;');
  const { serverInfo, capabilities } = await client.initialize();
  assert.deepEqual([serverInfo.name, capabilities.positionEncoding], ['whilst', 'utf-16']);
  await assert.rejects(client.request('initialize', { capabilities: {} }), { code: -32600 });
  await assert.rejects(client.request('no/such'), { code: -32601 });
  await assert.rejects(client.request('$/unknown'), { code: -32601 });
  await assert.rejects(client.request('whilst/proof', {}), { code: -32602 });
  await assert.rejects(client.request('workspace/executeCommand', { command: 'whilst.showProof' }), { code: -32602 });
  assert.equal(await client.request('shutdown'), null);
  await assert.rejects(client.request('shutdown'), { code: -32600 });
  await client.notify('exit');
  assert.equal(await client.exited, 0);
  assert.deepEqual(client.sent('textDocument/publishDiagnostics'), []);
  await client.stop();
});

test('exit without shutdown, and the end of the input, give status 1', () => {
  assert.equal(whilst(['lsp'], { input: INITIALIZE + message({ method: 'exit' }) }).status, 1);
  assert.equal(whilst(['lsp'], { input: INITIALIZE }).status, 1);
});

// What is sent, and the id and code of the error that answers it.
const MALFORMED = [
  [frame('{"jsonrpc": "2.0", "id'), null, -32700],
  [frame('['.repeat(100000)), null, -32700],
  ['Content-Length: 99999999999999\r\n\r\n{}', null, -32700],
  ['hello\r\n\r\n', null, -32700],
  [frame('[]'), null, -32600],
  [frame('7'), null, -32600],
  [frame('{"id": 7, "method": "shutdown"}'), 7, -32600],
  [message({ id: 'a', method: 5 }), 'a', -32600],
  [message({ id: {}, method: 'shutdown' }), null, -32600],
  [message({ id: 7, method: 'shutdown', params: 'x' }), 7, -32600],
];
for (const [bytes, id, code] of MALFORMED) {
  test(`${JSON.stringify(bytes.slice(0, 70))} gets ${code}, and the server goes on`, () => {
    const { stdout, status } = whilst(['lsp', '--stdio'], { input: INITIALIZE + bytes + GOODBYE });
    assert.deepEqual(bodiesOf(stdout).map((body) => [body.id, body.error?.code]),
      [[1, undefined], [id, code], [2, undefined]]);
    assert.equal(status, 0);
  });
}

test('malformed notifications are logged, and change nothing', async (t) => {
  const client = await startClient(t);
  const document = client.open(read('examples/sum.while'));
  const textDocument = { uri: document.uri, version: ++document.version };
  client.notify('textDocument/didOpen', { textDocument: 5 });
  client.notify('textDocument/didChange', { textDocument: { uri: 'file:///other' }, contentChanges: [] });
  client.notify('textDocument/didClose', {});
  client.notify('$/cancelRequest', { id: 12345 });
  client.notify('textDocument/didChange', { textDocument, contentChanges: [{ range: { start: -1 }, text: '?' }] });
  assert.equal((await document.verdict()).verdict, 'verified');
  assert.equal(client.sent('window/logMessage').length, 3);
});

test('regular files serve as the streams', (t) => {
  const folder = scratch(t, { input: INITIALIZE + GOODBYE });
  const stdio = [fs.openSync(path.join(folder, 'input')), fs.openSync(path.join(folder, 'output'), 'w'), 'pipe'];
  assert.equal(whilst(['lsp'], { stdio }).status, 0);
  assert.deepEqual(bodiesOf(read(path.join(folder, 'output'))).map((body) => body.id), [1, 2]);
});

for (const flags of [['--pipe=@'], ['--pipe', '@'], ['--socket=@'], ['--socket', '--port=@']]) {
  test(`lsp ${flags.join(' ')} connects to the editor`, async (t) => {
    const [input, output] = [new PassThrough(), new PassThrough()];
    const editor = net.createServer((socket) => output.pipe(socket).pipe(input));
    t.after(() => editor.close());
    const onPipe = flags[0].startsWith('--pipe');
    await once(editor.listen(onPipe ? path.join(scratch(t), 'pipe') : { host: '127.0.0.1', port: 0 }), 'listening');
    const address = editor.address().port ?? editor.address();
    const client = await startClient(t, { args: flags.map((f) => f.replace('@', address)), streams: () => [input, output] });
    assert.equal((await client.open('skip;').verdict()).verdict, 'verified');
  });
}

test('the server ends with the process that it was told to watch', async () => {
  const editor = spawn('sleep', ['600']);
  const client = new Client({ args: [`--clientProcessId=${editor.pid}`] });
  await client.initialize();
  editor.kill();
  assert.equal(await client.exited, 1);
  await client.stop();
});
