// What Linux tells about running processes.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

function readOr(file, otherwise) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return otherwise;
  }
}

// The fields after the name: state, parent, and so on.
function statOf(pid) {
  const stat = readOr(`/proc/${pid}/stat`, ') X 0');
  return stat.slice(stat.lastIndexOf(')') + 2).split(' ');
}

export const isAlive = (pid) => !['X', 'Z'].includes(statOf(pid)[0]);
export const cpuTicks = (pid) => Number(statOf(pid)[11]) + Number(statOf(pid)[12]);
export const descriptorCount = (pid) => fs.readdirSync(`/proc/${pid}/fd`).length;
export const residentMegabytes = (pid) =>
  Number(/VmRSS:\s*(\d+)/.exec(readOr(`/proc/${pid}/status`, ''))?.[1] ?? 0) / 1024;

export const childrenOf = (parent) =>
  fs.readdirSync('/proc').map(Number).filter((pid) => pid && Number(statOf(pid)[1]) === parent);

// Sends a signal to a process that may have ended.
export function signal(pid, name) {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

export async function eventually(what, condition) {
  for (let tries = 0; tries < 6000; tries++) {
    const value = await condition();
    if (value) return value;
    await sleep(10);
  }
  throw new Error(`gave up waiting for ${what}`);
}
