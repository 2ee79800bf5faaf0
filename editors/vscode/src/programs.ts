// Which program the user is working on.
import * as path from 'node:path';
import * as vscode from 'vscode';
import { LANGUAGE } from './protocol';

export const isProgram = (document: vscode.TextDocument): boolean => document.languageId === LANGUAGE;

export const nameOf = (document: vscode.TextDocument): string => path.posix.basename(document.uri.path);

export const programAt = (uri: string): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => isProgram(document) && document.uri.toString() === uri);

/** The program that had the focus last. It stays current while the focus is on its proof or output. */
export class CurrentProgram {
  document?: vscode.TextDocument;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.changed,
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      // A change of language closes and opens the document.
      vscode.workspace.onDidOpenTextDocument(() => this.update()),
      vscode.workspace.onDidCloseTextDocument((closed) => this.update(closed)),
    );
    this.update();
  }

  private update(closed?: vscode.TextDocument): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const visible = visibleTextEditors.map((editor) => editor.document);
    const candidates = [activeTextEditor?.document, this.document, ...visible];
    const next = candidates.find((document) => document && document !== closed && isProgram(document));
    if (next !== this.document) this.set(next);
  }

  set(document: vscode.TextDocument | undefined): void {
    this.document = document;
    void vscode.commands.executeCommand('setContext', 'whilst.hasProgram', document !== undefined);
    this.changed.fire();
  }
}
