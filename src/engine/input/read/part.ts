import { UNPLACED_BYTES } from '../../base/limits.ts';
import type { RowFilter, SourceRow } from '../../events/batch.ts';
import type { Summary } from '../../events/summary.ts';
import type { Texts } from '../../events/texts.ts';
import { type Input, isSeekable, storedBytes } from '../files/input.ts';
import type { Layout } from './layout.ts';
import type { OrderEvidence } from './stamp-parser.ts';
import type { UnplacedOfPart } from './unplaced-rows.ts';
import type { Directions } from './utc-note.ts';

/** A share of a file that one worker reads alone: bytes of text, or a group of rows. */
export interface Part {
  input: Input;
  layout: Layout;
  start: number;
  end: number;
  /** Whether a row is known to begin at `start`. */
  exact: boolean;
  /** The part's size on disk, for reporting progress. */
  bytes: number;
}

export interface PartReport {
  summary: Summary;
  evidence: OrderEvidence;
  /** The sum of longitudes for `utcNotes`, which is kept only where the times stay in UTC. */
  directions: Directions;
  /** Null if every row had a position. */
  unplaced: UnplacedOfPart | null;
  lines: number;
  /** For each hashed further column, the texts of some of its hashes. */
  spellings: Partial<Record<string, Texts | null>>;
  /** Where the part's rows began, and where the next part's must. */
  firstRow: number;
  nextRow: number;
  /** What only a full read of a stream of features reveals. */
  findings?: { notes: string[]; lateColumns: string[] };
}

export interface PartOptions {
  rowsWhere?: RowFilter;
  /** Gets each row that goes into the report's `unplaced`, in the same order. It needs `rowsWhere` to be set. */
  onUnplaced?: (row: SourceRow) => void;
  chunkBytes?: number;
}

/** Returns the bytes that a part may spend on rows with no position, in proportion to its share of the file. */
export function unplacedRoom({ input, bytes }: Part): number {
  const share = Math.min(1, bytes / (storedBytes(input) || 1));
  return Math.max(UNPLACED_BYTES.leastOfPart, share * UNPLACED_BYTES.file);
}

export function splitIntoParts(input: Input, layout: Layout, partBytes: number): Part[] {
  const { format } = layout;
  if (format.kind === 'records' && format.features) {
    const bytes = [input, ...(input.companions ?? [])].reduce((sum, one) => sum + storedBytes(one), 0);
    return [{ input, layout, start: 0, end: Infinity, exact: true, bytes }];
  }
  if (format.kind === 'records') {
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
