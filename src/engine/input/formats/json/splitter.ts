// Cuts JSON into pieces small enough for JSON.parse, which does all the parsing and checking of values.
import { InputError, messageOf } from '../../../base/errors.ts';
import { LIMITS, MiB } from '../../../base/limits.ts';
import { decodeText, startsWith } from '../../../base/text/decoding.ts';
import { excerpt, formatCount } from '../../../base/words.ts';
import { ByteWindow } from '../features/byte-window.ts';
import type { Reading } from '../features/feature.ts';

const [SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [32, 34, 44, 58, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const END = -1;
const TOO_DEEP = -2;

/** One step through a document: some items of a list, a member that is no list or object, or the document's end. */
export type Piece =
  | { kind: 'items'; path: string; items: unknown[] }
  | { kind: 'member'; path: string; value: unknown }
  | { kind: 'end'; hasMore: boolean };

/** The position after the value that begins at `start`, or END if the bytes run out first. */
function endOfValue(bytes: Uint8Array, start: number, deepest: number): number {
  const { length } = bytes;
  let depth = 0;
  for (let at = start; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      if (depth === 0 && at < length) return at + 1;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      if (++depth > deepest) return TOO_DEEP;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      if (depth-- <= 1) return depth < 0 ? at : at + 1;
    } else if (depth === 0 && (byte === COMMA || byte <= SPACE)) return at;
  }
  return END;
}

/** The record separator of RFC 8142 counts as space. */
function afterSpace(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] <= SPACE) at++;
  return at;
}

