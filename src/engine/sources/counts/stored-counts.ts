import { InputError } from '../../base/errors.ts';
import { emptyBounds } from '../../base/geometry.ts';
import {
  choiceTexts,
  conditionsOf,
  describeConditions,
  type Filters,
  openHoursOf,
} from '../../base/options/conditions.ts';
import { mention, mentionFlags } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { geometryKey, type Zone, type ZoneSet } from '../../base/shapes/zone.ts';
import { DAY } from '../../base/time/calendar.ts';
import { folded } from '../../events/select/values.ts';
import { boundsOf, emptySummary, type Summary } from '../../events/summary.ts';
import { requireRoom, withEmptyHexagons } from '../../grid/plan/other-places.ts';
import { planGrid, planSteps, type Survey } from '../../grid/plan/plan.ts';
import { changesGrid, type GridRequest, gridRequest, placesAsked } from '../../grid/plan/request.ts';
import { PRESETS, presetFor, rulesFor } from '../../grid/presets.ts';
import type { PresetName } from '../../grid/rules.ts';
import type { HexagonsSpec } from '../../grid/space/hexagons.ts';
import type { Grid, SpaceSpec } from '../../grid/space/index.ts';
import { describeGrid } from '../../grid/space/index.ts';
import { Squares, type SquaresSpec } from '../../grid/space/squares.ts';
import type { ZonesSpec } from '../../grid/space/zones.ts';
import { Accumulator, sumsOfCounts } from '../../grid/tally/accumulator.ts';
import { type LeftOut, leaveOut, type Tally, type TallySpec, whyLeftOut } from '../../grid/tally/tally.ts';
import { stepFinder } from '../../grid/time/step-finder.ts';
import type { Steps } from '../../grid/time/steps.ts';
import type { Source } from '../source.ts';
import { type Amount, type CountsPlan, restoredGrid, versionOf } from './format.ts';
import { type RecordsByKind, readCounts } from './read.ts';

type Counted = Amount & { place: number };

const areAlike = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** A counts folder, standing in for the events that it was made from. Its grid and zones are fixed. */
export class StoredCounts implements Source {
  readonly hasZoneIds: boolean;
  /** Also false if the events had coordinates but only zones were counted. */
  readonly hasCoordinates: boolean;
  readonly events = null;
  readonly preset: PresetName | null;
  readonly weight: string | null;
  readonly zones: ZoneSet | null;
  readonly filters: Filters | null;
  readonly plan: CountsPlan;
  private readonly space: SquaresSpec | HexagonsSpec | null;
  private readonly records: RecordsByKind;

