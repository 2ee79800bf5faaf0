// Solves a folder of problems: `scripts/bench check|termination|infer FOLDER`. An `expected.tsv` in
// the folder gives each problem's name and answer in its first two columns. `check` leaves out
// files that end in `.bare.while`; where there are such files, `infer` takes only those.
import fs from 'node:fs';
import path from 'node:path';
import { binary, filesUnder } from '../support/whilst.mjs';
import { median, ms, timedRun } from './measure.mjs';

const [question, given, ...flags] = process.argv.slice(2);
const folder = path.resolve(given);

// Each gives the answer, or null for none, and the wall time of the whole command.
const solvers = {
  check(file) {
    const { status, time } = timedRun(binary, ['check', '--partial', ...flags, file]);
    return { answer: ['safe', 'refuted'][status] ?? null, time };
  },
  termination(file) {
    const { stdout, time } = timedRun(binary, ['check', '--json', ...flags, file]);
    const answers = { always: 'terminates', 'from-precondition': 'terminates', diverges: 'diverges' };
    return { answer: answers[JSON.parse(stdout).termination] ?? null, time };
  },
  infer(file) {
    const { status, stdout, time } = timedRun(binary, ['infer', ...flags, file]);
    if (status !== 0) return { answer: status === 1 ? 'unsafe' : null, time };
    const checked = timedRun(binary, ['check', '--partial', '-'], { input: stdout });
    return { answer: checked.status === 0 ? 'safe' : 'invariants that do not verify', time };
  },
};

const table = path.join(folder, 'expected.tsv');
const rows = fs.existsSync(table) ? fs.readFileSync(table, 'utf8').split('\n') : [];
const expected = new Map(rows.map((row) => row.split('\t')));
const all = filesUnder(folder), bare = all.filter((file) => file.endsWith('.bare.while'));
const files = question === 'infer' && bare.length ? bare : all.filter((file) => !bare.includes(file));

const tally = { solved: 0, unknown: 0, wrong: 0 }, times = [];
for (const file of files) {
  const name = path.basename(file, '.while');
  const { answer, time } = solvers[question](file);
  const outcome = !answer ? 'unknown' : answer === (expected.get(name) ?? answer) ? 'solved' : 'wrong';
  tally[outcome]++;
  times.push(time);
  if (outcome !== 'solved' || time > 500) console.log(`${name}: ${outcome}${answer ? ` (${answer})` : ''}, ${ms(time)}`);
}
console.log(`${tally.solved} of ${files.length} solved, ${tally.unknown} unknown, ${tally.wrong} wrong; ` +
  `median ${ms(median(times))}, slowest ${ms(Math.max(...times))}`);
process.exitCode = tally.wrong ? 1 : 0;
