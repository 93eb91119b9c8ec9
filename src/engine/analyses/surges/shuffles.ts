// Shuffles the dates among the events, and finds the highest score of each shuffle.
//
// Only the events that land in the longest window matter, so only those are drawn. Several shuffles are scanned at once:
// each circle is grown one position at a time, and only the shuffles that put a recent event there are touched.
import { seededRandom } from '../../sample/random.ts';
import { LEAST_RATIO, scanScore } from '../../statistics/scan.ts';
import type { TaskKind } from '../tasks.ts';
import type { Circles } from './circles.ts';

export interface ShuffleSpec extends Circles {
  totals: Int32Array;
  inWindows: number[];
  all: number;
  /** No score below this is compared with anything, so a shuffle that has none higher may be given 0. */
  floor: number;
}

/** The least counts are tabled for circles of up to this many events. Larger ones use the last entry. */
const MOST_TABLED = 1 << 16;

/** For each total of a circle and each window, a count below which the score cannot reach the floor. */
function leastCounts({ inWindows, all, floor }: ShuffleSpec): Int32Array {
  const windows = inWindows.length;
  const least = new Int32Array((Math.min(MOST_TABLED, Math.floor(all / 2)) + 1) * windows);
  for (const [window, events] of inWindows.entries()) {
    for (let [total, count] = [0, 2]; total * windows < least.length; total++) {
      const expected = (total * events) / all;
      while (count <= total && (count < LEAST_RATIO * expected || scanScore(count, expected, all) < floor - 1e-9))
        count++;
      least[total * windows + window] = count;
    }
  }
  return least;
}

/** The function gives the positions of one shuffle's recent events, those of the shortest window first. */
function shuffler({ totals, inWindows, all }: ShuffleSpec): (shuffle: number) => Int32Array {
  const drawn = inWindows[inWindows.length - 1];
  const [positions, swaps, chosen] = [new Int32Array(all), new Int32Array(drawn), new Int32Array(drawn)];
  for (let [position, at] = [0, 0]; position < totals.length; at += totals[position++])
    positions.fill(position, at, at + totals[position]);
  return (shuffle) => {
    const random = seededRandom(Math.imul(shuffle + 1, 0x9e3779b1));
    for (let at = 0; at < drawn; at++) {
      const other = at + Math.floor(random() * (all - at));
      swaps[at] = other;
      chosen[at] = positions[other];
      positions[other] = positions[at];
    }
    // Each shuffle starts from the same order, so that it does not matter which worker makes it.
    for (let at = drawn - 1; at >= 0; at--) positions[swaps[at]] = chosen[at];
    return chosen;
  };
}

/** For each position, from `hits[firsts[position]]`: a shuffle's offset in the counts, then its events in each window. */
function hitsOf(spec: ShuffleSpec, draw: (shuffle: number) => Int32Array, from: number, count: number) {
  const [{ totals, inWindows }, windows] = [spec, spec.inWindows.length];
  const bySteps = new Int32Array(totals.length * count * windows);
  for (let shuffle = 0; shuffle < count; shuffle++) {
    const chosen = draw(from + shuffle);
    for (let [window, at] = [0, 0]; window < windows; window++)
      for (; at < inWindows[window]; at++) bySteps[(chosen[at] * count + shuffle) * windows + window]++;
  }
  const most = Math.min(totals.length, inWindows[windows - 1]) * count;
  const [firsts, hits] = [new Int32Array(totals.length + 1), new Int32Array((most + 1) * (windows + 1))];
  for (let [position, length, at] = [0, 0, 0]; position < totals.length; position++) {
    for (let shuffle = 0; shuffle < count; shuffle++) {
      let events = 0;
      for (let window = 1; window <= windows; window++) {
        events += bySteps[at++];
        hits[length + window] = events;
      }
      hits[length] = shuffle * windows;
      if (events > 0) length += windows + 1;
    }
    firsts[position + 1] = length;
  }
  return { firsts, hits };
}

function highestScores(
  spec: ShuffleSpec,
  least: Int32Array,
  { firsts, hits }: ReturnType<typeof hitsOf>,
  count: number,
) {
  const { starts, neighbours, totals, inWindows, all } = spec;
  const windows = inWindows.length;
  const [counts, highest, lastTabled] = [
    new Int32Array(count * windows),
    new Float64Array(count),
    least.length / windows - 1,
  ];
  for (let centre = 0; centre < totals.length; centre++) {
    counts.fill(0);
    let total = 0;
    let summedTo = starts[centre];
    for (let at = summedTo, end = starts[centre + 1]; at < end; at++) {
      // Positions at one distance enter together. Scoring a part of their events against their whole total can only fall short.
      for (let isTied = at === summedTo; isTied; summedTo++) {
        isTied = neighbours[summedTo] < 0;
        total += totals[isTied ? ~neighbours[summedTo] : neighbours[summedTo]];
      }
      const position = neighbours[at] < 0 ? ~neighbours[at] : neighbours[at];
      const row = Math.min(total, lastTabled) * windows;
      for (let hit = firsts[position], last = firsts[position + 1]; hit < last; hit += windows + 1) {
        const offset = hits[hit];
        for (let window = 0; window < windows; window++) {
          const events = counts[offset + window] + hits[hit + 1 + window];
          counts[offset + window] = events;
          if (events < least[row + window]) continue;
          const score = scanScore(events, (total * inWindows[window]) / all, all);
          if (score > highest[offset / windows]) highest[offset / windows] = score;
        }
      }
    }
  }
  return highest;
}

export const shuffleTask: TaskKind<ShuffleSpec> = {
  name: 'shuffles',
  start(spec) {
    const [least, draw] = [leastCounts(spec), shuffler(spec)];
    return (from, to) => highestScores(spec, least, hitsOf(spec, draw, from, to - from), to - from);
  },
};
