// Judges the distinct values of a batch's column, so that a row costs one look-up.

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

/** Up to this many values are compared byte by byte, which makes no string. */
const FEW_VALUES = 8;
/** A longer whole number is an id, and two of them can be one double. */
const LONG_ID = /^-?\d{16,}$/;

export const ISO_DATE = /^\d{4}-\d\d/;
export const CLOCK = /^\d\d?:\d\d/;
/** The only clocks that the alphabet puts in order. */
export const PADDED_CLOCK = /^\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;

/** The key in a batch of a column that conditions look at. */
export const keyOfColumn = (column: string) => `where:${column}`;

/** Text as it is compared. */
export const folded = (text: string) =>
  text
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase()
    .normalize();

/** Text as it is searched. Lower case gives the Greek sigma another form at the end of a word, where a part may stop. */
export const searchable = (text: string) => folded(text).replaceAll('ς', 'σ');

/** NaN if a typed value is to be compared as text. */
export function typedNumber(value: string): number {
  return groupedNumber(false).test(value) ? Number.NaN : parseNumber(value);
}

export const isComparedAsNumber = (value: string) => !Number.isNaN(typedNumber(value)) && !LONG_ID.test(value);

const decimals = new DecimalScanner();

/** The number that a value is, or NaN. It is read as a weight is. */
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

/** Below, at or above 0 as the value sorts against `wanted`, which is folded. NaN if it takes more than ASCII to tell. */
function compareAscii({ bytes, starts, ends }: Texts, code: number, wanted: string): number {
  const start = starts[code];
  const length = ends[code] - start;
  for (let at = 0; at < length; at++) {
    const byte = bytes[start + at];
    if (byte > 127) return Number.NaN;
    const difference = lowerCase(byte) - (at < wanted.length ? wanted.charCodeAt(at) : -1);
    // What follows could be an accent that joins this letter, or a wide space that is trimmed with this one.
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

/** The value is ASCII, and `part` is in lower case. */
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
  // A day stands for all its times, and a time may follow a space or a T.
  const isDate = ISO_DATE.test(word);
  const comparable = (text: string) => (isDate ? text.slice(0, word.length).replace('t', ' ') : text);
  return (texts, code) => {
    const order = isDate || texts.starts[code] === texts.ends[code] ? Number.NaN : compareAscii(texts, code, word);
    if (!Number.isNaN(order)) return isInOrder(operator, order, 0);
    const text = folded(fieldText(texts, code));
    return (isDate ? ISO_DATE.test(text) : text !== '') && isInOrder(operator, comparable(text), comparable(word));
  };
}
