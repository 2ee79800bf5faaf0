import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { check, filesUnder, read, scratch, whilst } from '../support/whilst.mjs';

const untidy = '@ größe>=0 ; // ¬ stays\ngröße:=größe+1;@ ¬(größe<=0)\n';
const tidy = '@ größe >= 0; // ¬ stays\ngröße := größe + 1;\n@ ¬(größe <= 0);\n';

const fmt = (input, ...flags) => whilst(['fmt', ...flags, '-'], { input });

test('prints the formatted text, with the symbols asked for', () => {
  assert.equal(fmt(untidy).stdout, tidy);
  assert.equal(fmt(untidy, '--ascii').stdout, tidy.replace('¬(', '!('));
  assert.equal(fmt(untidy, '--unicode').stdout, tidy.replace('>=', '≥').replace('<=', '≤'));
});

test('--check names the files that would change, and changes none', (t) => {
  const folder = scratch(t, { 'a.while': tidy, 'deep/b.while': untidy });
  assert.equal(whilst(['fmt', '--check', path.join(folder, 'a.while')]).status, 0);
  const result = whilst(['fmt', '--check', folder]);
  assert.equal(result.status, 1);
  assert.equal(result.stdout, `${folder}/deep/b.while: not formatted\n`);
  assert.equal(read(`${folder}/deep/b.while`), untidy);
});

const encoders = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE with a mark': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};

test('--write keeps the encoding and the line ends', (t) => {
  const saved = (text) => Object.fromEntries(Object.entries(encoders).flatMap(([name, encode]) =>
    ['\n', '\r\n', '\r'].map((end, i) => [`${name} ${i}.while`, encode(text.replaceAll('\n', end))])));
  const folder = scratch(t, saved(untidy));
  assert.equal(whilst(['fmt', '--write', folder]).status, 0);
  const found = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name))]);
  assert.deepEqual(Object.fromEntries(found), saved(tidy));
});

test('--write swaps in a new file with the old permissions, behind a link', (t) => {
  const folder = scratch(t, { 'real/a.while': untidy });
  const [file, link] = [path.join(folder, 'real/a.while'), path.join(folder, 'link.while')];
  fs.chmodSync(file, 0o640);
  fs.symlinkSync('real/a.while', link);
  const before = fs.statSync(file);
  assert.equal(whilst(['fmt', '--write', link]).status, 0);
  const after = fs.statSync(file);
  assert.equal(read(file), tidy);
  assert.ok(fs.lstatSync(link).isSymbolicLink());
  assert.equal(after.mode, before.mode);
  assert.notEqual(after.ino, before.ino);
  whilst(['fmt', '--write', link]);
  assert.equal(fs.statSync(file).ino, after.ino, 'a tidy file is not touched');
});

test('a file that cannot be formatted stays as it is, and stops no other', (t) => {
  const files = {
    'a.while': Buffer.from('x:=;\n'),
    'b.while': encoders['Windows-1252'](untidy),
    'c.while': Buffer.from([0, 1, 2, 3, 0xff, 0]),
  };
  const folder = scratch(t, { ...files, 'd.while': '@ x>=0' });
  const result = whilst(['fmt', '--write', '--unicode', folder]);
  assert.equal(result.status, 2);
  assert.match(result.stderr, /a\.while:1:4.*expected an expression/);
  assert.match(result.stderr, /b\.while: the file is Windows-1252.*save it as UTF-8/);
  assert.match(result.stderr, /c\.while: this is a binary file/);
  for (const [name, bytes] of Object.entries(files)) {
    assert.deepEqual(fs.readFileSync(path.join(folder, name)), bytes);
  }
  assert.equal(read(path.join(folder, 'd.while')), '@ x ≥ 0;\n');
});

test('wrong usage is refused', () => {
  for (const flags of [['--write'], ['--check', '--write'], ['--ascii', '--unicode'], ['other.while']]) {
    const result = fmt(tidy, ...flags);
    assert.deepEqual([result.status, result.stdout], [2, ''], flags.join(' '));
  }
});

test('--convert turns each proof in another notation into one that verifies', (t) => {
  const files = ['tests/cases/notation', 'tests/data/notation'].flatMap((folder) => filesUnder(folder, '.txt'));
  const folder = scratch(t, Object.fromEntries(files.map((file) => [`${path.parse(file).name}.while`, read(file)])));
  assert.equal(whilst(['fmt', '--write', folder]).status, 2);
  assert.equal(whilst(['fmt', '--write', '--convert', folder]).status, 0);
  const result = whilst(['check', '--partial', '--timeout=30000', folder]);
  assert.equal(result.status, 0, result.stdout + result.stderr);
});

test('--convert mends what alone would count as a typo, but does not guess', () => {
  assert.equal(fmt('x = 1; @ x = 1;', '--convert').stdout, 'x := 1;\n@ x = 1;\n');
  assert.equal(check(fmt('@ y = 2x; @ y² = 4x²;', '--convert').stdout).verdict, 'verified');
  assert.equal(fmt('x := 1; x = 1;', '--convert').status, 2);
});

test('--convert shows the errors that are left in the converted text', () => {
  const result = fmt('{ true } s := 0 { s = ∑ i }', '--convert');
  assert.equal(result.status, 2);
  assert.equal(result.stdout, '@ true;\ns := 0;\n@ s = ∑ i;\n');
  assert.match(result.stderr, /\(converted\):3:7.*no sum sign/);
});