  constructor(
    readonly name: string,
    parts: { name: string; text: string }[],
  ) {
    ({ plan: this.plan, records: this.records } = readCounts(name, parts));
    const { grid, weight, zones } = this.plan;
    const { space, preset } = grid ? restoredGrid(grid) : { space: null, preset: null };
    this.space = space ?? this.plan.hexagons ?? null;
    this.hasCoordinates = this.space !== null;
    this.hasZoneIds = !boundsOf(this.summary()) && this.summary().points > 0;
    // Use the preset that the events themselves would get under the stored options.
    this.preset = preset ?? (versionOf(this.plan) > 1 ? 'robust' : null);
    this.filters = this.plan.filters ?? null;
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

  /** Throws unless the filters are absent or the same as the stored ones. */
  requireFilters(filters: Filters | null): void {
    const keyOf = (one: Filters | null) =>
      conditionsOf(one ?? {})
        .flatMap(choiceTexts)
        .map(folded)
        .sort();
    if (!filters || areAlike(keyOf(filters), keyOf(this.filters))) return;
    const held = this.filters
      ? `only the events with ${describeConditions(conditionsOf(this.filters))}`
      : 'all the events';
    const keys = Object.keys(filters) as Exclude<keyof Filters, 'period'>[];
    throw new InputError(
      this.name,
      `these are counts of ${held}, and no other filter can be applied to them. Leave the filters out${mention(...keys)}, or count again from the events.`,
    );
  }

  summary(): Summary {
    const [{ count, untimed, bounds, first = Infinity, last = -Infinity, precision }] = this.records.points;
    const remarks = this.records.remark.map(({ reason, count }) => [reason, { count, examples: [] }]);
    return {
      points: count,
      untimed,
      remarks: Object.fromEntries(remarks),
      bounds: bounds ?? emptySummary().bounds,
      period: [first, last],
      precision,
    };
  }

  assumptions(): string[] {
    return this.plan.notes.map(mentionFlags);
  }

  async planSteps(options: Options): Promise<Steps> {
    const [fixed, request] = [PRESETS[this.preset ?? 'auto'].grid?.steps, this.request(options)];
    return fixed ? { ...fixed, open: request.open } : planSteps(request, this.survey());
  }

  async planGrid(options: Options, zones?: ZonesSpec): Promise<Grid> {
    const space = zones ?? this.space;
    if (!space)
      throw new InputError(this.name, 'these counts hold zones only. Count again from the events to get cells.');
    const { zone, zoneId } = this.records;
    if (zones && this.weight !== null && ![...zone, ...zoneId].some(({ weight }) => weight !== undefined))
      throw new InputError(this.name, 'these counts hold no weights for zones. Count again from the events.');
    const grid = { space, steps: await this.planSteps(options) };
    if (!(await this.agrees(options, grid)))
      throw new InputError(
        this.name,
        `these counts have one grid: ${describeGrid(grid)}. Leave out the grid settings, or count again from the events.`,
      );
    if (space.kind !== 'hexagons' || rulesFor(options, this.preset).studyArea !== 'box') return grid;
    const filled = await withEmptyHexagons(space);
    requireRoom(filled.ids.length, grid.steps);
    return { ...grid, space: filled };
  }

  async tally({ space, steps, weight }: TallySpec): Promise<Tally> {
    const unknownIds = new Map(this.records.unknownId.map(({ id, count }) => [id, count]));
    const [places, counted] = this.countedIn(space, unknownIds);
    const stepOf = stepFinder(steps);
    const size = places * steps.count;
    const sums = new Accumulator(size, weight !== null);
    const leftOut: LeftOut = {};
    // Events in no zone have no record, so find them by subtraction. Overlapping zones make this too low.
    const inNoZone = this.hasZoneIds ? 0 : counted.reduce((left, { count }) => left - count, this.summary().points);
    if (space.kind !== 'zones')
      for (const { reason, count } of this.records.leftOut) leaveOut(leftOut, reason, count, 0);
    else if (inNoZone > 0) leaveOut(leftOut, 'outsideArea', inNoZone, 0);
    for (const { place, time = Number.NaN, count, weight: sum, error = 0 } of counted) {
      if (place < 0 || place >= places)
        throw new InputError(this.name, 'the counts do not match their manifest. Copy the folder again.');
      const step = stepOf(time);
      if (step < 0 || (weight !== null && sum === undefined))
        leaveOut(leftOut, whyLeftOut(0, step, 0, time, steps), count, 0);
      else if (count > 0) sums.add(step * places + place, count, sum ?? 0, error);
    }
    return {
      ...sums.result(),
      size,
      weight,
      filters: this.filters,
      areIncidents: this.plan.areIncidents,
      leftOut,
      unknownIds,
    };
  }

  private countedIn(space: SpaceSpec, unknownIds: Map<string, number>): [places: number, Counted[]] {
    const { cell, hexagon, zoneId } = this.records;
    if (space.kind === 'hexagons') {
      const places = new Map(space.ids.map((id, place) => [id, place]));
      const placeOf = (stored: number) => places.get(this.plan.hexagons?.ids[stored] ?? '') ?? -1;
      return [space.ids.length, hexagon.map((record) => ({ ...record, place: placeOf(record.hexagon) }))];
    }
    if (space.kind === 'squares') {
      const squares = new Squares(space);
      return [squares.size, cell.map((record) => ({ ...record, place: squares.placeAt(record.x, record.y) }))];
    }
    if (!this.plan.byId) return this.inZones(space.zones);
    const places = new Map(space.zones.map(({ id }, place) => [id, place]));
    for (const { id, count } of zoneId) if (!places.has(id)) unknownIds.set(id, (unknownIds.get(id) ?? 0) + count);
    const joined = zoneId.map((record) => ({ ...record, place: places.get(record.id) ?? -1 }));
    return [space.zones.length, joined.filter(({ place }) => place >= 0)];
  }

  private inZones(zones: Zone[]): [places: number, Counted[]] {
    const stored = this.zones?.zones ?? [];
    const isSame = (zone: Zone, at: number) =>
      geometryKey(zone) === geometryKey(stored[at]) && (!this.hasZoneIds || zone.id === stored[at].id);
    if (stored.length === zones.length && zones.every(isSame))
      return [zones.length, this.records.zone.map((record) => ({ ...record, place: record.zone }))];
    const held = this.zones ? `only the zones of ${this.zones.file}` : 'no zones';
    throw new InputError(this.name, `these counts hold ${held}. Count again from the events to use other zones.`);
  }

  private request(options: Options): GridRequest {
    const { step, from, to, isAligned } = this.plan;
    const open = openHoursOf(conditionsOf(this.filters ?? {}));
    const isForTest = presetFor(options, this.preset).fitsGridToTest;
    return { step, from: from ?? undefined, to: to ?? undefined, open, isAligned, isForTest };
  }

  /** Answers the planner's questions about time from the `day` records. */
  private survey(): Survey {
    const refuse = () => Promise.reject(new TypeError('Expected the grid of counts to be fixed'));
    const nowhere = sumsOfCounts(new Float64Array(0));
    const days = new Map<number, number>();
    for (const { first, count } of this.records.day)
      days.set(Math.floor(first / DAY), (days.get(Math.floor(first / DAY)) ?? 0) + count);
    return {
      summary: () => this.summary(),
      chosen: () => this.summary().points,
      occupancy: refuse,
      hexagons: refuse,
      inZones: refuse,
      profile: async () => ({ lon: nowhere, lat: nowhere, days }),
      extent: async ({ period: [from, to] }) => {
        const within = this.records.day.filter(({ first }) => first >= from && first <= to);
        const first = within.reduce((least, day) => Math.min(least, day.first), Infinity);
        const last = within.reduce((most, day) => Math.max(most, day.last), -Infinity);
        return { direct: emptyBounds(), wrapped: emptyBounds(), period: [first, last] };
      },
    };
  }

  /** Whether the options fit the stored grid, either by leaving it alone or by repeating its settings. */
  private async agrees(options: Options, { space, steps }: Grid): Promise<boolean> {
    const { grid: fixed, fitsGridToTest } = presetFor(options, this.preset);
    const { size, bounds, ...given } = gridRequest(options);
    if ((placesAsked(options) ?? space.kind) !== space.kind) return false;
    if (fitsGridToTest && !changesGrid({ ...options, places: undefined, per: undefined })) return true;
    if (fixed || (space.kind === 'squares' && space.edges === 'floor'))
      return space.kind === 'squares' && fixed?.space.edges === space.edges;
    const stored = this.request(options);
    const request = {
      ...stored,
      step: given.step ?? stored.step,
      from: given.from ?? stored.from,
      to: given.to ?? stored.to,
    };
    const withoutFacts = (one: Steps) => ({ ...one, chosenEnds: undefined, dateSpacing: undefined });
    if (!areAlike(withoutFacts(await planSteps(request, this.survey())), withoutFacts(steps))) return false;
    if (space.kind === 'zones') return true;
    if (space.kind === 'hexagons')
      return (
        !size &&
        (options.hex ?? space.resolution) === space.resolution &&
        areAlike(bounds ?? space.bounds, space.bounds)
      );
    if (!size && !bounds) return true;
    const area = { size: size ?? { degrees: space.lat.size }, bounds: bounds ?? new Squares(space).area() };
    const { lon, lat } = (await planGrid({ ...area, step: 'none' }, this.survey())).space;
    return bounds ? areAlike([lon, lat], [space.lon, space.lat]) : lat.size === space.lat.size;
  }
}