/** A whole number that a double would round is an id, and becomes text so that it keeps its digits. */
function withLongNumbersQuoted(text: string): string {
  if (!/[:,[ ]\d{16}/.test(text)) return text;
  let isInText = false;
  return text.replace(/\\.|"|(?<=[:,[\s])[1-9]\d{15,}(?![\d.eE])/g, (found) => {
    if (found === '"') isInText = !isInText;
    return isInText || /^["\\]/.test(found) || String(Number(found)) === found ? found : `"${found}"`;
  });
}

/** Also accepts NaN and Infinity, as null: Python writes them although JSON does not allow them. */
function parse(written: string): unknown {
  const text = withLongNumbersQuoted(written);
  try {
    return JSON.parse(text);
  } catch {
    let isInText = false;
    return JSON.parse(
      text.replace(/\\.|"|NaN|-?Infinity/g, (found) => {
        if (found === '"') isInText = !isInText;
        return isInText || /^["\\]/.test(found) ? found : 'null';
      }),
    );
  }
}

export class JsonSplitter {
  private readonly window: ByteWindow;
  private readonly name: string;

  constructor(reading: Reading) {
    this.window = new ByteWindow(reading);
    this.name = reading.input.name;
  }

  async isList(): Promise<boolean> {
    const { window } = this;
    if (window.position === 0 && (await window.fill(3)) && startsWith(window.bytes, '\xef\xbb\xbf')) window.at = 3;
    return (await this.peek()) === OPEN_LIST;
  }

  async isAtEnd(): Promise<boolean> {
    return (await this.peek()) === END;
  }

  /** Yields whole top-level values, as many at a time as are buffered. */
  async *documents(): AsyncGenerator<unknown[]> {
    const { window } = this;
    await this.isList();
    while (!(await this.isAtEnd())) {
      const run = [await this.value()];
      for (;;) {
        window.at = afterSpace(window.bytes, window.at);
        if (window.bytes[window.at] === COMMA) window.at = afterSpace(window.bytes, window.at + 1);
        const end = this.endOfValue(window.at);
        if (end === END) break;
        run.push(this.parsed(end));
      }
      yield run;
    }
  }

  async *pieces(): AsyncGenerator<Piece> {
    const isList = await this.isList();
    for (let hasMore = true; hasMore; ) {
      // Records that were appended to a file of one list belong to that list.
      if (isList && (await this.peek()) === OPEN_OBJECT) yield { kind: 'items', path: '', items: [await this.value()] };
      else yield* this.walk([]);
      hasMore = !(await this.isAtEnd());
      yield { kind: 'end', hasMore };
    }
  }

  close(): Promise<void> {
    return this.window.close();
  }

  private async *walk(keys: string[]): AsyncGenerator<Piece> {
    if (keys.length > LIMITS.nesting) throw this.tooDeep();
    const [first, path] = [await this.peek(), keys.join('.')];
    if (first !== OPEN_LIST && first !== OPEN_OBJECT) return yield { kind: 'member', path, value: await this.value() };
    const closer = first === OPEN_LIST ? CLOSE_LIST : CLOSE_OBJECT;
    this.window.at++;
    if ((await this.peek()) === closer) return void this.window.at++;
    do {
      if (first === OPEN_LIST) yield { kind: 'items', path, items: await this.items() };
      else {
        if ((await this.peek()) !== QUOTE) await this.expect(QUOTE);
        const key = String(await this.value());
        await this.expect(COLON);
        yield* this.walk([...keys, key]);
      }
    } while ((await this.expect(COMMA, closer)) === COMMA);
  }

  /** Parses the next item of a list, and as many more as are already buffered. */
  private async items(): Promise<unknown[]> {
    const { window } = this;
    const ends = [await this.wholeValue()];
    const { bytes } = window;
    for (;;) {
      const comma = afterSpace(bytes, ends[ends.length - 1]);
      const end = bytes[comma] === COMMA ? this.endOfValue(afterSpace(bytes, comma + 1)) : END;
      if (end === END) break;
      ends.push(end);
    }
    try {
      const items = parse(`[${decodeText(bytes.subarray(window.at, ends.at(-1)))}]`) as unknown[];
      window.at = ends[ends.length - 1];
      return items;
    } catch {
      // Parse the items one by one, so that the error can give the position.
      return ends.map((end, index) => {
        if (index > 0) window.at = afterSpace(bytes, window.at) + 1;
        return this.parsed(end);
      });
    }
  }

  private async value(): Promise<unknown> {
    return this.parsed(await this.wholeValue());
  }

  /** Brings the next value into the window, and returns its end. */
  private async wholeValue(): Promise<number> {
    const { window } = this;
    await this.peek();
    for (;;) {
      const end = this.endOfValue(window.at);
      const { left } = window;
      if ((end === END ? left : end - window.at) > LIMITS.featureBytes)
        throw new InputError(
          this.name,
          `the JSON value at byte ${formatCount(window.position)} is over ${LIMITS.featureBytes / MiB} MiB, or is never closed. Simplify it, or export a list of records.`,
        );
      if (end !== END) return end;
      // Doubling keeps the repeated scans linear.
      await window.fill(Math.min(2 * left, LIMITS.featureBytes) + 1);
      if (window.left === left) throw this.cutShort();
    }
  }

  private endOfValue(start: number): number {
    const end = endOfValue(this.window.bytes, start, LIMITS.nesting);
    if (end === TOO_DEEP) throw this.tooDeep();
    return end;
  }

  private parsed(end: number): unknown {
    const { window } = this;
    try {
      const value = parse(decodeText(window.bytes.subarray(window.at, end)));
      window.at = end;
      return value;
    } catch (error) {
      throw this.invalid(messageOf(error).replace(/ in JSON at position.*/, ''));
    }
  }

  private async peek(): Promise<number> {
    const { window } = this;
    do window.at = afterSpace(window.bytes, window.at);
    while (window.left === 0 && (await window.fill(1)));
    return window.bytes[window.at] ?? END;
  }

  private async expect(...allowed: number[]): Promise<number> {
    const byte = await this.peek();
    if (byte === END) throw this.cutShort();
    if (!allowed.includes(byte))
      throw this.invalid(`expected ${allowed.map((one) => String.fromCharCode(one)).join(' or ')}`);
    this.window.at++;
    return byte;
  }

  private invalid(cause: string): InputError {
    const where = `from byte ${formatCount(this.window.position)} on`;
    return new InputError(
      this.name,
      `the JSON is not valid ${where} (${excerpt(cause, 100)}). Repair it, or export it again.`,
    );
  }

  private cutShort(): InputError {
    return new InputError(
      this.name,
      'the JSON ends too early, so the file was cut short. Download or export it again.',
    );
  }

  private tooDeep(): InputError {
    const cause = `the JSON is nested over ${LIMITS.nesting} deep, or its brackets are not closed. Export a list of records.`;
    return new InputError(this.name, cause);
  }
}
