import { isoTime } from '../calendar.ts';
import { blockSums } from './block-sums.ts';
import type { CubeCounts } from './cube-fold.ts';
import { giStar, type Moments, momentsOf } from './getis-ord.ts';
import { cellCount, type Grid, GridGeometry } from './grid.ts';
import type { Rules } from './settings.ts';
import { confidenceOf, criticalZ, twoSidedP } from './significance.ts';
import { stepStart } from './time-axis.ts';

/** One cell, with the fields of the `csv` format. */
export interface Cell {
  x: number;
  y: number;
  step: number;
  west: number;
  south: number;
  east: number;
  north: number;
  /** When the step begins, as `2009-01-15T00:00:00`; null if it is no one date. */
  start: string | null;
  count: number;
  neighbour_sum: number;
  neighbours: number;
  z: number;
  p: number;
  confidence: number;
}

/** Gi* for every cell of a cube. Arrays run by step, then row, then column. */
export class HotCells {
  readonly geometry: GridGeometry;
  readonly moments: Moments;
  /** Counts, or sums of weights. */
  readonly values: Float64Array;
  readonly occupied: Uint8Array;
  /** By place. */
  readonly inStudy: Uint8Array;
  /** NaN where Gi* is undefined, and outside the study area. */
  readonly z: Float64Array;
  /** By step. */
  readonly totals: Float64Array;
  private readonly starts = new Map<number, string | null>();
  private critical: number[] | undefined;

  constructor(
    readonly grid: Grid,
    readonly cube: CubeCounts,
    readonly rules: Rules,
  ) {
    this.geometry = new GridGeometry(grid);
    const { places } = this.geometry;
    const { cells, counts, weights } = cube;
    const amounts = weights ? counts.map((_, at) => weights.sums[at] + weights.errors[at]) : counts;
    this.values = new Float64Array(cellCount(grid));
    this.occupied = new Uint8Array(this.values.length);
    this.inStudy = new Uint8Array(places).fill(rules.studyArea === 'box' ? 1 : 0);
    this.totals = new Float64Array(grid.time.steps);
    for (let at = 0; at < cells.length; at++) {
      this.values[cells[at]] = amounts[at];
      this.occupied[cells[at]] = 1;
      this.inStudy[cells[at] % places] = 1;
      this.totals[Math.floor(cells[at] / places)] += amounts[at];
    }
    this.moments = momentsOf(amounts, this.inStudy.reduce((sum, one) => sum + one, 0) * grid.time.steps);
    this.z = this.scoreAll();
  }

  /** The least |z| that passes each of the levels 0.10, 0.05 and 0.01. */
  get criticalZ(): number[] {
    this.critical ??= criticalZ(this.z, this.moments.n);
    return this.critical;
  }

  /** Why no cell has a z, in words; null if some do. */
  whyUndefined(): string | null {
    const { n, deviation } = this.moments;
    if (this.cube.cells.length === 0)
      return 'No points fall in the study area, so Gi* is undefined. Check the area, the period and the columns.';
    if (!Number.isFinite(deviation))
      return 'The weights are too large to square, so Gi* is undefined. Scale them down.';
    if (deviation === 0 && n > 1)
      return 'Every cell holds the same value, so there is no variation and Gi* is undefined. Try another cell size, area or weight.';
    if (this.z.some((z) => !Number.isNaN(z))) return null;
    return "Each cell's block is the whole study area, so there is nothing to compare it with and Gi* is undefined. Use smaller cells or a larger area.";
  }

  /** Why one cell has no z. */
  whyUndefinedAt(cell: number): string {
    if (!this.inStudy[cell % this.geometry.places])
      return 'This place never had an event, so it is outside the study area.';
    if (this.blockSize(cell) === 0)
      return 'No cell of its block holds a point, so under the occupied rule Gi* is undefined.';
    return this.whyUndefined() ?? 'Its block is the whole study area, so Gi* is undefined.';
  }

  /** The cells of a block, by step, row and column; -1 for those that do not take part. */
  block(cell: number): number[] {
    const cells: number[] = [];
    for (let at = 0; at < 27; at++)
      cells.push(this.neighbour(cell, (at % 3) - 1, (Math.floor(at / 3) % 3) - 1, Math.floor(at / 9) - 1));
    return cells;
  }

  blockSum(cell: number): number {
    return this.blockTotal(cell, (other) => this.values[other]);
  }

  /** The w of the formula. */
  blockSize(cell: number): number {
    return this.blockTotal(cell, (other) => (this.rules.neighbours === 'all' ? 1 : this.occupied[other]));
  }

  describe(cell: number): Cell {
    const { geometry } = this;
    const [west, south, east, north] = geometry.bounds(cell);
    const step = geometry.step(cell);
    const z = this.z[cell];
    return {
      x: geometry.x(cell),
      y: geometry.y(cell),
      step,
      west,
      south,
      east,
      north,
      start: this.startOf(step),
      count: this.values[cell],
      neighbour_sum: this.blockSum(cell),
      neighbours: this.blockSize(cell),
      z,
      p: twoSidedP(z),
      confidence: confidenceOf(z, this.criticalZ),
    };
  }

  private startOf(step: number): string | null {
    if (!this.starts.has(step)) {
      const start = stepStart(this.grid.time, step - 1);
      this.starts.set(step, start === null ? null : isoTime(start));
    }
    return this.starts.get(step) ?? null;
  }

  private neighbour(cell: number, east: number, north: number, later: number): number {
    const { places } = this.geometry;
    const columns = this.grid.lon.count;
    const column = (cell % columns) + east;
    const place = (cell % places) + north * columns + east;
    const other = cell + later * places + north * columns + east;
    if (column < 0 || column >= columns || place < 0 || place >= places || other < 0 || other >= this.values.length)
      return -1;
    return this.inStudy[place] && (later < 1 || this.rules.timeNeighbours === 'both') ? other : -1;
  }

  /** Adds in the order that `blockSums` does, so that fractional weights give the very sum behind z. */
  private blockTotal(cell: number, amountAt: (cell: number) => number): number {
    let total = 0;
    for (let later = -1; later <= 1; later++) {
      let plane = 0;
      for (let north = -1; north <= 1; north++) {
        let row = 0;
        for (let east = -1; east <= 1; east++) {
          const other = this.neighbour(cell, east, north, later);
          if (other >= 0) row += amountAt(other);
        }
        plane += row;
      }
      total += plane;
    }
    return total;
  }

  private scoreAll(): Float64Array {
    const { grid, rules, inStudy, moments } = this;
    const { places } = this.geometry;
    const plane =
      <Cube extends Float64Array | Uint8Array>(cube: Cube) =>
      (step: number) =>
        cube.subarray(step * places, (step + 1) * places);
    const over = (planeAt: (step: number) => Float64Array | Uint8Array) =>
      blockSums(planeAt, grid.lon.count, grid.time.steps, rules.timeNeighbours === 'past');
    const sizes = over(rules.neighbours === 'all' ? () => inStudy : plane(this.occupied));
    const z = new Float64Array(this.values.length);
    let offset = 0;
    for (const sums of over(plane(this.values))) {
      scorePlane(z.subarray(offset, offset + places), sums, sizes.next().value, inStudy, moments);
      offset += places;
    }
    return z;
  }
}

function scorePlane(
  z: Float64Array,
  sums: Float64Array,
  sizes: Float64Array,
  inStudy: Uint8Array,
  moments: Moments,
): void {
  for (let place = 0; place < z.length; place++)
    z[place] = inStudy[place] ? giStar(sums[place], sizes[place], moments) : Number.NaN;
}
