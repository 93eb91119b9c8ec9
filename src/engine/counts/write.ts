import { analyseCells, requirePoints, zonesFor } from '../analyse.ts';
import { DAY } from '../calendar.ts';
import type { LeftOutReason } from '../cells/cube-fold.ts';
import { GridGeometry } from '../cells/grid.ts';
import type { CellSettings } from '../cells/settings.ts';
import { stepStart, type TimeAxis } from '../cells/time-axis.ts';
import { InputError } from '../errors.ts';
import { boundsOf, periodOf, type Remark, type Summary } from '../read/summary.ts';
import type { CountedCube, Source } from '../source.ts';
import { inGroups } from '../write/csv.ts';
import type { ZoneSet } from '../zones/zone.ts';
import type { ZoneTotals } from '../zones/zone-fold.ts';
import { COUNTS_VERSION, type CountsPlan, type CountsRecord } from './format.ts';

export function storedZones({ file, bare, zones }: ZoneSet): CountsPlan['zones'] {
  const stored = zones.map((zone) => ({
    ...zone,
    polygons: zone.polygons?.map((rings) => rings.map((ring) => [...ring])) ?? null,
  }));
  return { file, bare, zones: stored };
}

function momentOf(axis: TimeAxis, step: number): number | undefined {
  if (axis.kind === 'none') return undefined;
  // Folded months have no one date; any month of 31 days will do.
  return axis.kind === 'calendar'
    ? Math.max(axis.from, stepStart(axis, step) ?? 0)
    : (stepStart(axis, step) ?? step * DAY);
}

function* summaryRecords(summary: Summary): Generator<CountsRecord> {
  const { points: count, untimed, precision } = summary;
  const [first, last] = periodOf(summary) ?? [];
  yield { hotspot: 'points', count, untimed, bounds: boundsOf(summary) ?? undefined, first, last, precision };
  for (const [reason, tally] of Object.entries(summary.remarks))
    yield { hotspot: 'remark', reason: reason as Remark, count: tally.count };
}

function* cellRecords({ grid, cube }: CountedCube): Generator<CountsRecord> {
  const geometry = new GridGeometry(grid);
  for (const [reason, { count }] of Object.entries(cube.leftOut))
    yield { hotspot: 'leftOut', reason: reason as LeftOutReason, count };
  for (const [at, cell] of cube.cells.entries()) {
    yield {
      hotspot: 'cell',
      x: geometry.x(cell),
      y: geometry.y(cell),
      time: momentOf(grid.time, geometry.step(cell) - 1),
      count: cube.counts[at],
      weight: cube.weights?.sums[at],
      error: cube.weights?.errors[at] || undefined,
    };
  }
}

function* zoneRecords(totals: ZoneTotals, byStep: ZoneTotals, time: TimeAxis): Generator<CountsRecord> {
  for (const [id, count] of totals.unknownIds) yield { hotspot: 'unknownId', id, count };
  for (const [zone, total] of totals.counts.entries()) {
    let inNoStep = total;
    for (let step = 0; step < time.steps; step++) {
      const count = byStep.counts[zone * time.steps + step];
      if (count > 0) yield { hotspot: 'zone', zone, time: momentOf(time, step), count };
      inNoStep -= count;
    }
    if (inNoStep > 0) yield { hotspot: 'zone', zone, count: inNoStep };
  }
}

/** Counts a source, and gives the text of a counts folder's one part. The manifest comes last. */
export async function writeCounts(
  source: Source,
  settings: CellSettings,
  set: ZoneSet | null,
): Promise<Iterable<string>> {
  if (!source.hasCoordinates && !set)
    throw new InputError(source.name, 'rows with zone ids are counted in a zone file. Name one (--zones).');
  const zones = set && zonesFor(source, set);
  const [cells, totals] = await Promise.all([
    source.hasCoordinates ? analyseCells(source, settings) : null,
    zones && source.countZones(zones, null),
  ]);
  requirePoints(source);
  const time = cells?.grid.time ?? (await source.planSteps(settings));
  const byStep = zones && (await source.countZones(zones, time));
  const plan: CountsPlan = {
    source: source.name,
    grid: cells && { course: cells.grid.course, lon: cells.grid.lon, lat: cells.grid.lat },
    step: time.kind === 'calendar' ? time.step : 'none',
    from: time.kind === 'calendar' ? time.from : null,
    to: time.kind === 'calendar' ? time.to : null,
    weight: source.weight,
    zones: set && zones && storedZones({ ...set, zones }),
    notes: source.assumptions(),
  };
  const kinds = [
    summaryRecords(source.summary()),
    cells ? cellRecords(cells) : [],
    totals && byStep ? zoneRecords(totals, byStep, time) : [],
  ];
  const line = (record: CountsRecord) => `${JSON.stringify(record)}\n`;
  return (function* () {
    let records = 0;
    for (const kind of kinds) {
      for (const group of inGroups(kind)) {
        records += group.length;
        yield group.map(line).join('');
      }
    }
    yield line({ hotspot: 'manifest', version: COUNTS_VERSION, records, plan: JSON.stringify(plan) });
  })();
}
