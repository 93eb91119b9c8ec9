// From hot cells to spots: which places, how strong, and how each has changed. docs/spots.md explains the rule.

import type { Bounds } from '../../base/geometry.ts';
import { denseCounts } from '../../grid/tally/tally.ts';
import { frameOf } from '../../output/draw/framing.ts';
import { classifyOnEvidence } from '../../statistics/history.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import type { Pattern } from '../../statistics/pattern-classes.ts';
import { historyOf, patternAt, whyNoPatterns } from '../../statistics/patterns.ts';
import { ALLOWANCE } from '../../statistics/poisson.ts';
import { orderOf } from '../../statistics/ranking.ts';
import { driversOf, HotBlocks, isMeasure, standsOut } from './drivers.ts';
import { groupByScore, groupPlaces } from './group.ts';
import { overWholePeriod } from './whole-period.ts';

const LEAST_EVENTS = 5;

export interface FoundSpot {
  /** The spot's places, sorted by their own amount or rate with the most extreme first. */
  places: number[];
  /** The centre of its hottest block at any one step. */
  cell: number;
  /** The scores of its hottest block. `peak` is null for a spot that is hot only over the whole period. */
  z: number;
  p: number;
  peak: string | null;
  /** The bounds as a map draws them, so longitudes past the antimeridian exceed 180°. */
  bounds: Bounds;
  /** `events` is the number of its events. `count` is the same, or the sum of their weights if they have any. */
  events: number;
  count: number;
  /** Its share of the whole map's amount, from 0 to 1. */
  share: number;
  /** Its amount per place, or its rate, divided by that of the whole map. */
  timesAverage: number;
  /** For each step, `series` is the spot's amount, and `isHot` is 1 if the spot makes a block hot. */
  series: Float64Array;
  isHot: Uint8Array;
  hotSteps: number;
  /** True if it is hot when the whole period is taken as one step. */
  isHotOverall: boolean;
  /** Its actual and expected amounts over its hot steps, or over the whole period if it has none. */
  hotCount: number;
  hotExpected: number;
  /** Null if the steps are too few for a pattern, or of the wrong kind. */
  pattern: Pattern | null;
}

const sumOver = (items: Iterable<number>, amount: (item: number) => number) =>
  [...items].reduce((sum, item) => sum + amount(item), 0);

/** Gives each hot block to the group that adds most to its excess, and returns the centres of each group's blocks. */
function blocksOwned(blocks: HotBlocks, groups: number[][]): number[][] {
  const groupOf = new Int32Array(blocks.hot.space.size).fill(-1);
  for (const [group, places] of groups.entries()) for (const place of places) groupOf[place] = group;
  const owned = groups.map((): number[] => []);
  const sums = new Float64Array(groups.length);
  const ownerOf = (centre: number) => {
    const members = blocks.places(centre).filter((place) => groupOf[place] >= 0);
    const excesses = blocks.excesses(centre, members);
    for (const place of members) sums[groupOf[place]] = 0;
    for (let at = 0; at < members.length; at++) sums[groupOf[members[at]]] += excesses[at];
    let owner = -1;
    for (const place of members) if (sums[groupOf[place]] > (owner < 0 ? 0 : sums[owner])) owner = groupOf[place];
    return owner;
  };
  for (const centre of blocks.centres) owned[ownerOf(centre)]?.push(centre);
  return owned;
}

function patternsOf(hot: HotCells, spots: Omit<FoundSpot, 'pattern'>[], sign: number): Pattern[] {
  if (whyNoPatterns(hot.grid.steps)) return [];
  if (hot.rules.test === 'normal') return spots.map(({ cell }) => patternAt(hot, cell % hot.space.size).pattern);
  const histories = spots.map(({ isHot, series }) =>
    historyOf(
      hot,
      (step) => sign * isHot[step],
      (step) => series[step],
    ),
  );
  return classifyOnEvidence(histories.filter((history) => history !== null));
}

/**
 * Finds the spots, hottest first, or with `cold` the cold spots, coldest first. `eventsPerPosition` is how many events
 * typically share a position, which is 1 if positions are exact.
 */
