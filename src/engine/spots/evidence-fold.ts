// One pass over the events of the spots. evidence.ts decides whether another is needed.
import { isHourless } from '../calendar.ts';
import type { Batch } from '../read/batch.ts';
import { NAME_KEY } from '../read/layout.ts';
import { prepareSpace } from '../space/index.ts';
import { addInto, type FoldKind } from '../tally/fold.ts';
import type { TallySpec } from '../tally/tally.ts';
import { hourOfWeek, WEEK_HOURS } from '../time/week.ts';
import { type Members, memberFinder } from './members.ts';
import { FIRST, groupOf, mergeNameCounts, type NameCounts, NameTable } from './name-counts.ts';

/** An event's position in the data is its part times this, plus its number in the part. */
export const PART_SPAN = 2 ** 34;
export const BUCKETS = 16;

/** What an earlier pass found: only names whose group is marked 1 can be the commonest. */
export interface Sieve {
  capacity: number;
  groups: Uint8Array;
}

export interface NamesSpec {
  capacity: number;
  /** The hashes of values that name nothing. */
  ignored: Set<number>;
  /** By spot. Null for one whose name is settled. */
  sieves: (Sieve[] | null)[];
}

export interface EvidenceSpec {
  tally: TallySpec;
  spotOfPlace: Int32Array;
  spots: number;
  names: NamesSpec | null;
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
  /** Events by spot and hour of the week. Counted along with the vote. */
  weeks: Float64Array;
  /** By spot, if they were asked for. */
  names: NameCounts[];
}

const IGNORED_MASK = 2 ** 14 - 1;

function nameCounter({ capacity, ignored, sieves }: NamesSpec) {
  const tables = sieves.map(() => new NameTable(capacity));
  // Asking the set would put each hash on the heap.
  const likeIgnored = new Uint8Array(IGNORED_MASK + 1);
  for (const hash of ignored) likeIgnored[hash & IGNORED_MASK] = 1;
  const name = Float64Array.of(0, 1, 0);
  const passes = ({ capacity, groups }: Sieve) => groups[groupOf(name, 0, capacity)] === 1;

  function add({ length, events, spots }: Members, hashes: Float64Array, first: number): void {
    for (let at = 0; at < length; at++) {
      const hash = hashes[events[at]];
      const own = sieves[spots[at]];
      if (hash === 0 || !own || (likeIgnored[hash & IGNORED_MASK] === 1 && ignored.has(hash))) continue;
      name[0] = hash;
      name[FIRST] = first + events[at];
      if (own.length === 0 || own.every(passes)) tables[spots[at]].add(name, 0);
    }
  }
  return { tables, add };
}

function vote(
  { length, events, spots }: Members,
  { x, y }: Batch,
  { buckets, x: xs, y: ys, votes }: EvidencePass,
): void {
  for (let at = 0; at < length; at++) {
    const i = events[at];
    const spot = spots[at];
    buckets[spot * BUCKETS + ((x[i] * 3_141_592.653 + y[i] * 2_718_281.828) & (BUCKETS - 1))]++;
    if (votes[spot] === 0) {
      xs[spot] = x[i];
      ys[spot] = y[i];
      votes[spot] = 1;
    } else votes[spot] += x[i] === xs[spot] && y[i] === ys[spot] ? 1 : -1;
  }
}

function countWeeks({ length, events, spots }: Members, { time }: Batch, { weeks }: EvidencePass): void {
  for (let at = 0; at < length; at++) {
    const hour = hourOfWeek(time[events[at]]);
    if (hour >= 0 && !isHourless(time[events[at]])) weeks[spots[at] * WEEK_HOURS + (hour | 0)]++;
  }
}

function recount({ length, events, spots }: Members, { x, y }: Batch, { x: xs, y: ys, votes }: EvidencePass): void {
  for (let at = 0; at < length; at++)
    if (x[events[at]] === xs[spots[at]] && y[events[at]] === ys[spots[at]]) votes[spots[at]]++;
}

export const evidenceFold: FoldKind<EvidenceSpec, EvidencePass> = {
  prepare: ({ tally }) => prepareSpace(tally.space),

  start({ tally, spotOfPlace, spots, names, points }) {
    const findMembers = memberFinder(tally, spotOfPlace);
    const found: EvidencePass = {
      ...(points ?? { x: new Float64Array(spots), y: new Float64Array(spots) }),
      buckets: new Float64Array(spots * BUCKETS),
      votes: new Float64Array(spots),
      isVote: !points,
      weeks: new Float64Array(points ? 0 : spots * WEEK_HOURS),
      names: [],
    };
    const counter = names && nameCounter(names);
    const seen = new Map<number, number>();
    return {
      add(batch, part) {
        const members = findMembers(batch);
        (points ? recount : vote)(members, batch, found);
        if (!points) countWeeks(members, batch, found);
        const hashes = batch.columns[NAME_KEY]?.values;
        const first = seen.get(part) ?? part * PART_SPAN;
        seen.set(part, first + batch.length);
        if (hashes) counter?.add(members, hashes, first);
      },
      result: () => ({ ...found, names: counter?.tables.map((table) => table.result()) ?? [] }),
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
      weeks: addInto(a.weeks, b.weeks),
      buckets: addInto(a.buckets, b.buckets),
      names: a.names.map((counts, spot) => mergeNameCounts(counts, b.names[spot])),
    };
  },
};
