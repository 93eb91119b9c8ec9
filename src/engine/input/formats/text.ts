// The format for delimited text, which is any file that no other format claims. ../read/text-scanner.ts reads its rows.

import { InputError } from '../../base/errors.ts';
import { HEAD_ROWS, LIMITS, MiB } from '../../base/limits.ts';
import { decodeText, looksBinary, opening, withUnixLineEnds } from '../../base/text/decoding.ts';
import { withCourseColumns } from '../course-layout.ts';
import { laterRows } from '../detect/later-rows.ts';
import { roleOf } from '../detect/role.ts';
import { parseRows, textTable } from '../detect/text-table.ts';
import { chunksOfReader, type OpenFile, readRange, readUpTo } from '../files/bytes.ts';
import { encodingNotes, withEncoding } from '../files/find-encoding.ts';
import { type Input, isSeekable, openInput, readText } from '../files/input.ts';
import { CR, LF } from '../read/row-splitter.ts';
import { lineTooLong } from '../read/text-scanner.ts';
import type { Format } from './format.ts';

const HEAD_BYTES = MiB / 4;
const SAMPLES = { count: 16, bytes: 32_768, packedBytes: 32 * MiB };

/** Reads enough bytes for a few whole lines, however long they are. */
async function readFirstLines(open: OpenFile, input: Input): Promise<{ head: Uint8Array; whole: boolean }> {
  for (let limit = HEAD_BYTES; ; limit *= 8) {
    const head = await readUpTo(await openInput(open, input), limit);
    const whole = head.length < limit;
    if (looksBinary(head)) {
      throw new InputError(
        input.name,
        'this is a binary file of a kind we cannot read. Use CSV, xlsx, Parquet, JSON, GeoJSON, a shapefile, GeoPackage, KML or GPX, plain or in gzip, bzip2 or zip.',
      );
    }
    let lineEnds = 0;
    for (let at = 1; at < head.length && lineEnds < 5; at++)
      if ((head[at] === LF || head[at] === CR) && head[at - 1] > CR) lineEnds++;
    if (whole || lineEnds === 5) return { head, whole };
    if (limit >= LIMITS.lineBytes) {
      const lastLine = Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1;
      if (lineEnds < 2) throw lineTooLong(input.name, lastLine);
      return { head: head.subarray(0, lastLine), whole };
    }
  }
}

/** Yields the rows of short stretches from all through a file, or through the start of one that is packed. */
async function* rowsAcross(open: OpenFile, input: Input, separator: string): AsyncGenerator<string[][]> {
  const rowsIn = (bytes: Uint8Array) => {
    const lines = withUnixLineEnds(decodeText(bytes.subarray(-SAMPLES.bytes)));
    return parseRows(lines.slice(lines.indexOf('\n') + 1, lines.lastIndexOf('\n') + 1), separator).map(
      ({ cells }) => cells,
    );
  };
  if (isSeekable(input)) {
    const { size } = input.file;
    for (let end = size; end > 0; end -= Math.max(SAMPLES.bytes, Math.ceil(size / SAMPLES.count)))
      yield rowsIn(await readRange(open, input.file, Math.max(0, end - SAMPLES.bytes), end));
    return;
  }
  let [read, last] = [0, new Uint8Array(0)];
  for await (const chunk of chunksOfReader(await openInput(open, input))) {
    if (Math.floor((read + chunk.length) / MiB) > Math.floor(read / MiB)) yield rowsIn(chunk);
    read += chunk.length;
    if (read > SAMPLES.packedBytes) return;
    last = chunk.slice(-SAMPLES.bytes);
  }
  yield rowsIn(last);
}

export const text = {
  async head(open, content) {
    const input = await withEncoding(open, content.input);
    const { head, whole } = await readFirstLines(open, input);
    if (/^<(?:!doctype|html|\?xml)/i.test(opening(head))) {
      throw new InputError(
        input.name,
        'this is a web page or XML, not a table, KML or GPX. If it is a failed download, fetch it again.',
      );
    }
    const table = textTable(input.name, head, whole);
    if (table.named && table.format.kind === 'text' && (!whole || table.rows.length > HEAD_ROWS / 2))
      table.rows.push(...(await laterRows(table, rowsAcross(open, input, table.format.separator))));
    return { role: roleOf(table), input, table: withCourseColumns(table) };
  },

  async zones(open, { input, table }, options) {
    if (table?.format.kind !== 'text') throw new TypeError(`Expected a head of text for ${input.name}`);
    const { readZoneTable } = await import('../zones/zone-table.ts');
    const set = await readZoneTable(input.name, await readText(open, input), table, table.format, options);
    return { ...set, notes: [...set.notes, ...encodingNotes(input, input.name)] };
  },
} satisfies Format;
