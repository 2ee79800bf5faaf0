// Puts the parts together, and registers the commands that package.json lists.
import * as vscode from 'vscode';
import { isCancellation, messageOf } from './errors';
import { openExample } from './examples';
import { exportProof, exportRewriteSystem } from './exports';
import { showGutterMarks } from './gutter';
import { CurrentProgram, programAt } from './programs';
import { ProofPanel } from './proof-panel';
import { EDITING_COMMANDS } from './protocol';
import { RewriteViews } from './rewrite-view';
import { Runner } from './runner';
import { Server } from './server';
import { showVerdict } from './status-bar';
import { enableSymbolInput } from './symbol-input';

type Command = (...args: unknown[]) => unknown;

let started: Server | undefined;

function register(name: string, run: Command): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (...args: unknown[]) => {
    try {
      await run(...args);
    } catch (error) {
      if (!isCancellation(error)) void vscode.window.showErrorMessage(`whilst: ${messageOf(error)}`);
    }
  });
}

function commandsOf(
  context: vscode.ExtensionContext,
  server: Server,
  current: CurrentProgram,
): Record<string, Command> {
  const rewriteViews = new RewriteViews(context, server);
  const runner = new Runner(context, server);

  // A code action or a button names its document; the palette and the keys mean the current one.
  function onProgram(run: (program: vscode.TextDocument, more: unknown[]) => unknown): Command {
    return (target, ...more) => {
      const named = programAt(String(target));
      if (named) current.set(named);
      if (!current.document) throw new Error('open a .while file first');
      return run(current.document, more);
    };
  }

  return {
    'whilst.showProof': onProgram(() => ProofPanel.show(context, server, current)),
    'whilst.showRewriteSystem': onProgram((program) => rewriteViews.show(program)),
    'whilst.exportProof': onProgram((program) => exportProof(server, program)),
    'whilst.exportRewriteSystem': onProgram((program) => exportRewriteSystem(server, program)),
    'whilst.runProgram': onProgram((program) => runner.run(program, false)),
    'whilst.traceProgram': onProgram((program) => runner.run(program, true)),
    'whilst.openExample': () => openExample(context),
    'whilst.restartServer': () => server.restart(),
    ...Object.fromEntries(EDITING_COMMANDS.map((name) =>
      [name, onProgram((program, more) => server.execute(name, program, more))])),
  };
}

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context);
  const current = new CurrentProgram(context);
  const commands = commandsOf(context, server, current);
  context.subscriptions.push(...Object.entries(commands).map(([name, run]) => register(name, run)));
  showGutterMarks(context, server);
  showVerdict(context, server, current);
  enableSymbolInput(context);
  started = server;
  void server.restart();
}

export const deactivate = (): Promise<void> | undefined => started?.stop();
