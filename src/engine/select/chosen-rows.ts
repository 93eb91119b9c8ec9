import type { OpenFile } from '../files/bytes.ts';
import { BATCH_CAPACITY } from '../limits.ts';
import type { PointRow, RowFilter } from '../read/batch.ts';
import type { Part } from '../read/part.ts';
import { readPart } from '../read/read-part.ts';
import { chooser, type Selection } from './selection.ts';

/** The text of the rows that are both wanted and chosen, a batch at a time. */
export async function* chosenRows(
  open: OpenFile,
  part: Part,
  rowsWhere: RowFilter,
  selection: Selection,
): AsyncGenerator<PointRow[]> {
  const choose = chooser(selection);
  const isChosen = new Uint8Array(BATCH_CAPACITY);
  for await (const batch of readPart(open, part, { rowsWhere })) {
    isChosen.fill(0);
    for (const event of choose(batch)) isChosen[event] = 1;
    yield (batch.rows ?? []).filter(({ event }) => isChosen[event]);
  }
}
