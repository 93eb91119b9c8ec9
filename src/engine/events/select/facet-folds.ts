// Folds that count a column's values, or the hours of the week, for the user to choose a filter from.

import { BATCH_CAPACITY } from '../../base/limits.ts';
import { fieldText } from '../../base/text/fields.ts';
import { isHourless } from '../../base/time/calendar.ts';
import { hourOfWeek, WEEK_HOURS } from '../../base/time/week.ts';
import type { Batch } from '../batch.ts';
import { addInto, type FoldKind } from '../fold.ts';
import { keyOfColumn, numberIn, searchable } from './values.ts';

/** The first this many distinct values are all counted. After that, a new value must repeat within a batch. */
const ALWAYS_COUNTED = 2000;
const SAMPLED_OF_BATCH = 256;
const MOST_SAMPLED = 8192;

function codeCounter(column: string) {
  const counts = new Int32Array(BATCH_CAPACITY + 1);
  return ({ length, columns }: Batch) => {
    const { values, texts } = columns[keyOfColumn(column)] ?? {};
    if (!values || !texts) throw new TypeError(`Expected the batch to have the column ${column}`);
    counts.fill(0, 0, texts.count);
    for (let i = 0; i < length; i++) counts[values[i] | 0]++;
    return { counts, values, texts };
  };
}

export interface ValueCounts {
  /** Keyed by the hash of the value. */
  values: Map<number, { text: string; count: number }>;
  /** True if some values were dropped, in which case the counts of others may be too low. */
  isPartial: boolean;
  events: number;
  empty: number;
  numbers: number;
  areWhole: boolean;
  least: number;
  most: number;
  sample: number[];
}

const halved = (sample: number[]) => (sample.length > MOST_SAMPLED ? sample.filter((_, at) => at % 2 === 0) : sample);

function keepCommon(found: ValueCounts): void {
  if (found.values.size <= 4 * ALWAYS_COUNTED) return;
  found.values = new Map([...found.values].sort((a, b) => b[1].count - a[1].count).slice(0, 2 * ALWAYS_COUNTED));
  found.isPartial = true;
}

/** Counts a column's distinct values. Only those that contain `search` are listed. */
export const valuesFold: FoldKind<{ column: string; search: string }, ValueCounts> = {
  name: 'values',
  start({ column, search }) {
    const countCodes = codeCounter(column);
    const sought = searchable(search);
    const found: ValueCounts = {
      ...{ values: new Map(), isPartial: false, events: 0, empty: 0 },
      ...{ numbers: 0, areWhole: true, least: Infinity, most: -Infinity, sample: [] },
    };
    const addNumber = (number: number, count: number) => {
      found.numbers += count;
      found.areWhole &&= Number.isInteger(number);
      found.least = Math.min(found.least, number);
      found.most = Math.max(found.most, number);
    };
    return {
      add(batch) {
        const { counts, values, texts } = countCodes(batch);
        found.events += batch.length;
        for (let code = 0; code < texts.count; code++) {
          const count = counts[code];
          if (count === 0) continue;
          const number = numberIn(texts, code);
          if (!Number.isNaN(number)) addNumber(number, count);
          if (texts.starts[code] === texts.ends[code]) found.empty += count;
          const known = found.values.get(texts.hashes[code]);
          if (known) known.count += count;
          else if (count === 1 && found.values.size >= ALWAYS_COUNTED) found.isPartial = true;
          else {
            const text = fieldText(texts, code);
            if (searchable(text).includes(sought)) found.values.set(texts.hashes[code], { text, count });
          }
        }
        keepCommon(found);
        for (let i = 0; i < batch.length; i += Math.ceil(batch.length / SAMPLED_OF_BATCH)) {
          const number = numberIn(texts, values[i]);
          if (!Number.isNaN(number)) found.sample.push(number);
        }
        found.sample = halved(found.sample);
      },
      result: () => found,
    };
  },

  merge(a, b) {
    for (const [hash, { text, count }] of b.values)
      a.values.set(hash, { text, count: count + (a.values.get(hash)?.count ?? 0) });
    const both = {
      ...{
        values: a.values,
        isPartial: a.isPartial || b.isPartial,
        events: a.events + b.events,
        empty: a.empty + b.empty,
      },
      ...{ numbers: a.numbers + b.numbers, areWhole: a.areWhole && b.areWhole },
      ...{
        least: Math.min(a.least, b.least),
        most: Math.max(a.most, b.most),
        sample: halved(a.sample.concat(b.sample)),
      },
    };
    keepCommon(both);
    return both;
  },
};

/** Counts events in bins: below the first edge, from each edge up to the next, and from the last edge on. */
export const histogramFold: FoldKind<{ column: string; edges: number[] }, Float64Array> = {
  name: 'histogram',
  start({ column, edges }) {
    const countCodes = codeCounter(column);
    const bins = new Float64Array(edges.length + 1);
    return {
      add(batch) {
        const { counts, texts } = countCodes(batch);
        for (let code = 0; code < texts.count; code++) {
          const number = counts[code] > 0 ? numberIn(texts, code) : Number.NaN;
          let bin = 0;
          while (bin < edges.length && number >= edges[bin]) bin++;
          if (!Number.isNaN(number)) bins[bin] += counts[code];
        }
      },
      result: () => bins,
    };
  },
  merge: addInto,
};

export const weekFold: FoldKind<null, Float64Array> = {
  name: 'week',
  start() {
    const counts = new Float64Array(WEEK_HOURS);
    return {
      add({ length, time }) {
        for (let i = 0; i < length; i++)
          if (!Number.isNaN(time[i]) && !isHourless(time[i])) counts[hourOfWeek(time[i]) | 0]++;
      },
      result: () => counts,
    };
  },
  merge: addInto,
};
