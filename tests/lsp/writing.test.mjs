// Highlighting, completion, navigation, renaming, structure and formatting.
import assert from 'node:assert/strict';
import test from 'node:test';
import { startClient } from '../support/client.mjs';
import { after, at, capabilitiesWith, editsOf, lines, preview, whole } from '../support/editing.mjs';
import { whilst } from '../support/whilst.mjs';

const PROGRAM = lines(
  '// The sum of a[0], ...,',
  '// a[n - 1].',
  'function total(a[], n) =',
  '  n <= 0 ? 0 : total(a, n - 1) + a[n - 1];',
  '@ n >= 0 && n = n0;',
  'i := 0;',
  's := 0;',
  'while @ s = total(a, i) && (forall k :: k = i => k <= n) (i < n) {',
  '  if (a[i] > 0) {',
  '    s := s + abs(a[i]);',
  '  } else {',
  '    while (false) { skip; }',
  '    s := s + a[i];',
  '  }',
  '  i := i + 1;',
  '}',
  '@ s = total(a, n);');

// As `text:type.modifier`, in order.
function decode(document, { data }, textOf = (range) => document.textIn(range)) {
  const { tokenTypes, tokenModifiers } = document.client.capabilities.semanticTokensProvider.legend;
  const tokens = [];
  for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
    line += data[i];
    character = data[i + 1] + (data[i] ? 0 : character);
    const text = textOf({ start: { line, character }, end: { line, character: character + data[i + 2] } });
    tokens.push([`${text}:${tokenTypes[data[i + 3]]}`, ...tokenModifiers.filter((_, bit) => data[i + 4] >> bit & 1)].join('.'));
  }
  return tokens;
}

test('semantic tokens set assertions apart from code', async (t) => {
  const document = (await startClient(t)).open('predicate p(n) = true;\r\n/* 😀\r\n\r\nb */ while @ 𝑥 ≥ y (𝑥 > 0) { 𝑥 := abs(1) $ }');
  assert.deepEqual(decode(document, await document.request('textDocument/semanticTokens/full')), [
    'predicate:keyword.documentation', 'p:function.documentation.declaration', 'n:parameter.documentation.declaration',
    '=:macro.documentation', 'true:keyword.documentation', '/* 😀:comment', 'b */:comment', 'while:keyword',
    '@:macro.documentation', '𝑥:variable.documentation', '≥:macro.documentation', 'y:variable.documentation.readonly',
    '𝑥:variable', '>:operator', '0:number', '𝑥:variable.modification', ':=:operator', 'abs:function.defaultLibrary', '1:number']);
  assert.deepEqual(decode(document, await document.request('textDocument/semanticTokens/range', { range: document.rangeOf('*/ while') })),
    ['b */:comment', 'while:keyword']);
});

test('semantic tokens count in the agreed encoding', async (t) => {
  const document = (await startClient(t, { capabilities: { general: { positionEncodings: ['utf-8'] } } })).open('@ 𝑥 ≥ 1');
  const bytes = ({ start, end }) => Buffer.from(document.text).subarray(start.character, end.character).toString();
  assert.deepEqual(decode(document, await document.request('textDocument/semanticTokens/full'), bytes).map((token) => token.split(':')[0]),
    ['@', '𝑥', '≥', '1']);
});

// `‸` marks the cursor.
async function requestAtCursor(client, method, text, params = {}) {
  const document = client.open(text.replace('‸', ''));
  const position = document.rangeAt(text.indexOf('‸'), text.length).start;
  return { document, result: await document.request(method, { position, ...params }) };
}

async function complete(client, text, params) {
  const { document, result } = await requestAtCursor(client, 'textDocument/completion', text, params);
  // An item without an edit replaces the word before the cursor by its label.
  const accept = (label) => {
    const { textEdit } = result.items.find((item) => item.label === label);
    return textEdit ? preview(document, [textEdit]) : text.replace(/\w*‸/, label);
  };
  return { labels: result.items.map(({ label }) => label), accept };
}

test('completion offers what can stand at the cursor', async (t) => {
  const client = await startClient(t);
  const labels = async (text) => (await complete(client, text)).labels.join(' ');
  const definition = 'function f(n) = n;\n';
  assert.equal(await labels('‸'), 'while if if else assert skip function predicate');
  assert.equal(await labels(`${definition}x := 1;\nwh‸`), 'x while if if else assert skip');
  assert.equal(await labels('if (x > 0) { skip; } ‸'), 'x while if if else assert skip else');
  assert.equal(await labels(`${definition}x := 1; x := ‸`), 'x abs min max true false');
  assert.equal(await labels(`${definition}x := 1; @ forall k :: x > ‸`), 'f x k abs min max forall exists true false');
  assert.equal(await labels(`${definition}x := 1; @ (forall k :: true) && ‸;`), 'f x abs min max forall exists true false');
  assert.equal(await labels(`${definition}while @ x > 0 (‸) {}`), 'x abs min max true false');
  assert.equal(await labels('function g(m) = ‸;\nx := 1;'), 'g m abs min max forall exists decreases true false');
  assert.equal(await labels('x := 1; // ‸'), '');
});

