// The packaged extension in real VS Code. A start takes long, so the steps share one session and
// each goes on from where the last ended. Pictures of it are left in build/editors.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { signal } from '../support/processes.mjs';
import { binary, read, root, whilst } from '../support/whilst.mjs';
import { until, VsCode } from './vscode.mjs';

const code = new VsCode();
const inWorkspace = (name) => path.join(code.workspace, name);
const commandsRun = new Set();

const files = {
  'forgetful.while': read('tests/editors/forgetful.while'),
  '.vscode/settings.json': JSON.stringify({ 'whilst.path': inWorkspace('own-whilst') }),
  'own-whilst': `#!/bin/sh\necho $$ >'${inWorkspace('server.pid')}'\nexec '${binary}' "$@"\n`,
};

const press = (key) => code.page.keyboard.press(key);
const type = (text) => code.page.keyboard.type(text);
const shows = (text, editor) => until(`the text ${text}`, () => code.textOf(editor), (seen) => seen.includes(text));
const lacks = (text) => until(`no text ${text}`, () => code.textOf(), (seen) => !seen.includes(text));
const marks = (wanted) => until(`the marks ${wanted}`, () => code.marks(), (seen) => seen === wanted);
const proofShows = (text, selector = 'main') => code.webview.locator(selector, { hasText: text }).first().waitFor();
const serverPid = () => fs.existsSync(inWorkspace('server.pid')) && Number(read(inWorkspace('server.pid')));
const picture = (name) => code.page.screenshot({ path: `${root}build/editors/${name}.png` });

function command(title) {
  commandsRun.add(title);
  return code.command(`whilst: ${title}`);
}

async function replaceLine(line, text) {
  await code.goTo(line);
  await press('Shift+End');
  await code.page.keyboard.insertText(text);
}

async function closeProof() {
  await code.page.locator('.tab', { hasText: 'Proof of' }).click({ button: 'middle' });
  await code.page.locator('iframe.webview').waitFor({ state: 'detached' });
}

async function exported(title, format, name) {
  await command(`${title}…`);
  await code.prompt(new RegExp(title.replace('Export', 'Export the'), 'i'));
  await code.pick(format);
  await until('the file dialog', async () => (await code.input.inputValue()).endsWith(name));
  await until('the dialog to accept', async () => {
    if (await code.input.isVisible()) await press('Enter');
    return fs.existsSync(inWorkspace(name));
  });
  await code.notification(`Saved ${name}`);
  await code.command('Notifications: Clear All Notifications');
  return inWorkspace(name);
}

async function run(title, inputs, wanted) {
  await command(`${title} Program…`);
  await code.prompt(`${title} forgetful.while`);
  await code.input.fill(inputs);
  await press('Enter');
  await shows(wanted, code.page.locator('.output-view'));
}

