import { HOPELESS } from './significance.ts';

const SLOTS = 4096;

/** Remembers p-values. Sums of counts repeat, and a tail takes a hundred times as long as a look-up. */
export class KnownBlocks {
  private readonly zs = new Float64Array(SLOTS);
  private readonly sums = new Float64Array(SLOTS);
  private readonly sizes = new Float64Array(SLOTS);
  private readonly ps = new Float64Array(SLOTS);

  forget(): void {
    this.zs.fill(0);
  }

  /** Gives `take` the p of each cell of a step that is not hopeless. `first` is the step's first cell. */
  takeAll(
    z: Float64Array,
    first: number,
    sums: Float64Array,
    sizes: Float64Array,
    pOf: (cell: number, sum: number, size: number) => number,
    take: (cell: number, p: number) => void,
  ): void {
    for (let place = 0, cell = first; place < sums.length; place++, cell++) {
      if (!(Math.abs(z[cell]) >= HOPELESS)) continue;
      const slot = (sums[place] + 613 * sizes[place]) & (SLOTS - 1);
      if (this.zs[slot] !== z[cell] || this.sums[slot] !== sums[place] || this.sizes[slot] !== sizes[place]) {
        this.zs[slot] = z[cell];
        this.sums[slot] = sums[place];
        this.sizes[slot] = sizes[place];
        this.ps[slot] = pOf(cell, sums[place], sizes[place]);
      }
      take(cell, this.ps[slot]);
    }
  }
}
