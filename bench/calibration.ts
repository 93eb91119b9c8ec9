// False alarms and misses of the robust preset, on towns whose truth is known. docs/statistics.md has the figures.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type * as Library from '../src/library/index.ts';
import { figure, printTable } from './measure.ts';
import { type Town, townCsv } from './town.ts';
import * as trials from './trials.ts';

export const seeds = (length: number) => Array.from({ length }, (_, at) => at + 1);
const SEEDS = seeds(20);
/** Clumped noise is the likeliest to come near to the level, and twenty towns cannot tell 2% from 10%. */
const MORE_SEEDS = seeds(100);
const CLUSTER_SIZES = [15, 20, 30, 40, 60, 80, 120, 160, 240, 320, 480, 640];

export async function withTown<Result>(
  town: Town | string,
  work: (library: typeof Library, path: string) => Promise<Result>,
) {
  const folder = mkdtempSync(join(tmpdir(), 'synthetic-town-'));
  try {
    writeFileSync(join(folder, 'town.csv'), typeof town === 'string' ? town : townCsv(town));
    return await work(await import(new URL('../dist/node/index.js', import.meta.url).href), join(folder, 'town.csv'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The built library. */
export const finder: trials.Finder = {
  spots: (town) => withTown(town, async ({ hotSpots }, path) => (await hotSpots(path)).spots),
  patterns: (town) => withTown(town, async ({ patterns }, path) => (await patterns(path, { preset: 'robust' })).places),
  differences: (csv) => withTown(csv, async ({ compare }, path) => (await compare(path, { a: ['group=A'] })).areas),
};

export async function overSeeds<Result>(trial: (seed: number) => Promise<Result>, all = SEEDS): Promise<Result[]> {
  const results = [];
  for (const seed of all) results.push(await trial(seed));
  return results;
}

export const tallyOf = (outcomes: boolean[]) => `${outcomes.filter(Boolean).length} of ${outcomes.length}`;

async function falseAlarms(): Promise<void> {
  const rows = [];
  for (const [kind, [name, town]] of Object.entries(trials.NOISES).entries()) {
    const cells = [];
    for (const noise of trials.NOISE_SIZES) {
      const hasSpot = async (seed: number) =>
        (await finder.spots({ ...town, seed: seed + 20 * kind + noise, noise })).length > 0;
      cells.push(tallyOf(await overSeeds(hasSpot, (town.rowsAnIncident ?? 1) > 2 ? MORE_SEEDS : SEEDS)));
    }
    rows.push([name, ...cells]);
  }
  printTable(['noise: files with any spot', ...trials.NOISE_SIZES.map((size) => `${figure(size)} rows`)], rows);
}

const PLANTED = {
  'three clusters give exactly three spots, named': trials.findsThree,
  'so do three mild, steady clusters': trials.findsThreeMild,
  'so do three among rows for each victim': trials.findsThreeAmongVictims,
  'so do three with late reports, and all are persistent': trials.findsThreeWithLateReports,
  'a burst of one day is the first spot': trials.findsBurst,
};

async function plantedTruth(): Promise<void> {
  const changes = await overSeeds((seed) => trials.findsChanges(finder, seed));
  const rows = [];
  for (const [name, trial] of Object.entries(PLANTED))
    rows.push([name, tallyOf(await overSeeds((seed) => trial(finder, seed)))]);
  rows.push(
    ...['growth', 'decline', 'a late start'].map((name, at) => [
      `${name} gets its pattern`,
      tallyOf(changes.map((one) => one[at])),
    ]),
  );
  for (const name of ['even', 'busy weeks', 'steady growth']) {
    const counts = await overSeeds((seed) => trials.claimsOfChange(finder, seed, trials.NOISES[name].rhythm));
    const [classed, claims] = [0, 1].map((at) => counts.reduce((sum, one) => sum + one[at], 0));
    rows.push([`steady places that claim change (${name})`, `${claims} of ${classed.toLocaleString('en')}`]);
  }
  printTable(['planted', 'result'], rows);
}

async function smallestFound(): Promise<void> {
  const cells = [];
  let at = 0;
  for (const noise of trials.NOISE_SIZES) {
    const isFound = async (events: number) => {
      let misses = 0;
      for (const seed of SEEDS)
        if (!(await trials.findsCluster(finder, seed, noise, events)) && ++misses > 2) return false;
      return true;
    };
    at = Math.max(0, at - 2);
    while (at < CLUSTER_SIZES.length && !(await isFound(CLUSTER_SIZES[at]))) at++;
    cells.push(String(CLUSTER_SIZES[at] ?? 'none'));
  }
  printTable(
    ['among', ...trials.NOISE_SIZES.map((size) => `${figure(size)} rows`)],
    [['smallest cluster found in 18 towns of 20', ...cells]],
  );
}

export async function calibration(): Promise<void> {
  for (const part of [plantedTruth, falseAlarms, smallestFound]) {
    await part();
    console.log();
  }
}

export async function comparisons(): Promise<void> {
  const rows = [];
  for (const share of [0.5, 0.1, 0.01]) {
    const cells = [];
    for (const noise of trials.NOISE_SIZES)
      cells.push(tallyOf(await overSeeds((seed) => trials.seesDifference(finder, seed + noise, noise, share))));
    rows.push([`A is ${share * 100}%`, ...cells]);
  }
  printTable(
    ['dealt at random: files with any area', ...trials.NOISE_SIZES.map((size) => `${figure(size)} rows`)],
    rows,
  );
  console.log(
    `\nA planted shift is the only area: ${tallyOf(await overSeeds((seed) => trials.findsShift(finder, seed)))}`,
  );
}
