// Samples large files for a first look, by reading small pieces spread evenly through them.

import type { Batch } from '../../events/batch.ts';
import type { OpenFile } from '../files/bytes.ts';
import { isSeekable } from '../files/input.ts';
import type { Part } from './part.ts';
import { readPart } from './read-part.ts';

/** A piece of Parquet costs a page of each column, however few rows it has. */
const PIECES = { text: { count: 48, length: 128 * 1024 }, rows: { count: 8, length: 8192 } };

/** A stream can be read only from its start. */
export const isStream = ({ end }: Part) => end === Infinity;

function pieceOf(part: Part, share: number): Part {
  const { length } = PIECES[part.layout.format.kind === 'text' ? 'text' : 'rows'];
  if (isStream(part)) return part;
  const start = part.start + Math.floor(share * (part.end - part.start));
  return { ...part, start, end: Math.min(part.end, start + length), exact: part.exact && start === part.start };
}

/** A piece may begin inside a quoted field, so its rows are good enough to draw but not to count. */
export async function* readPieces(open: OpenFile, parts: Part[]): AsyncGenerator<Batch> {
  const isText = parts.every(({ input, layout }) => layout.format.kind === 'text' && isSeekable(input));
  const { count } = PIECES[isText ? 'text' : 'rows'];
  const total = parts.reduce((sum, { bytes }) => sum + bytes, 0);
  let [before, piece] = [0, 0];
  for (const part of parts) {
    for (let taken = 0; piece < count && (total * (piece + 0.5)) / count < before + part.bytes; piece++) {
      if (isStream(part) && taken++ > 0) continue;
      const share = ((total * (piece + 0.5)) / count - before) / part.bytes;
      for await (const batch of readPart(open, pieceOf(part, share))) {
        yield batch;
        break;
      }
    }
    before += part.bytes;
  }
}
