// Runs a peer that is written in Python. Its first line of output is its peak KiB and its processor seconds.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Run } from './measure.ts';
import { CACHE, ROOT } from './workload.ts';

const PACKAGES = {
  pysal: ['esda', 'libpysal', 'geopandas'],
  gdal: ['pyogrio', 'pyarrow', 'geopandas', 'xlsxwriter'],
};

export function timePython(peer: keyof typeof PACKAGES, args: string[]): Run {
  const [python, installed] = ['bin/python', 'installed'].map((name) => join(CACHE, peer, name));
  if (!existsSync(installed)) {
    execFileSync('python3', ['-m', 'venv', join(CACHE, peer)]);
    execFileSync(python, ['-m', 'pip', 'install', '--quiet', ...PACKAGES[peer]]);
    writeFileSync(installed, '');
  }
  const started = performance.now();
  const output = execFileSync(python, ['-W', 'ignore', join(ROOT, `bench/peers/${peer}.py`), ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  const [usage, ...lines] = output.split('\n');
  const [kibibytes, processorSeconds] = usage.split(' ').map(Number);
  return { answer: lines.join('\n'), seconds, processorSeconds, megabytes: (kibibytes * 1024) / 1e6 };
}
