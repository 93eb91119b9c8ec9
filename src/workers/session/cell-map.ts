import { isoDate } from '../../engine/calendar.ts';
import { type Bounds, METRES_PER_DEGREE } from '../../engine/geometry.ts';
import { coreBins } from '../../engine/plan/strays.ts';
import { leftOutNotes } from '../../engine/report.ts';
import { wholeMapNote } from '../../engine/stats/cautions.ts';
import type { HotCells } from '../../engine/stats/hot-cells.ts';
import { PATTERNS } from '../../engine/stats/pattern-classes.ts';
import { patternAt, whyNoPatterns } from '../../engine/stats/patterns.ts';
import { barFor } from '../../engine/stats/poisson.ts';
import { isRanked, rankOf } from '../../engine/stats/ranking.ts';
import { formatStep, stepAfter } from '../../engine/time/steps.ts';
import { MOST_DRAWN, placesMesh } from './mesh.ts';
import type { CellDetail, CellsView, Slice, TopCell } from './types.ts';

/** A length if the cells were made square in metres, or else degrees. */
function cellSize({ spec: { lon, lat } }: HotCells['space']): string {
  if (lon.size === lat.size) return String(lat.size);
  const metres = Number((lat.size * METRES_PER_DEGREE).toPrecision(3));
  return metres < 1000 ? `${metres}m` : `${metres / 1000}km`;
}

function inForce({ space, grid: { steps }, rules }: HotCells): CellsView['inForce'] {
  const { ranksEmpty, ...chosen } = rules;
  return {
    ...chosen,
    cell: cellSize(space),
    bounds: String(space.area().map((edge) => Number(edge.toFixed(4)))),
    step: formatStep(steps),
    ...(steps.kind === 'calendar' && { from: isoDate(steps.from), to: isoDate(steps.to) }),
  };
}

/** Hot cells as the map and the inspector need them. */
export class CellMap {
  readonly view: CellsView;
  private patternCodes: Uint8Array | undefined;

  constructor(
    id: number,
    readonly hot: HotCells,
    warnings: string[],
  ) {
    const { grid, rules, moments, tally, space } = hot;
    const { peak, peakStep, zRange } = this.findPeaks();
    const shown = Uint32Array.from(peak.keys()).filter((place) => peak[place] > -Infinity);
    const places =
      shown.length > MOST_DRAWN
        ? shown.sort((a, b) => Math.abs(peak[b]) - Math.abs(peak[a])).slice(0, MOST_DRAWN)
        : shown;
    this.view = {
      id,
      grid,
      rules,
      moments,
      criticalZ: this.findCriticalZ(),
      weight: tally.weight,
      inForce: inForce(hot),
      places,
      peak: Float32Array.from(places, (place) => peak[place]),
      peakConfidence: Int8Array.from(places, (place) => hot.confidence[peakStep[place] * space.size + place]),
      peakStep: places.map((place) => peakStep[place]),
      undrawnPlaces: shown.length - places.length,
      mesh: placesMesh(space, places),
      zRange,
      focus: this.findFocus(),
      leftOut: leftOutNotes(tally.leftOut),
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

  /** For each drawn place, its position in PATTERNS. */
  patterns(): Uint8Array {
    this.patternCodes ??= Uint8Array.from(this.view.places, (place) =>
      PATTERNS.indexOf(patternAt(this.hot, place).pattern),
    );
    return this.patternCodes;
  }

  placed(cell: number): TopCell {
    const { space } = this.hot;
    const place = cell % space.size;
    return { ...this.hot.scores(cell), place, name: space.name(place), bounds: space.bounds(place) };
  }

  detail(place: number, step: number, cold = false): CellDetail {
    const { hot } = this;
    const { size } = hot.space;
    const { steps, places, values, neighbours } = hot.study;
    const cell = step * size + place;
    const plane = (at: number) =>
      neighbours
        .of(place)
        .map((other) => (steps.get(step)?.includes(at) && places[other] ? values[at * size + other] : null));
    return {
      cellsId: this.view.id,
      cell: this.placed(cell),
      key: hot.space.key(place),
      rank: rankOf(hot, cell, cold),
      whyUndefined: Number.isNaN(hot.z[cell]) ? hot.whyUndefinedAt(place, step) : null,
      block: [-1, 0, 1].flatMap((by) => plane(stepAfter(hot.grid.steps, step, by))),
      series: Float64Array.from({ length: hot.grid.steps.count }, (_, at) => hot.z[at * size + place]),
      isSignificant: Uint8Array.from({ length: hot.grid.steps.count }, (_, at) =>
        Number(hot.confidence[at * size + place] * (cold ? -1 : 1) > 0),
      ),
      poisson: hot.rules.test === 'poisson' && !Number.isNaN(hot.z[cell]) ? this.poissonOf(cell, step) : null,
      pattern: whyNoPatterns(hot.grid.steps) ? null : patternAt(hot, place),
    };
  }

  private poissonOf(cell: number, step: number): CellDetail['poisson'] {
    const { hot } = this;
    const [overall, atItsTime] = hot.expected(step, hot.blockSize(cell));
    return { overall, atItsTime, bar: barFor(hot.z[cell] > 0, overall, atItsTime), clump: hot.clump };
  }

  /** An empty cell is drawn only if it is significant, and only if it is ranked. */
  private isDrawn(cell: number): boolean {
    const { occupied, rules, confidence } = this.hot;
    return occupied[cell] === 1 || (rules.ranksEmpty && confidence[cell] !== 0);
  }

  private findCriticalZ(): number[] {
    const { z, confidence } = this.hot;
    const least = [Infinity, Infinity, Infinity];
    for (let cell = 0; cell < z.length; cell++)
      for (let level = 0; level < Math.abs(confidence[cell]); level++)
        least[level] = Math.min(least[level], Math.abs(z[cell]));
    return least;
  }

  /** A hot step comes before a higher z that failed the test. */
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

  private findFocus(): Bounds {
    const { tally, space } = this.hot;
    const width = space.spec.lon.count;
    const [columns, rows] = [new Float64Array(width), new Float64Array(space.spec.lat.count)];
    tally.cells.forEach((cell, at) => {
      columns[cell % width] += tally.counts[at];
      rows[Math.floor((cell % space.size) / width)] += tally.counts[at];
    });
    const [left, right] = coreBins(columns, 0.004) ?? [0, 0];
    const [bottom, top] = coreBins(rows, 0.004) ?? [0, 0];
    const [west, south] = space.bounds(bottom * width + left);
    const [, , east, north] = space.bounds(top * width + right);
    return [west, south, east, north];
  }
}