export function findSpots(hot: HotCells, cold = false, eventsPerPosition = 1): FoundSpot[] {
  const { size } = hot.space;
  const sign = cold ? -1 : 1;
  const whole = overWholePeriod(hot, eventsPerPosition);
  const overall = new HotBlocks(whole, sign);
  const byStep = hot.study.steps.size > 1 ? new HotBlocks(hot, sign) : overall;
  const drives = driversOf(byStep, overall);
  const drivers = [...drives.keys()].filter((place) => drives[place]);
  const { values, neighbours } = whole.study;
  const groups = isMeasure(hot) ? groupByScore(drivers, whole.z, neighbours, sign) : groupPlaces(drivers, whole, sign);
  const [ownedByStep, ownedOverall] = [byStep, overall].map((blocks) => blocksOwned(blocks, groups));
  const [counts, steps] = [
    hot.tally.weights ? denseCounts(hot.tally) : hot.undivided.values,
    [...hot.study.steps.keys()],
  ];
  const total = sumOver(steps, (step) => hot.totals[step]);
  const hottestOf = (of: HotCells, cells: number[]) => {
    const order = orderOf(of, sign);
    return cells.reduce((best, cell) => (order(cell, best) < 0 ? cell : best));
  };

  const spots = groups.flatMap((places, at) => {
    const part = sumOver(places, (place) => hot.exposureOf(place)) / hot.exposure;
    const seriesOf = (amounts: Float64Array) =>
      hot.totals.map((_, step) => sumOver(places, (place) => amounts[step * size + place]));
    const [series, events] = [seriesOf(hot.undivided.values), seriesOf(counts)];
    const numbersOver = (some: number[]) => {
      const [held, expected] = [
        sumOver(some, (step) => series[step]),
        part * sumOver(some, (step) => hot.totals[step]),
      ];
      // A cold spot has few events by nature, so the minimum applies to the number that was expected.
      const atStake = cold ? expected / hot.meanWeight : sumOver(some, (step) => events[step]);
      const isEnough = hot.isOfValues || (cold && hot.hasNegatives) || atStake >= LEAST_EVENTS;
      return { held, expected, isHot: isEnough && standsOut(hot, sign, held, expected, ALLOWANCE) };
    };
    const stepOf = (cell: number) => (byStep === overall ? steps[0] : Math.floor(cell / size));
    const stepsOwned = [...new Set(ownedByStep[at].map(stepOf))];
    const [inHotSteps, inAll] = [numbersOver(stepsOwned), numbersOver(steps)];
    const isHotOverall = ownedOverall[at].length > 0 && inAll.isHot;
    const hotSteps = stepsOwned.length > 0 && inHotSteps.isHot ? stepsOwned : [];
    if (hotSteps.length === 0 && !isHotOverall) return [];

    const [{ hot: test }, owned, own] =
      hotSteps.length > 0 ? [byStep, ownedByStep[at], inHotSteps] : [overall, ownedOverall[at], inAll];
    const hottest = hottestOf(test, owned);
    const { z, p, start } = test.scores(hottest);
    const isHot = new Uint8Array(hot.totals.length);
    for (const step of hotSteps) isHot[step] = 1;
    const atEachStep = steps.map((step) => step * size + (hottest % size));
    return {
      places: places.toSorted((a, b) => sign * (values[b] - values[a]) || a - b),
      cell: test === hot ? hottest : hottestOf(hot, atEachStep),
      ...{ z, p, peak: start },
      bounds: frameOf(places.map((place) => hot.space.bounds(place))),
      events: sumOver(steps, (step) => events[step]),
      count: inAll.held,
      share: inAll.held / total,
      timesAverage: inAll.held / inAll.expected,
      ...{ series, isHot, hotSteps: hotSteps.length, isHotOverall, hotCount: own.held, hotExpected: own.expected },
    };
  });
  spots.sort((a, b) => sign * (b.z - a.z) || hot.space.compare(a.cell % size, b.cell % size));
  const patterns = patternsOf(hot, spots, sign);
  return spots.map((spot, at) => ({ ...spot, pattern: patterns[at] ?? null }));
}
