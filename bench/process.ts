import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Run } from './measure.ts';
import { countsText } from './peers/task.ts';
import { ROOT } from './workload.ts';

// Workers are threads, so this covers them.
const TELL_USAGE = `import { writeSync } from 'node:fs';
process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

/** A whole Node process, from start to exit. */
export async function timeNode(args: string[], env: Record<string, string> = {}): Promise<Run> {
  const started = performance.now();
  const child = spawn(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(TELL_USAGE)}`, ...args],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      env: { ...process.env, ...env },
    },
  );
  const outputs = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [code] = await once(child, 'close');
  const seconds = (performance.now() - started) / 1000;
  const [answer, errors, usage] = await outputs;
  assert.equal(code, 0, errors);
  const { maxRSS, userCPUTime, systemCPUTime }: NodeJS.ResourceUsage = JSON.parse(usage);
  return { seconds, processorSeconds: (userCPUTime + systemCPUTime) / 1e6, answer, megabytes: (maxRSS * 1024) / 1e6 };
}

export const hotspot = (args: string[], env?: Record<string, string>) =>
  timeNode([join(ROOT, 'dist/node/cli.js'), ...args], env);

/** The spots without their centres, which depend on how the rows fall into parts. */
export async function spotsIn(path: string): Promise<Run> {
  const run = await hotspot(['spots', path]);
  return { ...run, answer: run.answer.replace(/(?:,-?\d+\.\d+){2}(?=(?:,-?\d+\.\d+){4},)/g, '') };
}

export const ALL_CELLS = ['--top', 'all', '--format', 'csv'];

/** The counts in the output of `cells` with ALL_CELLS, in the form that the peers give them. */
export function countsIn(csv: string, factor = 1): string {
  const [header, ...rows] = csv.trim().split('\n');
  const count = header.split(',').indexOf('count');
  const cells = rows.map((row) => row.split(','));
  return countsText(cells.map((fields) => [...fields.slice(0, 3), Number(fields[count]) * factor]));
}
