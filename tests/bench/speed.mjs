// The speed benchmark: `scripts/bench speed [--alone] [PART...]`. --alone leaves the peers out.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { childrenOf, cpuTicks, residentMegabytes } from '../support/processes.mjs';
import { binary, filesUnder, read, reportsOf } from '../support/whilst.mjs';
import { LeanClient } from './lean_client.mjs';
import { median, ms, spread, timed, timedRun } from './measure.mjs';
import { boogieCold, dafnyEdits, peerVersions, why3Cold } from './peers.mjs';
import { editedStep, inWhilst, loops } from './workload.mjs';

const URI = 'file:///loops.while';
const withPeers = !process.argv.includes('--alone');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'whilst-bench-'));
const report = (measure, figure) => console.log(`| ${measure} | ${figure} |`);
const ratio = (slow, fast) => `${Number((median(slow) / median(fast)).toPrecision(3))} times`;
const lineRange = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

// Gives a function that makes the next edit, in another loop after each wrong one is mended, and
// resolves to the time from writing it to reading its verdict.
async function openLoops(client, count, { text = inWhilst(loops(count)), remark = false } = {}) {
  const all = loops(count), lines = text.split('\n');
  assert.equal((await client.open(URI, text)).verdict, 'verified');
  const lineOf = new Map(lines.map((line, number) => [line.trim(), number]));
  let serial = 0;
  return () => {
    const edited = all[(Math.floor(serial++ / 2) * 37) % count];
    const range = lineRange(lineOf.get(`${edited.s} := ${edited.step};`), 0, 999);
    const line = `    ${edited.s} := ${editedStep(edited, serial)};${remark ? ` // ${serial}` : ''}`;
    return timed(async () =>
      assert.equal((await client.change(URI, range, line)).verdict, serial % 2 ? 'refuted' : 'verified'));
  };
}

// Edits follow each other at once, so the last one's searches are still running.
async function editTimes(count, variant) {
  const client = await LeanClient.start();
  const edit = await openLoops(client, count, variant), times = [];
  while (times.length < 1000) times.push(await edit());
  await client.stop();
  return times;
}

async function edits() {
  const [small, large] = [await editTimes(84), await editTimes(840)];
  report('edit to verdict, 84 loops', spread(small));
  report('edit to verdict, 840 loops', `${spread(large)}: ${ratio(large, small)} the cost`);
  const [anew, largeAnew] = [await editTimes(84, { remark: true }), await editTimes(840, { remark: true })];
  report('an edit that needs a new parse, 84 loops', spread(anew));
  report('the same, 840 loops', `${spread(largeAnew)}: ${ratio(largeAnew, anew)} the cost`);
  const tableau = timedRun(binary, ['tableau', '-'], { input: inWhilst(loops(84)) }).stdout;
  report(`edit to verdict, the full tableau of 84 loops (${tableau.split('\n').length} lines)`, spread(await editTimes(84, { text: tableau })));
  if (!withPeers) return;
  const dafny = await dafnyEdits(84, 22);
  report('Dafny\'s server, 84 loops', `median ${ms(median(dafny))}: whilst is ${ratio(dafny, small)} faster`);
}

function cold() {
  for (const [count, peer, peerTimes] of [[1, 'Why3', why3Cold], [84, 'Boogie', boogieCold]]) {
    const file = path.join(folder, 'loops.while');
    fs.writeFileSync(file, inWhilst(loops(count)));
    const times = Array.from({ length: 51 }, () => {
      const { status, time } = timedRun(binary, ['check', '--partial', file]);
      assert.equal(status, 0);
      return time;
    });
    report(`cold \`check --partial\`, ${count} loop${count > 1 ? 's' : ''}`, `median ${ms(median(times))}`);
    const theirs = withPeers && peerTimes(folder, count, 7);
    if (theirs) report(`${peer}, ${count} loop${count > 1 ? 's' : ''}`, `median ${ms(median(theirs))}: whilst is ${ratio(theirs, times)} faster`);
  }
}

