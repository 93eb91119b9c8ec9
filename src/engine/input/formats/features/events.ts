// Turns features into batches of events, passing each through `PointWriter` like a row of any table.
import Papa from 'papaparse';
import { InputError } from '../../../base/errors.ts';
import { mention } from '../../../base/options/mention.ts';
import { TextFields } from '../../../base/text/fields.ts';
import { excerpt, listSome, plural } from '../../../base/words.ts';
import type { Batch } from '../../../events/batch.ts';
import type { SkipReason } from '../../../events/summary.ts';
import type { ColumnWriter } from '../../read/further.ts';
import { featuresOf, type Layout, placeColumns, timeColumns, usedColumns } from '../../read/layout.ts';
import { PointWriter, type WriterOptions } from '../../read/point-writer.ts';
import type { Written } from '../format.ts';
import { Columns, cellOf, GEOMETRY_COLUMNS, positionCells } from './columns.ts';
import { type FeatureReader, geometryKind, pointsIn, type Reading, unlessWgs84 } from './feature.ts';

const NO_POSITION = [undefined];

function refuseLateCrs({ input, crs }: Reading, layout: Layout): void {
  const declared = unlessWgs84(crs);
  if (layout.crs || layout.planar || declared === undefined) return;
  throw new InputError(
    input.name,
    `it names its coordinate system, ${excerpt(declared, 60)}, only after its features. Give it beforehand${mention('crs')}.`,
  );
}

export async function* eventBatches(
  read: FeatureReader,
  reading: Reading,
  options: Omit<WriterOptions, 'currentRow'>,
): AsyncGenerator<Batch, Written> {
  const { layout } = options;
  const columns = new Columns(layout.columns);
  const hasGeometry = featuresOf(layout)?.hasPoints ?? false;
  const isByGeometry = hasGeometry && placeColumns(layout.place).every((at) => at < GEOMETRY_COLUMNS.length);
  const { partition = [] } = layout.format;
  const used = usedColumns(layout);
  const cells = Array.from({ length: Math.max(...used) + 1 }, () => '');
  const fields = new TextFields();
  let values: unknown[] = [];
  let [line, several, unplaced] = [0, 0, 0];
  const text = () => Papa.unparse([layout.columns.map((_, column) => cellOf(values[column]))]);
  const writer = new PointWriter({ ...options, currentRow: () => ({ line, text: text() }) });
  const row = (wanted = used) => {
    for (const column of wanted) cells[column] = cellOf(values[column]);
    return fields.of(cells);
  };
  const { place } = layout;
  const axes = isByGeometry && place.kind === 'columns' && !place.grouping ? [place.lon, place.lat] : null;
  const besides = [
    ...timeColumns(layout.time),
    layout.weight,
    layout.time.kind === 'none' ? null : layout.time.century,
  ];
  const others = used.filter((column) => besides.includes(column));
  /** Writing coordinates as text, only to parse them again, would take a third of the time. */
  const add = (position: unknown) => {
    if (!axes || !Array.isArray(position) || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
      if (hasGeometry && position !== undefined) [values[0], values[1]] = positionCells(position);
      return writer.addRow(row());
    }
    values[0] = position[0];
    values[1] = position[1];
    // Adding 0 turns -0 into the 0 that its text would give.
    return writer.addRowAt(position[axes[0]] + 0, position[axes[1]] + 0, row(others));
  };
  const carry = (further: ColumnWriter[], at: number) => {
    for (const one of further) one.setText(at, cellOf(values[one.column]));
  };
  const skip = (reason: SkipReason) => {
    writer.remark(reason);
    const at = writer.addUnplaced(row());
    if (at !== null) carry(writer.unplaced.further, at);
  };

  for await (const features of read(reading)) {
    for (const feature of features) {
      line++;
      values = columns.valuesOf(feature);
      for (let at = 0; at < partition.length; at++)
        values[layout.columns.length - partition.length + at] = partition[at];
      const points = pointsIn(feature.geometry);
      if (isByGeometry && points.length === 0 && feature.geometry && geometryKind(feature.geometry) !== 'points') {
        skip('notAPoint');
        continue;
      }
      if (isByGeometry && points.length > 1) several++;
      if (!hasGeometry && points.length > 0) unplaced++;
      for (const position of points.length === 0 ? NO_POSITION : isByGeometry ? points : [points[0]]) {
        const problem = add(position);
        if (problem !== null) skip(problem);
        else carry(writer.further, writer.batch.length - 1);
        if (writer.isFull) yield* writer.flush();
      }
    }
  }
  yield* writer.flush();
  if (isByGeometry) refuseLateCrs(reading, layout);

  const lateColumns = columns.names.slice(layout.columns.length);
  const notes = [
    ...reading.notes,
    several > 0 &&
      `Each point of ${plural(several, 'feature')} with several points is a row, with all of the feature's properties.`,
    unplaced > 0 &&
      `The points of ${plural(unplaced, 'late feature')} were not used, since the first features have none.`,
    lateColumns.length > 0 &&
      `Some properties first appear late in the file, so they were not tried as place or time: ${listSome(lateColumns)}. They are read when a setting or a filter names one.`,
  ].filter((note) => note !== false);
  return { writer, findings: { notes, lateColumns } };
}
