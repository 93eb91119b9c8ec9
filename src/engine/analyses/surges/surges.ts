// From events to surges: the prospective space-time permutation scan, with names and each one's past.
import { InputError } from '../../base/errors.ts';
import { METRES_PER_DEGREE, RADIANS } from '../../base/geometry.ts';
import { LIMITS } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import { CellTable } from '../../base/shapes/cell-table.ts';
import type { Circle } from '../../base/shapes/circle.ts';
import { centroidOf, polygonsOf, type Ring, type Zone } from '../../base/shapes/zone.ts';
import { formatCount } from '../../base/words.ts';
import { countsIncidents } from '../../events/summary.ts';
import { NO_STEPS } from '../../grid/time/steps.ts';
import { frameOfZones } from '../../output/draw/framing.ts';
import { asCondition, coverageOf, type Days, lengthOf } from '../../sources/coverage.ts';
import { needsZones, zonesFor } from '../../sources/in-zones.ts';
import { type Events, requirePoints } from '../../sources/source.ts';
import type { Inputs } from '../analysis.ts';
import { evidenceOf, type SpotEvidence } from '../naming/evidence.ts';
import { type Named, nameAll, namelessCircle } from '../naming/names.ts';
import { daysFold } from '../regions/days-fold.ts';
import { placeRegions } from '../regions/in-places.ts';
import type { Regions } from '../regions/regions.ts';
import { snapTo } from '../regions/snap.ts';
import { requirePositions } from '../sites/request.ts';
import { circlesOf } from './circles.ts';
import { positionsByStepFold } from './positions-fold.ts';
import { radiusOf, type Timing, timingOf } from './request.ts';
import { type Candidate, candidatesOf, type Observed } from './scan.ts';
import { pValuesOf } from './significance.ts';

const LEVELS = { surge: 0.01, watch: 0.2 };
const MOST_UNASKED = 50;

export interface Surge
  extends Circle,
    Pick<Candidate, 'count' | 'expected' | 'score'>,
    Pick<Named, 'name' | 'namedBy'> {
  rank: number;
  days: Days;
  p: number;
  level: 'surge' | 'watch' | 'chance';
  /** All its events lie at one position on one day. */
  mayBeOne: boolean;
  /** Its events on each day of the period. */
  daily: Float64Array;
  /** The outlines of its zones, where zones are the positions. */
  polygons: Ring[][] | null;
  /** The events that it counts, as the only region. */
  alone: Regions;
}

export interface Surges extends Timing {
  /** Those that are listed, and the leading candidate whether it is listed or not. */
  surges: Surge[];
  leading: Surge | null;
  metres: number;
  /** The size of the lattice that events were moved to, or 0. */
  lattice: number;
  noun: 'event' | 'incident';
  /** The events of the period, and those of each of its days. */
  all: number;
  daily: Float64Array;
  /** The period ends where the data does, so that its windows are "the last days". */
  isLatest: boolean;
  warnings: string[];
  notes: string[];
}

const sum = (counts: Iterable<number>) => [...counts].reduce((all, more) => all + more, 0);

/** The positions in an order that does not depend on that of the rows. */
function observedIn(
  table: CellTable,
  pointOf: (row: number, column: number) => number[],
): Observed & { rows: Int32Array } {
  const [order, windows, { cells, sums, width }] = [table.inOrder(), table.width - 1, table];
  const [lon, lat, totals] = [
    new Float64Array(order.length),
    new Float64Array(order.length),
    new Int32Array(order.length),
  ];
  const [recent, inWindows] = [new Int32Array(order.length * windows), Array<number>(windows).fill(0)];
  for (const [position, cell] of order.entries()) {
    [lon[position], lat[position]] = pointOf(cells[2 * cell], cells[2 * cell + 1]);
    for (let step = 0; step < width; step++) {
      totals[position] += sums[cell * width + step];
      if (step === windows) break;
      recent[position * windows + step] = totals[position];
      inWindows[step] += totals[position];
    }
  }
  return { lon, lat, totals, recent, inWindows, all: sum(totals), rows: order.map((cell) => cells[2 * cell]) };
}

function metresAcross(zones: Zone[]): number {
  const [west, south, east, north] = frameOfZones(zones);
  return METRES_PER_DEGREE * Math.max(north - south, (east - west) * Math.cos(((south + north) / 2) * RADIANS));
}

const isOnePosition = ({ sample }: SpotEvidence) => sample.every(({ x, y }) => x === sample[0].x && y === sample[0].y);

