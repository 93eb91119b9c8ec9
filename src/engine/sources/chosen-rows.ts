import { BATCH_CAPACITY } from '../base/limits.ts';
import type { PointRow, RowFilter } from '../events/batch.ts';
import { chooser, type Selection } from '../events/select/selection.ts';
import type { OpenFile } from '../input/files/bytes.ts';
import type { Part } from '../input/read/part.ts';
import { readPart } from '../input/read/read-part.ts';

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
