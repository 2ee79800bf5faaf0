// The project's examples, which the package carries.
import * as fs from 'node:fs';
import * as path from 'node:path';
import * as vscode from 'vscode';
import { LANGUAGE } from './protocol';

function filesUnder(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(file) : [file];
  });
}

/** Opens an unsaved copy, so the example itself stays as it is. */
export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const folder = context.asAbsolutePath('dist/examples');
  const examples = filesUnder(folder).filter((file) => file.endsWith('.while')).map((file) => {
    const content = fs.readFileSync(file, 'utf8');
    const label = path.relative(folder, file).slice(0, -'.while'.length);
    return { label, detail: /^\/\/ *(.*)/.exec(content)?.[1], content };
  });
  examples.sort((a, b) => a.label.localeCompare(b.label));
  const example = await vscode.window.showQuickPick(examples, { title: 'Open an example', matchOnDetail: true });
  if (!example) return;
  const document = await vscode.workspace.openTextDocument({ language: LANGUAGE, content: example.content });
  await vscode.window.showTextDocument(document);
}
