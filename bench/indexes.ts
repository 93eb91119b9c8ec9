// The distance join's growth, and our two indexes beside flatbush.
import { readFileSync } from 'node:fs';
import Flatbush from 'flatbush';
import { NeighbourIndex } from '../src/engine/analyses/queries/distance-join.ts';
import { planarDistance } from '../src/engine/base/distance.ts';
import type { Bounds } from '../src/engine/base/geometry.ts';
import { BATCH_CAPACITY } from '../src/engine/base/limits.ts';
import { formatCount } from '../src/engine/base/words.ts';
import { denseCounts, tallyFold } from '../src/engine/grid/tally/tally.ts';
import { NO_STEPS } from '../src/engine/grid/time/steps.ts';
import { expectAnswer, inTurns, printTimes, type Run } from './measure.ts';
import { hotspot } from './process.ts';
import { scatter, scatterFile, type Workload } from './workload.ts';

const MILLION = 1_000_000;

export async function join({ runs }: Workload): Promise<void> {
  const contenders: Record<string, () => Promise<Run>> = {};
  for (const count of [MILLION, 10 * MILLION]) {
    const file = await scatterFile(count);
    contenders[`${formatCount(count)} points`] = () => hotspot(['distance-join', file, '--planar', '--within', '1']);
  }
  const measured = await inTurns(runs, contenders);
  printTimes(measured, 'against the first');
  console.log(`\nPairs: ${measured.map((one) => formatCount(Number(one.runs[0].answer))).join(' and ')}.`);
}

async function compare(runs: number, what: string, ours: () => unknown, theirs: () => unknown): Promise<void> {
  const timed = (count: () => unknown) => async () => {
    const started = performance.now();
    const answer = String(count());
    return { answer, seconds: (performance.now() - started) / 1000 };
  };
  const measured = await inTurns(runs, { [`${what}: ours`]: timed(ours), [`${what}: flatbush`]: timed(theirs) });
  expectAnswer(measured[1], measured[0].runs[0].answer);
  printTimes(measured, 'against ours');
}

async function compareZoneIndex(work: Workload): Promise<void> {
  const boxes = readFileSync(await work.rectangles(), 'utf8')
    .trim()
    .split('\n')
    .map((line): Bounds => {
      const [x1, y1, x2, y2] = line.split(',').map(Number);
      return [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
    });
  const trips = readFileSync(await work.trips('course', MILLION), 'latin1');
  const pickups = Array.from(trips.matchAll(/^[^(\n]*\(([^,]+),([^)]+)\)/gm), ([, x, y]) => [Number(x), Number(y)]);
  const [x, y] = [0, 1].map((axis) => Float64Array.from(pickups, (pickup) => pickup[axis]));
  const ours = () => {
    const zones = boxes.map((bounds) => ({ name: '', id: null, text: null, bounds, polygons: null }));
    const tally = tallyFold.start({ space: { kind: 'zones', zones }, steps: NO_STEPS, weight: null });
    for (let at = 0; at < x.length; at += BATCH_CAPACITY) {
      const [lons, lats] = [x, y].map((values) => values.subarray(at, at + BATCH_CAPACITY));
      tally.add({ length: lons.length, x: lons, y: lats, time: lons, columns: {}, rows: null }, 0);
    }
    return denseCounts(tally.result());
  };
  const theirs = () => {
    const tree = new Flatbush(boxes.length);
    for (const box of boxes) tree.add(...box);
    tree.finish();
    const counts = new Float64Array(boxes.length);
    for (let i = 0; i < x.length; i++) for (const zone of tree.search(x[i], y[i], x[i], y[i])) counts[zone]++;
    return counts;
  };
  await compare(work.runs, 'rectangles', ours, theirs);
}

async function compareNeighbourIndex({ runs }: Workload): Promise<void> {
  const points = scatter(MILLION);
  const { x, y } = points;
  const ours = () => [...new NeighbourIndex(points, { limit: 1, greatCircle: false }).countPairs(points)].at(-1)?.pairs;
  const theirs = () => {
    const tree = new Flatbush(x.length);
    for (let i = 0; i < x.length; i++) tree.add(x[i], y[i]);
    tree.finish();
    let pairs = 0;
    for (let i = 0; i < x.length; i++)
      for (const j of tree.search(x[i] - 1, y[i] - 1, x[i] + 1, y[i] + 1))
        if (planarDistance(x[i], y[i], x[j], y[j]) <= 1) pairs++;
    return pairs;
  };
  await compare(runs, 'self-join', ours, theirs);
}

export async function indexes(work: Workload): Promise<void> {
  await compareZoneIndex(work);
  console.log();
  await compareNeighbourIndex(work);
}
