// A hash table from the row and column of a lattice's cell to a few sums. A Map would need an object for each cell.

/** A table as plain data. Cell `i` has its row and column at `cells[2 * i]`, and its sums from `sums[width * i]`. */
export interface Cells {
  count: number;
  width: number;
  cells: Int32Array;
  sums: Float64Array;
}

function hashOf(row: number, column: number): number {
  const mixed = Math.imul(row, 0x9e3779b1) ^ Math.imul(column, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export class CellTable implements Cells {
  count = 0;
  cells: Int32Array;
  sums: Float64Array;
  /** Open addressing. Each slot holds a cell's index + 1, or 0 if it is empty. */
  private slots = new Int32Array(0);

  constructor(
    readonly width: number,
    from?: Cells,
  ) {
    this.cells = from?.cells ?? new Int32Array(32);
    this.sums = from?.sums ?? new Float64Array(16 * width);
    this.count = from?.count ?? 0;
    this.rehash();
  }

  /** The index of a cell, or -1. */
  find(row: number, column: number): number {
    return this.slots[this.slotOf(row, column)] - 1;
  }

  /** The index of a cell, which is added if it is new. That may replace `cells` and `sums`. */
  add(row: number, column: number): number {
    const slot = this.slotOf(row, column);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.cells[2 * this.count] = row;
    this.cells[2 * this.count + 1] = column;
    this.slots[slot] = ++this.count;
    if (2 * this.count === this.cells.length) this.grow();
    return this.count - 1;
  }

  addAll({ count, width, cells, sums }: Cells): this {
    for (let cell = 0; cell < count; cell++) {
      const own = this.add(cells[2 * cell], cells[2 * cell + 1]) * width;
      for (let at = 0; at < width; at++) this.sums[own + at] += sums[cell * width + at];
    }
    return this;
  }

  plain(): Cells {
    const { count, width, cells, sums } = this;
    return { count, width, cells, sums };
  }

  /** The cells' indexes by row and then column, which does not depend on the order in which they came. */
  inOrder(): Int32Array {
    const { cells } = this;
    const order = new Int32Array(this.count).map((_, cell) => cell);
    return order.sort((a, b) => cells[2 * a] - cells[2 * b] || cells[2 * a + 1] - cells[2 * b + 1]);
  }

  private slotOf(row: number, column: number): number {
    const { slots, cells } = this;
    const mask = slots.length - 1;
    let slot = hashOf(row, column) & mask;
    for (let cell = slots[slot] - 1; cell >= 0; cell = slots[slot] - 1) {
      if (cells[2 * cell] === row && cells[2 * cell + 1] === column) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    const [cells, sums] = [new Int32Array(4 * this.count), new Float64Array(2 * this.count * this.width)];
    cells.set(this.cells);
    sums.set(this.sums);
    [this.cells, this.sums] = [cells, sums];
    this.rehash();
  }

  private rehash(): void {
    this.slots = new Int32Array(this.cells.length);
    for (let cell = 0; cell < this.count; cell++)
      this.slots[this.slotOf(this.cells[2 * cell], this.cells[2 * cell + 1])] = cell + 1;
  }
}
