// A client that keeps nothing and does little, so that the times are the server's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { binary } from '../support/whilst.mjs';

export class LeanClient {
  #pending = Buffer.alloc(0);
  #waiting = new Set();
  #lastId = 0;
  #versions = new Map();

  static async start(options = {}) {
    const client = new LeanClient();
    client.process = spawn(binary, ['lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
    client.process.stdout.on('data', (data) => client.#receive(data));
    await client.request('initialize', { capabilities: {}, initializationOptions: { status: true, ...options } });
    return client;
  }

  #receive(data) {
    this.#pending = Buffer.concat([this.#pending, data]);
    for (let end; (end = this.#pending.indexOf('\r\n\r\n')) >= 0;) {
      const stop = end + 4 + Number(/\d+/.exec(this.#pending.toString('ascii', 0, end))[0]);
      if (this.#pending.length < stop) return;
      const message = JSON.parse(this.#pending.toString('utf8', end + 4, stop));
      this.#pending = this.#pending.subarray(stop);
      for (const waiter of this.#waiting) {
        if (waiter.accept(message) && this.#waiting.delete(waiter)) waiter.resolve(message);
      }
    }
  }

  #send(fields) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...fields });
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #next(accept) {
    return new Promise((resolve) => this.#waiting.add({ accept, resolve }));
  }

  request(method, params) {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    return this.#next((message) => message.id === id && !message.method);
  }

  async #status(uri, stage) {
    const version = this.#versions.get(uri);
    const { params } = await this.#next(({ method, params }) =>
      method === 'whilst/status' && params.uri === uri && params.version === version && params[stage]);
    return params;
  }

  // Each gives the first status in which the member `stage` is set.
  open(uri, text, stage = 'done') {
    this.#versions.set(uri, 1);
    this.#send({ method: 'textDocument/didOpen', params: { textDocument: { uri, languageId: 'while', version: 1, text } } });
    return this.#status(uri, stage);
  }

  change(uri, range, text, stage = 'verdict') {
    const version = this.#versions.get(uri) + 1;
    this.#versions.set(uri, version);
    this.#send({ method: 'textDocument/didChange', params: { textDocument: { uri, version }, contentChanges: [{ range, text }] } });
    return this.#status(uri, stage);
  }

  async stop() {
    this.process.stdin.end();
    await once(this.process, 'exit');
  }
}
