import type { HotCells } from '../../engine/cells/hot-cells.ts';
import { PATTERNS } from '../../engine/cells/pattern-classes.ts';
import { patternAt, whyNoPatterns } from '../../engine/cells/patterns.ts';
import { rankOf } from '../../engine/cells/ranking.ts';
import { coreBins } from '../../engine/cells/strays.ts';
import type { Bounds } from '../../engine/geometry.ts';
import { leftOutNotes } from '../../engine/report.ts';
import { boxMesh } from './mesh.ts';
import type { CellDetail, CellsView, Slice } from './types.ts';

/** Past this many places only the strongest are drawn. Results and downloads are not affected. */
const MOST_DRAWN = 300_000;

/** Hot cells as the map and the inspector need them. */
export class CellMap {
  readonly view: CellsView;
  private patternCodes: Uint8Array | undefined;

  constructor(
    id: number,
    readonly hot: HotCells,
    weight: string | null,
    warnings: string[],
  ) {
    const { grid, rules, moments, criticalZ, cube, geometry } = hot;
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
      criticalZ,
      weight,
      places,
      peak: Float32Array.from(places, (place) => peak[place]),
      peakStep: places.map((place) => peakStep[place]),
      undrawnPlaces: shown.length - places.length,
      mesh: boxMesh(places.length, (at) => geometry.drawnBounds(places[at])),
      zRange,
      focus: this.findFocus(),
      leftOut: leftOutNotes(cube),
      warnings,
    };
  }

  /** `step` counts from 0. */
  slice(step: number): Slice {
    const { hot, view } = this;
    const first = step * hot.geometry.places;
    const z = new Float32Array(view.places.length);
    const values = new Float64Array(z.length);
    const bar = this.barForEmptyCells();
    for (let at = 0; at < z.length; at++) {
      const cell = first + view.places[at];
      z[at] = hot.occupied[cell] || Math.abs(hot.z[cell]) >= bar ? hot.z[cell] : Number.NaN;
      values[at] = hot.values[cell];
    }
    return { cellsId: view.id, step, z, values };
  }

  /** For each drawn place, its position in PATTERNS. */
  patterns(): Uint8Array {
    this.patternCodes ??= Uint8Array.from(this.view.places, (place) =>
      PATTERNS.indexOf(patternAt(this.hot, place).pattern),
    );
    return this.patternCodes;
  }

  detail(place: number, step: number, cold = false): CellDetail {
    const { hot } = this;
    const { places } = hot.geometry;
    const { steps } = hot.grid.time;
    const cell = step * places + place;
    return {
      cellsId: this.view.id,
      cell: hot.describe(cell),
      rank: rankOf(hot, cell, cold),
      whyUndefined: Number.isNaN(hot.z[cell]) ? hot.whyUndefinedAt(cell) : null,
      block: hot.block(cell).map((other) => (other < 0 ? null : hot.values[other])),
      series: Float64Array.from({ length: steps }, (_, at) => hot.z[at * places + place]),
      pattern: whyNoPatterns(steps) ? null : patternAt(hot, place),
    };
  }

  /** An empty cell is drawn only if it is significant, and never under the course preset, which does not rank it. */
  private barForEmptyCells(): number {
    return this.hot.grid.course ? Infinity : this.hot.criticalZ[0];
  }

  private findPeaks() {
    const { z, occupied, geometry } = this.hot;
    const peak = new Float64Array(geometry.places).fill(-Infinity);
    const peakStep = new Uint32Array(geometry.places);
    const isDrawn = new Uint8Array(geometry.places);
    const bar = this.barForEmptyCells();
    const isCourse = this.hot.grid.course;
    let [least, most] = [0, 0];
    for (let cell = 0, step = 0; cell < z.length; step++) {
      for (let place = 0; place < peak.length; place++, cell++) {
        const score = z[cell];
        if (Number.isNaN(score) || (isCourse && !occupied[cell])) continue;
        if (occupied[cell] || Math.abs(score) >= bar) isDrawn[place] = 1;
        if (score < least) least = score;
        if (score > most) most = score;
        if (score <= peak[place]) continue;
        peak[place] = score;
        peakStep[place] = step;
      }
    }
    for (let place = 0; place < peak.length; place++) if (!isDrawn[place]) peak[place] = -Infinity;
    return { peak, peakStep, zRange: [least, most] as [number, number] };
  }

  private findFocus(): Bounds {
    const { cube, geometry, grid } = this.hot;
    const width = grid.lon.count;
    const [columns, rows] = [new Float64Array(width), new Float64Array(grid.lat.count)];
    cube.cells.forEach((cell, at) => {
      columns[cell % width] += cube.counts[at];
      rows[Math.floor((cell % geometry.places) / width)] += cube.counts[at];
    });
    const [left, right] = coreBins(columns, 0.004) ?? [0, 0];
    const [bottom, top] = coreBins(rows, 0.004) ?? [0, 0];
    const [west, south] = geometry.drawnBounds(bottom * width + left);
    const [, , east, north] = geometry.drawnBounds(top * width + right);
    return [west, south, east, north];
  }
}
