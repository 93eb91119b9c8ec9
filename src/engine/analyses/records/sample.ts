// Reads the columns that have few values, from all the rows of small files and from pieces of large ones.
// The analysis itself has not read them, since each would cost time and memory for every event.
import { MiB } from '../../base/limits.ts';
import { DAY } from '../../base/time/calendar.ts';
import { wordsOf } from '../../base/words.ts';
import type { Batch } from '../../events/batch.ts';
import { selector } from '../../events/select/selection.ts';
import { keyOfColumn } from '../../events/select/values.ts';
import { type Layout, placeColumns, timeColumns } from '../../input/read/layout.ts';
import type { Part } from '../../input/read/part.ts';
import { readPieces } from '../../input/read/pieces.ts';
import type { PointFile } from '../../input/read/point-file.ts';
import { readPart } from '../../input/read/read-part.ts';
import type { Span } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { ValueGroups } from '../regions/value-groups.ts';
import { isWithin } from './words.ts';

const FEW_VALUES = 40;
const MOST_COLUMNS = 60;
const READ_WHOLE = 12 * MiB;
const PART_OF_DATE =
  /\b(?:years?|yr|months?|weeks?|weekday|days?|dow|dates?|time|quarter|season|period|\w*jahr|\w*monat|wochentag|ano|mes|mois|annee|anno|mese|jaar|maand)\b/;
const FILE_KEY = 'file ';

/** The sampled rows of two periods, in arrays of equal length. A column's value is its group, or -1 if it is empty. */
export interface Sample {
  period: number[];
  day: number[];
  file: number[];
  columns: { name: string; values: ValueGroups; groups: number[] }[];
}

function candidatesOf({ layout, firstRows }: PointFile): string[] {
  const taken = [...placeColumns(layout.place), ...timeColumns(layout.time)];
  const hasFew = (at: number) => new Set(firstRows.map((row) => row[at])).size <= FEW_VALUES;
  return layout.columns.filter((_, at) => !taken.includes(at) && hasFew(at));
}

/** A file's layout with the columns added. An empty column with the file's number tells its batches from others. */
function layoutFor(layout: Layout, names: string[], file: number): Layout {
  const further = Object.fromEntries(Object.entries(layout.further ?? {}).filter(([, { as }]) => as === 'text'));
  const absent = new Set([...(layout.absent ?? []), FILE_KEY + file]);
  for (const name of names) {
    const column = layout.columns.indexOf(name);
    if (column >= 0) further[keyOfColumn(name)] = { column, as: 'text' };
    else if (!further[keyOfColumn(name)]) absent.add(keyOfColumn(name));
  }
  return { ...layout, further, absent: [...absent] };
}

async function* batchesOf({ open }: Events, parts: Part[]): AsyncGenerator<Batch> {
  if (parts.reduce((bytes, part) => bytes + part.bytes, 0) > READ_WHOLE) return yield* readPieces(open, parts);
  for (const part of parts) yield* readPart(open, part);
}

export async function sampleOf(events: Events, periods: [Span[], Span[]]): Promise<Sample> {
  const { files, conditions, signal } = events;
  const names = [...new Set(files.flatMap(candidatesOf))]
    .filter((name) => name !== '' && !PART_OF_DATE.test(wordsOf(name)))
    .slice(0, MOST_COLUMNS);
  const columns = names.map((name) => ({
    name,
    values: new ValueGroups({ column: name, most: FEW_VALUES }),
    groups: [] as number[],
  }));
  const sample: Sample = { period: [], day: [], file: [], columns };
  if (names.length === 0 && files.length === 1) return sample;
  const parts = files.flatMap(({ layout, slots }, file) => {
    const own = layoutFor(layout, names, file);
    return slots.map(({ part }) => ({ ...part, layout: own }));
  });
  const select = selector(conditions);
  for await (const all of batchesOf(events, parts)) {
    signal?.throwIfAborted();
    const batch = select(all);
    const file = Number(
      Object.keys(all.columns)
        .find((key) => key.startsWith(FILE_KEY))
        ?.slice(FILE_KEY.length),
    );
    const rows: number[] = [];
    for (let row = 0; row < batch.length; row++) {
      const period = isWithin(periods[0], batch.time[row]) ? 0 : isWithin(periods[1], batch.time[row]) ? 1 : -1;
      if (period < 0) continue;
      rows.push(row);
      sample.period.push(period);
      sample.day.push(Math.floor(batch.time[row] / DAY));
      sample.file.push(file);
    }
    for (const { values, groups } of columns.filter((column) => column.values.keys.length <= FEW_VALUES)) {
      const ofRow = values.groupsOf(batch);
      for (const row of rows) groups.push(ofRow[row]);
    }
  }
  return { ...sample, columns: columns.filter(({ values }) => values.keys.length <= FEW_VALUES) };
}
