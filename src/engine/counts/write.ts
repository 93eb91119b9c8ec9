import { analyseCells, needsZones, tallyZones, zonesFor } from '../analyse.ts';
import { DAY } from '../calendar.ts';
import { flagOf, worded } from '../options/mention.ts';
import type { Options } from '../options/table.ts';
import { boundsOf, periodOf, type Remark, type Summary } from '../read/summary.ts';
import { requirePoints, type Source } from '../source.ts';
import type { HotCells } from '../stats/hot-cells.ts';
import { denseCounts, type LeftOut, type LeftOutReason, type Tally } from '../tally/tally.ts';
import { turnsOf } from '../time/cycles.ts';
import { type Steps, stepStart } from '../time/steps.ts';
import { inGroups } from '../write/csv.ts';
import type { ZoneSet } from '../zones/zone.ts';
import { type CountsPlan, type CountsRecord, storedGrid, versionOf } from './format.ts';

export function storedZones({ file, bare, zones }: ZoneSet): CountsPlan['zones'] {
  const stored = zones.map((zone) => ({
    ...zone,
    polygons: zone.polygons?.map((rings) => rings.map((ring) => [...ring])) ?? null,
  }));
  return { file, bare, zones: stored };
}

const momentsOf = (steps: Steps) => Array.from({ length: steps.count }, (_, step) => momentOf(steps, step));

function momentOf(steps: Steps, step: number): number | undefined {
  if (steps.kind === 'none') return undefined;
  if (steps.kind === 'cycle')
    return [...turnsOf(steps.cycle, steps.from, steps.to)].find((turn) => turn.step === step)?.start;
  // Folded months have no one date; any month of 31 days will do.
  const start = stepStart(steps, step) ?? step * DAY;
  return steps.kind === 'calendar' ? Math.max(steps.from, start) : start;
}

function* summaryRecords(summary: Summary): Generator<CountsRecord> {
  const { points: count, untimed, precision } = summary;
  const [first, last] = periodOf(summary) ?? [];
  yield { hotspot: 'points', count, untimed, bounds: boundsOf(summary) ?? undefined, first, last, precision };
  for (const [reason, { count }] of Object.entries(summary.remarks))
    yield { hotspot: 'remark', reason: reason as Remark, count };
}

function* cellRecords({ space, grid, tally }: HotCells): Generator<CountsRecord> {
  for (const [reason, { count }] of Object.entries(tally.leftOut))
    yield { hotspot: 'leftOut', reason: reason as LeftOutReason, count };
  const moments = momentsOf(grid.steps);
  for (const [at, cell] of tally.cells.entries()) {
    yield {
      hotspot: 'cell',
      ...space.key(cell % space.size),
      time: moments[Math.floor(cell / space.size)],
      count: tally.counts[at],
      weight: tally.weights?.sums[at],
      error: tally.weights?.errors[at] || undefined,
    };
  }
}

function* zoneRecords(totals: Tally, byStep: Tally, steps: Steps): Generator<CountsRecord> {
  for (const [id, count] of totals.unknownIds) yield { hotspot: 'unknownId', id, count };
  const [inNoStep, moments] = [denseCounts(totals), momentsOf(steps)];
  for (const [at, cell] of byStep.cells.entries()) {
    const [zone, count] = [cell % totals.size, byStep.counts[at]];
    yield { hotspot: 'zone', zone, time: moments[Math.floor(cell / totals.size)], count };
    inNoStep[zone] -= count;
  }
  for (const [zone, count] of inNoStep.entries()) if (count > 0) yield { hotspot: 'zone', zone, count };
}

function* linesOf(kinds: Iterable<CountsRecord>[], plan: CountsPlan): Generator<string> {
  const line = (record: CountsRecord) => `${JSON.stringify(record)}\n`;
  let records = 0;
  for (const kind of kinds) {
    for (const group of inGroups(kind)) {
      records += group.length;
      yield group.map(line).join('');
    }
  }
  yield line({ hotspot: 'manifest', version: versionOf(plan), records, plan: JSON.stringify(plan) });
}

/** Counts a source, and gives the text of a counts folder's one part. The manifest comes last. */
export async function writeCounts(
  source: Source,
  options: Options,
  set: ZoneSet | null,
): Promise<{ pieces: Iterable<string>; leftOut: LeftOut }> {
  if (!source.hasCoordinates && !set) throw needsZones();
  const zones = set && zonesFor(source, set);
  const [cells, totals] = await Promise.all([
    source.hasCoordinates ? analyseCells(source, options) : null,
    zones && tallyZones(source, zones),
  ]);
  requirePoints(source);
  const steps = cells?.grid.steps ?? (await source.planSteps(options));
  const byStep = zones && (await tallyZones(source, zones, steps));
  const period = 'from' in steps ? steps : null;
  const plan: CountsPlan = {
    source: source.name,
    grid: cells && storedGrid(cells.grid.space),
    step: period?.kind === 'cycle' ? period.cycle : (period?.step ?? 'none'),
    filters: source.filters ?? undefined,
    from: period?.from ?? null,
    to: period?.to ?? null,
    weight: source.weight,
    zones: set && zones && storedZones({ ...set, zones }),
    notes: source.assumptions().map((note) => worded(note, flagOf)),
  };
  const kinds = [
    summaryRecords(source.summary()),
    cells ? cellRecords(cells) : [],
    totals && byStep ? zoneRecords(totals, byStep, steps) : [],
  ];
  return { pieces: linesOf(kinds, plan), leftOut: cells?.tally.leftOut ?? {} };
}
