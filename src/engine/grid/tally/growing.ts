// Counts events by square and step before the area and the period are known, so that one pass can do for two.
// The crowd is counted on grids that follow it. The few events away from it may be strays, so they are kept as they are.

import { type Bounds, emptyBounds, unionBounds } from '../../base/geometry.ts';
import { BATCH_CAPACITY, LIMITS } from '../../base/limits.ts';
import { loopsFor } from '../../base/loops/index.ts';
import { DAY, type StepLength } from '../../base/time/calendar.ts';
import type { Batch } from '../../events/batch.ts';
import type { Fold, FoldKind } from '../../events/fold.ts';
import { axisBetween } from '../space/axis.ts';
import type { SquareGrid } from '../space/index.ts';
import { calendarSteps } from '../time/steps.ts';
import { buffersOf } from './sums.ts';
import { type Tally, tallyFold } from './tally.ts';

export interface GrowingSpec {
  degrees: number;
  /** Steps are one of these long, since longer ones depend on where the period begins. */
  unit: StepLength['unit'];
  weight: string | null;
}

/** The ranges of longitude, latitude and time. */
type Box = number[][];

/** A tally, with the exact extent of the events in it. */
export interface Patch {
  grid: SquareGrid;
  tally: Tally;
  bounds: Bounds;
  period: [number, number];
}

export interface Grown {
  patches: Patch[];
  /** For each part, the longitude, latitude, time and weight of one event after another. */
  loose: Map<number, number[]>;
}

const SAMPLE = { events: 256, trimmed: 2, mostOutside: 8 };
/** Both are well within the fences beyond which an event is a stray. */
const MARGIN = { ofSide: 0.25, seconds: 3 * DAY };
/** Past these, a second pass costs less memory. */
const MOST = { loose: 400_000, occupied: 4_000_000, cells: LIMITS.cells / 4 };

const columnsOf = ({ x, y, time }: Batch) => [x, y, time];
const rangesOf = (batch: Batch): Box => columnsOf(batch).map((all) => loopsFor(batch.length).range(all, batch.length));

/** An event with no time is outside no period. */
const isOutside = ([xs, ys, times]: Box, x: number, y: number, time: number) =>
  x < xs[0] || x > xs[1] || y < ys[0] || y > ys[1] || time < times[0] || time > times[1];

function sampleOf({ length }: Batch): number[] {
  const count = Math.min(length, SAMPLE.events);
  return Array.from({ length: count }, (_, at) => Math.floor((at * length) / count));
}

function boxAround(batch: Batch, sample: number[]): Box {
  const [xs, ys, times] = columnsOf(batch).map((all) => {
    const sorted = Float64Array.from(sample, (at) => all[at])
      .filter((value) => !Number.isNaN(value))
      .sort();
    const trimmed = sorted.length > 10 * SAMPLE.trimmed ? SAMPLE.trimmed : 0;
    return [sorted[trimmed] ?? 0, sorted.at(-1 - trimmed) ?? 0];
  });
  const widened = ([low, high]: number[], by: number) => [low - by, high + by];
  const margin = MARGIN.ofSide * Math.max(xs[1] - xs[0], ys[1] - ys[0]);
  return [widened(xs, margin), widened(ys, margin), widened(times.map(Math.floor), MARGIN.seconds)];
}

class Grower implements Fold<Grown | null> {
  private grown: Grown | null = { patches: [], loose: new Map() };
  private open: (Omit<Patch, 'tally'> & { box: Box; fold: Fold<Tally> }) | null = null;
  private readonly spare = [0, 1, 2, 3].map(() => new Float64Array(BATCH_CAPACITY));
  private looseCount = 0;
  private occupied = 0;

  constructor(private readonly spec: GrowingSpec) {}

  readonly add = (batch: Batch, part: number): void => {
    if (!this.grown || batch.length === 0) return;
    let [counted, ranges] = [batch, rangesOf(batch)];
    const overflows = (box: Box) =>
      [0, 1].some((end) => isOutside(box, ranges[0][end], ranges[1][end], ranges[2][end]));
    if (!this.open || overflows(this.open.box)) this.follow(batch);
    const { open, grown } = this;
    if (!open || !grown) return;
    if (overflows(open.box)) {
      counted = this.inside(batch, open.box, part, grown);
      if (counted.length === 0) return;
      ranges = rangesOf(counted);
    }
    const [xs, ys, times] = ranges;
    open.bounds = unionBounds(open.bounds, [xs[0], ys[0], xs[1], ys[1]]);
    open.period = [Math.min(open.period[0], times[0]), Math.max(open.period[1], times[1])];
    open.fold.add(counted, part);
  };

  readonly result = (): Grown | null => {
    this.close();
    return this.grown;
  };

  /** Begins a new patch if the crowd has left the open one. */
  private follow(batch: Batch): void {
    const [sample, { x, y, time }, old] = [sampleOf(batch), batch, this.open?.box];
    if (old && sample.filter((at) => isOutside(old, x[at], y[at], time[at])).length <= SAMPLE.mostOutside) return;
    this.close();
    const { degrees, unit, weight } = this.spec;
    const box = boxAround(batch, sample);
    const [lon, lat] = box.slice(0, 2).map(([low, high]) => axisBetween(low, high, degrees, true));
    const steps = calendarSteps({ unit, length: 1 }, box[2][0], box[2][1]);
    const grid: SquareGrid = { space: { kind: 'squares', edges: 'decimal', lon, lat }, steps };
    if (!(lon.count * lat.count * steps.count <= MOST.cells)) this.grown = null;
    if (!this.grown) return;
    const fold = tallyFold.start({ ...grid, weight });
    this.open = { grid, box, fold, bounds: emptyBounds(), period: [Infinity, -Infinity] };
  }

  private close(): void {
    if (!this.open) return;
    const { box, fold, ...patch } = this.open;
    const tally = fold.result();
    this.open = null;
    this.grown?.patches.push({ ...patch, tally });
    this.occupied += tally.cells.length;
    if (this.occupied > MOST.occupied) this.grown = null;
  }

  /** The events in the box. The others are kept loose. */
  private inside({ length, x, y, time, columns }: Batch, box: Box, part: number, { loose }: Grown): Batch {
    const [xs, ys, times, values] = this.spare;
    const [weights, own] = [columns.weight?.values, loose.get(part) ?? []];
    let kept = 0;
    for (let i = 0; i < length; i++) {
      if (isOutside(box, x[i], y[i], time[i])) {
        own.push(x[i], y[i], time[i], weights?.[i] ?? 1);
        continue;
      }
      xs[kept] = x[i];
      ys[kept] = y[i];
      times[kept] = time[i];
      if (weights) values[kept] = weights[i];
      kept++;
    }
    loose.set(part, own);
    this.looseCount += length - kept;
    if (this.looseCount > MOST.loose) this.grown = null;
    return {
      length: kept,
      x: xs,
      y: ys,
      time: times,
      columns: weights ? { weight: { values, labels: null } } : {},
      rows: null,
    };
  }
}

/** Its result is null if the events are too scattered. */
export const growingFold: FoldKind<GrowingSpec, Grown | null> = {
  name: 'growing',
  start: (spec) => new Grower(spec),
  buffersOf: (grown) => grown?.patches.flatMap(({ tally }) => buffersOf(tally)) ?? [],
  merge: (a, b) => a && b && { patches: [...a.patches, ...b.patches], loose: new Map([...a.loose, ...b.loose]) },
};