test('completion has snippets for the clients that take them', async (t) => {
  const client = await startClient(t);
  assert.equal((await complete(client, 'wh‸')).accept('while'), 'while @ ${1:invariant} (${2:guard}) {\n\t$0\n}');
  assert.match((await complete(client, `${PROGRAM}@ tot‸`)).accept('total'), /@ total\(\$\{1:a\}, \$\{2:n\}\)$/);
  assert.match((await complete(client, '@ x ≥ 0 ∧ fora‸')).accept('forall'), /∧ ∀\$\{1:k\} :: .* ≤ .* ⇒ /);
  const plain = await complete(await startClient(t, { capabilities: {} }), 'wh‸');
  assert.equal(plain.accept('while'), 'while');
  assert.ok(!plain.labels.includes('assert'));
});

test('completion offers the assertions that the rules ask for', async (t) => {
  const client = await startClient(t);
  const loop = (line) => lines('while @ x >= 0 (x > 0) {', `  ${line}`, '  x := x - 1;', '}');
  const { labels, accept } = await complete(client, loop('@‸'), { context: { triggerKind: 2, triggerCharacter: '@' } });
  assert.deepEqual(labels, ['@ x >= 0 && x > 0;', '@ x - 1 >= 0;']);
  assert.equal(accept(labels[1]), loop('@ x - 1 >= 0;'));
  assert.equal((await complete(client, loop('@ ‸;'))).accept('@ x - 1 >= 0'), loop('@ x - 1 >= 0;'));
  assert.equal((await complete(client, loop('‸'))).accept(labels[0]), loop(labels[0]));
});

test('signature help follows the arguments of an unfinished call', async (t) => {
  const client = await startClient(t);
  const help = async (text, to = client) => (await requestAtCursor(to, 'textDocument/signatureHelp', PROGRAM + text)).result;
  assert.deepEqual(await help('@ total(a, (1 + ‸'), {
    signatures: [{ label: 'total(a[], n)', documentation: 'The sum of a[0], ..., a[n - 1].', parameters: [{ label: 'a[]' }, { label: 'n' }] }],
    activeSignature: 0, activeParameter: 1 });
  assert.equal((await help('@ total(a, min(‸')).signatures[0].label, 'min(x, y)');
  assert.equal((await help('@ total(a[min(1, 2) := 3]‸')).activeParameter, 0);
  assert.equal(await help('@ total(a, 1)‸'), null);
  const signatureHelp = { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } };
  const exact = await startClient(t, { capabilities: capabilitiesWith({ textDocument: { signatureHelp } }) });
  assert.deepEqual((await help('@ total(‸', exact)).signatures[0].parameters, [{ label: [6, 9] }, { label: [11, 12] }]);
});

test('definition, references and highlights respect scopes', async (t) => {
  const document = (await startClient(t)).open(PROGRAM);
  const place = ({ range }) => `${range.start.line}:${range.start.character}`;
  const definition = (where) => document.request('textDocument/definition', where);
  assert.deepEqual(await definition(at(document, 'total(a, i)')), { uri: document.uri, range: document.rangeOf('total') });
  assert.equal(place(await definition(at(document, 'n - 1)'))), '2:20');
  assert.equal(place(await definition(after(document, 'i < n'))), '4:2');
  assert.equal(place(await definition(at(document, 'k <= n'))), '7:35');
  assert.equal(await definition(at(document, 'abs')), null);

  const references = async (includeDeclaration) =>
    (await document.request('textDocument/references', { ...at(document, 'total'), context: { includeDeclaration } })).map(place);
  assert.deepEqual(await references(true), ['2:9', '3:15', '7:12', '16:6']);
  assert.deepEqual(await references(false), ['3:15', '7:12', '16:6']);
  const highlights = await document.request('textDocument/documentHighlight', at(document, 's := 0'));
  assert.deepEqual(highlights.map(({ kind }) => kind), [3, 2, 3, 2, 3, 2, 2]);
});

test('rename changes one entity, also in text that does not parse', async (t) => {
  const document = (await startClient(t)).open(lines('function f(n) = n;', '@ n > 0 && forall n :: f(n) = n; // n', 'm := n n ) n;'));
  const rename = async (part, newName) =>
    preview(document, editsOf(document, await document.request('textDocument/rename', { ...at(document, part), newName })));
  assert.deepEqual(await document.request('textDocument/prepareRename', at(document, 'n > 0')),
    { range: document.rangeAt(21, 22), placeholder: 'n' });
  assert.equal(await rename('n > 0', "x₀'"), lines('function f(n) = n;', "@ x₀' > 0 && forall n :: f(n) = n; // n", "m := x₀' x₀' ) x₀';"));
  assert.equal(await rename('n ::', 'm'), lines('function f(n) = n;', '@ n > 0 && forall m :: f(m) = m; // n', 'm := n n ) n;'));
  assert.equal(await rename('f(n) = n; //', 'g'), lines('function g(n) = n;', '@ n > 0 && forall n :: g(n) = n; // n', 'm := n n ) n;'));
});

