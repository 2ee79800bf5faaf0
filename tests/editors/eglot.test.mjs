// Real Emacs, set up by the very lines that the manual gives.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { binary, read, root, scratch } from '../support/whilst.mjs';

test('Eglot shows the error, applies the quick fix and gets the proof', (t) => {
  const folder = scratch(t, {
    'init.el': /```elisp\n([^]*?)```/.exec(read('docs/editors.md'))[1],
    'forgetful.while': read('tests/editors/forgetful.while'),
  });
  const PATH = `${path.dirname(binary)}:${process.env.PATH}`;
  const env = { ...process.env, PATH, LANG: 'C.UTF-8', HOME: folder, TMPDIR: folder };
  const args = ['--batch', '-f', 'package-initialize', '-l', 'init.el', '-l', `${root}tests/editors/eglot.el`];
  const result = spawnSync('emacs', args, { cwd: folder, env, encoding: 'utf8', input: '', timeout: 240000 });
  assert.equal(result.status, 0, result.error ?? result.stderr);
  assert.match(result.stdout, /step = 0[^]*while @ i <= n && step = 3[^]*Expansion[^]*Deletion/);
});
