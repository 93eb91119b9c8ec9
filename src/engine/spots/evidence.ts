// What the events of each spot say about it: how many they are, what they call it, and whether they share one coordinate.
import { isNoName } from '../detect/name-column.ts';
import { TextFields } from '../read/fields.ts';
import { columnRoles, NAME_KEY } from '../read/layout.ts';
import { hashBytes } from '../read/texts.ts';
import type { Events } from '../source.ts';
import type { TallySpec } from '../tally/tally.ts';
import { BUCKETS, type EvidencePass, type EvidenceSpec, type Leaders, PART_SPAN } from './evidence-fold.ts';
import { KEYS, type NameCounts } from './name-counts.ts';
import { spell } from './spell.ts';

export interface SpotEvidence {
  events: number;
  /** The commonest value of the name column. Of equally common ones, the first in the data. */
  name: { text: string; count: number; column: string } | null;
  /** Only if it holds more than half of the events. */
  commonestPoint: { lon: number; lat: number; count: number } | null;
}

const LEAST_CAPACITY = 2 ** 16;
/** Past that the table grows with the rows, never with the names, so that the passes stay few. */
const ROWS_FOR_EACH_ENTRY = 64;

/** Known ahead by their hashes. Any other spelling costs a further pass, once it turns out to lead. */
const USUAL_NO_NAMES = [
  'Null',
  '(Null)',
  '<Null>',
  'N/A',
  'Na',
  'NaN',
  'None',
  'Unknown',
  'Unspecified',
  '-',
  '--',
  '?',
];

function hashOf(text: string): number {
  const { view, ends } = new TextFields().of([text]);
  return hashBytes(view, 0, ends[0]);
}

function promote(leaders: Leaders, { length, spots, hashes, counts, firsts }: NameCounts, ignored: Set<number>): void {
  for (let at = 0; at < length; at++) {
    const spot = spots[at];
    const lead = counts[at] - leaders.counts[spot] || leaders.firsts[spot] - firsts[at];
    if (lead <= 0 || ignored.has(hashes[at])) continue;
    [leaders.hashes[spot], leaders.counts[spot], leaders.firsts[spot]] = [hashes[at], counts[at], firsts[at]];
  }
}

const bucketsOf = ({ buckets }: EvidencePass, spot: number) => buckets.subarray(spot * BUCKETS, (spot + 1) * BUCKETS);

/** `spotOfPlace` has each place's spot, or -1. `capacity`, a power of two, is how many names are counted in one pass. */
export async function spotEvidence(
  events: Events,
  spec: TallySpec,
  spotOfPlace: Int32Array,
  spots: number,
  capacity?: number,
): Promise<SpotEvidence[]> {
  if (spots === 0) return [];
  if (!events.files.every(({ isRead }) => isRead)) await events.read();
  const room =
    capacity ?? Math.max(LEAST_CAPACITY, 2 ** Math.ceil(Math.log2(events.summary().points / ROWS_FOR_EACH_ENTRY)));
  const pass = (names: EvidenceSpec['names'], points: EvidenceSpec['points']) =>
    events.fold('evidence', { tally: spec, spotOfPlace, spots, names, points });
  const noLeaders = () => {
    const [hashes, counts, firsts] = [0, 1, 2].map(() => new Float64Array(spots));
    return { hashes, counts, firsts };
  };
  const hasNames = events.files.some(({ layout }) => layout.further?.[NAME_KEY]);
  const first = await pass(hasNames ? { capacity: room, from: 0, ceilings: null, leaders: noLeaders() } : null, null);
  const points = { x: first.x, y: first.y };
  const totals = Array.from({ length: spots }, (_, spot) => bucketsOf(first, spot).reduce((sum, more) => sum + more));
  let recounted: Float64Array | undefined;

  const slots = events.files.flatMap((file) => file.slots);
  const ignored = new Set(USUAL_NO_NAMES.flatMap((text) => [text, text.toLowerCase(), text.toUpperCase()]).map(hashOf));
  async function findNames(counted: NameCounts): Promise<SpotEvidence['name'][]> {
    const leaders = noLeaders();
    promote(leaders, counted, ignored);
    for (let last: NameCounts | null = counted; last && last.to < KEYS; ) {
      const next = await pass({ capacity: room, from: last.to, ceilings: last.ceilings, leaders }, points);
      [last, recounted] = [next.names, next.votes];
      if (last) promote(leaders, last, ignored);
    }
    const slotOf = (spot: number) => slots[Math.floor(leaders.firsts[spot] / PART_SPAN)];
    const named = [...totals.keys()].filter((spot) => leaders.counts[spot] > 0);
    const spelled = await spell(events, new Map(named.map((spot) => [leaders.hashes[spot], slotOf(spot)])));
    const noNames = [...spelled].filter(([, text]) => isNoName(text));
    for (const [hash] of noNames) ignored.add(hash);
    if (noNames.length > 0) return findNames(counted);
    return totals.map((_, spot) => {
      const text = spelled.get(leaders.hashes[spot]);
      const column = columnRoles(slotOf(spot).part.layout).name;
      return text === undefined || column === null ? null : { text, count: leaders.counts[spot], column };
    });
  }
  const names = first.names ? await findNames(first.names) : [];

  // A vote that no event opposed is a count already.
  const isOpen = (total: number, spot: number) =>
    first.votes[spot] > 0 && first.votes[spot] < total && Math.max(...bucketsOf(first, spot)) > total / 2;
  const counts = recounted ?? (totals.some(isOpen) ? await pass(null, points) : first).votes;
  return totals.map((total, spot) => ({
    events: total,
    name: names[spot] ?? null,
    commonestPoint:
      counts[spot] > total / 2 && !Number.isNaN(points.x[spot])
        ? { lon: points.x[spot], lat: points.y[spot], count: counts[spot] }
        : null,
  }));
}
