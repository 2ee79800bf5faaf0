// The same work for Dafny's editor server, Why3 and Boogie. Each answer is checked.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { timed, timedRun } from './measure.mjs';
import { editedStep, inBoogie, inDafny, inWhy3, loop, loops } from './workload.mjs';

export function peerVersions() {
  const format = '${Package} ${Version}\n';
  return timedRun('dpkg-query', ['-W', '-f', format, 'dafny', 'boogie', 'why3', 'z3']).stdout.trim().replaceAll('\n', ', ');
}

export async function dafnyEdits(count, edits) {
  const files = timedRun('dpkg-query', ['-L', 'dafny']).stdout.split('\n');
  const server = spawn('mono', [files.find((file) => file.endsWith('/DafnyServer.exe'))]);
  const verify = (source) => new Promise((resolve) => {
    let output = '';
    server.stdout.removeAllListeners('data').on('data', (data) => {
      output += data;
      if (output.includes('DAFNY-SERVER: EOM')) resolve(output);
    });
    const order = { args: [], filename: 'loops.dfy', source, sourceIsFile: false };
    server.stdin.write(`verify\n${Buffer.from(JSON.stringify(order)).toString('base64')}\n[[DAFNY-CLIENT: EOM]]\n`);
  });
  const all = loops(count), times = [];
  await verify(inDafny(all));
  for (let serial = 1; serial <= edits; serial++) {
    const k = Math.floor(count / 2);
    all[k] = loop(k, editedStep(all[k], serial));
    const source = inDafny(all);
    times.push(await timed(async () => assert.equal(/might not be maintained/.test(await verify(source)), serial % 2 === 1)));
  }
  server.kill();
  return times.slice(2);
}

function coldRuns(runs, command, args, success) {
  return Array.from({ length: runs }, () => {
    const { stdout, stderr, time } = timedRun(command, args);
    assert.match(stdout, success, stderr);
    return time;
  });
}

export function why3Cold(folder, count, runs) {
  const [file, configuration] = [path.join(folder, 'loops.mlw'), path.join(folder, 'why3.conf')];
  fs.writeFileSync(file, inWhy3(loops(count)));
  timedRun('why3', ['config', 'detect', '-C', configuration]);
  return coldRuns(runs, 'why3', ['prove', '-C', configuration, '-P', 'z3', file], /Valid/);
}

export function boogieCold(folder, count, runs) {
  const file = path.join(folder, 'loops.bpl');
  fs.writeFileSync(file, inBoogie(loops(count)));
  return coldRuns(runs, 'boogie', [file], new RegExp(`${count} verified, 0 errors`));
}
