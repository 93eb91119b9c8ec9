// Reads a shapefile's dBASE table (.dbf), several records at a time.
import { InputError } from '../../../base/errors.ts';
import { MiB } from '../../../base/limits.ts';
import { decodeText } from '../../../base/text/decoding.ts';
import type { Properties } from '../../zones/labels.ts';
import { type ByteWindow, isAscii, oneForEachByte, viewOf } from '../features/byte-window.ts';
import type { Decode } from './code-page.ts';

const [END_OF_FIELDS, SPACE, DELETED] = [0x0d, 0x20, 0x2a];
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

interface Field {
  name: string;
  type: string;
  start: number;
  end: number;
}

function fieldValue(padded: string, type: string): unknown {
  const text = (padded.includes('\0') ? padded.replaceAll('\0', '') : padded).trim();
  if (type === 'N' || type === 'F') {
    // Asterisks stand for null. A long whole number is an id, and stays text so that it loses no digits.
    if (text === '' || text[0] === '*') return null;
    const number = Number(text);
    return Number.isNaN(number) || (text.length >= 16 && /^\d+$/.test(text)) ? text : number;
  }
  if (type === 'D') return /^0*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  return type === 'L' ? (/^[TYFN]/i.test(text) ? /^[TY]/i.test(text) : null) : text;
}

export class Dbf {
  count = 0;
  private fields: Field[] = [];
  private recordBytes = 0;
  private decode: Decode = decodeText;

  constructor(
    private readonly name: string,
    readonly window: ByteWindow,
  ) {}

  /** `decoderFor` is given the table's language driver ID and its first records. */
  async readHeader(decoderFor: (languageDriver: number, records: Uint8Array) => Promise<Decode>): Promise<void> {
    const start = viewOf(await this.take(32));
    const headerBytes = start.getUint16(8, true);
    this.count = start.getUint32(4, true);
    this.recordBytes = start.getUint16(10, true);
    const languageDriver = start.getUint8(29);
    const header = (await this.take(Math.max(0, headerBytes - 32))).slice();
    await this.window.fill(MiB / 4);
    this.decode = await decoderFor(languageDriver, this.window.bytes.subarray(this.window.at));
    const offsets: number[] = [];
    for (let at = 0; at + 32 <= header.length && header[at] !== END_OF_FIELDS; at += 32) offsets.push(at);
    // Some writers keep the high byte of a long text field's width in the byte for the decimal count.
    const isWide = offsets.reduce((sum, at) => sum + header[at + 16], 1) !== this.recordBytes;
    let end = 1;
    this.fields = offsets.map((at) => {
      const type = String.fromCharCode(header[at + 11]);
      const name = header.subarray(at, at + 11);
      const start = end;
      end += header[at + 16] + (isWide && type === 'C' ? 256 * header[at + 17] : 0);
      return { name: this.decode(name.subarray(0, name.includes(0) ? name.indexOf(0) : 11)).trim(), type, start, end };
    });
    if (headerBytes < 32 || end > this.recordBytes) throw this.damaged('its fields do not fit its records');
  }

  /** Reads the next `count` records, giving null for each that is marked as deleted. */
  async records(count: number): Promise<(Properties | null)[]> {
    const bytes = await this.take(count * this.recordBytes);
    // ASCII is the same in every code page, and is decoded in one go.
    const whole = utf8.decode(bytes);
    const isAllAscii = whole.length === bytes.length && !whole.includes('\uFFFD');
    const plain = isAllAscii ? whole : oneForEachByte(bytes);
    const records: (Properties | null)[] = [];
    for (let record = 0; record < bytes.length; record += this.recordBytes) {
      const properties: Properties | null = bytes[record] === DELETED ? null : {};
      records.push(properties);
      if (!properties) continue;
      for (const field of this.fields) {
        const start = record + field.start;
        let end = record + field.end;
        while (end > start && bytes[end - 1] === SPACE) end--;
        const isPlain = isAllAscii || isAscii(bytes, start, end);
        const text = isPlain ? plain.slice(start, end) : this.decode(bytes.subarray(start, record + field.end));
        properties[field.name] = fieldValue(text, field.type);
      }
    }
    return records;
  }

  private async take(length: number): Promise<Uint8Array> {
    if (!(await this.window.fill(length))) throw this.damaged('it ends too early');
    return this.window.take(length);
  }

  private damaged(cause: string): InputError {
    return new InputError(this.name, `the shapefile's table is damaged (${cause}). Export it again.`);
  }
}
