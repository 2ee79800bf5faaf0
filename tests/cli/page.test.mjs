// The HTML proof in a real browser, under the content security policy that an editor would set.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PATIENT_MS, scratch, whilst } from '../support/whilst.mjs';

// It runs in the page, and leaves what it saw in the title.
const visit = `
  const ids = (selector) => [...document.querySelectorAll(selector)]
    .map(({ dataset }) => dataset.id ?? dataset.label ?? dataset.rule).join(' ');
  const seen = [];
  const look = () => seen.push(['#equations > *', '#hypotheses > *', '.row.current', '.edge.current'].map(ids));
  const press = (key) => document.dispatchEvent(new KeyboardEvent('keydown', { key }));
  document.addEventListener('whilst-reveal', (event) => seen.push(event.detail.line));
  look();
  for (let i = 0; i < 6; i++) press('ArrowRight');
  look();
  press('End');
  press('ArrowRight');
  look();
  document.querySelector('.row[data-label="A9"]').click();
  look();
  document.dispatchEvent(new CustomEvent('whilst-cursor', { detail: { line: 4 } }));
  look();
  seen.push(getComputedStyle(document.querySelector('main')).display);
  document.title = JSON.stringify(seen);`;

test('the page steps by keys, clicks and the cursor', { skip: !!spawnSync('chromium', ['--version']).error }, (t) => {
  const policy = "default-src 'none'; style-src 'nonce-n'; script-src 'nonce-n'";
  const page = whilst(['ri', '--format=html', `--timeout=${PATIENT_MS}`, 'tests/cases/paper/sum-tableau.while']).stdout
    .replace('<head>', `<head><meta http-equiv="Content-Security-Policy" content="${policy}">`)
    .replace('</body>', `<script>${visit}</script></body>`)
    .replace(/<(style|script)>/g, '<$1 nonce="n">');
  const folder = scratch(t, { 'proof.html': page });
  const { stdout } = spawnSync('chromium', [
    '--headless', '--no-sandbox', '--disable-gpu', '--disable-background-networking',
    `--user-data-dir=${path.join(folder, 'profile')}`,
    '--dump-dom', pathToFileURL(path.join(folder, 'proof.html')).href,
  ], { encoding: 'utf8', timeout: 120000 });
  assert.deepEqual(JSON.parse(/<title>(.*?)<\/title>/.exec(stdout)[1]), [
    ['A1', '', 'A1', ''],
    ['A7 A11', 'A6', '3', 'R3 R4'],
    ['', 'A6', 'A12', ''],
    14,
    ['A9 A11', 'A6', '4', 'R5'],
    ['A3', '', '1', 'R1'],
    'grid',
  ]);
});
