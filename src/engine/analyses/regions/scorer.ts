// Gives each row of a batch its score: the sum of some terms, or else its weight, or else its part of one event.
import { BATCH_CAPACITY } from '../../base/limits.ts';
import type { Term } from '../../base/options/score.ts';
import type { Batch } from '../../events/batch.ts';
import { INCIDENT_SIZE } from '../../events/incidents/merge.ts';
import { keyOfColumn, numberIn, valueTest } from '../../events/select/values.ts';

export type Score = Term[] | 'weight' | 'count';

/** Parts of an event are multiples of this, so that their sum is exact whatever the order of the rows. */
const LEAST_PART = 2 ** -20;

/** The function gives each row's term before its factor. An empty or unreadable cell is 0. */
function termReader({ column, condition }: Term): (batch: Batch) => Float64Array {
  const [ofCode, ofRow] = [new Float64Array(BATCH_CAPACITY + 1), new Float64Array(BATCH_CAPACITY)];
  const test = condition && valueTest(condition);
  return ({ length, columns }) => {
    const { values, texts } = columns[keyOfColumn(column)] ?? {};
    if (!values || !texts) throw new TypeError(`Expected the batch to have the column ${column}`);
    for (let code = 0; code < texts.count; code++)
      ofCode[code] = test ? Number(test(texts, code)) : numberIn(texts, code) || 0;
    for (let row = 0; row < length; row++) ofRow[row] = ofCode[values[row] | 0];
    return ofRow;
  };
}

/** The function's arrays are valid until its next call. */
export function scorer(score: Score): (batch: Batch) => { scores: Float64Array; terms: Float64Array[] } {
  const scores = new Float64Array(BATCH_CAPACITY).fill(1);
  const wanted = Array.isArray(score) ? score : [];
  const readers = wanted.map(termReader);
  return (batch) => {
    const [{ length, columns }, terms] = [batch, readers.map((read) => read(batch))];
    const [weights, sizes] = [columns.weight?.values, columns[INCIDENT_SIZE]?.values];
    if (score === 'weight') for (let row = 0; row < length; row++) scores[row] = weights?.[row] || 0;
    else if (score !== 'count') scores.fill(0, 0, length);
    else if (sizes)
      for (let row = 0; row < length; row++) scores[row] = Math.ceil(1 / sizes[row] / LEAST_PART) * LEAST_PART;
    for (const [at, { factor }] of wanted.entries())
      for (let row = 0; row < length; row++) scores[row] += factor * terms[at][row];
    return { scores, terms };
  };
}
