// Runs a program on inputs that the user types, and shows the end state in an output channel.
import * as vscode from 'vscode';
import { splitInputs } from './inputs';
import { nameOf } from './programs';
import { Run, runRequest } from './protocol';
import { Server } from './server';

const ENDINGS: Record<Run['outcome'], string> = {
  ended: 'The run ended.',
  failed: 'The run broke an assertion.',
  stopped: 'The run was stopped before its end.',
};

export class Runner {
  private readonly output = vscode.window.createOutputChannel('whilst run');
  private readonly lastInputs = new WeakMap<vscode.TextDocument, string>();

  constructor(context: vscode.ExtensionContext, private readonly server: Server) {
    context.subscriptions.push(this.output);
  }

  async run(program: vscode.TextDocument, trace: boolean): Promise<void> {
    const line = await vscode.window.showInputBox({
      title: `${trace ? 'Trace' : 'Run'} ${nameOf(program)}`,
      prompt: 'The inputs. A variable that is left out starts at 0.',
      placeHolder: 'x = 5, a = [3, 1, 2]',
      value: this.lastInputs.get(program),
    });
    if (line === undefined) return;
    this.lastInputs.set(program, line);
    const inputs = splitInputs(line);
    const { outcome, text } = await this.server.request(runRequest, program, { inputs, trace });
    this.output.replace(`${[nameOf(program), ...inputs].join(' ')}\n\n${text}\n${ENDINGS[outcome]}\n`);
    this.output.show(true);
  }
}
