// Counts exactly what each region holds. It takes every row, and counts an incident once in each region that has a row of it.
import type { Batch } from '../../events/batch.ts';
import type { FoldKind } from '../../events/fold.ts';
import { INCIDENT_NUMBER, INCIDENT_SIZE } from '../../events/incidents/merge.ts';
import type { Selection } from '../../events/select/selection.ts';
import type { Members } from './members.ts';
import { memberFilter, memberFinder, prepareRegions, type Regions } from './regions.ts';
import { type Score, scorer } from './scorer.ts';

export interface SumsSpec {
  regions: Regions;
  score: Score;
  /** Each region is summed once for each of these, such as an earlier and a later period. */
  sides: Selection[];
}

export interface Sums {
  /** The rows that are an event by themselves, and the incident of each other row. `eventsIn` counts both. */
  singles: number;
  incidents: number[];
  score: number;
  /** The sum of each term before its factor. */
  terms: number[];
  first: number;
  last: number;
}

/** By the number of a region, or by the key of a value, with one of its spellings. A region with no event may be absent. */
export type SumsByRegion = Map<number | string, { label: string; sides: Sums[] }>;

export const noSums = (score: Score): Sums => ({
  ...{ singles: 0, incidents: [], score: 0, first: Infinity, last: -Infinity },
  terms: Array.isArray(score) ? score.map(() => 0) : [],
});

export const eventsIn = ({ singles, incidents }: Sums) => singles + new Set(incidents).size;

function addRow(sums: Sums, { time }: Batch, row: number, { scores, terms }: ReturnType<ReturnType<typeof scorer>>) {
  sums.score += scores[row];
  for (let at = 0; at < terms.length; at++) sums.terms[at] += terms[at][row];
  if (time[row] < sums.first) sums.first = time[row];
  if (time[row] > sums.last) sums.last = time[row];
}

const joined = (a: Sums, b: Sums): Sums => ({
  singles: a.singles + b.singles,
  incidents: a.incidents.concat(b.incidents),
  score: a.score + b.score,
  terms: a.terms.map((sum, at) => sum + b.terms[at]),
  first: Math.min(a.first, b.first),
  last: Math.max(a.last, b.last),
});

export const sumsFold: FoldKind<SumsSpec, SumsByRegion> = {
  name: 'sums',
  prepare: ({ regions }) => prepareRegions(regions),

  start({ regions, score, sides }) {
    const [{ find, values }, scoresOf, filters] = [memberFinder(regions), scorer(score), sides.map(memberFilter)];
    const found: Sums[][] = [];
    function addSide(batch: Batch, members: Members, side: number, scored: ReturnType<typeof scoresOf>): void {
      const [numbers, sizes] = [batch.columns[INCIDENT_NUMBER]?.values, batch.columns[INCIDENT_SIZE]?.values];
      for (let at = 0; at < members.length; at++) {
        const row = members.events[at];
        found[members.regions[at]] ??= sides.map(() => noSums(score));
        const sums = found[members.regions[at]][side];
        if (numbers && sizes && sizes[row] > 1) sums.incidents.push(numbers[row]);
        else sums.singles++;
        addRow(sums, batch, row, scored);
      }
    }
    return {
      add(batch) {
        const [members, scored] = [find(batch), scoresOf(batch)];
        for (const [side, keep] of filters.entries()) addSide(batch, keep(batch, members), side, scored);
      },
      result() {
        const byRegion: SumsByRegion = new Map();
        for (const at of values?.keys.keys() ?? found.keys())
          if (values || found[at])
            byRegion.set(values?.keys[at] ?? at, {
              label: values?.labels[at] ?? '',
              sides: found[at] ?? sides.map(() => noSums(score)),
            });
        return byRegion;
      },
    };
  },

  merge(a, b) {
    for (const [key, own] of b) {
      const known = a.get(key);
      const label = known && known.label < own.label ? known.label : own.label;
      a.set(key, { label, sides: own.sides.map((sums, side) => (known ? joined(known.sides[side], sums) : sums)) });
    }
    return a;
  },
};
