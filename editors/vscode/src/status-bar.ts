// The current program's verdict in the status bar.
import * as vscode from 'vscode';
import { CurrentProgram, nameOf } from './programs';
import { Status } from './protocol';
import { Server } from './server';

interface Look {
  text: string;
  background?: 'error' | 'warning';
}

function lookOf(status: Status | undefined): Look {
  switch (status?.verdict) {
    case 'verified':
      return status.termination === 'diverges'
        ? { text: `$(sync) ${status.summary}`, background: 'warning' }
        : { text: `$(pass) ${status.summary}` };
    case 'refuted':
      return { text: `$(error) ${status.summary}`, background: 'error' };
    case 'unknown':
      return { text: `$(question) ${status.summary}`, background: 'warning' };
    case 'malformed': // Most lines pass through this while they are typed, so it is not loud.
      return { text: `$(edit) ${status.summary}` };
    default:
      return { text: '$(loading~spin) checking' };
  }
}

export function showVerdict(context: vscode.ExtensionContext, server: Server, current: CurrentProgram): void {
  const item = vscode.window.createStatusBarItem('verdict', vscode.StatusBarAlignment.Left);
  item.name = 'whilst verdict';

  function draw(): void {
    const { document } = current;
    if (!document || !vscode.window.visibleTextEditors.some((editor) => editor.document === document)) {
      item.hide();
      return;
    }
    const status = server.currentStatus(document);
    const look: Look = server.running
      ? lookOf(status)
      : { text: '$(debug-disconnect) whilst is not running', background: 'warning' };
    item.text = look.text;
    item.backgroundColor = look.background && new vscode.ThemeColor(`statusBarItem.${look.background}Background`);
    item.command = server.running ? 'whilst.showProof' : 'whilst.restartServer';
    const action = server.running ? `Show the RI proof of ${nameOf(document)}` : 'Start the server';
    item.tooltip = [status?.terminationArgument, action].filter(Boolean).join('\n\n');
    item.show();
  }

  context.subscriptions.push(
    item,
    server.onDidChange(draw),
    current.onDidChange(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
  );
  draw();
}
