import type { Bounds } from '../../base/geometry.ts';
import { METRES_PER_DEGREE } from '../../base/geometry.ts';
import type { OptionKey } from '../../base/options/table.ts';
import type { Ring } from '../../base/shapes/zone.ts';
import { isoDate } from '../../base/time/calendar.ts';
import type { Rules } from '../../grid/rules.ts';
import type { SpaceSpec } from '../../grid/space/index.ts';
import { Squares, type SquaresSpec } from '../../grid/space/squares.ts';
import type { LeftOutReason } from '../../grid/tally/tally.ts';
import { countedNoun } from '../../grid/tally/tally.ts';
import { formatStep, stepAfter } from '../../grid/time/steps.ts';
import { focusOf, totalsByPlace } from '../../output/draw/framing.ts';
import type { Mesh } from '../../output/draw/mesh.ts';
import { MOST_DRAWN, placesMesh } from '../../output/draw/mesh.ts';
import type { GridView, Shape } from '../../output/draw/places.ts';
import { gridForPage, inDrawingOrder, placeShape, unusedOf } from '../../output/draw/places.ts';
import type { RowNote } from '../../output/notes.ts';
import { leftOutNotes } from '../../output/notes.ts';
import { wholeMapNote } from '../../statistics/cautions.ts';
import type { Moments } from '../../statistics/getis-ord.ts';
import type { CellScores, HotCells } from '../../statistics/hot-cells.ts';
import { PATTERNS } from '../../statistics/pattern-classes.ts';
import type { PlacePattern } from '../../statistics/patterns.ts';
import { patternAt, whyNoPatterns } from '../../statistics/patterns.ts';
import { barFor } from '../../statistics/poisson.ts';
import { isRanked, rankOf } from '../../statistics/ranking.ts';
import { nextViewId } from '../analysis.ts';

export interface TopCell extends CellScores, Shape {
  place: number;
  name: string;
}

export interface CellsView {
  /** Changes whenever the scores do. */
  id: number;
  grid: GridView;
  rules: Rules;
  /** The value that each option ended up with, written as the user would type it. */
  inForce: Partial<Record<OptionKey, string>>;
  moments: Moments;
  /** The least |z| of any cell that passes each level. Under the Poisson test a larger one may still fail. */
  criticalZ: number[];
  weight: string | null;
  noun: 'event' | 'incident';
  /** The places that are drawn, in the mesh's order, with the z, confidence and step of each one's peak. */
  places: Uint32Array;
  peak: Float32Array;
  peakConfidence: Int8Array;
  peakStep: Uint32Array;
  /** Each drawn place's amount, summed over all steps. */
  totals: Float64Array;
  /** Each drawn place's name. Null for squares, whose names the page works out from the grid. */
  names: string[] | null;
  undrawnPlaces: number;
  mesh: Mesh;
  /** Zones that are left out of the study area. */
  unused: { mesh: Mesh; marks: { name: string; position: [number, number] }[] } | null;
  /** The lowest and highest z among the significant cells, widened to include 0. */
  zRange: [number, number];
  /** The area that holds nearly all the events, for the camera to frame. */
  focus: Bounds;
  leftOut: (RowNote & { reason: LeftOutReason })[];
  warnings: string[];
  wholeMapNote: string | null;
}

/** One step of the drawn places. z is NaN where there is nothing to draw. */
export interface Slice {
  cellsId: number;
  step: number;
  z: Float32Array;
  confidence: Int8Array;
  values: Float64Array;
}

export interface CellDetail {
  cellsId: number;
  cell: TopCell;
  /** The columns that say which place it is. */
  key: Record<string, string | number>;
  /** Null if the cell is not ranked. */
  rank: number | null;
  whyUndefined: string | null;
  /** The place and its neighbours, or the first of very many. A 3 × 3 block of squares comes by row and column. */
  block: { name: string; isOwn: boolean; values: (number | null)[] }[];
  isSquareBlock: boolean;
  unlistedNeighbours: number;
  neighbourRings: Ring[];
  series: Float64Array;
  /** For each step, 1 if the cell is significantly hot, or cold when cold cells are ranked. */
  isSignificant: Uint8Array;
  /**
   * The Poisson test's figures, or null under the normal test. `sum` is the block's amount before any division into a
   * rate, `overall` and `atItsTime` are its expected amounts, and `bar` is the amount that it had to pass.
   */
  poisson: { sum: number; overall: number; atItsTime: number; bar: number; clump: number } | null;
  pattern: PlacePattern | null;
}

