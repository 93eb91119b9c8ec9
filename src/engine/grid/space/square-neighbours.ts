import type { Neighbours } from './space.ts';

/** Queen contiguity on squares. Summing along the rows and then across them takes four additions, not eight. */
export class SquareNeighbours implements Neighbours {
  private alongRows: Float64Array | undefined;

  constructor(
    private readonly columns: number,
    private readonly size: number,
  ) {}

  /** From the south-west, row by row. */
  of(place: number): number[] {
    return Array.from({ length: 9 }, (_, at) => this.beside(place, (at % 3) - 1, Math.floor(at / 3) - 1));
  }

  sumAll(amounts: ArrayLike<number>, sums: Float64Array): Float64Array {
    const { columns, size } = this;
    this.alongRows ??= new Float64Array(size);
    const rows = this.alongRows;
    for (let start = 0; start < size; start += columns) {
      let left = 0;
      let middle = amounts[start];
      for (let at = start, last = start + columns - 1; at <= last; at++) {
        const right = at < last ? amounts[at + 1] : 0;
        rows[at] = left + middle + right;
        left = middle;
        middle = right;
      }
    }
    for (let at = 0; at < size; at++)
      sums[at] = (at >= columns ? rows[at - columns] : 0) + rows[at] + (at + columns < size ? rows[at + columns] : 0);
    return sums;
  }

  sumAround(place: number, amountAt: (place: number) => number): number {
    let sum = 0;
    for (let north = -1; north <= 1; north++) {
      let row = 0;
      for (let east = -1; east <= 1; east++) {
        const other = this.beside(place, east, north);
        if (other >= 0) row += amountAt(other);
      }
      sum += row;
    }
    return sum;
  }

  private beside(place: number, east: number, north: number): number {
    const column = (place % this.columns) + east;
    const other = place + north * this.columns + east;
    return column < 0 || column >= this.columns || other < 0 || other >= this.size ? -1 : other;
  }
}

/** Rook contiguity: a square and the four that share an edge with it. */
export class RookNeighbours implements Neighbours {
  constructor(
    private readonly columns: number,
    private readonly size: number,
  ) {}

  of(place: number): number[] {
    const found: number[] = [];
    this.sumAround(place, (other) => found.push(other));
    return found;
  }

  sumAll(amounts: ArrayLike<number>, sums: Float64Array): Float64Array {
    const amountAt = (place: number) => amounts[place];
    for (let place = 0; place < this.size; place++) sums[place] = this.sumAround(place, amountAt);
    return sums;
  }

  sumAround(place: number, amountAt: (place: number) => number): number {
    const { columns, size } = this;
    const column = place % columns;
    return (
      (place >= columns ? amountAt(place - columns) : 0) +
      (column > 0 ? amountAt(place - 1) : 0) +
      amountAt(place) +
      (column < columns - 1 ? amountAt(place + 1) : 0) +
      (place + columns < size ? amountAt(place + columns) : 0)
    );
  }
}
