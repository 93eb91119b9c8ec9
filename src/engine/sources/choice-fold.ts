// Sums up the chosen events, and watches for signs that a condition does not mean what was meant.

import { type ColumnCondition, isOrdering } from '../base/options/conditions.ts';
import { fieldText } from '../base/text/fields.ts';
import type { FoldKind } from '../events/fold.ts';
import {
  CLOCK,
  ISO_DATE,
  keyOfColumn,
  matchTest,
  numberIn,
  PADDED_CLOCK,
  typedNumber,
  type ValueTest,
} from '../events/select/values.ts';
import { addToSummary, emptySummary, mergeSummaries, type Summary } from '../events/summary.ts';
import { isPlaceholder } from '../input/detect/cells.ts';

export interface Choice {
  summary: Summary;
  /**
   * For each condition, which has one value: a value of the column that equals or contains it, or for an order
   * one that cannot be ranked beside it. Null if there is none.
   */
  witnesses: (string | null)[];
}

function witnessTest(condition: ColumnCondition): ValueTest {
  const { operator, values } = condition;
  if (!isOrdering(operator)) return matchTest(condition);
  const isNumber = !Number.isNaN(typedNumber(values[0]));
  const isDate = ISO_DATE.test(values[0]);
  const isClock = CLOCK.test(values[0]);
  return (texts, code) => {
    if (!Number.isNaN(numberIn(texts, code))) return !isNumber;
    if (!isNumber && !isDate && !isClock) return false;
    const text = fieldText(texts, code);
    return !isPlaceholder(text) && (isNumber || !(isDate ? ISO_DATE : PADDED_CLOCK).test(text));
  };
}

export const choiceFold: FoldKind<ColumnCondition[], Choice> = {
  name: 'choice',
  start(conditions) {
    const choice: Choice = { summary: emptySummary(), witnesses: conditions.map(() => null) };
    const tests = conditions.map(witnessTest);
    return {
      add(batch) {
        addToSummary(choice.summary, batch);
        // A selection leaves a batch all its texts, those of the events that it drops too.
        for (const [at, { column }] of conditions.entries()) {
          const texts = batch.columns[keyOfColumn(column)]?.texts;
          for (let code = 0; texts && code < texts.count && choice.witnesses[at] === null; code++)
            if (tests[at](texts, code)) choice.witnesses[at] = fieldText(texts, code);
        }
      },
      result: () => choice,
    };
  },
  merge: (a, b) => ({
    summary: mergeSummaries(a.summary, b.summary),
    witnesses: a.witnesses.map((text, at) => text ?? b.witnesses[at]),
  }),
};