const MOST_NEIGHBOURS_LISTED = 60;

/** The cell size as it would be typed: a length if the cells were made square in metres, and otherwise degrees. */
function cellSize({ lon, lat }: SquaresSpec): string {
  if (lon.size === lat.size) return String(lat.size);
  const metres = Number((lat.size * METRES_PER_DEGREE).toPrecision(3));
  return metres < 1000 ? `${metres}m` : `${metres / 1000}km`;
}

function sizeAndArea(spec: SpaceSpec): CellsView['inForce'] {
  const typed = (bounds: number[]) => String(bounds.map((edge) => Number(edge.toFixed(4))));
  if (spec.kind === 'squares') return { cell: cellSize(spec), bounds: typed(new Squares(spec).area()) };
  return spec.kind === 'hexagons' ? { hex: String(spec.resolution), bounds: typed(spec.bounds) } : {};
}

function inForce({ grid: { space, steps }, rules }: HotCells): CellsView['inForce'] {
  const { ranksEmpty, near, ...chosen } = rules;
  return {
    ...chosen,
    ...sizeAndArea(space),
    near: String(near),
    step: formatStep(steps),
    ...(steps.kind === 'calendar' && { from: isoDate(steps.from), to: isoDate(steps.to) }),
  };
}

export function placedCell(hot: HotCells, cell: number): TopCell {
  const place = cell % hot.space.size;
  return { ...hot.scores(cell), place, name: hot.space.name(place), ...placeShape(hot.space, place) };
}

/** Hot cells as the map and the inspector need them. */
export class CellMap {
  readonly view: CellsView;
  private patternCodes: Uint8Array | undefined;

  constructor(
    readonly hot: HotCells,
    warnings: string[],
  ) {
    const { grid, rules, moments, tally, space } = hot;
    const { peak, peakStep, zRange } = this.findPeaks();
    const shown = Uint32Array.from(peak.keys()).filter((place) => peak[place] > -Infinity);
    const places = inDrawingOrder(
      space,
      shown.length > MOST_DRAWN
        ? shown.sort((a, b) => Math.abs(peak[b]) - Math.abs(peak[a])).slice(0, MOST_DRAWN)
        : shown,
    );
    const { counts, totals } = totalsByPlace(hot);
    this.view = {
      id: nextViewId(),
      grid: gridForPage(grid, space),
      rules,
      moments,
      criticalZ: this.findCriticalZ(),
      weight: tally.weight,
      noun: countedNoun(tally),
      inForce: inForce(hot),
      places,
      peak: Float32Array.from(places, (place) => peak[place]),
      peakConfidence: Int8Array.from(places, (place) => hot.confidence[peakStep[place] * space.size + place]),
      peakStep: places.map((place) => peakStep[place]),
      totals: Float64Array.from(places, (place) => totals[place]),
      names: space.noun === 'square' ? null : Array.from(places, (place) => space.name(place)),
      unused: unusedOf(space),
      undrawnPlaces: shown.length - places.length,
      mesh: placesMesh(space, places),
      zRange,
      focus: focusOf(grid, space, counts),
      leftOut: leftOutNotes(hot),
      warnings,
      wholeMapNote: rules.test === 'poisson' ? wholeMapNote(hot) : null,
    };
  }

  /** `step` counts from 0. */
  slice(step: number): Slice {
    const { hot, view } = this;
    const first = step * hot.space.size;
    const z = new Float32Array(view.places.length);
    const [values, confidence] = [new Float64Array(z.length), new Int8Array(z.length)];
    for (let at = 0; at < z.length; at++) {
      const cell = first + view.places[at];
      z[at] = this.isDrawn(cell) ? hot.z[cell] : Number.NaN;
      confidence[at] = hot.confidence[cell];
      values[at] = hot.study.values[cell];
    }
    return { cellsId: view.id, step, z, confidence, values };
  }

  /** Returns each drawn place's pattern, as an index into `PATTERNS`. */
  patterns(): Uint8Array {
    this.patternCodes ??= Uint8Array.from(this.view.places, (place) =>
      PATTERNS.indexOf(patternAt(this.hot, place).pattern),
    );
    return this.patternCodes;
  }

