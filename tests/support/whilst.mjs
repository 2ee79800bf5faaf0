// Runs the program under test, and reads the test data. WHILST names another binary.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const binary = path.resolve(process.env.WHILST ?? path.join(root, 'build/whilst'));

// A time-out that a loaded machine does not reach on a question that has an answer.
export const PATIENT_MS = 30000;

export function whilst(args, options = {}) {
  const result = spawnSync(binary, args, {
    cwd: root, encoding: 'utf8', timeout: 120000, maxBuffer: 1 << 28, ...options,
  });
  if (result.error && result.error.code !== 'EPIPE') throw result.error;
  if (result.signal || /Sanitizer|runtime error:/.test(result.stderr)) {
    throw new Error(`whilst ${args.join(' ')} crashed (${result.signal}):\n${result.stderr}`);
  }
  return result;
}

export const reportsOf = (stdout) => stdout.trim().split('\n').map((line) => JSON.parse(line));

// The report of `check --json` on a text, with the exit status.
export function check(text, ...flags) {
  const result = whilst(['check', '--json', `--timeout=${PATIENT_MS}`, ...flags, '-'], { input: text });
  return { ...JSON.parse(result.stdout), status: result.status };
}

export const read = (file) => fs.readFileSync(path.resolve(root, file), 'utf8');

// Paths are given and returned relative to the top of the tree.
export function filesUnder(folder, ending = '.while') {
  return fs.readdirSync(path.resolve(root, folder), { withFileTypes: true })
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return filesUnder(file, ending);
      return file.endsWith(ending) ? [file] : [];
    })
    .sort();
}

// The programs of tests/cases, with what their comments expect.
export function cases() {
  return filesUnder('tests/cases').map((file) => {
    const text = read(file);
    const [verdict, termination, blame] = /^\/\/ expect: (.*)/.exec(text)[1].split(', ');
    const errorLines = text.split('\n').flatMap((line, i) => (/\/\/ error$/.test(line) ? [i + 1] : []));
    return { file, text, verdict, termination, blame, errorLines };
  });
}

// A new folder with the given files, removed when the test ends.
export function scratch(t, files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'whilst-test-'));
  t.after(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
  return folder;
}

// Seeded numbers from 0 up to `bound`, by a xorshift generator.
export function seeded(seed) {
  let state = (seed * 2654435761 + 1) | 0;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}
