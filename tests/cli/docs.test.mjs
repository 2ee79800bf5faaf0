// The manual's examples are true. A `while` block is a well-formed program, or in diagnostics.md one
// that gets its section's code; words after `while` are flags for `check`, or name a file to save it
// as. A `console` block is run, and `...` in its output stands for any lines.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { binary, filesUnder, read, root, scratch, whilst } from '../support/whilst.mjs';

const pages = ['README.md', ...filesUnder('docs', '.md')];
const codesIn = (text) => [...text.matchAll(/^### ([a-z-]+)$/gm)].map((match) => match[1]);

function checkProgram(text, flags, code, cwd) {
  const { verdict, diagnostics } = JSON.parse(whilst(['check', '--json', ...flags, '-'], { input: text, cwd }).stdout);
  if (code) assert.ok(diagnostics.some((d) => d.code === code), `no ${code} for\n${text}`);
  else assert.notEqual(verdict, 'malformed', text);
}

function checkTranscript(transcript, cwd) {
  const env = { ...process.env, PATH: `${path.dirname(binary)}:${process.env.PATH}` };
  for (const [, command, expected] of transcript.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const { stdout } = spawnSync('sh', ['-c', `(${command}) 2>&1`], { cwd, env, encoding: 'utf8' });
    const pattern = expected.split(/^\.\.\.\n/m).map((part) => part.replace(/[^\w\s]/g, '\\$&')).join('(?:.*\\n)*');
    assert.match(stdout, new RegExp(`^${pattern}$`), `${command} printed\n${stdout}`);
  }
}

for (const page of pages) {
  test(`the examples of ${page}`, (t) => {
    const text = read(page), folder = scratch(t);
    fs.symlinkSync(path.join(root, 'examples'), path.join(folder, 'examples'));
    for (const { 1: language, 2: info, 3: body, index } of text.matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm)) {
      if (language === 'console') checkTranscript(body, folder);
      if (language !== 'while') continue;
      const code = page === 'docs/diagnostics.md' ? codesIn(text.slice(0, index)).at(-1) : null;
      if (/^[\w-]+\.while$/.test(info)) fs.writeFileSync(path.join(folder, info), body);
      else checkProgram(body, info.split(' ').filter(Boolean), code, folder);
    }
  });
}

test('links between the pages lead somewhere', () => {
  const broken = pages.flatMap((page) => [...read(page).replace(/^```[^]*?^```$|`.*?`/gm, '').matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
    .filter(([, target]) => !fs.existsSync(path.join(root, path.dirname(page), target)))
    .map(([, target]) => `${page}: ${target}`));
  assert.deepEqual(broken, []);
});

test('every diagnostic code has a section', () => {
  const sources = ['core', 'protocol', 'server'].flatMap((top) => filesUnder(top, '.c')).map(read).join('\n');
  const calls = /(?:SEVERITY_[A-Z]+|_(?:error|warning|slip|fail)\((?:reading|&reading|parser|&?scope)),\s*"([a-z-]+)"/g;
  const used = new Set([...sources.matchAll(calls)].map((match) => match[1]));
  assert.ok(used.size > 15);
  assert.deepEqual([...used].filter((code) => !codesIn(read('docs/diagnostics.md')).includes(code)), []);
});
