// Clocks and statistics for the benchmarks.
import { spawnSync } from 'node:child_process';

export function quantile(samples, share) {
  const sorted = [...samples].sort((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (samples) => quantile(samples, 0.5);
export const ms = (time) => `${time < 100 ? time.toPrecision(2 + (time >= 1)) : Math.round(time)} ms`;
export const spread = (samples) => `median ${ms(median(samples))}, p99 ${ms(quantile(samples, 0.99))}`;

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

// Runs a command to its end, and adds its wall time to the result.
export function timedRun(command, args, options = {}) {
  const start = performance.now();
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  return { ...result, time: performance.now() - start };
}