test('rename refuses what would change the meaning', async (t) => {
  const document = (await startClient(t)).open(PROGRAM);
  for (const [part, newName, message] of [
    ['s := 0', 'i', /taken by the variable on line 6/],
    ['s := 0', 'n0', /taken by the logical variable/],
    ['s := 0', 'total', /taken by the function/],
    ['i := 0', 'k', /captured by the bound variable on line 8/],
    ['k ::', 'n', /would hide the variable on line 8/],
    ['a[],', 'n', /taken by the parameter/],
    ['total', 'max', /built-in/],
    ['abs', 'size', /built-in/],
    ['s := 0', 'while', /part of the language/],
    ['s := 0', 'mod', /part of the language/],
    ['s := 0', 'a b', /is no name/],
    ['s := 0', '', /is no name/],
    ['while', 'loop', /no name here/],
  ]) await assert.rejects(document.request('textDocument/rename', { ...at(document, part), newName }), { code: -32803, message });
  assert.ok(await document.request('textDocument/rename', { ...at(document, 's := 0'), newName: 'k' }));
  assert.equal(await document.request('textDocument/prepareRename', at(document, 'while')), null);
});

test('symbols come nested or flat', async (t) => {
  const document = (await startClient(t)).open(PROGRAM);
  const symbols = await document.request('textDocument/documentSymbol');
  assert.deepEqual(symbols.map(({ name, kind }) => `${name} ${kind}`),
    ['total 12', 'precondition 17', 'n 13', 'n0 14', 'i 13', 's 13', 'while (i < n) 3', 'a 13', 'postcondition 17']);
  assert.deepEqual([symbols[0].detail, symbols[1].detail, symbols[7].detail], ['total(a[], n)', 'n >= 0 && n = n0', 'array']);
  assert.equal(document.textIn(symbols[6].children[0].range), 'while (false) { skip; }');
  const flat = await (await startClient(t, { capabilities: {} })).open(PROGRAM).request('textDocument/documentSymbol');
  assert.deepEqual(flat[7], { name: 'while (false)', kind: 3, containerName: 'while (i < n)',
    location: { uri: document.uri, range: symbols[6].children[0].range } });
});

test('folds leave closing braces in sight', async (t) => {
  const document = (await startClient(t)).open(`${PROGRAM}@ true;\n`);
  assert.deepEqual((await document.request('textDocument/foldingRange')).map((fold) => Object.values(fold).join(' ')),
    ['0 1 comment', '2 3', '7 14', '8 9', '10 12', '16 17']);
});

test('a selection grows along the tree', async (t) => {
  const document = (await startClient(t)).open('skip;\nif (x > 0) { y := (a + b) * c; skip; }\n');
  const [selection] = await document.request('textDocument/selectionRange', { positions: [at(document, 'b').position] });
  const texts = [];
  for (let step = selection; step; step = step.parent) texts.push(document.textIn(step.range));
  assert.deepEqual(texts, ['b', 'a + b', '(a + b)', '(a + b) * c', 'y := (a + b) * c;', 'y := (a + b) * c; skip;',
    '{ y := (a + b) * c; skip; }', 'if (x > 0) { y := (a + b) * c; skip; }', document.text.trimEnd(), document.text]);
  await assert.rejects(document.request('textDocument/selectionRange', { positions: [{}] }), { code: -32602 });
});

test('formatting agrees with whilst fmt, in small edits and with the client\'s indentation', async (t) => {
  const client = await startClient(t);
  const document = client.open('@ 𝑥≥0; // 😀\r\nwhile (𝑥>0) {\r\n𝑥 := 𝑥 - 1 }\r\n');
  const format = (options, method = 'formatting', range = whole(document)) => document.request(`textDocument/${method}`, { options, range });
  const edits = await format({ tabSize: 2, insertSpaces: true });
  assert.equal(preview(document, edits), whilst(['fmt', '-'], { input: document.text }).stdout);
  assert.ok(edits.every(({ range, newText }) => /^[\s;]*$/.test(document.textIn(range) + newText)));
  assert.match(preview(document, await format({ tabSize: 4, insertSpaces: true })), /\r\n {4}𝑥 := /);
  assert.match(preview(document, await format({ tabSize: 4, insertSpaces: false })), /\r\n\t𝑥 := /);
  assert.equal(preview(document, await format({ tabSize: 2, insertSpaces: true }, 'rangeFormatting', document.rangeOf('while'))),
    document.text.replace('𝑥>0', '𝑥 > 0'));
  document.apply(edits);
  assert.deepEqual(await format({ tabSize: 2, insertSpaces: true }), []);
  assert.deepEqual(await client.open('x:=;').request('textDocument/formatting', { options: {} }), []);
});
