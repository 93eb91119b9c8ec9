import { InputError } from '../../base/errors.ts';
import { LIMITS } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import { formatCount } from '../../base/words.ts';
import type { Neighbours } from './space.ts';

export function requireFewPairs(pairs: number, steps = 1, limit = LIMITS.neighbourPairs): void {
  const most = Math.min(limit, Math.floor(LIMITS.neighbourSums / steps));
  if (pairs <= most) return;
  const [over, or] =
    most < limit ? [` over ${formatCount(steps)} steps`, `, a longer step${mention('step')}`] : ['', ''];
  throw new InputError(
    null,
    `That is about ${formatCount(Number(pairs.toPrecision(2)))} pairs of neighbours, and the limit${over} is ${formatCount(most)}. Use fewer neighbours${mention('near')}${or} or larger places.`,
  );
}

/** Spatial weights in compressed sparse row form: every place's list of neighbours, one after another. */
export class ListedNeighbours implements Neighbours {
  private readonly starts: Int32Array;
  private readonly all: Int32Array;

  /** `listOf` gives a place's neighbours, itself among them. */
  constructor(size: number, listOf: (place: number) => ArrayLike<number>) {
    this.starts = new Int32Array(size + 1);
    let all = new Int32Array(1024);
    for (let place = 0; place < size; place++) {
      const list = listOf(place);
      const end = this.starts[place] + list.length;
      if (end > all.length) {
        requireFewPairs(end);
        const larger = new Int32Array(Math.min(2 * end, LIMITS.neighbourPairs));
        larger.set(all);
        all = larger;
      }
      all.set(list, this.starts[place]);
      this.starts[place + 1] = end;
    }
    this.all = all.slice(0, this.starts[size]);
  }

  of(place: number): number[] {
    return Array.from(this.all.subarray(this.starts[place], this.starts[place + 1]));
  }

  sumAll(amounts: ArrayLike<number>, sums: Float64Array): Float64Array {
    const { starts, all } = this;
    for (let place = 0, at = 0; place < sums.length; place++) {
      let sum = 0;
      for (const end = starts[place + 1]; at < end; at++) sum += amounts[all[at]];
      sums[place] = sum;
    }
    return sums;
  }

  sumAround(place: number, amountAt: (place: number) => number): number {
    let sum = 0;
    for (let at = this.starts[place]; at < this.starts[place + 1]; at++) sum += amountAt(this.all[at]);
    return sum;
  }
}
