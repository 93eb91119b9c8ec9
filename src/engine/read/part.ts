import type { OpenFile } from '../files/bytes.ts';
import { type Input, isSeekable, openInput, storedBytes } from '../files/input.ts';
import type { Batch, RowFilter } from './batch.ts';
import type { Layout } from './layout.ts';
import type { PointWriter } from './point-writer.ts';
import type { OrderEvidence } from './stamp-parser.ts';
import type { Summary } from './summary.ts';
import { TextScanner } from './text-scanner.ts';

/** A share of a file that one worker reads alone: bytes of text, or rows of Parquet. */
export interface Part {
  input: Input;
  layout: Layout;
  start: number;
  end: number;
  /** A row is known to begin at `start`. */
  exact: boolean;
  /** Its size on disk, for progress. */
  bytes: number;
}

export interface PartReport {
  summary: Summary;
  evidence: OrderEvidence;
  lines: number;
  /** Where the part's rows began, and where the next part's must. */
  firstRow: number;
  nextRow: number;
}

export interface PartOptions {
  rowsWhere?: RowFilter;
  chunkBytes?: number;
}

export function splitIntoParts(input: Input, layout: Layout, partBytes: number): Part[] {
  const { format } = layout;
  if (format.kind === 'parquet') {
    const total = format.rowGroups.reduce((sum, group) => sum + group.bytes, 0) || 1;
    let end = 0;
    return format.rowGroups.map(({ rows, bytes }) => {
      end += rows;
      return { input, layout, start: end - rows, end, exact: true, bytes: (bytes / total) * input.file.size };
    });
  }
  const { rowsStart } = format;
  if (!isSeekable(input))
    return [{ input, layout, start: rowsStart, end: Infinity, exact: true, bytes: storedBytes(input) }];
  const { size } = input.file;
  return Array.from({ length: Math.max(1, Math.ceil((size - rowsStart) / partBytes)) }, (_, index) => {
    const start = rowsStart + index * partBytes;
    const end = Math.min(size, start + partBytes);
    return { input, layout, start, end, exact: index === 0, bytes: index === 0 ? end : end - start };
  });
}

/** Yields the part's batches, then returns its report. Line numbers count from the part's start. */
export async function* readPart(
  open: OpenFile,
  part: Part,
  { rowsWhere, chunkBytes }: PartOptions = {},
): AsyncGenerator<Batch, PartReport> {
  const { input, layout, start, end, exact } = part;
  const toDegrees = layout.crs ? (await import('./crs.ts')).projectionToDegrees(layout.crs.definition) : null;
  const options = { name: input.name, layout, toDegrees, rowsWhere };
  const report = ({ summary, times }: PointWriter, lines: number, firstRow: number, nextRow: number): PartReport => ({
    summary,
    evidence: times.stamps.evidence,
    lines,
    firstRow,
    nextRow,
  });

  if (layout.format.kind === 'parquet') {
    const writer = yield* (await import('./parquet.ts')).readParquetRows(open, part, options);
    return report(writer, end - start, start, end);
  }
  const origin = isSeekable(input) ? start - (exact ? 0 : 1) : 0;
  const scanner = new TextScanner(options, layout.format);
  const reader = await openInput(open, input, origin);
  try {
    yield* scanner.scan(reader, { origin, start, end, exact }, chunkBytes);
  } finally {
    await reader.close();
  }
  return report(scanner.writer, scanner.lines, scanner.firstRow, scanner.nextRow);
}
