// Every feature in turn: on awkward and huge files, and against the protocol's own types.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { startClient } from '../support/client.mjs';
import { actionsAt, at, capabilitiesWith, editsBy, lines, whole } from '../support/editing.mjs';
import { read, root, scratch } from '../support/whilst.mjs';

async function tour(document, part) {
  const { position } = at(document, part);
  const range = whole(document);
  const options = { tabSize: 4, insertSpaces: true };
  const requests = {
    hover: { position },
    inlayHint: { range },
    codeLens: {},
    completion: { position },
    signatureHelp: { position },
    definition: { position },
    references: { position, context: { includeDeclaration: true } },
    documentHighlight: { position },
    prepareRename: { position },
    rename: { position, newName: 'other' },
    documentSymbol: {},
    foldingRange: {},
    selectionRange: { positions: [position] },
    'semanticTokens/full': {},
    'semanticTokens/range': { range: document.rangeOf(part) },
    formatting: { options },
    rangeFormatting: { range: document.rangeOf(part), options },
    codeAction: { range: document.rangeOf(part), context: { diagnostics: [] } },
  };
  const results = {};
  for (const [method, params] of Object.entries(requests)) results[method] = await document.request(`textDocument/${method}`, params);
  return results;
}

// Each entry is the name of the method's descriptor in the protocol's package.
const TYPES = {
  initialize: 'InitializeRequest',
  'client/registerCapability': 'RegistrationRequest',
  'window/showDocument': 'ShowDocumentRequest',
  'window/showMessage': 'ShowMessageNotification',
  'window/workDoneProgress/create': 'WorkDoneProgressCreateRequest',
  'workspace/applyEdit': 'ApplyWorkspaceEditRequest',
  'workspace/configuration': 'ConfigurationRequest',
  'workspace/executeCommand': 'ExecuteCommandRequest',
  'textDocument/codeAction': 'CodeActionRequest',
  'textDocument/codeLens': 'CodeLensRequest',
  'textDocument/completion': 'CompletionRequest',
  'textDocument/definition': 'DefinitionRequest',
  'textDocument/documentHighlight': 'DocumentHighlightRequest',
  'textDocument/documentSymbol': 'DocumentSymbolRequest',
  'textDocument/foldingRange': 'FoldingRangeRequest',
  'textDocument/formatting': 'DocumentFormattingRequest',
  'textDocument/hover': 'HoverRequest',
  'textDocument/inlayHint': 'InlayHintRequest',
  'textDocument/prepareRename': 'PrepareRenameRequest',
  'textDocument/publishDiagnostics': 'PublishDiagnosticsNotification',
  'textDocument/rangeFormatting': 'DocumentRangeFormattingRequest',
  'textDocument/references': 'ReferencesRequest',
  'textDocument/rename': 'RenameRequest',
  'textDocument/selectionRange': 'SelectionRangeRequest',
  'textDocument/semanticTokens/full': 'SemanticTokensRequest',
  'textDocument/semanticTokens/range': 'SemanticTokensRangeRequest',
  'textDocument/signatureHelp': 'SignatureHelpRequest',
};

const PRELUDE = lines(
  "import * as P from 'vscode-languageserver-protocol';",
  'type Params<T> = T extends P.RequestType<infer A, any, any> ? A : T extends P.NotificationType<infer A> ? A : never;',
  'type Result<T> = T extends P.RequestType<any, infer R, any> ? R : never;',
  'type Progress = { token: P.ProgressToken, value: P.WorkDoneProgressBegin | P.WorkDoneProgressEnd };');

function asStatement({ method, ...message }) {
  if (method === '$/progress') return `(${JSON.stringify(message.params)}) satisfies Progress;`;
  assert.ok(TYPES[method], `${method} has no type here`);
  const [value, part] = 'result' in message ? [message.result, 'Result'] : [message.params, 'Params'];
  return `(${JSON.stringify(value)}) satisfies ${part}<typeof P.${TYPES[method]}.type>;`;
}

