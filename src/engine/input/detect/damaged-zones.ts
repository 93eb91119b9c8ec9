// Recognises a damaged zone at the top of a file, which header detection would take for a title or a header.

import { parseNumber } from '../../base/text/number.ts';
import { HEX_POLYGON } from '../read/hex-wkb.ts';
import { isPlaceholder } from './cells.ts';

const COMMENT = /^\s*(?:#(?![A-Z/]+[!?]|N\/A)|\/\/)/;
const DATE_OR_TIME = /\b(?:\d{4}-\d\d?-\d\d?|\d\d?([./-])\d\d?\1\d{4}|\d\d?\/\d\d?\/\d\d|\d\d?:\d\d(?::\d\d)?)\b/g;

/** Whether the row holds a polygon in WKT or hex WKB, even a damaged one. */
export function resemblesWkt(cells: string[]): boolean {
  const line = cells.join(',');
  const shape = /POLYGON\s*(?:Z?M?\s*\(\s*(?:[(\d-]|$)|EMPTY)|\(\(\s*-?\d|(?:-?\d[\d.]* -?\d[\d.]*\s*,\s*){2}/i;
  return !COMMENT.test(line) && (shape.test(line) || HEX_POLYGON.test(line));
}

/** Whether the row may be a damaged rectangle. `corners` are the numbers of a valid one from the same file. */
export function resemblesRectangle(cells: string[], corners: number[]): boolean {
  if (COMMENT.test(cells[0])) return false;
  const line = cells.join(' ').replace(DATE_OR_TIME, ' ');
  const numbers = line.match(/-?(?<![\p{L}\d_])\d+(?:[.,]\d+)?/gu) ?? [];
  const words = line.match(/\p{L}{2,}/gu) ?? [];
  const isNear = (text: string) =>
    corners.some((corner) => Math.abs(parseNumber(text) - corner) <= Math.max(5, Math.abs(corner) / 10));
  const filled = cells.filter((cell) => cell.trim() !== '');
  if (filled.length >= 3 && (filled.some(isNear) || filled.every((cell) => isPlaceholder(cell) || cell[0] === '#')))
    return true;
  if (words.length === 0) return numbers.length >= 2 || numbers.some(isNear);
  return numbers.length > words.length && numbers.filter(isNear).length >= 2;
}
