import type { Batch } from '../../events/batch.ts';
import type { OpenFile } from '../files/bytes.ts';
import { isSeekable, openInput } from '../files/input.ts';
import { loadFormat } from '../formats/index.ts';
import { spellingsOf } from './further.ts';
import { type Part, type PartOptions, type PartReport, unplacedRoom } from './part.ts';
import type { PointWriter } from './point-writer.ts';
import { TextScanner } from './text-scanner.ts';
import { loadH3 } from './tile-index.ts';

/** Reads start at a multiple of this. Starting one byte earlier tripled the system's copy time on an AMD Zen 3. */
const MEMORY_PAGE = 4096;

function reportOf(writer: PointWriter) {
  const { summary, directions, times, further } = writer;
  return {
    summary,
    directions,
    evidence: times.stamps.evidence,
    spellings: spellingsOf(further),
    unplaced: writer.keptUnplaced(),
  };
}

/** Yields the part's batches, then returns its report. Line numbers count from the part's start. */
export async function* readPart(
  open: OpenFile,
  part: Part,
  { rowsWhere, onUnplaced, chunkBytes }: PartOptions = {},
): AsyncGenerator<Batch, PartReport> {
  const { input, layout, start, end, exact } = part;
  const toDegrees = layout.crs ? (await import('../crs/index.ts')).projectionToDegrees(layout.crs.definition) : null;
  if (layout.place.kind === 'pair' && layout.place.index === 'h3') await loadH3();
  const options = { name: input.name, layout, toDegrees, rowsWhere, onUnplaced, unplacedRoom: unplacedRoom(part) };

  if (layout.format.kind === 'records') {
    const { batches } = await loadFormat(layout.format.name);
    if (!batches) throw new TypeError(`Expected the format ${layout.format.name} to read events`);
    const { writer, findings } = yield* batches(open, part, options);
    return { ...reportOf(writer), lines: end - start, firstRow: start, nextRow: end, findings };
  }
  const origin = isSeekable(input) ? Math.floor((start - (exact ? 0 : 1)) / MEMORY_PAGE) * MEMORY_PAGE : 0;
  const scanner = new TextScanner(options, layout.format);
  const reader = await openInput(open, input, origin);
  try {
    yield* scanner.scan(reader, { origin, start, end, exact }, chunkBytes);
  } finally {
    await reader.close();
  }
  const { writer, lines, firstRow, nextRow } = scanner;
  return { ...reportOf(writer), lines, firstRow, nextRow };
}
