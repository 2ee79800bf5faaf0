// Saves the proof or the rewrite system in a format that the user picks.
import * as os from 'node:os';
import * as vscode from 'vscode';
import { nameOf } from './programs';
import { lctrsRequest, proofRequest, Rendering } from './protocol';
import { Server } from './server';

interface Format extends vscode.QuickPickItem {
  format: string;
  ending: string;
  guarded?: boolean;
}

const PROOF_FORMATS: Format[] = [
  { label: 'HTML', description: 'one page that steps through the proof', format: 'html', ending: 'proof.html' },
  { label: 'LaTeX', description: 'a document to typeset', format: 'latex', ending: 'proof.tex' },
  { label: 'Markdown', format: 'markdown', ending: 'proof.md' },
  { label: 'Text', format: 'text', ending: 'proof.txt' },
  { label: 'JSON', description: 'the proof file that "whilst replay" checks', format: 'json', ending: 'proof.json' },
];

const SYSTEM_FORMATS: Format[] = [
  { label: 'Text', format: 'text', ending: 'lctrs.txt' },
  { label: 'ARI', description: 'as a constrained rewrite system', format: 'ari', ending: 'ari' },
  { label: 'ARI ITS', description: 'as an integer transition system', format: 'ari-its', ending: 'its.ari' },
  { label: 'Cora', format: 'cora', ending: 'lctrs' },
  { label: 'Ctrl', format: 'ctrl', ending: 'ctrs' },
  { label: 'Graphviz', description: 'the states and rules as a graph', format: 'dot', ending: 'dot' },
];

const GUARDED_FORMATS: Format[] = SYSTEM_FORMATS.map(({ label, format, ending }) => ({
  label: `${label}, guarded`,
  description: 'loops go on only where their invariants hold',
  format,
  ending: `guarded.${ending}`,
  guarded: true,
}));

function suggestedFile(program: vscode.TextDocument, ending: string): vscode.Uri {
  const folder = program.isUntitled
    ? vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(os.homedir())
    : vscode.Uri.joinPath(program.uri, '..');
  return vscode.Uri.joinPath(folder, `${nameOf(program).replace(/\.while$/, '')}.${ending}`);
}

async function announce(file: vscode.Uri): Promise<void> {
  if (await vscode.window.showInformationMessage(`Saved ${vscode.workspace.asRelativePath(file)}.`, 'Open')) {
    await vscode.window.showTextDocument(file);
  }
}

async function save(
  program: vscode.TextDocument,
  title: string,
  formats: Format[],
  render: (format: Format) => Promise<Rendering>,
): Promise<void> {
  const format = await vscode.window.showQuickPick(formats, { title, placeHolder: 'Format' });
  if (!format) return;
  const progress = { location: vscode.ProgressLocation.Window, title };
  const { text } = await vscode.window.withProgress(progress, () => render(format));
  const file = await vscode.window.showSaveDialog({ title, defaultUri: suggestedFile(program, format.ending) });
  if (!file) return;
  await vscode.workspace.fs.writeFile(file, Buffer.from(text));
  void announce(file);
}

export const exportProof = (server: Server, program: vscode.TextDocument): Promise<void> =>
  save(program, 'Export the proof', PROOF_FORMATS, ({ format }) => server.request(proofRequest, program, { format }));

export const exportRewriteSystem = (server: Server, program: vscode.TextDocument): Promise<void> =>
  save(program, 'Export the rewrite system', [...SYSTEM_FORMATS, ...GUARDED_FORMATS],
    ({ format, guarded = false }) => server.request(lctrsRequest, program, { format, guarded }));
