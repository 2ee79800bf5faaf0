// The parts of the VS Code extension that need no editor.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { check, root, scratch } from '../support/whilst.mjs';

const { buildSync } = createRequire(`${root}editors/vscode/`)('esbuild');

function load(name) {
  const entryPoints = [`${root}editors/vscode/src/${name}.ts`];
  const [{ text }] = buildSync({ entryPoints, format: 'esm', write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

const { locate } = await load('locate');
const { splitInputs } = await load('inputs');
const { SYMBOLS, endsInComment, finishedNames } = await load('symbols');

test('extension: the program is found by the setting or on PATH, but never in an untrusted folder', (t) => {
  const folder = scratch(t, { 'bin/whilst': '', 'plain/whilst': '' });
  const program = path.join(folder, 'bin/whilst');
  fs.chmodSync(program, 0o755);
  const { PATH } = process.env;
  t.after(() => (process.env.PATH = PATH));

  process.env.PATH = `${folder}/plain:${folder}/bin`;
  for (const setting of ['', 'whilst', program]) assert.equal(locate(setting, undefined), program);
  for (const setting of ['bin/whilst', '${workspaceFolder}/bin/whilst']) {
    assert.equal(locate(setting, folder), program);
    assert.throws(() => locate(setting, undefined), /needs a trusted folder/);
  }
  for (const setting of ['plain/whilst', './bin']) assert.throws(() => locate(setting, folder), /is no program/);
  process.env.PATH = path.relative('.', `${folder}/bin`);
  assert.throws(() => locate('', folder), /not on PATH/);
});

test('extension: inputs are split at spaces and commas, outside arrays', () => {
  assert.deepEqual(splitInputs(' x = -5, a = [3, 1] y=2 z '), ['x=-5', 'a=[3,1]', 'y=2', 'z']);
  assert.deepEqual(splitInputs(''), []);
});

test('extension: a LaTeX name is replaced only when it is whole, and no operator is taken for one', () => {
  const symbolsIn = (line) => finishedNames(line).map(({ symbol }) => symbol).join('');
  assert.equal(symbolsIn('\\le \\leq(\\lex \\constructor x\\_1\\le'), '≤≤₁');
  assert.equal(symbolsIn('a /\\not b \\/ c'), '');
  assert.deepEqual(['x // y', '/* x\n', '/* x */', '// x\ny', '// /*\n'].filter(endsInComment), ['x // y', '/* x\n']);
});

test('extension: the parser accepts every symbol that can be typed', () => {
  const uses = ['@ a = 0 S b = 0;', '@ S a = 0;', '@ S k :: k = 0;', '@ a S b;', '@ a S b = 0;', '@ S;', 'xS := 0;'];
  for (const symbol of new Set(SYMBOLS.values())) {
    assert.ok(uses.some((use) => check(use.replace('S', symbol), '--partial').verdict !== 'malformed'), symbol);
  }
});
