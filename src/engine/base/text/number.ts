import { parseAngle } from './angle.ts';
import { type Fields, fieldText } from './fields.ts';

export const POINT = 46;
export const COMMA = 44;
const MINUS = 45;
const ZERO = 48;

/** Each is exact in a double. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads `-123.456` from bytes, giving exactly the double that `Number` gives. Where it cannot guarantee that, it fails,
 * and the caller parses the text instead.
 */
export class DecimalScanner {
  value = 0.5;

  /** Sets `value` and returns the position after the number, or -1. */
  scan(bytes: Uint8Array, view: DataView, start: number, decimalMark: number): number {
    const negative = bytes[start] === MINUS;
    const first = negative ? start + 1 : start;
    let at = first;
    let whole = 0;
    let digit = bytes[at] - ZERO;
    while (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      digit = bytes[++at] - ZERO;
    }
    if (at === first || at - first > 15) return -1;

    let value = whole;
    if (digit === decimalMark - ZERO) {
      const fractionStart = ++at;
      let digits = 0;
      for (;;) {
        const word = view.getInt32(at, true) ^ 0x30303030;
        if (((word + 0x76767676) | word) & 0x80808080) break;
        const pairs = (Math.imul(word, 10) + (word >>> 8)) & 0x00ff00ff;
        digits = digits * 10_000 + ((pairs & 0xff) * 100 + (pairs >>> 16));
        at += 4;
      }
      for (digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) digits = digits * 10 + digit;
      if (at - fractionStart > 22 || digits > Number.MAX_SAFE_INTEGER) return -1;

      // Both operands are exact, so `fraction` is correctly rounded. Adding it rounds a second time,
      // which can differ from rounding once only when the sum lies exactly between two doubles.
      const fraction = digits / POWERS_OF_TEN[at - fractionStart];
      value = whole + fraction;
      const twiceLost = 2 * (fraction - (value - whole));
      if (twiceLost !== 0 && value + twiceLost - value === twiceLost) return -1;
    }
    this.value = negative ? -value : value;
    return at;
  }

  /** The number in a field, or NaN. */
  field(row: Fields, column: number, decimalMark: number, parse = parseNumber): number {
    const start = row.starts[column];
    const end = row.ends[column];
    if (this.scan(row.bytes, row.view, start, decimalMark) === end) return this.value;
    return start === end ? Number.NaN : parse(fieldText(row, column));
  }
}

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

/** Matches 1,234 in a file with decimal points, or 1.234 in one with decimal commas. Either could be 1234 or 1.234. */
export const groupedNumber = (decimalComma: boolean) =>
  decimalComma ? /^-?[1-9]\d{0,2}[.]\d{3}$/ : /^-?[1-9]\d{0,2},\d{3}$/;

const PADDING = /[\s"\p{Cf}]/u;

export function trimCell(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && PADDING.test(text[start])) start++;
  while (end > start && PADDING.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Converts a full-width character, or a digit of either Arabic set, to ASCII. */
function inAscii(character: string): string {
  const code = character.charCodeAt(0);
  return String.fromCharCode(code > 0xff00 ? code - 0xfee0 : ZERO + (code & 15));
}

/** Strips invisible characters from a number or time, and the `'` or `="…"` that guards it in a spreadsheet. */
export function bareValue(cell: string): string {
  const text = trimCell(cell);
  if (!/^['=]|[^ -~]/.test(text)) return text;
  const visible = text.replace(/\p{Cf}/gu, '').replace(/[\uff01-\uff5e\u0660-\u0669\u06f0-\u06f9]/g, inAscii);
  return /^(?:'|="+) ?[-+\u2212.,(]*\d/.test(visible) ? trimCell(visible.slice(1).replace(/'$/, '')) : visible;
}

/** A finite decimal number in any spelling we take, or NaN. Unlike `Number`, it refuses '', hex and Infinity. */
export function parseNumber(cell: string): number {
  const text = bareValue(cell).replace('\u2212', '-').replace(/°$/, '');
  const value = DECIMAL.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Numbers with unambiguous thousands separators: `1,234.5`, `1.234,5`, `1,234,567`, `1 234` or `1'234`. */
export const PLAINLY_GROUPED =
  /^-?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+|(?:,\d{3}){2,}|(?:\.\d{3}){2,}|(?:[ \u00a0\u202f'\u2019]\d{3})+(?:[.,]\d+)?)$/;

/** Parses a weight, or a value that a filter compares. `decimalComma` is how the file writes its coordinates. */
export function parseAmount(cell: string, decimalComma: boolean): number {
  const text = bareValue(cell);
  if (!PLAINLY_GROUPED.test(text)) return groupedNumber(decimalComma).test(text) ? Number.NaN : parseNumber(text);
  return parseNumber(text.replaceAll(/[^-\d]/.exec(text)?.[0] ?? '', '').replace(/[\s'\u2019]/g, ''));
}

/** Also accepts a compass letter or minutes. Only coordinates do, since elsewhere `60W` means watts, not -60. */
export function parseCoordinate(cell: string): number {
  const number = parseNumber(cell);
  return Number.isNaN(number) ? (parseAngle(bareValue(cell))?.degrees ?? number) : number;
}
