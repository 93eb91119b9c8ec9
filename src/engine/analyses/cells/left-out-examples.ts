import { excerpt } from '../../base/words.ts';
import { emptyBatch, type RowFilter } from '../../events/batch.ts';
import { EXAMPLES, type Example } from '../../events/summary.ts';
import { type LeftOutReason, whyLeftOut } from '../../grid/tally/tally.ts';
import { stepFinder } from '../../grid/time/step-finder.ts';
import { chosenRows } from '../../sources/chosen-rows.ts';
import type { Events } from '../../sources/source.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';

/** Finds the first rows that were left out for `reason`. Batches hold no text, so one part is read again. */
export async function leftOutExamples(events: Events, hot: HotCells, reason: LeftOutReason): Promise<Example[]> {
  const { firstPart = 0 } = hot.tally.leftOut[reason] ?? {};
  const { file, slot } = events.files.flatMap((file) => file.slots.map((slot) => ({ file, slot })))[firstPart];
  const [{ locate }, stepOf] = [hot.space.locator(), stepFinder(hot.grid.steps)];
  const [one, bins] = [{ ...emptyBatch([]), length: 1 }, new Int32Array(1)];
  const rowsWhere: RowFilter = (x, y, time, weight) => {
    [one.x[0], one.y[0]] = [x, y];
    locate(one, bins);
    const isLeftOut = (bins[0] | stepOf(time)) < 0 || Number.isNaN(weight);
    return isLeftOut && whyLeftOut(bins[0], stepOf(time), x, time, hot.grid.steps) === reason;
  };
  for await (const rows of chosenRows(events.open, slot.part, rowsWhere, events.conditions)) {
    events.signal?.throwIfAborted();
    const examples = rows
      .slice(0, EXAMPLES)
      .map(({ line, text }) => ({ file: file.input.name, line: file.linesBefore(slot) + line, text: excerpt(text) }));
    if (examples.length > 0) return examples;
  }
  return [];
}
