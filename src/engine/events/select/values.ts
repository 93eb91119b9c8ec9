// Tests conditions on the distinct values of a batch's column, so that each row costs only one look-up.

import {
  type ColumnCondition,
  isContaining,
  isNegated,
  isOrdering,
  type Operator,
} from '../../base/options/conditions.ts';
import { fieldText } from '../../base/text/fields.ts';
import { COMMA, DecimalScanner, groupedNumber, POINT, parseAmount, parseNumber } from '../../base/text/number.ts';
import type { Texts } from '../texts.ts';

/** Up to this many values are compared byte by byte, which avoids creating strings. */
const FEW_VALUES = 8;
/** Integers this long are ids and are compared as text, since two of them can round to the same double. */
const LONG_ID = /^-?\d{16,}$/;

export const ISO_DATE = /^\d{4}-\d\d/;
export const CLOCK = /^\d\d?:\d\d/;
/** The only times of day that sort correctly as text. */
export const PADDED_CLOCK = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;

/** The key in a batch of a column that conditions look at. */
export const keyOfColumn = (column: string) => `where:${column}`;

/** Normalises text for comparison, ignoring case, outer spaces, invisible characters and Unicode form. */
export const folded = (text: string) =>
  text
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase()
    .normalize();

/** Normalises text for substring search. Greek final sigma becomes σ, since a search term may end mid-word. */
export const searchable = (text: string) => folded(text).replaceAll('ς', 'σ');

/** The number that the user typed, or NaN if the value is to be compared as text. */
export function typedNumber(value: string): number {
  return groupedNumber(false).test(value) ? Number.NaN : parseNumber(value);
}

export const isComparedAsNumber = (value: string) => !Number.isNaN(typedNumber(value)) && !LONG_ID.test(value);

const decimals = new DecimalScanner();

/** Parses a value as a number, by the same rules as a weight. NaN if it is not one. */
export function numberIn(texts: Texts, code: number): number {
  const start = texts.starts[code];
  const end = texts.ends[code];
  if (decimals.scan(texts.bytes, texts.view, start, texts.decimalComma ? COMMA : POINT) === end) return decimals.value;
  const isWord = start === end || ((texts.bytes[start] | 32) >= 97 && (texts.bytes[start] | 32) <= 122);
  if (isWord) return Number.NaN;
  return parseAmount(fieldText(texts, code), texts.decimalComma === true);
}

export type ValueTest = (texts: Texts, code: number) => boolean;

const lowerCase = (byte: number) => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

/** Compares a value with `wanted`, which is already `folded`. Returns NaN if ASCII alone cannot decide the order. */
function compareAscii({ bytes, starts, ends }: Texts, code: number, wanted: string): number {
  const start = starts[code];
  const length = ends[code] - start;
  for (let at = 0; at < length; at++) {
    const byte = bytes[start + at];
    if (byte > 127) return Number.NaN;
    const difference = lowerCase(byte) - (at < wanted.length ? wanted.charCodeAt(at) : -1);
    // Undecided if the next bytes could be a combining accent, or this one a space that trimming would remove.
    if (difference !== 0)
      return byte <= 32 || (at + 1 < length && bytes[start + at + 1] > 127) ? Number.NaN : difference;
  }
  return length - wanted.length;
}

function equalsAny(values: string[]): ValueTest {
  const numbers = new Set(values.filter(isComparedAsNumber).map(typedNumber));
  const words = values.filter((value) => !isComparedAsNumber(value)).map(folded);
  const wordSet = new Set(words);
  return (texts, code) => {
    if (numbers.size > 0 && numbers.has(numberIn(texts, code))) return true;
    let isOpen = words.length > FEW_VALUES;
    for (let at = 0; at < words.length && !isOpen; at++) {
      const order = compareAscii(texts, code, words[at]);
      if (order === 0) return true;
      isOpen = Number.isNaN(order);
    }
    return isOpen && wordSet.has(folded(fieldText(texts, code)));
  };
}

function isAscii({ bytes, starts, ends }: Texts, code: number): boolean {
  for (let at = starts[code]; at < ends[code]; at++) if (bytes[at] > 127) return false;
  return true;
}

/** The value must be ASCII, and `part` must be in lower case. */
function containsAscii({ bytes, starts, ends }: Texts, code: number, part: string): boolean {
  for (let start = starts[code]; start + part.length <= ends[code]; start++) {
    let same = 0;
    while (same < part.length && lowerCase(bytes[start + same]) === part.charCodeAt(same)) same++;
    if (same === part.length) return true;
  }
  return false;
}

function containsAny(values: string[]): ValueTest {
  const parts = values.map(searchable);
  return (texts, code) => {
    if (isAscii(texts, code)) return parts.some((part) => containsAscii(texts, code, part));
    const text = searchable(fieldText(texts, code));
    return parts.some((part) => text.includes(part));
  };
}

/** Whether a value equals or contains one of the condition's, as its operator asks. Any `!` is left to the caller. */
export function matchTest({ operator, values, or }: ColumnCondition): ValueTest {
  const matches = isContaining(operator) ? containsAny(values) : equalsAny(values);
  if (!or) return matches;
  const matchesOther = matchTest(or);
  return (texts, code) => matches(texts, code) || matchesOther(texts, code);
}

function isInOrder<Value>(operator: Operator, a: Value, b: Value): boolean {
  return operator === '<' ? a < b : operator === '<=' ? a <= b : operator === '>' ? a > b : a >= b;
}

/** An empty value is neither above nor below anything, and text is neither above nor below a number. */
export function valueTest(condition: ColumnCondition): ValueTest {
  const { operator, values } = condition;
  if (!isOrdering(operator)) {
    const matches = matchTest(condition);
    return isNegated(operator) ? (texts, code) => !matches(texts, code) : matches;
  }
  const [number, word] = [typedNumber(values[0]), folded(values[0])];
  if (!Number.isNaN(number)) return (texts, code) => isInOrder(operator, numberIn(texts, code), number);
  // Compare only as much of a date as was typed, so that a day covers all its times. A T counts as a space.
  const isDate = ISO_DATE.test(word);
  const comparable = (text: string) => (isDate ? text.slice(0, word.length).replace('t', ' ') : text);
  return (texts, code) => {
    const order = isDate || texts.starts[code] === texts.ends[code] ? Number.NaN : compareAscii(texts, code, word);
    if (!Number.isNaN(order)) return isInOrder(operator, order, 0);
    const text = folded(fieldText(texts, code));
    return (isDate ? ISO_DATE.test(text) : text !== '') && isInOrder(operator, comparable(text), comparable(word));
  };
}
