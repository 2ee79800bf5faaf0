// Keeps a rendering of one program up to date.
import * as vscode from 'vscode';
import { messageOf } from './errors';
import { Rendering } from './protocol';
import { Server } from './server';

/** How the last text stands to the program. `problem` is why it cannot be brought up to date. */
export type Freshness = { kind: 'fresh' } | { kind: 'updating' } | { kind: 'outdated'; problem: string };

export interface LiveView {
  render(): Promise<Rendering>;
  /** `text` is the last that was rendered, or empty. */
  show(text: string, freshness: Freshness): void;
}

export class LiveText {
  private text = '';
  private asked?: string;
  private busy = false;
  private disposed = false;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly server: Server,
    readonly document: vscode.TextDocument,
    private readonly view: LiveView,
  ) {
    this.subscription = server.onDidChange(() => void this.update());
    void this.update();
  }

  dispose(): void {
    this.disposed = true;
    this.subscription.dispose();
  }

  // A rendering depends on the text, and through the settings on the verdict.
  private key(): string | undefined {
    const status = this.server.currentStatus(this.document);
    return status?.verdict ? `${status.version} ${status.verdict}` : undefined;
  }

  private meanwhile(): Freshness {
    if (this.document.isClosed) return { kind: 'outdated', problem: 'the program is closed' };
    return this.server.running ? { kind: 'updating' } : { kind: 'outdated', problem: 'the server is not running' };
  }

  // One request at a time, and none before the verdict, which must not wait for renderings.
  private async update(): Promise<void> {
    const key = this.key();
    if (this.disposed || (key && key === this.asked)) return;
    this.asked = undefined;
    this.view.show(this.text, this.meanwhile());
    if (!key || this.busy) return;

    this.asked = key;
    this.busy = true;
    let freshness: Freshness = { kind: 'fresh' };
    try {
      this.text = (await this.view.render()).text;
    } catch (error) {
      freshness = { kind: 'outdated', problem: messageOf(error) };
    }
    this.busy = false;
    if (this.asked !== key) await this.update();
    else if (!this.disposed) this.view.show(this.text, freshness);
  }
}
