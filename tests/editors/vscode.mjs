// Starts real VS Code with the packaged extension, and drives it through a browser as a user would.
// tools.sh installs what it needs, and sets the two variables that name it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { signal } from '../support/processes.mjs';
import { binary, root } from '../support/whilst.mjs';

const PATIENCE_MS = 90000;

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.enableExperiments': false,
  'workbench.tips.enabled': false,
  'workbench.reduceMotion': 'on',
  'window.autoDetectColorScheme': true,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'remote.autoForwardPorts': false,
  'json.schemaDownload.enable': false,
  'chat.commandCenter.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
};

const BROWSER_FLAGS = [
  '--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function write(file, contents) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, contents, { mode: contents.startsWith('#!') ? 0o755 : 0o644 });
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (data) => {
      const match = /listening on (http:\S+)/.exec(output += data);
      if (match) resolve(match[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server ended:\n${output}`)));
  });
}

// Waits until `look` gives something that `accept` takes.
export async function until(what, look, accept = Boolean) {
  for (const end = Date.now() + PATIENCE_MS; ; await sleep(50)) {
    const seen = await look();
    if (accept(seen)) return;
    if (Date.now() > end) throw new Error(`gave up waiting for ${what}; last saw: ${seen}`);
  }
}

export class VsCode {
  home = fs.mkdtempSync(path.join(os.tmpdir(), 'whilst-vscode-'));
  workspace = path.join(this.home, 'course');

  // Opens a folder that holds `files`. Call stop() afterwards, even if this fails.
  async start({ files, settings = {}, trusted = true, window = {} }) {
    for (const [name, contents] of Object.entries(files)) write(path.join(this.workspace, name), contents);
    write(path.join(this.home, 'data/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
    const address = await this.#startServer(trusted);
    this.browser = await chromium.launch({ executablePath: process.env.WHILST_BROWSER, args: BROWSER_FLAGS });
    this.page = await this.browser.newPage({ locale: 'en-US', viewport: { width: 1400, height: 850 }, ...window });
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.goto(`${address}?folder=${this.workspace}`);
  }

  #startServer(trusted) {
    if (!process.env.WHILST_CODE_SERVER) throw new Error('run this through tests/editors/run');
    const { home } = this;
    // Extensions get the PATH of a login shell.
    write(`${home}/.profile`, `PATH='${path.dirname(binary)}':$PATH\n`);
    const env = {
      ...process.env,
      HOME: home,
      SHELL: '/bin/sh',
      EXTENSIONS_GALLERY: '{}',
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      XDG_CACHE_HOME: home,
    };
    // From the terminal of a remote VS Code, the extension would be installed in that one.
    delete env.VSCODE_IPC_HOOK_CLI;
    const base = [
      process.env.WHILST_CODE_SERVER, '--user-data-dir', `${home}/data`, '--extensions-dir', `${home}/extensions`,
    ];
    execFileSync(process.execPath, [...base, '--install-extension', `${root}editors/vscode/whilst.vsix`], { env });
    this.server = spawn(process.execPath, [
      ...base, '--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy', '--disable-telemetry',
      '--disable-update-check', ...(trusted ? ['--disable-workspace-trust'] : []),
    ], { env, detached: true });
    process.once('exit', () => signal(-this.server.pid, 'SIGKILL'));
    return addressOf(this.server);
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      signal(-this.server.pid, 'SIGKILL');
      await once(this.server, 'exit');
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  // The editor of the first group, where the programs are opened.
  get editor() {
    return this.page.locator('.editor-group-container .monaco-editor[data-uri]').first();
  }

  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  get input() {
    return this.page.locator('.quick-input-box input');
  }

  async open(name) {
    await this.page.getByRole('treeitem', { name }).dblclick();
    await this.page.locator('.tab.active', { hasText: name }).first().waitFor();
    await this.editor.locator('.view-line').first().waitFor();
  }

  // Picks the entry with just this label from the open list.
  async pick(label, filter = label) {
    await this.input.fill(filter);
    await this.page.locator('.quick-input-list .label-name').getByText(label, { exact: true }).first().click();
  }

  async command(title) {
    await this.page.keyboard.press('F1');
    await this.pick(title, `>${title}`);
  }

  async prompt(title) {
    await this.page.locator('.quick-input-title', { hasText: title }).waitFor();
  }

  async goTo(line, column = 1) {
    await this.page.keyboard.press('Control+1');
    await this.page.keyboard.press('Control+g');
    await this.input.fill(`:${line}:${column}`);
    await this.page.locator('.quick-input-list').getByText(`Go to line ${line}`).waitFor();
    await this.page.keyboard.press('Enter');
    await this.input.waitFor({ state: 'hidden' });
  }

  // VS Code cancels the request if its own, for the light bulb, comes meanwhile.
  async codeAction(title) {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    await until(`the action ${title}`, async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('Control+.');
      return row.waitFor({ timeout: 4000 }).then(() => true, () => false);
    });
    // The menu ignores a pointer that has not moved since it opened.
    await row.hover({ force: true });
    await row.click();
  }

  verdict(text) {
    return this.page.locator('[id="whilst.whilst.verdict"]', { hasText: text }).waitFor();
  }

  notification(text) {
    return this.page.locator('.notification-list-item-message', { hasText: text }).first().waitFor();
  }

  // The text on screen, without the inlay hints.
  textOf(editor = this.editor) {
    return editor.locator('.view-line').evaluateAll((lines) => lines
      .sort((a, b) => a.offsetTop - b.offsetTop)
      .map((line) => [...line.querySelectorAll(':scope > span > span:not([class*="dyn-rule"])')]
        .map((span) => span.textContent).join('').replaceAll('\u00a0', ' '))
      .join('\n'));
  }

  // The gutter from top to bottom, as in 'proved failed'.
  marks() {
    return this.editor.locator('.glyph-margin-widgets > *').evaluateAll((glyphs) => glyphs
      .sort((a, b) => a.offsetTop - b.offsetTop)
      .map((glyph) => globalThis.getComputedStyle(glyph).backgroundImage)
      .flatMap((image) => /([a-z]+)\.svg/.exec(image)?.[1] ?? [])
      .join(' '));
  }
}