const steps = {
  async 'a wrong program shows its error, with the counterexample'() {
    await code.open('forgetful.while');
    await code.verdict('1 error, 2 of 3 obligations proved');
    await marks('proved failed');
    await code.editor.locator('.squiggly-error').waitFor({ state: 'attached' });
    await press('F8');
    await code.page.locator('.marker-widget', { hasText: 'step = 0' }).waitFor();
    await picture('error');
    await press('Escape');
  },

  async 'a quick fix makes it verified'() {
    await code.codeAction('step = 3');
    await shows('while @ i <= n && step = 3 (i < n)');
    await code.verdict('totally correct, 3 obligations');
    await marks('proved proved');
    await code.editor.locator('.squiggly-error').waitFor({ state: 'detached' });
  },

  async 'the code action opens the proof, which changes with an edit and keeps its place'() {
    await code.goTo(5);
    await code.codeAction('Show RI proof');
    await proofShows('Expansion');
    await code.goTo(5, 13);
    await proofShows('line 5', '.step.current');
    const pane = code.webview.locator('#steps .pane');
    await pane.evaluate((element) => {
      element.scrollTop = 25;
      element.ownerDocument.documentElement.dataset.kept = 'yes';
    });
    await type('0');
    await proofShows('i := i + 10');
    await proofShows('Unproved', '.step.unproved');
    await press('Backspace');
    await code.webview.locator('header.total').waitFor();
    assert.equal(await pane.evaluate((element) => element.scrollTop), 25);
    assert.equal(await code.webview.locator('html').getAttribute('data-kept'), 'yes');
  },

  async 'a click on a step goes to its line, and a key moves on by one step'() {
    await code.webview.locator('.step', { hasText: 'Expansion' }).click();
    await code.editor.locator('.active-line-number', { hasText: '4' }).waitFor();
    const number = Number(await code.webview.locator('.step.current h3 .label').textContent());
    await press('ArrowRight');
    await proofShows(`After step ${number + 1} of`, '#position');
  },

  async "the proof takes the editor's theme, and admits no other script"() {
    for (const [colorScheme, background] of [['dark', 'rgb(31, 31, 31)'], ['light', 'rgb(255, 255, 255)']]) {
      await code.page.emulateMedia({ colorScheme });
      await until(`the ${colorScheme} theme`, async () => background === await code.webview.locator('body')
        .evaluate((body) => globalThis.getComputedStyle(body).backgroundColor));
      await picture(colorScheme);
    }
    const ran = await code.webview.locator('body').evaluate((body) => {
      body.append(Object.assign(body.ownerDocument.createElement('script'), { text: 'document.body.id = "ran"' }));
      return body.id === 'ran';
    });
    assert.equal(ran, false);
  },

  async 'a typo clears the marks, and leaves the last proof as out of date'() {
    await replaceLine(3, 'i := ;');
    await code.verdict('not checked');
    await marks('');
    await proofShows('Out of date: line 3 has an error', '#notice');
    await proofShows('Expansion');
    await picture('outdated');
    await replaceLine(3, 'i := 0;');
    await code.webview.locator('#notice').waitFor({ state: 'hidden' });
  },

  async 'the code lens, the title-bar button and the command open the proof too'() {
    for (const open of [
      () => code.editor.locator('.codelens-decoration a', { hasText: 'Show RI proof' }).click(),
      () => code.page.locator('.editor-actions').getByLabel('Show RI Proof').click(),
      () => command('Show RI Proof'),
    ]) {
      await closeProof();
      await open();
      await proofShows('Expansion');
    }
  },

  async 'the workspace chooses the program only once it is trusted'() {
    assert.equal(serverPid(), false);
    await code.command('Workspaces: Manage Workspace Trust');
    await code.page.locator('.workspace-trust-editor .monaco-button', { hasText: /^Trust/ }).first().click();
    await until("the workspace's server", serverPid);
    await code.page.locator('.tab', { hasText: 'Workspace Trust' }).click({ button: 'middle' });
    await replaceLine(3, 'i := n - n;');
    await proofShows('n - n');
  },

  async 'while the server is silent, an edit leaves no success standing'() {
    await marks('proved proved');
    signal(serverPid(), 'SIGSTOP');
    try {
      await replaceLine(3, 'i := 0 * n;');
      await marks('pending pending');
      await code.verdict('checking');
      await proofShows('Updating', '#notice');
    } finally {
      signal(serverPid(), 'SIGCONT');
    }
    await marks('proved proved');
    await proofShows('0 * n');
  },

  async 'the server restarts'() {
    const first = serverPid();
    await command('Restart Server');
    await until('a new server', () => serverPid() && serverPid() !== first);
    await replaceLine(3, 'i := 0 + 0;');
    await proofShows('0 + 0');
    await closeProof();
  },

  async 'the proof and the rewrite system are exported'() {
    assert.equal(whilst(['replay', await exported('Export Proof', 'JSON', 'forgetful.proof.json')]).status, 0);
    const system = await exported('Export Rewrite System', 'ARI, guarded', 'forgetful.guarded.ari');
    assert.match(read(system), /\(format LCTRS[^]*fail/);
  },

  async 'the rewrite system follows the edits'() {
    await command('Show Rewrite System');
    const view = code.page.locator('.monaco-editor[data-uri^="whilst-lctrs"]');
    await shows('state2(n, step, 0 + 0)', view);
    await replaceLine(3, 'i := 0;');
    await shows('state2(n, step, 0)', view);
    await code.command('View: Close Editors in Other Groups');
  },

  async 'the program is run and traced'() {
    await run('Run', 'n = 12, step = 3', 'i = 12');
    await run('Trace', 'n=2 step=3', 'line 5: i := 2');
    await press('Control+j');
  },

  async "the server's commands edit the program"() {
    await code.goTo(1);
    await command('Complete Tableau');
    await shows('@ i + 1 <= n && step = 3;');
    await command('Convert to Unicode');
    await shows('@ i + 1 ≤ n ∧ step = 3;');
    await command('Strip Tableau');
    await lacks('i + 1 ≤ n');
    await command('Convert to ASCII');
    await shows('while @ i <= n && step = 3');
    await code.goTo(4, 'while @ i <= n'.length + 1);
    await type(' + 1');
    await code.verdict('obligations proved');
    await command('Infer Invariants');
    await code.verdict('totally correct');
    await command('Insert RI Sequence as Comment');
    await shows('RI sequence');
  },

  async 'an example opens, and a setting applies at once'() {
    await command('Open Example…');
    await code.prompt('Open an example');
    await code.pick('sum');
    await shows('z := z + i + 1;');
    await code.verdict('totally correct');
    fs.writeFileSync(inWorkspace('.vscode/settings.json'), '{"whilst.strict": true}');
    await code.verdict('error');
  },

  async 'LaTeX names become symbols, snippets expand and lines are commented'() {
    await press('Control+a');
    await type('@ x \\ge 0 \\land \\neg(y\\_1 \\leq x) /\\to \\/ z; // \\le \n');
    await shows('@ x ≥ 0 ∧ ¬(y₁ ≤ x) /\\to \\/ z; // \\le');
    await type('\\fora');
    await code.page.locator('.suggest-widget .focused', { hasText: '\\forall' }).waitFor();
    await press('Tab');
    await press('Control+/');
    await shows('// ∀');
    await press('Control+a');
    await type('recurs');
    await code.page.locator('.suggest-widget .focused', { hasText: 'recursive' }).waitFor();
    await press('Tab');
    await shows('function f(n) = n <= 0 ? 0 : n + f(n - 1);');
  },

  async 'without the program, it says how to install it'() {
    fs.writeFileSync(inWorkspace('.vscode/settings.json'), '{"whilst.path": "missing/whilst"}');
    await code.notification('which is no program. Install whilst');
    await code.verdict('whilst is not running');
    await picture('missing');
    await code.page.getByRole('button', { name: 'How to Install' }).click();
    await code.webview.getByText('cmake --install').waitFor();
    assert.deepEqual(await code.page.locator('.notification-list-item-message').allTextContents(), []);
  },

  'every command has been run'() {
    const { commands } = JSON.parse(read('editors/vscode/package.json')).contributes;
    assert.deepEqual(commandsRun, new Set(commands.map(({ title }) => title)));
  },
};

test('VS Code', async (t) => {
  t.after(() => code.stop());
  await code.start({ files, trusted: false, settings: { 'whilst.timeout': 30000 } });
  let failed = false;
  for (const [name, step] of Object.entries(steps)) {
    await t.test(name, { skip: failed && 'an earlier step failed' }, async () => {
      try {
        await step();
      } catch (error) {
        failed = true;
        await picture('failure');
        throw error;
      }
    });
  }
});
