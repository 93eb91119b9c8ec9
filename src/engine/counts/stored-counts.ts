import { DAY } from '../calendar.ts';
import { type CubeCounts, CubeTally } from '../cells/cube-fold.ts';
import { type Grid, GridGeometry } from '../cells/grid.ts';
import { courseGridFor, planGrid, planTime, type Survey } from '../cells/plan.ts';
import { type CellSettings, changesGrid, type GridRequest, gridRequest } from '../cells/settings.ts';
import { stepFinder, type TimeAxis } from '../cells/time-axis.ts';
import { InputError } from '../errors.ts';
import { emptyBounds } from '../geometry.ts';
import { boundsOf, emptySummary, type Summary } from '../read/summary.ts';
import { describeGrid } from '../report.ts';
import type { CountedCube, Source } from '../source.ts';
import { geometryKey, type Zone, type ZoneSet } from '../zones/zone.ts';
import type { ZoneTotals } from '../zones/zone-fold.ts';
import type { CountsPlan } from './format.ts';
import { type RecordsByKind, readCounts } from './read.ts';

/** A counts folder, standing in for the events that it was made from. Its grid and zones are fixed. */
export class StoredCounts implements Source {
  readonly hasZoneIds = false;
  readonly hasCoordinates = true;
  readonly isCourse: boolean;
  readonly weight: string | null;
  readonly zones: ZoneSet | null;
  readonly plan: CountsPlan;
  private readonly records: RecordsByKind;

  constructor(
    readonly name: string,
    parts: { name: string; text: string }[],
  ) {
    ({ plan: this.plan, records: this.records } = readCounts(name, parts));
    const { grid, weight, zones } = this.plan;
    this.isCourse = grid?.course ?? false;
    this.weight = weight;
    this.zones = zones && {
      ...zones,
      notes: [],
      zones: zones.zones.map((zone) => ({
        ...zone,
        polygons: zone.polygons?.map((rings) => rings.map((ring) => Float64Array.from(ring))) ?? null,
      })),
    };
  }

  async read(): Promise<void> {}

  summary(): Summary {
    const [{ count, untimed, bounds, first = Infinity, last = -Infinity, precision }] = this.records.points;
    const remarks = Object.fromEntries(
      this.records.remark.map(({ reason, count }) => [reason, { count, examples: [] }]),
    );
    return {
      points: count,
      untimed,
      remarks,
      bounds: bounds ?? emptySummary().bounds,
      period: [first, last],
      precision,
    };
  }

  assumptions(): string[] {
    return this.plan.notes;
  }

  async leftOutExamples() {
    return [];
  }

  async planSteps(): Promise<TimeAxis> {
    return this.isCourse ? courseGridFor(this.summary()).time : planTime(this.request(), this.survey());
  }

  async countCells(settings: CellSettings): Promise<CountedCube> {
    if (!this.plan.grid)
      throw new InputError(this.name, 'these counts hold zones only. Count again from the events to get cells.');
    const grid = { ...this.plan.grid, time: await this.planSteps() };
    if (!(await this.agrees(settings, grid))) {
      throw new InputError(
        this.name,
        `these counts have one grid: ${describeGrid(grid)}. Leave out the grid settings, or count again from the events.`,
      );
    }
    return { grid, cube: this.cubeOn(grid) };
  }

  async countZones(zones: Zone[], time: TimeAxis | null): Promise<ZoneTotals> {
    const stored = this.zones?.zones;
    // Rows with no coordinates were counted by id.
    const isSame = (zone: Zone, at: number) =>
      stored &&
      geometryKey(zone) === geometryKey(stored[at]) &&
      (boundsOf(this.summary()) || zone.id === stored[at].id);
    if (stored?.length !== zones.length || !zones.every(isSame)) {
      const held = this.zones ? `only the zones of ${this.zones.file}` : 'no zones';
      throw new InputError(this.name, `these counts hold ${held}. Count again from the events to use other zones.`);
    }
    const steps = time?.steps ?? 1;
    const stepOf = time ? stepFinder(time) : () => 0;
    const counts = new Float64Array(zones.length * steps);
    for (const { zone, time: moment = Number.NaN, count } of this.records.zone) {
      if (zone >= zones.length) throw this.damaged();
      if (stepOf(moment) >= 0) counts[zone * steps + stepOf(moment)] += count;
    }
    return { counts, unknownIds: new Map(this.records.unknownId.map(({ id, count }) => [id, count])) };
  }

  private request(): GridRequest {
    const { step, from, to } = this.plan;
    return { step, from: from ?? undefined, to: to ?? undefined };
  }

  /** Answers the planner's questions about time from the `day` records. */
  private survey(): Survey {
    const { day: days } = this.records;
    const nowhere = new Float64Array(360_001);
    return {
      summary: () => this.summary(),
      profile: async () => ({ lon: nowhere, lat: nowhere, days: tallyDays(days) }),
      extent: async ({ period: [from, to] }) => {
        const within = days.filter(({ first }) => first >= from && first <= to);
        const first = within.reduce((least, day) => Math.min(least, day.first), Infinity);
        const last = within.reduce((most, day) => Math.max(most, day.last), -Infinity);
        return { direct: emptyBounds(), wrapped: emptyBounds(), period: [first, last] };
      },
    };
  }

  /** Settings that name the stored grid again are no change. */
  private async agrees(settings: CellSettings, grid: Grid): Promise<boolean> {
    if (grid.course) return settings.preset !== 'auto' && !changesGrid(settings);
    if (settings.preset === 'course') return false;
    const { size, bounds, ...given } = gridRequest(settings);
    const stored = this.request();
    const request = { step: given.step ?? stored.step, from: given.from ?? stored.from, to: given.to ?? stored.to };
    const time = await planTime(request, this.survey());
    if (JSON.stringify(time) !== JSON.stringify(grid.time)) return false;
    if (!size && !bounds) return true;
    const area = { size: size ?? { degrees: grid.lat.size }, bounds: bounds ?? new GridGeometry(grid).area() };
    const asked = await planGrid({ ...area, step: 'none' }, this.survey());
    return bounds
      ? JSON.stringify([asked.lon, asked.lat]) === JSON.stringify([grid.lon, grid.lat])
      : asked.lat.size === grid.lat.size;
  }

  private cubeOn(grid: Grid): CubeCounts {
    const geometry = new GridGeometry(grid);
    const stepOf = stepFinder(grid.time);
    const tally = new CubeTally(grid, this.weight !== null);
    for (const { reason, count } of this.records.leftOut) tally.leaveOut(reason, count, 0);
    for (const { x, y, time = Number.NaN, count, weight, error = 0 } of this.records.cell) {
      const step = stepOf(time);
      const place = geometry.cellAt(x, y, 1);
      if (place < 0) throw this.damaged();
      if (step < 0) tally.leaveOut(Number.isNaN(time) ? 'untimed' : 'outsidePeriod', count, 0);
      else if (this.weight !== null && weight === undefined) tally.leaveOut('unweighted', count, 0);
      else tally.addGroup(step * geometry.places + place, count, weight ?? 0, error);
    }
    return tally.result();
  }

  private damaged(): InputError {
    return new InputError(this.name, 'the counts do not match their manifest. Copy the folder again.');
  }
}

function tallyDays(records: RecordsByKind['day']): Map<number, number> {
  const days = new Map<number, number>();
  for (const { first, count } of records)
    days.set(Math.floor(first / DAY), (days.get(Math.floor(first / DAY)) ?? 0) + count);
  return days;
}
