// Finds the files whose rows another file already holds, whatever their names and however they are packed.

import { isZoneInput } from '../../engine/input/course-layout.ts';
import { chunksOfReader, type OpenFile } from '../../engine/input/files/bytes.ts';
import { type Input, openInput } from '../../engine/input/files/input.ts';
import type { ProjectFile } from '../project-file.ts';
import { findOtherFormats } from './same-events.ts';

/** How the bytes of one file stand to those of another. A `start` ends where the other goes on. */
type Likeness = 'same' | 'start' | 'longer' | 'different';

const CARRIAGE_RETURN = 13;
const compared = new WeakMap<Input, WeakMap<Input, Likeness>>();

function withoutReturns(chunk: Uint8Array): Uint8Array {
  let length = chunk.indexOf(CARRIAGE_RETURN);
  if (length < 0) return chunk;
  for (let at = length; at < chunk.length; at++) if (chunk[at] !== CARRIAGE_RETURN) chunk[length++] = chunk[at];
  return chunk.subarray(0, length);
}

/** The unpacked bytes. Text loses its carriage returns, so that a file that was saved again on Windows still matches. */
async function* contentOf(open: OpenFile, input: Input, isText: boolean): AsyncGenerator<Uint8Array, undefined> {
  for await (const chunk of chunksOfReader(await openInput(open, input))) {
    const kept = isText ? withoutReturns(chunk) : chunk;
    if (kept.length > 0) yield kept;
  }
}

async function compare(open: OpenFile, inputs: Input[], isText: boolean, signal?: AbortSignal): Promise<Likeness> {
  const streams = inputs.map((input) => contentOf(open, input, isText));
  try {
    for (let [a, b]: (Uint8Array | undefined)[] = []; ; ) {
      signal?.throwIfAborted();
      if (!a?.length) a = (await streams[0].next()).value;
      if (!b?.length) b = (await streams[1].next()).value;
      if (!a || !b) return a === b ? 'same' : !isText ? 'different' : a ? 'longer' : 'start';
      const length = Math.min(a.length, b.length);
      for (let at = 0; at < length; at++) if (a[at] !== b[at]) return 'different';
      [a, b] = [a.subarray(length), b.subarray(length)];
    }
  } catch {
    signal?.throwIfAborted();
    // A damaged file gets its error when it is read for its rows.
    return 'different';
  } finally {
    for (const stream of streams) await stream.return(undefined);
  }
}

async function likenessOf(open: OpenFile, file: ProjectFile, other: ProjectFile, signal?: AbortSignal) {
  const [a, b] = [file.heads[0], other.heads[0]];
  const known = compared.get(a.input) ?? new WeakMap<Input, Likeness>();
  const isText = [a, b].every(({ table }) => table?.format.kind === 'text');
  const likeness = known.get(b.input) ?? (await compare(open, [a.input, b.input], isText, signal));
  compared.set(a.input, known.set(b.input, likeness));
  return likeness;
}

/** Only files that begin alike are compared. The first row holds the values of any key=value folders too. */
function beginningOf({ heads, columns }: ProjectFile): string | null {
  const row = heads.at(0)?.table?.rows.at(0);
  return row ? JSON.stringify([columns, row]) : null;
}

/**
 * Maps each copy to the file that holds its rows: an earlier one, or one that goes on where the copy ends, as a later
 * export or a finished download does.
 */
export async function findCopies(open: OpenFile, files: ProjectFile[], signal?: AbortSignal) {
  const copies = new Map<ProjectFile, ProjectFile>();
  const originals = new Map<string, ProjectFile[]>();
  for (const file of files) {
    const beginning = beginningOf(file);
    if (beginning === null) continue;
    const earlier = originals.get(beginning) ?? [];
    for (const other of earlier.filter((one) => !copies.has(one))) {
      const likeness = copies.has(file) ? 'different' : await likenessOf(open, file, other, signal);
      // The course's zone input may be the start of its trips, and is still a file of its own.
      const isOneKind = isZoneInput(file.name) === isZoneInput(other.name);
      if (likeness === 'same' ? isOneKind || isZoneInput(other.name) : likeness === 'start' && isOneKind)
        copies.set(file, other);
      if (likeness === 'longer' && isOneKind) copies.set(other, file);
    }
    originals.set(beginning, [...earlier, file]);
  }
  const rest = files.filter((file) => !copies.has(file));
  const otherFormats = await findOtherFormats(open, rest, signal);
  return new Map([...copies, ...otherFormats].map(([copy, of]) => [copy, otherFormats.get(of) ?? of]));
}
