// Covers the whole Earth with cells of about one size: rows of equal height, each cut into as many columns as fit.
import { METRES_PER_DEGREE, RADIANS } from '../geometry.ts';

const ROWS_CACHED = 4096;

export class Lattice {
  /** A row's height in degrees. No cell is higher or wider than `metres`. */
  readonly height: number;
  private readonly cachedRows = new Int32Array(ROWS_CACHED).fill(-1);
  private readonly cachedColumns = new Int32Array(ROWS_CACHED);

  constructor(metres: number) {
    this.height = metres / METRES_PER_DEGREE;
  }

  rowOf(lat: number): number {
    return ((lat + 90) / this.height) | 0;
  }

  /** The number is cached, since a cosine would cost more than all else that is done for an event. */
  columnsIn(row: number): number {
    const slot = row & (ROWS_CACHED - 1);
    if (this.cachedRows[slot] !== row) {
      const south = row * this.height - 90;
      const widest = Math.min(90, Math.max(0, south, -south - this.height));
      this.cachedRows[slot] = row;
      this.cachedColumns[slot] = Math.max(1, Math.ceil((360 * Math.cos(widest * RADIANS)) / this.height));
    }
    return this.cachedColumns[slot];
  }

  columnOf(lon: number, row: number): number {
    const columns = this.columnsIn(row);
    return ((((lon + 180) / 360) * columns) % columns) | 0;
  }

  /** The longitude and latitude of a point in a cell. `across` and `up` run from 0 to 1. */
  pointIn(row: number, column: number, across = 0.5, up = 0.5): [number, number] {
    return [((column + across) / this.columnsIn(row)) * 360 - 180, Math.min(90, (row + up) * this.height - 90)];
  }

  /** Visits each cell that may hold a point within `metres` of a position, also across 180° and over a pole. */
  forEachCellNear(lon: number, lat: number, metres: number, visit: (row: number, column: number) => void): void {
    const reach = (metres / METRES_PER_DEGREE) * (1 + 1e-9);
    const sine = Math.sin(reach * RADIANS) / Math.cos(lat * RADIANS);
    const sideways = Math.abs(lat) + reach >= 90 ? 180 : Math.asin(Math.min(1, sine)) / RADIANS;
    for (let row = this.rowOf(Math.max(-90, lat - reach)); row <= this.rowOf(Math.min(90, lat + reach)); row++) {
      const columns = this.columnsIn(row);
      const first = Math.floor(((lon - sideways + 180) / 360) * columns);
      const last = Math.min(first + columns - 1, Math.floor(((lon + sideways + 180) / 360) * columns));
      for (let column = first; column <= last; column++) visit(row, (column + columns) % columns);
    }
  }
}
