// The main job outside the checkout: installed, unpacked from the .deb, and built from a clone.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { binary, PATIENT_MS, read, root, scratch, whilst } from '../support/whilst.mjs';

const build = path.dirname(binary);
const run = (command, args, options) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'], ...options });

function assertInstalled(prefix) {
  const inPrefix = (file) => path.join(prefix, file);
  assert.match(run(inPrefix('bin/whilst'), ['ri', 'sum.while'], { cwd: inPrefix('share/whilst/examples') }), /totally correct/);
  run(inPrefix('bin/whilst'), ['check', '--total', `--timeout=${PATIENT_MS}`, 'share/whilst/examples'], { cwd: prefix });
  for (const file of ['man/man1/whilst.1', 'bash-completion/completions/whilst', 'zsh/vendor-completions/_whilst',
    'fish/vendor_completions.d/whilst.fish', 'doc/whilst/diagnostics.md', 'nvim/site/pack/whilst/start/whilst/doc/whilst.txt']) {
    assert.ok(fs.existsSync(inPrefix(`share/${file}`)), file);
  }
}

test('cmake --install gives a working whilst', (t) => {
  const prefix = scratch(t);
  run('cmake', ['--install', build, '--prefix', prefix]);
  assertInstalled(prefix);
});

test('the .deb names its libraries and gives a working whilst', (t) => {
  const folder = scratch(t);
  run('cpack', ['-B', folder], { cwd: build });
  const deb = path.join(folder, fs.readdirSync(folder).find((name) => name.endsWith('.deb')));
  const depends = run('dpkg-deb', ['--field', deb, 'Depends']);
  for (const library of ['libz3', 'libgmp', 'libjansson', 'libuv', 'libutf8proc']) assert.match(depends, new RegExp(library));
  run('dpkg-deb', ['--extract', deb, path.join(folder, 'root')]);
  assertInstalled(path.join(folder, 'root/usr'));
});

test('a fresh clone prints the proof with one command', { skip: !fs.existsSync(path.join(root, '.git')) }, (t) => {
  const clone = path.join(scratch(t), 'a clone');
  run('git', ['clone', '--quiet', '--depth=1', pathToFileURL(root).href, clone]);
  assert.match(run('scripts/run', ['ri', 'examples/sum.while'], { cwd: clone }), /totally correct/);
});

test('the man page and the manual name every command and option', () => {
  const listed = (...args) => [...whilst([...args, '--help']).stdout.matchAll(/^ {2}(\S+)/gm)].map((match) => match[1]);
  const names = listed().flatMap((command) => [command, ...listed(command)]);
  assert.ok(names.length > 30);
  for (const page of [read('docs/whilst.1').replaceAll('\\-', '-'), read('docs/command-line.md')]) {
    assert.deepEqual(names.filter((name) => !page.includes(name)), []);
  }
});

test('bash completes commands, options and formats', () => {
  const complete = (...words) => run('bash', ['-c',
    'source scripts/packaging/completion.bash; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _whilst; echo "${COMPREPLY[*]}"',
    'bash', binary, ...words], { cwd: root }).trim();
  assert.equal(complete('r'), 'ri replay run');
  assert.equal(complete('check', '--t'), '--total --timeout');
  assert.equal(complete('lctrs', '--format', 'a'), 'ari ari-its');
});
