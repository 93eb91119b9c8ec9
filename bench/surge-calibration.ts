// False surges and missed outbreaks, on towns whose truth is known. docs/statistics.md has the figures.
import { overSeeds, seeds, tallyOf, withTown } from './calibration.ts';
import { printTable } from './measure.ts';
import type { Cluster, Rhythm, Town } from './town.ts';

const YEAR = 364;
const OUTBREAK = 'Fair Ground';

const onSaturdays: Rhythm = (day) => (day % 7 === 5 ? 8 : 1);
const busyPlaces = (events: number, rhythm?: Rhythm): Cluster[] => [
  { name: 'Mill Lane', events, at: [0.25, 0.3], isBell: true, rhythm },
  { name: 'Station Road', events, at: [0.7, 0.6], radius: 400 },
];

/** No place in these towns has a week of its own. */
export const QUIET_TOWNS: Record<string, Partial<Town>> = {
  even: {},
  'a season that peaks at the end': { rhythm: (day) => 1 + 0.7 * Math.cos((2 * Math.PI * day) / YEAR) },
  'busy weekends, and a place that is busy on Saturdays': {
    rhythm: (day) => (day % 7 >= 5 ? 2 : 1),
    clusters: busyPlaces(300, onSaturdays),
  },
  'incidents of 3 rows': { rowsAnIncident: 3 },
};

const surgesIn = (town: Town) =>
  withTown({ days: YEAR, ...town }, async ({ surges }, path) => (await surges(path)).surges);

export async function seesSurge(kind: string, seed: number): Promise<boolean> {
  const found = await surgesIn({ seed, noise: 2400, clusters: busyPlaces(300), ...QUIET_TOWNS[kind] });
  return found.some(({ level }) => level === 'surge');
}

/** The outbreak lies within 300 m of a point, in the last week of a year of 15,000 events. */
export async function findsOutbreak(seed: number, events: number): Promise<boolean> {
  const rhythm = (day: number) => Number(day >= YEAR - 7);
  const outbreak: Cluster = { name: OUTBREAK, events, at: [0.5, 0.15], radius: 300, rhythm };
  const found = await surgesIn({ seed, noise: 12_000, clusters: [...busyPlaces(1500), outbreak] });
  return found.some(({ level, name }) => level === 'surge' && name.includes(OUTBREAK));
}

export async function surgeCalibration(): Promise<void> {
  const [sizes, found, quiet] = [[6, 8, 10, 12], [] as string[], [] as string[][]];
  for (const events of sizes) found.push(tallyOf(await overSeeds((seed) => findsOutbreak(seed, events))));
  printTable(['outbreak', ...sizes.map((size) => `${size} events`)], [['found as a `surge`', ...found]]);
  console.log();
  for (const [at, kind] of Object.keys(QUIET_TOWNS).entries())
    quiet.push([kind, tallyOf(await overSeeds((seed) => seesSurge(kind, seed + 1000 * at), seeds(100)))]);
  printTable(['no outbreak', 'files with a `surge`'], quiet);
}
