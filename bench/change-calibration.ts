// False verdicts, false warnings and missed falls in tables of change. docs/statistics.md has the figures.
import { seededRandom, WeightedChoice } from '../src/engine/sample/random.ts';
import { overSeeds, seeds, tallyOf, withTown } from './calibration.ts';
import { printTable } from './measure.ts';
import { type Cluster, type Town, townCsv } from './town.ts';

/** This day halves the town's 26 weeks. */
const MIDDLE = { day: 91, date: '2024-04-01' };
const KINDS = new WeightedChoice([50, 30, 14, 3, 2, 1]);
const MENDED = 'Mended Corner';

const busyPlaces: Cluster[] = [
  { name: 'Mill Lane', events: 400, at: [0.25, 0.3], isBell: true },
  { name: 'Station Road', events: 200, at: [0.7, 0.6] },
  { name: 'Harbour Street', events: 100, at: [0.4, 0.8], radius: 30 },
];

/** Adds a district, a kind and the day's weather to each row. One incident in ten loses its position, in all its rows. */
function asRecords(town: Town): string {
  const random = seededRandom(town.seed + 77);
  const [header, ...lines] = townCsv(town).trim().split('\n');
  const weather = new Map<string, string>();
  let record = '';
  const records = lines.map((line, at) => {
    if (line === lines[at - 1]) return record;
    const [lon, lat, time, street] = line.split(',');
    const district = [lon, lat].map((degrees) => Math.floor(Number(degrees) / 0.03)).join('/');
    const day = time.slice(0, 10);
    if (!weather.has(day)) weather.set(day, random() < 0.04 ? 'snow' : random() < 0.3 ? 'rain' : 'dry');
    const position = random() < 0.1 ? ',' : `${lon},${lat}`;
    record = `${position},${time},${street},D ${district},kind ${KINDS.pick(random())},${weather.get(day)}`;
    return record;
  });
  return `${header},district,kind,weather\n${records.join('\n')}\n`;
}

export const STEADY_TOWNS: Record<string, Partial<Town>> = {
  'a row for each event': {},
  'incidents of 3 rows': { rowsAnIncident: 3 },
};

/** Whether a town in which nothing changes gets any verdict, and whether it gets the warning that its records changed. */
export function falseClaims(kind: string, by: string, seed: number) {
  const csv = asRecords({ seed, noise: 4000, clusters: busyPlaces, ...STEADY_TOWNS[kind] });
  return withTown(csv, async ({ compare }, path) => {
    const { lines, warnings } = await compare(path, { by, ...(seed % 2 ? { since: MIDDLE.date } : { last: '28d' }) });
    return { hasVerdict: lines.some(({ verdict }) => verdict !== 'unclear'), hasWarning: warnings.length > 0 };
  });
}

/** A junction is to have `before` events in the first half of the period, and half as many in the second. */
export function findsHalving(seed: number, before: number, isChosen: boolean): Promise<boolean> {
  const rhythm = (day: number) => (day < MIDDLE.day ? 2 : 1);
  const mended: Cluster = { name: MENDED, events: 1.5 * before, at: [0.5, 0.15], radius: 30, rhythm };
  const csv = townCsv({ seed, noise: 4000, clusters: [...busyPlaces, mended] });
  const [lon, lat] = csv.trim().split('\n').at(-1)?.split(',') ?? [];
  return withTown(csv, async ({ compare }, path) => {
    const since = MIDDLE.date;
    const { lines } = await compare(
      path,
      isChosen ? { since, around: [`${lon},${lat},100m`] } : { since, by: 'sites' },
    );
    return lines.some(({ name, verdict }) => name.includes(MENDED) && verdict === 'fewer');
  });
}

async function steadyTowns(): Promise<void> {
  const [rows, places] = [[] as string[][], ['district', 'spots', 'sites']];
  for (const kind of Object.keys(STEADY_TOWNS)) {
    const claims = [];
    for (const [at, by] of places.entries())
      claims.push(await overSeeds((seed) => falseClaims(kind, by, seed + 1000 * at), seeds(60)));
    const verdicts = claims.map((all) => tallyOf(all.map(({ hasVerdict }) => hasVerdict)));
    rows.push([kind, ...verdicts, tallyOf(claims.flat().map(({ hasWarning }) => hasWarning))]);
  }
  printTable(['no change', ...places.map((by) => `any verdict, by ${by}`), 'the warning'], rows);
}

async function halvings(): Promise<void> {
  const [rows, sizes] = [[] as string[][], [40, 60, 100, 140]];
  for (const isChosen of [true, false]) {
    const cells = [];
    for (const before of sizes) cells.push(tallyOf(await overSeeds((seed) => findsHalving(seed, before, isChosen))));
    rows.push([isChosen ? 'alone, with `--around`' : 'among 20 sites', ...cells]);
  }
  printTable(['a halving is found', ...sizes.map((size) => `${size} to ${size / 2}`)], rows);
}

export async function changeCalibration(): Promise<void> {
  await steadyTowns();
  console.log();
  await halvings();
}
