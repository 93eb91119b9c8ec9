// Compares two groups of events in each of some named places, against the rest of the map.
import { InputError } from '../../base/errors.ts';
import { LIMITS } from '../../base/limits.ts';
import { PLACE_KINDS } from '../../base/options/columns.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import type { Ring, ZoneSet } from '../../base/shapes/zone.ts';
import { excerpt, plural } from '../../base/words.ts';
import type { Selection } from '../../events/select/selection.ts';
import { countsIncidents } from '../../events/summary.ts';
import { periodAsked } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { fisherP, oddsRatio } from '../../statistics/fisher.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { criticalP } from '../../statistics/significance.ts';
import { groupsOf } from '../compare/groups.ts';
import { type Periods, periodsOf, withGroups } from '../compare/periods.ts';
import { cellsOfBoth, type WholeMap, wholeMapOf } from '../compare/whole-map.ts';
import { refuseManyValues, valuesAsRegions } from '../regions/by-column.ts';
import type { Regions } from '../regions/regions.ts';
import { eventsIn, type SumsByRegion, sumsFold } from '../regions/sums-fold.ts';
import { countUnplaced } from '../regions/unplaced.ts';
import { type PlaceKind, placesOf } from './places.ts';

const LEVEL = 0.05;

export interface Line extends ReturnType<typeof oddsRatio> {
  /** From 1. */
  rank: number;
  name: string;
  a: number;
  b: number;
  /** What `a` would be had the place kept pace with the rest. Null if the rest holds none of B. */
  expected: number | null;
  p: number;
  verdict: 'more' | 'fewer' | 'unclear';
  /** Null for a value of a column. */
  polygons: Ring[][] | null;
  alone(): Regions;
}

export interface Change {
  lines: Line[];
  kind: PlaceKind | 'values';
  /** The column whose values are the lines. */
  column: string | null;
  noun: 'event' | 'incident';
  labels: [a: string, b: string];
  selections: Selection[];
  totals: [a: number, b: number];
  periods: Periods | null;
  wholeMap: WholeMap | null;
  notes: string[];
}

type Counted = Pick<Line, 'name' | 'a' | 'b' | 'polygons' | 'alone'>;

function tested(counted: Counted[], [allA, allB]: number[]): Line[] {
  const lines = counted
    .filter(({ a, b }) => a + b > 0)
    .map((line) => {
      const counts = [line.a, line.b, allA - line.a, allB - line.b] as const;
      const expected = counts[3] > 0 ? (line.b * counts[2]) / counts[3] : null;
      return {
        ...line,
        ...oddsRatio(...counts),
        expected,
        p: fisherP(...counts),
        isMore: line.a * counts[3] > line.b * counts[2],
      };
    })
    .sort((one, other) => one.p - other.p || (one.name < other.name ? -1 : Number(one.name > other.name)));
  const critical = criticalP(
    lines.map(({ p }) => p),
    lines.length,
    LEVEL,
  );
  return lines.map(({ isMore, ...line }, at) => ({
    ...line,
    rank: at + 1,
    verdict: line.p > critical ? 'unclear' : isMore ? 'more' : 'fewer',
  }));
}

const countsAt = (sums: SumsByRegion, key: number | string) => sums.get(key)?.sides.map(eventsIn) ?? [0, 0];

export async function findChange(events: Events, asked: Options, zones: ZoneSet | null): Promise<Change> {
  if (events.weight !== null)
    throw new InputError(
      events.name,
      `a table of change counts events, so it cannot weigh them by "${excerpt(events.weight, 40)}". Leave out the weight${mention('weight')}.`,
    );
  const { compareBy = 'spots', around } = asked;
  const kind = around?.length ? 'circles' : (PLACE_KINDS.find((one) => one === compareBy) ?? 'values');
  const values = kind === 'values' ? await valuesAsRegions(events, compareBy, LIMITS.values, 'compareBy') : null;
  const options = await withGroups(events, asked);
  const [{ a, b, labels, notes }, periods] = await Promise.all([
    groupsOf(events, options),
    periodsOf(events, options),
    events.read(),
  ]);
  const among = periodAsked(options);
  const sides = [a, b].map((group) => [...among, ...group]);

  // By a column, a row needs no position to count.
  const sumsIn = async (regions: Regions) => {
    const spec = { regions, score: 'count' as const, sides };
    const sums = await events.foldRows(sumsFold, spec);
    return values ? sumsFold.merge(sums, countUnplaced(events, spec)) : sums;
  };
  const both = events.within([...among, { kind: 'some', of: [a, b] }]);
  let cells: Promise<HotCells> | undefined;
  const cellsOnce = () => {
    const places = kind === 'zones' && events.hasCoordinates ? undefined : options.places;
    cells ??= cellsOfBoth(both, { ...options, places }, zones);
    return cells;
  };
  async function countLines(): Promise<Counted[]> {
    if (values) {
      const sums = await sumsIn(values);
      refuseManyValues(events, values, sums.size, 'compareBy');
      return [...sums].map(([key, { label }]) => {
        const [inA, inB] = countsAt(sums, key);
        const alone = () => ({ kind: 'values' as const, column: compareBy, keys: [String(key)] });
        return { name: label, a: inA, b: inB, polygons: null, alone };
      });
    }
    const { regions, all } = await placesOf(kind as PlaceKind, both, cellsOnce, options, zones);
    const sums = await sumsIn(regions);
    return all.map((place, at) => ({ ...place, a: countsAt(sums, at)[0], b: countsAt(sums, at)[1] }));
  }
  const [counted, whole] = await Promise.all([countLines(), sumsIn({ kind: 'all' })]);
  const [allA, allB] = countsAt(whole, 0);
  if (allA === 0 || allB === 0)
    throw new InputError(
      events.name,
      `no event of group ${allA === 0 ? 'A' : 'B'} falls in that period. Change it${mention('from', 'to')}.`,
    );
  const wholeMap = periods && (await wholeMapOf(events, both, cellsOnce(), periods));
  const empty = counted.filter((line) => line.a + line.b === 0).length;
  const isCut = values && events.files.some(({ unplaced }) => !unplaced.isComplete);
  return {
    ...{ kind, labels, periods, wholeMap, selections: sides, totals: [allA, allB], column: values && compareBy },
    lines: tested(counted, [allA, allB]),
    noun: countsIncidents(events.summary()) ? 'incident' : 'event',
    notes: [
      ...notes,
      ...(periods?.notes ?? []),
      ...(kind === 'spots' || kind === 'sites'
        ? [`These ${kind} were chosen from both groups together, so they may differ from those of all the data.`]
        : []),
      ...(empty > 0 && !values
        ? [
            `${plural(empty, 'place holds', 'places hold')} no event of either group, and ${empty === 1 ? 'has' : 'have'} no line.`,
          ]
        : []),
      ...(isCut
        ? ['Too many rows have no position to keep them all, so some of those are missing from this table.']
        : []),
    ],
  };
}
