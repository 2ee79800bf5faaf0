// A program's rewrite system as a read-only document that follows the edits.
import * as vscode from 'vscode';
import { LiveText } from './live-text';
import { nameOf } from './programs';
import { lctrsRequest } from './protocol';
import { Server } from './server';

const SCHEME = 'whilst-lctrs';

export class RewriteViews implements vscode.TextDocumentContentProvider {
  private readonly views = new Map<string, LiveText>();
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(context: vscode.ExtensionContext, private readonly server: Server) {
    context.subscriptions.push(
      this.changed,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri)),
    );
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.toString()) ?? '';
  }

  async show(program: vscode.TextDocument): Promise<void> {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `${nameOf(program)}.lctrs`, query: program.uri.toString() });
    this.views.get(uri.toString())?.dispose();
    this.views.set(uri.toString(), new LiveText(this.server, program, {
      render: () => this.server.request(lctrsRequest, program, { format: 'text', guarded: false }),
      show: (text, freshness) => {
        if (freshness.kind === 'updating') return;
        const notice = freshness.kind === 'outdated' ? `Out of date: ${freshness.problem}\n\n` : '';
        this.texts.set(uri.toString(), notice + text);
        this.changed.fire(uri);
      },
    }));
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
    // The first text may have come while the document was being opened.
    this.changed.fire(uri);
  }

  private forget(uri: vscode.Uri): void {
    this.views.get(uri.toString())?.dispose();
    this.views.delete(uri.toString());
    this.texts.delete(uri.toString());
  }
}
