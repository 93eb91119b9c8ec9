// The calibration's trials. Each makes a town from a seed, and says whether the answer was the truth.
import { seededRandom } from '../src/engine/sample/random.ts';
import type { CompareResult, PatternsResult, Spot } from '../src/library/types.ts';
import { type Cluster, type Rhythm, steady, type Town, townCsv } from './town.ts';

/** The product with no setting but the robust preset. */
export interface Finder {
  spots(town: Town): Promise<Spot[]>;
  patterns(town: Town): Promise<PatternsResult['places']>;
  /** Of a file with a column `group`. */
  differences(csv: string): Promise<CompareResult['areas']>;
}

export const NOISE_SIZES = [500, 2000, 10_000, 100_000];

export const NOISES: Record<string, Partial<Town>> = {
  even: {},
  'incidents of 1.1 rows': { rowsAnIncident: 1.1 },
  'incidents of 3 rows': { rowsAnIncident: 3 },
  'busy weeks': { rhythm: (day) => ([3, 11, 12, 20].includes(Math.floor(day / 7)) ? 4 : 1) },
  'a season': { rhythm: (day) => 1 + 0.7 * Math.sin((2 * Math.PI * day) / 182) },
  'steady growth': { rhythm: (day) => 1 + day / 45 },
  'late reports': { lateReports: 40 },
  'snapped to 3,000 junctions': { junctions: 3000 },
};

const STREETS = ['Mill Lane', 'Station Road', 'Harbour Street'];

function three(seed: number, more: (at: number) => Partial<Cluster> = () => ({})): Cluster[] {
  const random = seededRandom(seed);
  return STREETS.map((name, at) => ({
    name,
    events: 700 + Math.floor(501 * random()),
    at: [0.2 + 0.25 * at + 0.1 * random(), 0.15 + 0.7 * random()],
    isBell: seed % 2 === 0,
    ...more(at),
  }));
}

const areTheThree = (spots: Spot[]) => String(spots.map(({ name }) => name).sort()) === String([...STREETS].sort());

export async function findsThree(find: Finder, seed: number): Promise<boolean> {
  return areTheThree(await find.spots({ seed, noise: 20_000, clusters: three(seed) }));
}

/** The noise has a row for each victim, three on average, and the clusters are small. */
export async function findsThreeAmongVictims(find: Finder, seed: number): Promise<boolean> {
  const clusters = three(seed, () => ({ events: 150 }));
  return areTheThree(await find.spots({ seed, noise: 15_000, rowsAnIncident: 3, clusters }));
}

/** One row in twenty-five is dated years earlier. The clusters must still be steady ones. */
export async function findsThreeWithLateReports(find: Finder, seed: number): Promise<boolean> {
  const spots = await find.spots({ seed, noise: 20_000, lateReports: 900, clusters: three(seed) });
  return areTheThree(spots) && spots.every(({ pattern }) => pattern === 'persistent hot');
}

/** Each cluster has about three events a week. */
export async function findsThreeMild(find: Finder, seed: number): Promise<boolean> {
  return areTheThree(await find.spots({ seed, noise: 5000, clusters: three(seed, () => ({ events: 80 })) }));
}

export async function findsBurst(find: Finder, seed: number): Promise<boolean> {
  const burstDay = (seed * 37) % 182;
  const burst = { name: 'Fair Ground', events: 400, radius: 10, rhythm: (day: number) => (day === burstDay ? 1 : 0) };
  const spots = await find.spots({ seed, noise: 5000, clusters: [{ ...burst, at: [0.4, 0.6] }] });
  return spots.at(0)?.name === burst.name;
}

const CHANGES: [Rhythm, RegExp][] = [
  [(day) => 1 + day / 60, /^(intensifying|consecutive) hot/],
  [(day) => 4 - day / 60, /^(diminishing|historical) hot/],
  [(day) => (day >= 168 ? 1 : 0), /^(new|consecutive) hot/],
];

/** For growth, decline and a start in the last two weeks, whether each got its pattern. */
export async function findsChanges(find: Finder, seed: number): Promise<boolean[]> {
  const clusters = three(seed, (at) => ({ rhythm: CHANGES[at][0], ...(at === 2 && { events: 200 }) }));
  const spots = await find.spots({ seed, noise: 20_000, clusters });
  return CHANGES.map(([, wanted], at) => wanted.test(spots.find(({ name }) => name === STREETS[at])?.pattern ?? ''));
}

/** Of the places of steady clusters, strong and weak, how many have a class, and how many of those claim a change. */
export async function claimsOfChange(
  find: Finder,
  seed: number,
  rhythm = steady,
): Promise<[classed: number, claims: number]> {
  const clusters = [...three(seed), ...three(seed + 1000, () => ({ events: 250 }))];
  const classed = (await find.patterns({ seed, noise: 20_000, rhythm, clusters })).filter(
    ({ pattern }) => pattern !== 'no pattern',
  );
  return [classed.length, classed.filter(({ pattern }) => !/^(persistent|sporadic)/.test(pattern)).length];
}

export async function findsCluster(find: Finder, seed: number, noise: number, events: number): Promise<boolean> {
  const spots = await find.spots({ seed, noise, clusters: [{ name: STREETS[0], events, at: [0.37, 0.58] }] });
  return spots.some(({ name }) => name === STREETS[0]);
}

/** A town of clusters, each event dealt to A with the chance that its street has. */
function dealt(town: Town, chanceOn: (street: string) => number): string {
  const random = seededRandom(town.seed + 77);
  const [header, ...lines] = townCsv(town).trim().split('\n');
  const groupOf = (line: string) => (random() < chanceOn(line.slice(line.lastIndexOf(',') + 1)) ? 'A' : 'B');
  return `${header},group\n${lines.map((line) => `${line},${groupOf(line)}\n`).join('')}`;
}

export async function seesDifference(find: Finder, seed: number, noise: number, share: number): Promise<boolean> {
  return (await find.differences(dealt({ seed, noise, clusters: three(seed) }, () => share))).length > 0;
}

/** One cluster has twice the usual odds of A. */
export async function findsShift(find: Finder, seed: number): Promise<boolean> {
  const csv = dealt({ seed, noise: 20_000, clusters: three(seed) }, (street) => (street === STREETS[1] ? 0.5 : 1 / 3));
  const [first, ...others] = await find.differences(csv);
  return first?.name === STREETS[1] && first.side === 'more' && others.length === 0;
}