  detail(place: number, step: number, cold = false): CellDetail {
    const { hot } = this;
    const { size } = hot.space;
    const cell = step * size + place;
    return {
      cellsId: this.view.id,
      cell: placedCell(hot, cell),
      key: hot.space.key(place),
      rank: rankOf(hot, cell, cold),
      whyUndefined: Number.isNaN(hot.z[cell]) ? hot.whyUndefinedAt(place, step) : null,
      ...this.blockOf(place, step),
      series: Float64Array.from({ length: hot.grid.steps.count }, (_, at) => hot.z[at * size + place]),
      isSignificant: Uint8Array.from({ length: hot.grid.steps.count }, (_, at) =>
        Number(hot.confidence[at * size + place] * (cold ? -1 : 1) > 0),
      ),
      poisson: hot.rules.test === 'poisson' && !Number.isNaN(hot.z[cell]) ? this.poissonOf(cell, step) : null,
      pattern: whyNoPatterns(hot.grid.steps) ? null : patternAt(hot, place),
    };
  }

  private blockOf(place: number, step: number) {
    const { space, grid, rules, study } = this.hot;
    const isSquareBlock = space.noun === 'square' && rules.near === 'queen';
    const spanned = [-1, 0, 1].map((by) => stepAfter(grid.steps, step, by));
    const all = study.neighbours.of(place);
    const others = all.filter((other) => other !== place && study.places[other]);
    const rows = (isSquareBlock ? all : [place, ...others]).map((one) => ({
      name: one < 0 ? '' : space.name(one),
      isOwn: one === place,
      values: spanned.map((at) =>
        study.steps.get(step)?.includes(at) && study.places[one] ? study.values[at * space.size + one] : null,
      ),
    }));
    if (!isSquareBlock)
      rows.sort((a, b) => Number(b.isOwn) - Number(a.isOwn) || (b.values[1] ?? 0) - (a.values[1] ?? 0));
    return {
      isSquareBlock,
      block: rows.slice(0, MOST_NEIGHBOURS_LISTED),
      unlistedNeighbours: Math.max(0, rows.length - MOST_NEIGHBOURS_LISTED),
      neighbourRings: others.flatMap((other) => space.polygons(other).flat()),
    };
  }

  private poissonOf(cell: number, step: number): CellDetail['poisson'] {
    const { hot } = this;
    const [sum, exposure] = hot.poissonBlock(cell);
    const [overall, atItsTime] = hot.expected(step, exposure);
    return { sum, overall, atItsTime, bar: barFor(hot.z[cell] > 0, overall, atItsTime), clump: hot.clump };
  }

  /** Empty cells are drawn only under rules that rank them. An empty square or hexagon must also be significant. */
  private isDrawn(cell: number): boolean {
    const { occupied, rules, confidence, space } = this.hot;
    return occupied[cell] === 1 || (rules.ranksEmpty && (confidence[cell] !== 0 || space.noun === 'zone'));
  }

  private findCriticalZ(): number[] {
    const { z, confidence } = this.hot;
    const least = [Infinity, Infinity, Infinity];
    for (let cell = 0; cell < z.length; cell++)
      for (let level = 0; level < Math.abs(confidence[cell]); level++)
        least[level] = Math.min(least[level], Math.abs(z[cell]));
    return least;
  }

  /** Finds each place's peak step. A significantly hot step wins over one with a higher z that failed the test. */
  private findPeaks() {
    const { z, space, confidence } = this.hot;
    const peak = new Float64Array(space.size).fill(-Infinity);
    const peakStep = new Uint32Array(space.size);
    const isDrawn = new Uint8Array(space.size);
    const wasHot = new Uint8Array(space.size);
    let [least, most] = [0, 0];
    for (let cell = 0, step = 0; cell < z.length; step++) {
      for (let place = 0; place < peak.length; place++, cell++) {
        const score = z[cell];
        if (!isRanked(this.hot, cell)) continue;
        if (this.isDrawn(cell)) isDrawn[place] = 1;
        if (score < least && confidence[cell] < 0) least = score;
        if (score > most && confidence[cell] > 0) most = score;
        const isHot = confidence[cell] > 0 ? 1 : 0;
        if (isHot === wasHot[place] ? score <= peak[place] : isHot === 0) continue;
        wasHot[place] = isHot;
        peak[place] = score;
        peakStep[place] = step;
      }
    }
    for (let place = 0; place < peak.length; place++) if (!isDrawn[place]) peak[place] = -Infinity;
    return { peak, peakStep, zRange: [least, most] as [number, number] };
  }
}
