// One pass over the events of the spots. evidence.ts decides whether another is needed.
import { BATCH_CAPACITY } from '../read/batch.ts';
import { NAME_KEY } from '../read/layout.ts';
import { addInto, type FoldKind } from '../tally/fold.ts';
import type { TallySpec } from '../tally/tally.ts';
import { ceilingOf, NO_CEILING } from './ceilings.ts';
import { memberFinder } from './members.ts';
import { keyOf, mergeNameCounts, type NameCounts, NameTable } from './name-counts.ts';

/** An event's position in the data is its part times this, plus its number in the part. */
export const PART_SPAN = 2 ** 34;
export const BUCKETS = 16;

/** For each spot, the commonest name so far. */
export interface Leaders {
  hashes: Float64Array;
  counts: Float64Array;
  firsts: Float64Array;
}

export interface EvidenceSpec {
  tally: TallySpec;
  spotOfPlace: Int32Array;
  spots: number;
  /** The keys from `from` on are to be counted, unless their ceilings show that they cannot lead. */
  names: (Pick<NameCounts, 'capacity' | 'from' | 'ceilings'> & { leaders: Leaders }) | null;
  /** For each spot, a coordinate to count the events of. Null asks for a vote. */
  points: { x: Float64Array; y: Float64Array } | null;
}

export interface EvidencePass {
  /** Events by spot and by a hash of their coordinate. A coordinate holds no more than its bucket does. */
  buckets: Float64Array;
  /** By the vote of Boyer and Moore, the only coordinate that can hold most of a spot's events. */
  x: Float64Array;
  y: Float64Array;
  /** Its lead in the vote, or else the count of the coordinate that was given. */
  votes: Float64Array;
  isVote: boolean;
  names: NameCounts | null;
}

function mayLead({ from, ceilings, leaders }: NonNullable<EvidenceSpec['names']>) {
  return (spot: number, hashes: Float64Array, positions: Float64Array, at: number) => {
    if (!ceilings) return true;
    const key = keyOf(spot, hashes[at] | 0);
    if (key >>> 0 < from) return false;
    const ceiling = ceilingOf(ceilings, key);
    if (ceiling === 1 && leaders.counts[spot] === 1) return positions[at] < leaders.firsts[spot];
    return ceiling >= leaders.counts[spot] || ceiling === NO_CEILING;
  };
}

export const evidenceFold: FoldKind<EvidenceSpec, EvidencePass> = {
  start({ tally, spotOfPlace, spots: count, names, points }) {
    const findMembers = memberFinder(tally, spotOfPlace);
    const buckets = new Float64Array(count * BUCKETS);
    const votes = new Float64Array(count);
    const { x: xs, y: ys } = points ?? { x: new Float64Array(count), y: new Float64Array(count) };
    const naming = names && { table: new NameTable(names.capacity, names.from), isWanted: mayLead(names) };
    const positions = new Float64Array(BATCH_CAPACITY);
    const seen = new Map<number, number>();
    return {
      add(batch, part) {
        const { length, events, spots } = findMembers(batch);
        const { x, y } = batch;
        for (let at = 0; at < length; at++) {
          const i = events[at];
          const spot = spots[at];
          const isSame = x[i] === xs[spot] && y[i] === ys[spot];
          if (points) {
            if (isSame) votes[spot]++;
            continue;
          }
          buckets[spot * BUCKETS + ((x[i] * 3_141_592.653 + y[i] * 2_718_281.828) & (BUCKETS - 1))]++;
          if (votes[spot] === 0) {
            xs[spot] = x[i];
            ys[spot] = y[i];
            votes[spot] = 1;
          } else votes[spot] += isSame ? 1 : -1;
        }

        const hashes = batch.columns[NAME_KEY]?.values;
        if (!naming || !hashes) return;
        const { table, isWanted } = naming;
        const first = seen.get(part) ?? part * PART_SPAN;
        seen.set(part, first + batch.length);
        for (let at = 0; at < length; at++) {
          const i = events[at];
          positions[i] = first + i;
          if (hashes[i] !== 0 && isWanted(spots[at], hashes, positions, i))
            table.add(spots[at], 1, hashes, positions, i);
        }
      },
      result: () => ({ buckets, x: xs, y: ys, votes, isVote: !points, names: naming?.table.result() ?? null }),
    };
  },

  merge(a, b) {
    for (let spot = 0; spot < a.votes.length; spot++) {
      if (!a.isVote || (a.x[spot] === b.x[spot] && a.y[spot] === b.y[spot])) a.votes[spot] += b.votes[spot];
      else {
        if (b.votes[spot] > a.votes[spot]) [a.x[spot], a.y[spot]] = [b.x[spot], b.y[spot]];
        a.votes[spot] = Math.abs(a.votes[spot] - b.votes[spot]);
      }
    }
    return {
      ...a,
      buckets: addInto(a.buckets, b.buckets),
      names: a.names && b.names && mergeNameCounts(a.names, b.names),
    };
  },
};
