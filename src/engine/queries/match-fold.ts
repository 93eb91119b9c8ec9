import type { FoldKind } from '../fold.ts';
import { type Shape, shapeTest } from './shape.ts';

export interface MatchSpec {
  shape: Shape;
  /** How many of the matches to keep for drawing, at most. */
  sampleSize: number;
}

export interface Matches {
  count: number;
  /** x, y, x, y, … of every `stride`th match. */
  sample: number[];
  stride: number;
  sampleSize: number;
}

function halve(matches: Matches): void {
  matches.sample = matches.sample.filter((_, at) => at % 4 < 2);
  matches.stride *= 2;
}

/** Counts the points in a shape. One look at each point is less work than any index that would serve one query. */
export const matchFold: FoldKind<MatchSpec, Matches> = {
  start({ shape, sampleSize }) {
    const holds = shapeTest(shape);
    const matches: Matches = { count: 0, sample: [], stride: 1, sampleSize };
    let nextKept = sampleSize > 0 ? 0 : -1;
    return {
      add({ length, x, y, zoneIds }) {
        let { count } = matches;
        for (let i = 0; i < length && !zoneIds; i++) {
          if (!holds(x[i], y[i]) || count++ !== nextKept) continue;
          if (matches.sample.push(x[i], y[i]) > 2 * sampleSize) halve(matches);
          nextKept = (matches.sample.length / 2) * matches.stride;
        }
        matches.count = count;
      },
      result: () => matches,
    };
  },

  merge(a, b) {
    while (a.stride !== b.stride) halve(a.stride < b.stride ? a : b);
    const both = { ...a, count: a.count + b.count, sample: a.sample.concat(b.sample) };
    if (both.sample.length > 2 * both.sampleSize) halve(both);
    return both;
  },
};