const FORGETFUL = lines('// Twice as much.', 'function twice(n) = 2 * n;', '@ k = 7;', 'i := 0;', 'while (i < n) {', 'if (i > 0) {',
  'while (false) {}', '}', 'i := i + 1;', '}', '@ twice(k) = 14;');

test('what the server sends has the types of the protocol', async (t) => {
  const messages = [];
  const registering = capabilitiesWith({ workspace: { didChangeConfiguration: { dynamicRegistration: true } } });
  for (const capabilities of [registering, { workspace: { applyEdit: true } }]) {
    const client = await startClient(t, { capabilities, options: { hints: true } });
    const document = client.open(FORGETFUL);
    await document.done();
    const { codeAction } = await tour(document, 'k) = 14');
    await tour(document, 'i := i');
    for (const action of codeAction) await editsBy(document, action);
    await client.request('workspace/executeCommand', { command: 'whilst.showProof', arguments: [document.uri], workDoneToken: 1 });
    await tour(document.replace('i := 0', 'i = 0'), 'i = 0');
    messages.push(...client.received.filter(({ method }) => method !== 'whilst/status' && !method.endsWith('/refresh')));
  }
  const hasContent = (message) => JSON.stringify(message.result ?? message.params ?? []) !== '[]';
  const seen = new Set(messages.filter(hasContent).map(({ method }) => method));
  assert.deepEqual([...Object.keys(TYPES), '$/progress'].filter((method) => !seen.has(method)), ['workspace/executeCommand']);

  const wrong = asStatement({ method: 'textDocument/hover', result: { contents: { kind: 'markdown', value: '' }, rang: {} } });
  const folder = scratch(t, { 'messages.ts': PRELUDE + lines(...messages.map(asStatement), '// @ts-expect-error', wrong) });
  const modules = path.join(root, 'tests/node_modules');
  fs.symlinkSync(modules, path.join(folder, 'node_modules'));
  const compiler = spawnSync(process.execPath, [path.join(modules, 'typescript/bin/tsc'), '--noEmit', '--strict', '--skipLibCheck',
    '--target', 'es2020', '--lib', 'es2020', '--moduleResolution', 'node', 'messages.ts'], { cwd: folder, encoding: 'utf8' });
  assert.equal(compiler.stdout + compiler.stderr, '');
  assert.equal(compiler.status, 0);
});

test('after an edit every feature answers as it does on a fresh open', async (t) => {
  const client = await startClient(t, { options: { hints: true } });
  const typed = client.open(read('examples/sum.while'));
  const answers = async (document) => {
    await document.done();
    return JSON.stringify(await tour(document, 'i := i')).replaceAll(document.uri, '').replace(/"version":\d+/g, '');
  };
  await answers(typed);
  for (const [part, replacement] of [['z := 0', 'z := 0 + 0'], ['x >= i', 'x >= i && i >= 0'], ['z := 0 + 0', 'z := ']]) {
    typed.replace(part, replacement);
    assert.equal(await answers(typed), await answers(client.open(typed.text)));
  }
});

test('every feature answers on a large file, also if it is all one line', async (t) => {
  const client = await startClient(t);
  const count = 500;
  const text = `@ 𝑥≥0;\n${Array.from({ length: count }, (_, i) => `𝑥:=${i}; /*${' '.repeat(300)}*/\n@ 𝑥≥0;\n`).join('')}`;
  for (const variant of [text, text.replaceAll('\n', ' ')]) {
    const document = client.open(variant);
    const results = await tour(document, `𝑥:=${count - 1}`);
    assert.equal(results.references.length, 2 * count + 1);
    assert.match(results.hover.contents.value, new RegExp(`state${count}\\(𝑥\\) → end\\(${count - 1}\\)`));
    assert.ok(JSON.stringify(results.codeAction).length < 4000, 'large edits wait until they are chosen');
    const [strip] = await actionsAt(document, document.rangeAt(0, 0), ['refactor.rewrite.stripTableau']);
    assert.equal((await editsBy(document, strip)).length, count - 1);
    await document.close();
  }
});
