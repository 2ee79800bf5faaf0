// The current program's proof, beside the editor. The script inside is webview/panel.ts.
import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { Freshness, LiveText } from './live-text';
import { FromPanel, ToPanel } from './panel-messages';
import { CurrentProgram, nameOf } from './programs';
import { proofRequest } from './protocol';
import { Server } from './server';

// The policy admits the panel's own two files, and the one style and script that the panel lets in.
function frame(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomBytes(16).toString('hex');
  const policy = "default-src 'none'; base-uri 'none'; form-action 'none'; " +
    `style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" nonce="${nonce}" href="${address('panel.css')}">
</head>
<body><script nonce="${nonce}" src="${address('panel.js')}"></script></body>
</html>`;
}

function noticeOf(freshness: Freshness, hasPage: boolean): string {
  if (freshness.kind === 'outdated') return `${hasPage ? 'Out of date' : 'No proof'}: ${freshness.problem}`;
  if (freshness.kind === 'updating') return hasPage ? 'Updating…' : 'Building the proof…';
  return '';
}

export class ProofPanel {
  private static open?: ProofPanel;

  private readonly panel: vscode.WebviewPanel;
  private live?: LiveText;
  private page = '';
  private cursorLine = 0;

  static show(context: vscode.ExtensionContext, server: Server, current: CurrentProgram): void {
    if (ProofPanel.open) ProofPanel.open.panel.reveal(undefined, true);
    else ProofPanel.open = new ProofPanel(context, server, current);
  }

  private constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly current: CurrentProgram,
  ) {
    const dist = vscode.Uri.joinPath(context.extensionUri, 'dist');
    this.panel = vscode.window.createWebviewPanel(
      'whilst.proof',
      'Proof',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [dist] },
    );
    this.panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'turnstile.svg');
    this.panel.webview.html = frame(this.panel.webview, dist);
    const subscriptions = vscode.Disposable.from(
      this.panel.webview.onDidReceiveMessage((message: FromPanel) => {
        if (message.type === 'ready') this.follow();
        else void this.reveal(message.line);
      }),
      current.onDidChange(() => {
        if (current.document !== this.live?.document) this.follow();
      }),
      vscode.window.onDidChangeTextEditorSelection((event) => this.followCursor(event.textEditor)),
    );
    this.panel.onDidDispose(() => {
      subscriptions.dispose();
      this.live?.dispose();
      ProofPanel.open = undefined;
    });
  }

  private post(message: ToPanel): void {
    void this.panel.webview.postMessage(message);
  }

  private show(page: string, freshness: Freshness): void {
    const notice = noticeOf(freshness, page !== '');
    this.post({ type: 'show', page: page === this.page ? undefined : page, freshness: freshness.kind, notice });
    this.page = page;
  }

  private follow(): void {
    const { document } = this.current;
    this.live?.dispose();
    this.live = undefined;
    this.cursorLine = 0;
    this.panel.title = document ? `Proof of ${nameOf(document)}` : 'Proof';
    if (!document) {
      this.show('', { kind: 'outdated', problem: 'no program is open' });
      return;
    }
    this.live = new LiveText(this.server, document, {
      render: () => this.server.request(proofRequest, document, { format: 'html' }),
      show: (page, freshness) => this.show(page, freshness),
    });
  }

  // Only a move to another line counts, so typing leaves the panel where the user scrolled it.
  private followCursor(editor: vscode.TextEditor): void {
    const line = editor.selection.active.line + 1;
    if (editor.document !== this.live?.document || line === this.cursorLine) return;
    this.cursorLine = line;
    this.post({ type: 'cursor', line });
  }

  // The focus stays in the panel, whose arrow keys go on stepping.
  private async reveal(line: number): Promise<void> {
    const document = this.live?.document;
    if (!document) return;
    const target = document.lineAt(Math.max(0, Math.min(line, document.lineCount) - 1));
    const start = target.range.start.with({ character: target.firstNonWhitespaceCharacterIndex });
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const other = this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    this.cursorLine = start.line + 1;
    await vscode.window.showTextDocument(document, {
      viewColumn: shown?.viewColumn ?? other,
      selection: new vscode.Range(start, start),
      preserveFocus: true,
    });
  }
}
