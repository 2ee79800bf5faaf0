// Runs the language server, and keeps what it last said of each document.
import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient, State, StaticFeature } from 'vscode-languageclient/node';
import { messageOf } from './errors';
import { locate } from './locate';
import { DocumentRequest, EDITING_COMMANDS, LANGUAGE, Status, statusNotification } from './protocol';

// The client would register every command of the server, and so clash with those of the same name
// that the extension registers for its menus.
function withoutCommands(taken: string[]): StaticFeature {
  return {
    preInitialize({ executeCommandProvider: provider }) {
      if (provider) provider.commands = provider.commands.filter((name) => !taken.includes(name));
    },
    fillClientCapabilities() {},
    initialize() {},
    clear() {},
    getState: () => ({ kind: 'static' }),
  };
}

function configuredProgram(): string {
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return locate(vscode.workspace.getConfiguration('whilst').get('path', ''), folder?.uri.fsPath);
}

async function offerInstallationHelp(problem: string, readme: vscode.Uri): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    `${problem} Install whilst from its source ("scripts/run --version", then ` +
      '"sudo cmake --install build"), or say where it is in the setting whilst.path.',
    'Open Setting',
    'How to Install',
  );
  if (choice === 'Open Setting') await vscode.commands.executeCommand('workbench.action.openSettings', 'whilst.path');
  if (choice === 'How to Install') await vscode.commands.executeCommand('markdown.showPreview', readme);
}

export class Server {
  private client?: LanguageClient;
  private program?: string;
  private starting = Promise.resolve();
  private readonly statuses = new Map<string, Status>();
  private readonly log = vscode.window.createOutputChannel('whilst server');
  private readonly changed = new vscode.EventEmitter<void>();

  /** Fires whenever `running`, `lastStatus` or `currentStatus` may answer differently. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.log,
      this.changed,
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === LANGUAGE) this.changed.fire();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (this.statuses.delete(document.uri.toString())) this.changed.fire();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.followSetting()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        // The client tells the server of this same event, and complains if it is stopped first.
        if (event.affectsConfiguration('whilst.path')) setImmediate(() => this.followSetting());
      }),
    );
  }

  /** True also while the server starts. */
  get running(): boolean {
    return this.client !== undefined && this.client.state !== State.Stopped;
  }

  /** It may be about an older version of the document. */
  lastStatus(document: vscode.TextDocument): Status | undefined {
    return this.statuses.get(document.uri.toString());
  }

  currentStatus(document: vscode.TextDocument): Status | undefined {
    const status = this.lastStatus(document);
    return status?.version === document.version && !document.isClosed ? status : undefined;
  }

  async request<Options, Result>(
    type: DocumentRequest<Options, Result>,
    document: vscode.TextDocument,
    options: Options,
  ): Promise<Result> {
    const params = { ...options, textDocument: { uri: document.uri.toString() } };
    return (await this.runningClient()).sendRequest<Result>(type.method, params);
  }

  async execute(command: string, document: vscode.TextDocument, more: unknown[]): Promise<void> {
    const params = { command, arguments: [document.uri.toString(), ...more] };
    await (await this.runningClient()).sendRequest(ExecuteCommandRequest.type, params);
  }

  /** Starts the server, or starts it anew. Failures are shown to the user. */
  restart(): Promise<void> {
    this.starting = this.starting.then(async () => {
      await this.stop();
      try {
        this.program = configuredProgram();
      } catch (error) {
        void offerInstallationHelp(messageOf(error), vscode.Uri.joinPath(this.context.extensionUri, 'readme.md'));
        return;
      }
      this.client = this.newClient(this.program);
      await this.client.start().catch((error) => this.log.appendLine(messageOf(error)));
    });
    return this.starting;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = this.program = undefined;
    await client?.dispose().catch((error) => this.log.appendLine(messageOf(error)));
  }

  private async runningClient(): Promise<LanguageClient> {
    await this.starting;
    if (!this.client || !this.running) throw new Error('the server is not running');
    return this.client;
  }

  private followSetting(): void {
    try {
      if (configuredProgram() === this.program) return;
    } catch {
      // The restart meets the same error, and reports it.
    }
    void this.restart();
  }

  private newClient(command: string): LanguageClient {
    const settings = vscode.workspace.getConfiguration().get<object>('whilst');
    const client = new LanguageClient('whilst', 'whilst', { command, args: ['lsp'] }, {
      documentSelector: [{ language: LANGUAGE }],
      initializationOptions: { ...settings, status: true },
      outputChannel: this.log,
    });
    client.registerFeature(withoutCommands(['whilst.showProof', 'whilst.showRewriteSystem', ...EDITING_COMMANDS]));
    client.onNotification(statusNotification, (status) => {
      this.statuses.set(status.uri, status);
      this.changed.fire();
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) this.statuses.clear();
      this.changed.fire();
    });
    return client;
  }
}
