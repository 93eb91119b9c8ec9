import type { FoldKind } from '../../events/fold.ts';

export interface Sample {
  count: number;
  /** x, y, x, y, … of every `stride`th event. */
  sample: number[];
  stride: number;
  sampleSize: number;
}

function halve(kept: Sample): void {
  kept.sample = kept.sample.filter((_, at) => at % 4 < 2);
  kept.stride *= 2;
}

/** Counts events, and keeps at most `sampleSize` of them for drawing. */
export const sampleFold: FoldKind<number, Sample> = {
  name: 'sample',
  start(sampleSize) {
    const kept: Sample = { count: 0, sample: [], stride: 1, sampleSize };
    let nextKept = sampleSize > 0 ? 0 : -1;
    return {
      add({ length, x, y }) {
        let { count } = kept;
        for (let i = 0; i < length; i++) {
          if (Number.isNaN(x[i]) || count++ !== nextKept) continue;
          if (kept.sample.push(x[i], y[i]) > 2 * sampleSize) halve(kept);
          nextKept = (kept.sample.length / 2) * kept.stride;
        }
        kept.count = count;
      },
      result: () => kept,
    };
  },

  merge(a, b) {
    while (a.stride !== b.stride) halve(a.stride < b.stride ? a : b);
    const both = { ...a, count: a.count + b.count, sample: a.sample.concat(b.sample) };
    if (both.sample.length > 2 * both.sampleSize) halve(both);
    return both;
  },
};
