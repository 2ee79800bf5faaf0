// Puts the parts together, and registers the commands that package.json lists.
import * as vscode from 'vscode';
import { messageOf } from './errors';
import { openExample } from './examples';
import { exportProof, exportRewriteSystem } from './exports';
import { showGutterMarks } from './gutter';
import { CurrentProgram, programAt } from './programs';
import { ProofPanel } from './proof-panel';
import { RewriteViews } from './rewrite-view';
import { Runner } from './runner';
import { Server } from './server';
import { showVerdict } from './status-bar';
import { enableSymbolInput } from './symbol-input';

let started: Server | undefined;

function register(context: vscode.ExtensionContext, name: string, run: (target: unknown) => unknown): void {
  context.subscriptions.push(vscode.commands.registerCommand(`whilst.${name}`, async (target: unknown) => {
    try {
      await run(target);
    } catch (error) {
      void vscode.window.showErrorMessage(`whilst: ${messageOf(error)}`);
    }
  }));
}

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context, ['whilst.showProof', 'whilst.showRewriteSystem']);
  const current = new CurrentProgram(context);
  const rewriteViews = new RewriteViews(context, server);
  const runner = new Runner(context, server);
  showGutterMarks(context, server);
  showVerdict(context, server, current);
  enableSymbolInput(context);

  // A code action or a button names its document; the palette and the keys mean the current one.
  const onProgram = (run: (program: vscode.TextDocument) => unknown) => (target: unknown) => {
    const named = typeof target === 'string' || target instanceof vscode.Uri ? programAt(target.toString()) : undefined;
    if (named) current.set(named);
    if (!current.document) throw new Error('open a .while file first');
    return run(current.document);
  };
  register(context, 'showProof', onProgram(() => ProofPanel.show(context, server, current)));
  register(context, 'showRewriteSystem', onProgram((program) => rewriteViews.show(program)));
  register(context, 'exportProof', onProgram((program) => exportProof(server, program)));
  register(context, 'exportRewriteSystem', onProgram((program) => exportRewriteSystem(server, program)));
  register(context, 'runProgram', onProgram((program) => runner.run(program, false)));
  register(context, 'traceProgram', onProgram((program) => runner.run(program, true)));
  register(context, 'openExample', () => openExample(context));
  register(context, 'restartServer', () => server.restart());

  started = server;
  void server.restart();
}

export const deactivate = (): Promise<void> | undefined => started?.stop();
