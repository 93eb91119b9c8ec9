// Summarises the filtered events, and collects values that show whether a condition works as the user meant.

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
   * One value of the column, or null, for each single-valued condition. For `=` and `~` it is a value that matches. For
   * `<` and `>` it is a value that cannot be ordered against the typed one, such as text against a number.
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
        // A filtered batch still has all its distinct values, including those of the events that were dropped.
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
