// Finds the circles and windows with the highest scores, each sharing no position with an earlier one.
import FlatQueue from 'flatqueue';
import { scanScore } from '../../statistics/scan.ts';
import { type Circles, millimetresBetween, type Positions } from './circles.ts';

/** The events as they are. */
export interface Observed extends Positions {
  /** For each position, its events in each window, from the shortest. */
  recent: Int32Array;
  /** The events of the whole map in each window, and in the whole period. */
  inWindows: number[];
  all: number;
}

export interface Candidate {
  centre: number;
  positions: number[];
  metres: number;
  /** From 0. */
  window: number;
  count: number;
  expected: number;
  score: number;
}

function bestAround(centre: number, observed: Observed, { starts, neighbours }: Circles, isTaken: Uint8Array) {
  const { totals, recent, inWindows, all } = observed;
  const [counts, windows] = [new Int32Array(inWindows.length), inWindows.length];
  let best = { score: 0, end: 0, window: 0, count: 0, expected: 0 };
  for (let [at, events] = [starts[centre], 0]; at < starts[centre + 1]; at++) {
    const position = neighbours[at] < 0 ? ~neighbours[at] : neighbours[at];
    if (isTaken[position]) break;
    events += totals[position];
    for (let window = 0; window < windows; window++) {
      counts[window] += recent[position * windows + window];
      const expected = (events * inWindows[window]) / all;
      const score = neighbours[at] < 0 ? 0 : scanScore(counts[window], expected, all);
      if (score > best.score) best = { score, end: at, window, count: counts[window], expected };
    }
  }
  return best.score > 0 ? { ...best, metres: millimetresBetween(observed, centre, neighbours[best.end]) / 1000 } : null;
}

export function candidatesOf(observed: Observed, circles: Circles, most: number): Candidate[] {
  const [isTaken, queue, found] = [new Uint8Array(observed.lon.length), new FlatQueue<number>(), [] as Candidate[]];
  // Of circles that hold the same events, the smallest is taken.
  const priorityOf = ({ score, metres }: { score: number; metres: number }) => 1e-11 * Math.log1p(metres) - score;
  for (const centre of observed.lon.keys()) {
    const best = bestAround(centre, observed, circles, isTaken);
    if (best) queue.push(centre, priorityOf(best));
  }
  while (found.length < most && queue.length > 0) {
    const centre = queue.pop() as number;
    const best = bestAround(centre, observed, circles, isTaken);
    if (!best) continue;
    if (priorityOf(best) > (queue.peekValue() ?? Infinity)) {
      queue.push(centre, priorityOf(best));
      continue;
    }
    const { end, ...numbers } = best;
    const positions = Array.from(circles.neighbours.subarray(circles.starts[centre], end + 1), (one) =>
      one < 0 ? ~one : one,
    );
    for (const position of positions) isTaken[position] = 1;
    found.push({ ...numbers, centre, positions });
  }
  return found;
}