export async function findSurges(events: Events, inputs: Inputs): Promise<Surges> {
  const [{ options }, zoneSet] = [inputs, inputs.zones()];
  const areZones = options.places === 'zones' || !events.hasCoordinates;
  if (areZones && !zoneSet) throw needsZones();
  const zones = areZones && zoneSet ? zonesFor(events, zoneSet) : null;
  const [coverage] = await Promise.all([coverageOf(events), events.read()]);
  requirePoints(events);
  if (!zones) requirePositions(events, 'there can be no surges');
  const timing = timingOf(events, options, coverage);
  const { period, step } = timing;
  const metres = radiusOf(options, zones && !events.hasCoordinates ? metresAcross(zones) : coverage.metresAcross);
  const inZones = (lists: number[][]) =>
    placeRegions(
      { space: { kind: 'zones', zones: zones ?? [], onlyIds: !events.hasCoordinates }, steps: NO_STEPS, weight: null },
      zones?.length ?? 0,
      lists,
    );

  const spec = { ...timing, lattice: metres / 4, zones: zones ? inZones(zones.map((_, at) => [at])) : undefined };
  const { exact, snapped } = await events.fold(positionsByStepFold, spec);
  const [cells, lattice] = exact && !zones ? [exact, 0] : [snapped, zones ? 0 : spec.lattice];
  const snap = snapTo(lattice);
  const observed =
    cells &&
    observedIn(new CellTable(cells.width, cells), (row, column) =>
      zones ? centroidOf(zones[row]) : snap.pointIn(row, column),
    );
  const circles = observed && (await circlesOf(observed, metres, events.signal));
  if (!observed || !circles)
    throw new InputError(
      events.name,
      `its events make over ${formatCount(LIMITS.neighbourPairs)} circles or ${formatCount(LIMITS.sitePoints)} positions, which are the limits. Change the radius${mention('surgesRadius')}, or use a filter.`,
    );
  if (observed.all === 0)
    throw new InputError(events.name, `no event falls in that period. Change it${mention('from', 'surgesTo')}.`);

  const candidates = candidatesOf(observed, circles, options.surgesTop ?? MOST_UNASKED);
  const ps = await pValuesOf(
    candidates.map(({ score }) => score),
    observed,
    circles,
    inputs.compute,
  );
  const listed = options.surgesTop === undefined ? ps.filter((p) => p <= LEVELS.watch).length : ps.length;
  const shown = candidates.slice(0, Math.max(1, listed));
  const circleOf = ({ centre, metres }: Candidate): Circle => ({
    lon: observed.lon[centre],
    lat: observed.lat[centre],
    metres,
  });
  const zonesOf = ({ positions }: Candidate) => positions.map((position) => observed.rows[position]);
  const regionsOf = (some: Candidate[]): Regions =>
    zones
      ? inZones(some.map(zonesOf))
      : { kind: 'circles', lattice, circles: some.map((one) => ({ ...circleOf(one), metres: one.metres + 0.0005 })) };
  const daysOf = ({ window }: Candidate): Days => [period[1] - (window + 1) * step + 1, period[1]];
  const aloneOf = (one: Candidate): Regions => ({ ...regionsOf([one]), among: [asCondition(daysOf(one))] });

  const byDay = { first: period[0], days: lengthOf(period) };
  const [daily, ofEach, ...found] = await Promise.all([
    events.fold(daysFold, { ...byDay, regions: { kind: 'all' }, count: 1 }),
    events.fold(daysFold, { ...byDay, regions: regionsOf(shown), count: shown.length }),
    // Surges of one window share a pass.
    ...[...new Set(shown.map(({ window }) => window))].map(async (window) => {
      const own = shown.filter((one) => one.window === window);
      const evidence = await evidenceOf(
        events,
        { ...regionsOf(own), among: [asCondition(daysOf(own[0]))] },
        own.map(({ count }) => count),
      );
      return own.map((one, at) => [one, evidence[at]] as const);
    }),
  ]);
  const evidenceFor = new Map(found.flat());
  const evidence = shown.map((one) => evidenceFor.get(one) as SpotEvidence);
  const busiestZone = ({ positions, window }: Candidate) =>
    observed.rows[
      positions.reduce((a, b) =>
        observed.recent[b * timing.windows + window] > observed.recent[a * timing.windows + window] ? b : a,
      )
    ];
  const nameless = shown.map((one) => ({ ...namelessCircle(circleOf(one)), zone: zones?.[busiestZone(one)].name }));
  const names = await nameAll(nameless, evidence, { events, zones: zoneSet, around: evidence });

  const surges = shown.map((one, at): Surge => {
    const own = ofEach.subarray(at * byDay.days, (at + 1) * byDay.days);
    const isOneDay = own.subarray(daysOf(one)[0] - period[0]).filter((count) => count > 0).length === 1;
    const mayBeOne = isOneDay && (zones ? one.positions.length === 1 : isOnePosition(evidence[at]));
    const level = ps[at] <= LEVELS.surge && !mayBeOne ? 'surge' : ps[at] <= LEVELS.watch ? 'watch' : 'chance';
    const { count, expected, score } = one;
    return {
      ...{ ...circleOf(one), name: names[at].name, namedBy: names[at].namedBy, rank: at + 1, days: daysOf(one) },
      ...{ count, expected, score, p: ps[at], level, mayBeOne, daily: own, alone: aloneOf(one) },
      polygons: zones && zonesOf(one).flatMap((zone) => polygonsOf(zones[zone])),
    };
  });
  return {
    ...{ ...timing, metres, lattice, daily, all: observed.all, warnings: [], notes: [] },
    surges: surges.slice(0, listed),
    leading: surges.at(0) ?? null,
    noun: countsIncidents(events.summary()) ? 'incident' : 'event',
    isLatest: period[1] === coverage.lastDay,
  };
}
