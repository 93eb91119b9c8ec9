// From hot cells to spots: which places, how strong, and how each has changed.
import { type Bounds, emptyBounds, unionBounds } from '../geometry.ts';
import { classifyOnEvidence } from '../stats/history.ts';
import type { HotCells } from '../stats/hot-cells.ts';
import type { Pattern } from '../stats/pattern-classes.ts';
import { historyOf, patternAt, stateOf, whyNoPatterns } from '../stats/patterns.ts';
import { ALLOWANCE } from '../stats/poisson.ts';
import { orderOf } from '../stats/ranking.ts';
import { groupByScore, groupPlaces } from './group.ts';

export interface FoundSpot {
  /** Its peak comes first. */
  places: number[];
  /** Its places by their own amount or rate, the most extreme first. */
  leaders: number[];
  /** Its hottest cell. */
  cell: number;
  /** As a map draws it: past the antimeridian it counts on from 180°. */
  bounds: Bounds;
  count: number;
  /** Of all that was counted, from 0 to 1. */
  share: number;
  /** Its mean place, or its rate, against the map's. */
  timesAverage: number;
  /** By step: what it holds, and 1 if any of its places is hot. */
  series: Float64Array;
  isHot: Uint8Array;
  hotSteps: number;
  /** Its own places are no more than ordinary, and it is hot only through their neighbours. */
  isHollow: boolean;
  /** Null where the steps allow none. */
  pattern: Pattern | null;
}

/** The amounts are a property that need not be a count, so shares of it mean nothing. */
export const isMeasure = ({ isOfValues, space }: HotCells) => isOfValues && !space.divisors;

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

/** Hottest first. With `cold`, the cold spots, coldest first. */
export function findSpots(hot: HotCells, cold = false): FoundSpot[] {
  const { space, undivided: study, confidence, tally, grid } = hot;
  const { size } = space;
  const sign = cold ? -1 : 1;
  const [isHot, totals] = [new Uint8Array(size), new Float64Array(size)];
  for (let cell = 0; cell < confidence.length; cell++) if (stateOf(confidence[cell]) === sign) isHot[cell % size] = 1;
  for (const cell of tally.cells) totals[cell % size] += study.values[cell];
  const total = hot.totals.reduce((sum, more) => sum + more, 0);
  const order = orderOf(hot, sign);

  // A rate is shown as what a place of mean size would hold.
  const levels = space.divisors
    ? totals.map((own, place) => own && (own * hot.exposure) / hot.placeCount / hot.exposureOf(place))
    : totals;
  const groups = isMeasure(hot)
    ? groupByScore(
        [...isHot.keys()].filter((place) => isHot[place]),
        hot.z,
        study.neighbours,
        sign,
      )
    : groupPlaces({ ...study, isHot, totals: levels, clump: hot.clump }, sign);

  const spots = groups.map((places) => {
    const exposure = places.reduce((sum, place) => sum + hot.exposureOf(place), 0);
    const [series, isHot] = [new Float64Array(grid.steps.count), new Uint8Array(grid.steps.count)];
    let hottest = -1;
    for (const step of study.steps.keys()) {
      for (const place of places) {
        const cell = step * size + place;
        series[step] += study.values[cell];
        if (stateOf(confidence[cell]) !== sign) continue;
        isHot[step] = 1;
        if (hottest < 0 || order(cell, hottest) < 0) hottest = cell;
      }
    }
    const count = series.reduce((sum, more) => sum + more, 0);
    const peakSteps = study.steps.get(Math.floor(hottest / size)) ?? [];
    const [own, all] = [series, hot.totals].map((amounts) => peakSteps.reduce((sum, step) => sum + amounts[step], 0));
    return {
      isHollow: !cold && own / exposure < ((isMeasure(hot) || hot.hasNegatives ? 1 : ALLOWANCE) * all) / hot.exposure,
      leaders: places.toSorted((a, b) => sign * (levels[b] - levels[a]) || a - b),
      places,
      cell: hottest,
      bounds: places.reduce((all, place) => unionBounds(all, space.bounds(place)), emptyBounds()),
      count,
      share: count / total,
      timesAverage: count / exposure / (total / hot.exposure),
      series,
      isHot,
      hotSteps: isHot.reduce((sum, one) => sum + one, 0),
    };
  });
  const patterns = patternsOf(
    hot,
    spots.sort((a, b) => order(a.cell, b.cell)),
    sign,
  );
  return spots.map((spot, at) => ({ ...spot, pattern: patterns[at] ?? null }));
}
