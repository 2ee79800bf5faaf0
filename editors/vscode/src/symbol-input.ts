// Turns \land into ∧ as it is typed, and offers the names after a backslash.
import * as vscode from 'vscode';
import { isProgram } from './programs';
import { LANGUAGE } from './protocol';
import { begunName, endsInComment, finishedNames, SYMBOLS } from './symbols';

const isEnabled = () => vscode.workspace.getConfiguration('whilst').get('symbolInput');

const inComment = (document: vscode.TextDocument, position: vscode.Position) =>
  endsInComment(document.getText(new vscode.Range(new vscode.Position(0, 0), position)));

function provideCompletionItems(document: vscode.TextDocument, position: vscode.Position): vscode.CompletionItem[] {
  const start = begunName(document.lineAt(position).text.slice(0, position.character));
  if (start === undefined || !isEnabled() || inComment(document, position)) return [];
  return [...SYMBOLS].map(([name, symbol]) => ({
    label: { label: `\\${name}`, description: symbol },
    kind: vscode.CompletionItemKind.Operator,
    insertText: symbol,
    sortText: name.startsWith('_') ? `z${name}` : name.toLowerCase(),
    range: new vscode.Range(position.with({ character: start }), position),
  }));
}

// An edit is refused if a key overtakes it. That key's own event then finds the name again.
async function replaceNames({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document !== document || !isProgram(document) || reason !== undefined || !isEnabled()) return;
  // A key types one character, a pair of brackets or a new line. Pasted text is left alone.
  const keys = contentChanges.filter(({ text }) => text && text.trim().length <= 2);
  const lines = new Map(keys.map(({ range, text }) => [range.start.line, /^\r?\n/.test(text) ? '\n' : '']));
  const replacements = [...lines]
    .filter(([line]) => line < document.lineCount)
    .flatMap(([line, ending]) => finishedNames(document.lineAt(line).text + ending)
      .map(({ start, end, symbol }) => ({ range: new vscode.Range(line, start, line, end), symbol })))
    .filter(({ range }) => !inComment(document, range.start));
  if (replacements.length === 0) return;
  await editor.edit((edit) => replacements.forEach(({ range, symbol }) => edit.replace(range, symbol)));
}

export function enableSymbolInput(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.languages.registerCompletionItemProvider(LANGUAGE, { provideCompletionItems }, '\\'),
    vscode.workspace.onDidChangeTextDocument(replaceNames),
  );
}
