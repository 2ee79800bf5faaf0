// An editor for the tests, on Microsoft's client libraries.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import protocol from 'vscode-languageserver-protocol/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { binary, PATIENT_MS } from './whilst.mjs';

// About what VS Code advertises.
export const richCapabilities = {
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    configuration: true,
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
  },
  window: { workDoneProgress: true, showDocument: { support: true } },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, versionSupport: true, codeDescriptionSupport: true },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['', 'quickfix', 'refactor', 'refactor.rewrite', 'source'] } },
      isPreferredSupport: true,
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    foldingRange: { lineFoldingOnly: true },
    inlayHint: {},
    semanticTokens: {
      requests: { full: true, range: true },
      tokenTypes: Object.values(protocol.SemanticTokenTypes),
      tokenModifiers: Object.values(protocol.SemanticTokenModifiers),
      formats: ['relative'],
    },
  },
};

export class Client {
  // Everything the server sent, in order: {method, params} and, for answers, {method, result}.
  received = [];
  configuration = null;
  stderr = '';
  #events = new EventEmitter().setMaxListeners(0);
  #opened = 0;

  // `streams` wraps or replaces the server's own, to send bytes in odd ways.
  constructor({ program = binary, args = ['--stdio'], env = {}, streams = (child) => [child.stdout, child.stdin] } = {}) {
    this.process = spawn(program, ['lsp', ...args], { env: { ...process.env, ...env } });
    this.process.stderr.on('data', (data) => { this.stderr += data; });
    this.process.stdin.on('error', () => {});
    this.exited = once(this.process, 'exit').then(([code]) => code);
    const [input, output] = streams(this.process);
    this.connection = protocol.createMessageConnection(
      new protocol.StreamMessageReader(input), new protocol.StreamMessageWriter(output));
    this.connection.onNotification((method, params) => this.#record({ method, params }));
    this.connection.onUnhandledProgress((params) => this.#record({ method: '$/progress', params }));
    this.connection.onRequest((method, params) => {
      this.#record({ method, params });
      if (method === 'workspace/configuration') return [this.configuration];
      if (method === 'workspace/applyEdit') return { applied: true };
      return method === 'window/showDocument' ? { success: true } : null;
    });
    this.connection.listen();
  }

  #record(message) {
    this.received.push(message);
    this.#events.emit('message', message);
  }

  async initialize({ capabilities = richCapabilities, options = {} } = {}) {
    const result = await this.request('initialize', {
      processId: null, rootUri: null, capabilities,
      initializationOptions: { status: true, timeout: PATIENT_MS, ...options },
    });
    this.capabilities = result.capabilities;
    await this.notify('initialized', {});
    return result;
  }

  async request(method, ...rest) {
    const result = await this.connection.sendRequest(method, ...rest);
    this.#record({ method, result });
    return result;
  }

  notify(method, ...rest) {
    return this.connection.sendNotification(method, ...rest);
  }

  sent(method) {
    return this.received.filter((m) => m.method === method && !('result' in m)).map((m) => m.params);
  }

  // The params of the first such message, past or future.
  async waitFor(method, accept = () => true) {
    const past = this.sent(method).filter(accept);
    if (past.length) return past[0];
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`no ${method} came\n${this.stderr}`)), 90000).unref();
      const listen = (message) => {
        if (message.method !== method || 'result' in message || !accept(message.params)) return;
        clearTimeout(timer);
        this.#events.off('message', listen);
        resolve(message.params);
      };
      this.#events.on('message', listen);
    });
  }

  open(text, uri = `file:///course/program${++this.#opened}.while`) {
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'while', version: 1, text } });
    return new OpenDocument(this, uri, text);
  }

  // Shuts the server down, and fails if a sanitizer or the server itself had anything to say.
  async stop() {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      await this.request('shutdown');
      await this.notify('exit');
      assert.equal(await this.exited, 0, this.stderr);
    }
    this.connection.dispose();
    assert.equal(this.stderr, '');
  }
}

// Positions are in UTF-16.
class OpenDocument {
  version = 1;

  constructor(client, uri, text) {
    Object.assign(this, { client, uri, text });
  }

  get #model() {
    return TextDocument.create(this.uri, 'while', this.version, this.text);
  }

  // The range of the first occurrence of `part`, or of a later one.
  rangeOf(part, occurrence = 0) {
    let start = this.text.indexOf(part);
    for (let i = 0; i < occurrence; i++) start = this.text.indexOf(part, start + 1);
    assert.ok(start >= 0, `the text has no ${part}`);
    return this.rangeAt(start, start + part.length);
  }

  rangeAt(start, end) {
    const model = this.#model;
    return { start: model.positionAt(start), end: model.positionAt(end) };
  }

  textIn(range) {
    return this.#model.getText(range);
  }

  // Applies TextEdits as one change.
  apply(edits) {
    const contentChanges = [...edits].reverse().map(({ range, newText }) => ({ range, text: newText }));
    this.text = TextDocument.applyEdits(this.#model, edits);
    this.client.notify('textDocument/didChange',
      { textDocument: { uri: this.uri, version: ++this.version }, contentChanges });
    return this;
  }

  replace(part, newText, occurrence = 0) {
    return this.apply([{ range: this.rangeOf(part, occurrence), newText }]);
  }

  request(method, params = {}, ...rest) {
    return this.client.request(method, { textDocument: { uri: this.uri }, ...params }, ...rest);
  }

  status(accept) {
    const { uri, version } = this;
    return this.client.waitFor('whilst/status', (s) => s.uri === uri && s.version === version && accept(s));
  }

  // Every list of diagnostics published for it, oldest first.
  get published() {
    return this.client.sent('textDocument/publishDiagnostics').filter((p) => p.uri === this.uri);
  }

  // The status of the present version, with its diagnostics, once its verdict is known.
  verdict() {
    return this.#withDiagnostics((status) => status.verdict !== null);
  }

  // The same once the searches have ended too.
  done() {
    return this.#withDiagnostics((status) => status.done);
  }

  async #withDiagnostics(accept) {
    const status = await this.status(accept);
    const latest = this.published.filter((p) => p.version === status.version).at(-1);
    assert.ok(latest, 'diagnostics are published before the verdict');
    return { ...status, diagnostics: latest.diagnostics };
  }

  close() {
    return this.client.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }
}

// An initialized client that is stopped when the test ends.
export async function startClient(t, { capabilities, options, ...launch } = {}) {
  const client = new Client(launch);
  t.after(() => client.stop());
  await client.initialize({ capabilities, options });
  return client;
}