// Each submission has names of its own, so that no cache knows it.
function submissions() {
  const gallery = filesUnder('examples').map(read), place = path.join(folder, 'submissions');
  const keywords = /^(if|else|while|skip|function|predicate|decreases|forall|exists|true|false|abs|min|max)$/;
  fs.mkdirSync(place);
  for (let i = 0; i < 1000; i++) {
    const renamed = gallery[i % gallery.length].replace(/[A-Za-z_]\w*/g, (name) => (keywords.test(name) ? name : `${name}_${i}`));
    fs.writeFileSync(path.join(place, `${i}.while`), renamed);
  }
  const run = (jobs) => {
    const { stdout, time } = timedRun(binary, ['check', '--json', '-j', jobs, place]);
    assert.equal(reportsOf(stdout).filter((r) => r.verdict === 'verified').length, 1000);
    return time;
  };
  // In turns, so that a slow spell of the machine falls on both.
  const one = [], two = [];
  while (one.length < 9) {
    one.push(run('1'));
    two.push(run('2'));
  }
  report('1,000 submissions', `\`-j 1\` ${ms(median(one))}, \`-j 2\` ${ms(median(two))}: ${ratio(one, two)} the rate`);
}

async function busy() {
  const client = await LeanClient.start({ timeout: 600000 });
  const text = inWhilst(loops(84)), lineCount = text.split('\n').length;
  await client.open(URI, text);
  for (let power = 3; power < 8; power++) {
    await client.open(`file:///${power}.while`, `@ x > 0 && y > 0 && z > 0; @ x ^ ${power} + y ^ ${power} != z ^ ${power};`, 'uri');
  }
  await sleep(500);
  for (const method of ['hover', 'completion']) {
    const times = [];
    for (let i = 0; i < 1000; i++) {
      const params = { textDocument: { uri: URI }, position: { line: (i * 7) % lineCount, character: 4 } };
      times.push(await timed(async () => assert.ok(!(await client.request(`textDocument/${method}`, params)).error)));
      await sleep(2);
    }
    report(`${method} while every worker is busy`, spread(times));
  }
  await client.stop();
}

async function memory() {
  const client = await LeanClient.start();
  const { pid } = client.process, edit = await openLoops(client, 84);
  const family = () => [pid, ...childrenOf(pid)];
  for (let count = 1; count <= 10000; count++) {
    await edit();
    if (![2500, 5000, 10000].includes(count)) continue;
    const total = family().reduce((sum, member) => sum + residentMegabytes(member), 0);
    report(`memory after ${count} edits`, `server ${residentMegabytes(pid).toFixed(1)} MB, ${total.toFixed(0)} MB with workers`);
  }
  await sleep(3000);
  const before = new Map(family().map((member) => [member, cpuTicks(member)]));
  await sleep(5000);
  report('processor ticks in 5 idle seconds', family().reduce((sum, member) => sum + cpuTicks(member) - before.get(member), 0));
  await client.stop();
}

async function typing() {
  const client = await LeanClient.start(), times = [];
  for (const file of filesUnder('examples')) {
    const uri = `file:///${file}`;
    await client.open(uri, '');
    const end = { line: 0, character: 0 };
    for (const key of read(file)) {
      times.push(await timed(() => client.change(uri, { start: end, end }, key)));
      Object.assign(end, key === '\n' ? { line: end.line + 1, character: 0 } : { character: end.character + key.length });
    }
  }
  report(`typing the gallery, ${times.length} keys`, `${spread(times)}, slowest ${ms(Math.max(...times))}`);
  await client.stop();
}

const parts = { edits, cold, submissions, busy, memory, typing };
const chosen = Object.keys(parts).filter((name) => process.argv.includes(name));
console.log(`${os.cpus().length} cores of ${os.cpus()[0].model}${withPeers ? `; ${peerVersions()}` : ''}\n`);
try {
  for (const name of chosen.length ? chosen : Object.keys(parts)) await parts[name]();
} finally {
  fs.rmSync(folder, { recursive: true });
}
