// A mark beside each assertion and loop.
import * as vscode from 'vscode';
import { isProgram } from './programs';
import { Mark, MARKS } from './protocol';
import { Server } from './server';

// After an edit nothing is known, so every mark is pending until the server has seen it.
function linesOf(server: Server, document: vscode.TextDocument, mark: Mark): number[] {
  if (!isProgram(document) || !vscode.workspace.getConfiguration('whilst').get('gutterMarks')) return [];
  const current = server.currentStatus(document);
  if (current) return current.marks[mark];
  const stale = mark === 'pending' ? Object.values(server.lastStatus(document)?.marks ?? {}).flat() : [];
  return stale.filter((line) => line < document.lineCount);
}

export function showGutterMarks(context: vscode.ExtensionContext, server: Server): void {
  const decorations = MARKS.map((mark) => ({
    mark,
    type: vscode.window.createTextEditorDecorationType({
      gutterIconPath: vscode.Uri.joinPath(context.extensionUri, 'media', `${mark}.svg`),
      gutterIconSize: '80%',
    }),
  }));

  function draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      for (const { mark, type } of decorations) {
        const lines = linesOf(server, editor.document, mark);
        editor.setDecorations(type, lines.map((line) => new vscode.Range(line, 0, line, 0)));
      }
    }
  }

  context.subscriptions.push(
    ...decorations.map(({ type }) => type),
    server.onDidChange(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    vscode.workspace.onDidChangeConfiguration(draw),
  );
}
