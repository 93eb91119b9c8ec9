// What the events of each spot say about it: how many they are, what they call it, and whether they share one coordinate.
import { isNoName } from '../detect/name-column.ts';
import { TextFields } from '../read/fields.ts';
import { columnRoles, NAME_KEY } from '../read/layout.ts';
import { hashBytes } from '../read/texts.ts';
import type { Events } from '../source.ts';
import type { TallySpec } from '../tally/tally.ts';
import { WEEK_HOURS } from '../time/week.ts';
import {
  BUCKETS,
  type EvidencePass,
  type EvidenceSpec,
  type NamesSpec,
  PART_SPAN,
  type Sieve,
} from './evidence-fold.ts';
import { COUNT, ceilingsOf, FIRST, groupOf, leaderOf, type NameCounts } from './name-counts.ts';
import { spell } from './spell.ts';

export interface SpotEvidence {
  events: number;
  /** By hour of the week. */
  week: Float64Array;
  /**
   * The commonest value of the name column. Of equally common ones, the first in the data.
   * Where a spot has over `CAPACITY` values and none stands out, simply the first in the data.
   */
  name: { text: string; column: string } | null;
  /** Only if it holds more than half of the events. */
  commonestPoint: { lon: number; lat: number; count: number } | null;
}

const CAPACITY = 4096;
/** A name stands out if it has more than one in so many of its spot's events. */
const STANDS_OUT = 200;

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

/** A name's hash and a position in the data where it occurs. */
type Found = ArrayLike<number>;

/** The commonest name, or null if it has under `least` events, or else the groups to count again. */
function judge(counts: NameCounts, least: number): Found | Sieve | null {
  const { capacity, names, rest } = counts;
  const leader = leaderOf(counts);
  const count = leader < 0 ? 0 : names[leader + COUNT];
  const found = count < least ? null : [names[leader], names[leader + FIRST]];
  if (!rest) return found;
  const groups = Uint8Array.from(ceilingsOf(counts, leader), (most) => Number(most >= Math.max(count, least)));
  if (leader < 0) return groups.includes(1) ? { capacity, groups } : null;
  const own = groupOf(names, leader, capacity);
  if (!groups.includes(1) && (found || count + rest[own] < least)) return found;
  groups[own] = 1;
  return { capacity, groups };
}

const bucketsOf = ({ buckets }: EvidencePass, spot: number) => buckets.subarray(spot * BUCKETS, (spot + 1) * BUCKETS);

/** `spotOfPlace` has each place's spot, or -1. `capacity`, a power of two, is how many names a spot counts at first. */
export async function spotEvidence(
  events: Events,
  spec: TallySpec,
  spotOfPlace: Int32Array,
  spots: number,
  capacity = CAPACITY,
): Promise<SpotEvidence[]> {
  if (spots === 0) return [];
  if (!events.files.every(({ isRead }) => isRead)) await events.read();
  const pass = (names: EvidenceSpec['names'], points: EvidenceSpec['points']) =>
    events.fold('evidence', { tally: spec, spotOfPlace, spots, names, points });
  const ignored = new Set(USUAL_NO_NAMES.flatMap((text) => [text, text.toLowerCase(), text.toUpperCase()]).map(hashOf));
  const allNames: NamesSpec = { capacity, ignored, sieves: Array.from({ length: spots }, () => []) };
  const hasNames = events.files.some(({ layout }) => layout.further?.[NAME_KEY]);
  const first = await pass(hasNames ? allNames : null, null);
  const points = { x: first.x, y: first.y };
  const totals = Array.from({ length: spots }, (_, spot) => bucketsOf(first, spot).reduce((sum, more) => sum + more));
  let recounted: Float64Array | undefined;

  async function countAgain(names: NamesSpec): Promise<NameCounts[]> {
    const next = await pass(names, points);
    recounted = next.votes;
    return next.names;
  }

  async function chooseNames(counted: NameCounts[]): Promise<Found[]> {
    const chosen: Found[] = counted.map(({ earliest }) => earliest);
    const least = counted.map(({ rest }, spot) => (rest ? Math.floor(totals[spot] / STANDS_OUT) + 1 : 1));
    for (let [last, { sieves }] = [counted, allNames]; ; ) {
      sieves = sieves.map((before, spot) => {
        const verdict = before && judge(last[spot], least[spot]);
        if (before && verdict && 'groups' in verdict) return [...before, verdict];
        if (verdict && 'length' in verdict) chosen[spot] = verdict;
        return null;
      });
      if (!sieves.some(Boolean)) return chosen;
      last = await countAgain({ capacity: last[0].capacity * 2, ignored, sieves });
    }
  }

  const slots = events.files.flatMap((file) => file.slots);
  const slotOf = (found: Found) => slots[Math.floor(found[1] / PART_SPAN)];
  async function findNames(counted: NameCounts[]): Promise<SpotEvidence['name'][]> {
    const chosen = await chooseNames(counted);
    const named = chosen.filter((found) => found[0] !== 0);
    const spelled = await spell(events, new Map(named.map((found) => [found[0], slotOf(found)])));
    const noNames = [...spelled].filter(([, text]) => isNoName(text));
    for (const [hash] of noNames) ignored.add(hash);
    if (noNames.length > 0) return findNames(await countAgain(allNames));
    return chosen.map((found) => {
      const text = spelled.get(found[0]);
      const column = text === undefined ? null : columnRoles(slotOf(found).part.layout).name;
      return text === undefined || column === null ? null : { text, column };
    });
  }
  const names = hasNames ? await findNames(first.names) : [];

  // A vote that no event opposed is a count already.
  const isOpen = (total: number, spot: number) =>
    first.votes[spot] > 0 && first.votes[spot] < total && Math.max(...bucketsOf(first, spot)) > total / 2;
  const counts = recounted ?? (totals.some(isOpen) ? await pass(null, points) : first).votes;
  return totals.map((total, spot) => ({
    events: total,
    week: first.weeks.slice(spot * WEEK_HOURS, (spot + 1) * WEEK_HOURS),
    name: names[spot] ?? null,
    commonestPoint:
      counts[spot] > total / 2 && !Number.isNaN(points.x[spot])
        ? { lon: points.x[spot], lat: points.y[spot], count: counts[spot] }
        : null,
  }));
}
