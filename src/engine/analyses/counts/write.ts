import { flagOf, worded } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import type { ZoneSet } from '../../base/shapes/zone.ts';
import { DAY } from '../../base/time/calendar.ts';
import { turnsOf } from '../../base/time/cycles.ts';
import { boundsOf, countsIncidents, periodOf, type Remark, type Summary } from '../../events/summary.ts';
import { placesAsked } from '../../grid/plan/request.ts';
import { Squares } from '../../grid/space/squares.ts';
import { denseCounts, type LeftOutReason, type Tally } from '../../grid/tally/tally.ts';
import { type Steps, stepStart } from '../../grid/time/steps.ts';
import { inGroups } from '../../output/csv.ts';
import { leftOutNotes, type Note, notesOfRows } from '../../output/notes.ts';
import { type Amount, type CountsPlan, type CountsRecord, storedGrid, versionOf } from '../../sources/counts/format.ts';
import { needsZones, tallyZones, zonesFor } from '../../sources/in-zones.ts';
import { requirePoints, type Source } from '../../sources/source.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { analyseCells } from '../cells/find.ts';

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
  // Days of the month folded from several months have no date, so use January 1970, which has 31 days.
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

function amountAt({ counts, weights }: Tally, at: number, time?: number): Amount {
  return { time, count: counts[at], weight: weights?.sums[at], error: weights?.errors[at] || undefined };
}

function* cellRecords({ space, grid, tally }: HotCells): Generator<CountsRecord> {
  for (const [reason, { count }] of Object.entries(tally.leftOut))
    yield { hotspot: 'leftOut', reason: reason as LeftOutReason, count };
  const moments = momentsOf(grid.steps);
  for (const [at, cell] of tally.cells.entries()) {
    const [place, amount] = [cell % space.size, amountAt(tally, at, moments[Math.floor(cell / space.size)])];
    yield space instanceof Squares
      ? { hotspot: 'cell', ...space.key(place), ...amount }
      : { hotspot: 'hexagon', hexagon: place, ...amount };
  }
}

/** Zone totals include every event, so events with no weight or outside all steps get records of their own. */
function* zoneRecords(totals: Tally, byStep: Tally, weighed: Tally, steps: Steps): Generator<CountsRecord> {
  for (const [id, count] of totals.unknownIds) yield { hotspot: 'unknownId', id, count };
  const [inNoStep, moments] = [denseCounts(totals), momentsOf(steps)];
  let next = 0;
  for (const [at, cell] of byStep.cells.entries()) {
    const [zone, count, time] = [cell % totals.size, byStep.counts[at], moments[Math.floor(cell / totals.size)]];
    const amount = weighed.cells[next] === cell ? amountAt(weighed, next++, time) : { count: 0 };
    if (amount.count > 0) yield { hotspot: 'zone', zone, ...amount };
    if (amount.count < count) yield { hotspot: 'zone', zone, time, count: count - amount.count };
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

/** Counts a source and returns the text of a counts folder's single part file. The manifest is its last line. */
export async function writeCounts(
  source: Source,
  options: Options,
  set: ZoneSet | null,
): Promise<{ pieces: Iterable<string>; notes: Note[] }> {
  const zones = set && zonesFor(source, set);
  const areZonesPlaces = !source.hasCoordinates || placesAsked(options) === 'zones';
  if (areZonesPlaces && !set) throw needsZones();
  const [cells, totals] = await Promise.all([
    areZonesPlaces ? null : analyseCells(source, options),
    zones && tallyZones(source, zones),
  ]);
  requirePoints(source);
  const steps = cells?.grid.steps ?? (await source.planSteps(options));
  const byStep = zones && (await tallyZones(source, zones, steps));
  const { weight } = source;
  const weighed =
    zones && weight !== null ? await source.tally({ space: { kind: 'zones', zones }, steps, weight }) : byStep;
  const space = cells?.grid.space;
  const period = 'from' in steps ? steps : null;
  const plan: CountsPlan = {
    source: source.name,
    grid: space?.kind === 'squares' ? storedGrid(space) : null,
    hexagons: space?.kind === 'hexagons' ? space : undefined,
    step: period?.kind === 'cycle' ? period.cycle : (period?.step ?? 'none'),
    isAligned: steps.kind === 'calendar' ? steps.isAligned : undefined,
    areIncidents: countsIncidents(source.summary()) || undefined,
    filters: source.filters ?? undefined,
    from: period?.from ?? null,
    to: period?.to ?? null,
    weight,
    zones: set && zones && storedZones({ ...set, zones }),
    notes: source.assumptions().map((note) => worded(note, flagOf)),
  };
  const kinds = [
    summaryRecords(source.summary()),
    cells ? cellRecords(cells) : [],
    totals && byStep && weighed ? zoneRecords(totals, byStep, weighed, steps) : [],
  ];
  return {
    pieces: linesOf(kinds, plan),
    notes: cells ? notesOfRows(leftOutNotes(cells)) : [],
  };
}
