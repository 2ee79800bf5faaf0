// Synchronisation, positions, versions and settings.
import assert from 'node:assert/strict';
import test from 'node:test';
import { startClient } from '../support/client.mjs';
import { cases, check, read } from '../support/whilst.mjs';

const SUM = read('examples/sum.while');

test('an error appears with its version, and clears with the fix', async (t) => {
  const document = (await startClient(t)).open(SUM.replace('z + i + 1', 'z + i'));
  const wrong = await document.done();
  assert.deepEqual([wrong.verdict, wrong.proved, wrong.total], ['refuted', 2, 3]);
  const [diagnostic] = wrong.diagnostics;
  assert.equal(document.textIn(diagnostic.range), 'z = i * (i + 1) / 2');
  assert.deepEqual(wrong.marks.failed, [diagnostic.range.start.line]);
  assert.equal(diagnostic.relatedInformation[0].location.uri, document.uri);
  assert.match(diagnostic.codeDescription.href, /^file:.*diagnostics\.md#invariant-not-preserved$/);

  const right = await document.replace('z + i', 'z + i + 1').done();
  assert.deepEqual([right.version, right.verdict, right.termination, right.diagnostics], [2, 'verified', 'always', []]);
  assert.equal(right.summary, 'totally correct, 3 obligations');
});

test('a plain client gets nothing that it did not ask for', async (t) => {
  const client = await startClient(t, { capabilities: {}, options: { status: false } });
  client.open('skip; @ x > 0;');
  const { diagnostics } = await client.waitFor('textDocument/publishDiagnostics', (p) => /itself/.test(p.diagnostics[0]?.message));
  assert.deepEqual(Object.keys(diagnostics[0]), ['range', 'severity', 'code', 'source', 'message']);
  assert.deepEqual(new Set(client.received.map((m) => m.method)), new Set(['initialize', 'textDocument/publishDiagnostics']));
});

const WIDTHS = { 'utf-8': (s) => Buffer.byteLength(s), 'utf-16': (s) => s.length, 'utf-32': (s) => [...s].length };
for (const [encoding, width] of Object.entries(WIDTHS)) {
  test(`edits and ranges after ∧, 𝑥 and an emoji are right in ${encoding}`, async (t) => {
    const client = await startClient(t, { capabilities: { general: { positionEncodings: ['other', encoding, 'utf-16'] } } });
    assert.equal(client.capabilities.positionEncoding, encoding);
    const before = '@ 𝑥 ≥ 1; /* 🙂 */ @ 𝑥 ≥ 0 ∧ ';
    const at = (text) => ({ line: 0, character: width(before + text) });
    const document = client.open(`${before}𝑥 ≠ 1;`);
    assert.deepEqual((await document.verdict()).diagnostics[0].range, { start: at(''), end: at('𝑥 ≠ 1') });
    client.notify('textDocument/didChange', {
      textDocument: { uri: document.uri, version: ++document.version },
      contentChanges: [{ range: { start: at('𝑥 ≠ '), end: at('𝑥 ≠ 1') }, text: '0' }],
    });
    assert.equal((await document.verdict()).verdict, 'verified');
  });
}

test('LF, CRLF, CR and mixed line ends give the same positions', async (t) => {
  const client = await startClient(t);
  for (const ends of [['\n'], ['\r\n'], ['\r'], ['\r', '\r\n', '\n']]) {
    const lines = ['// note', '@ x > 0;', 'x := x + 1;', '@ x > 1;'];
    const document = client.open(lines.map((line, i) => line + ends[i % ends.length]).join(''));
    const { diagnostics } = await document.replace('x + 1', 'x').verdict();
    assert.deepEqual(diagnostics[0].range, { start: { line: 3, character: 2 }, end: { line: 3, character: 7 } });
  }
});

test('whole texts, places past the end and NUL are taken', async (t) => {
  const client = await startClient(t);
  const document = client.open('');
  const far = { line: 99, character: 99 };
  client.notify('textDocument/didChange', {
    textDocument: { uri: document.uri, version: ++document.version },
    contentChanges: [{ text: '/* \0 \ud835 */ x := 1;\n' }, { range: { start: far, end: far }, text: '@ x = 2;' }],
  });
  assert.equal((await document.verdict()).diagnostics[0].code, 'postcondition-fails');
});

test('URIs come back byte for byte, and closed documents fall silent', async (t) => {
  const client = await startClient(t);
  for (const uri of ['file:///c%3A/a%20b', 'file:///C:/a%20b', 'untitled:Untitled-1', 'file:///größe.while']) {
    const document = client.open('skip; @ x > 0;', uri);
    assert.equal((await document.verdict()).diagnostics.length, 1);
    await document.close();
    await client.open(SUM).done();
    assert.deepEqual(document.published.at(-1), { uri, diagnostics: [] });
  }
});

test('after a typo nothing says verified', async (t) => {
  const document = (await startClient(t)).open(SUM);
  await document.done();
  const status = await document.replace('i := 0', 'i := ').done();
  assert.deepEqual([status.verdict, status.termination, status.proved, status.marks.proved], ['malformed', 'unknown', 0, []]);
  assert.equal(status.diagnostics.length, 1);
});

test('fix one error of three: the other two never flicker, even through a typo', async (t) => {
  const document = (await startClient(t)).open('@ x = 0;\nx := x + 1;\n@ x = 5;\nx := x + 2;\n@ x = 6;\nx := x + 3;\n@ x = 7;');
  assert.equal((await document.done()).diagnostics.length, 3);
  // On opening, the errors may be found and published one by one.
  const allShown = document.published.findIndex(({ diagnostics }) => diagnostics.length === 3);
  await document.replace('x + 2', 'x + ').done();
  assert.equal((await document.replace('x + ;', 'x + 1;').done()).diagnostics.length, 2);
  for (const { diagnostics } of document.published.slice(allShown)) {
    assert.deepEqual(diagnostics.map((d) => d.range.start.line).filter((line) => line === 2 || line === 6), [2, 6]);
  }
});

test('the command line and the editor agree on all cases, opened at once', async (t) => {
  const client = await startClient(t);
  const opened = cases().filter((c) => c.verdict !== 'unknown').map((c) => [c, client.open(c.text)]);
  for (const [{ file, text }, document] of opened) {
    const [editor, line] = [await document.done(), check(text)];
    assert.deepEqual([editor.verdict, editor.termination, editor.diagnostics.map((d) => [d.range.start.line + 1, d.code])],
      [line.verdict, line.termination, line.diagnostics.map((d) => [d.line, d.code])], file);
  }
});

test('settings come from the options and the configuration, and apply live', async (t) => {
  const client = await startClient(t, { options: { strict: true } });
  const document = client.open(read('tests/cases/basic/diverges.while'));
  assert.ok((await document.done()).diagnostics.some((d) => d.code === 'not-a-tableau'));

  client.received.length = 0;
  client.configuration = { strict: false };
  client.notify('workspace/didChangeConfiguration', { settings: null });
  assert.deepEqual((await document.done()).diagnostics.map((d) => [d.code, d.severity]), [['diverges', 2]]);

  client.received.length = 0;
  client.notify('workspace/didChangeConfiguration', { settings: { whilst: { strict: false, total: true, timeout: 'x' } } });
  const total = await document.done();
  assert.deepEqual([total.verdict, total.diagnostics[0].severity], ['refuted', 1]);
});
