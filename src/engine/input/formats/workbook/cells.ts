// Turns the cells of an xlsx sheet into text, as ECMA-376 defines their types and number formats.
import { LIMITS } from '../../../base/limits.ts';
import { DAY, dayNumber, EARLIEST, isoTime, LATEST } from '../../../base/time/calendar.ts';
import { ONE_DAY, type SheetWriter } from './sheet-writer.ts';
import { attributeNamed, elementsNamed, unescaped } from './tags.ts';

const DAY_ZERO = { 1900: dayNumber(1899, 12, 30) * DAY, 1904: dayNumber(1904, 1, 1) * DAY };
/** The built-in formats of dates and clocks, with those of East Asia and Thailand. */
const DATE_FORMATS = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;

const [ROW, CELL, TEXT, PHONETIC] = ['row', 'c', 't', 'rPh'].map(elementsNamed);
const [FORMAT, STYLES, STYLE] = ['numFmt', 'cellXfs', 'xf'].map(elementsNamed);
const [formatId, formatCode, reference] = ['numFmtId', 'formatCode', 'r'].map(attributeNamed);
const [typeOf, styleOf] = ['t', 's'].map(attributeNamed);
const VALUE = /<(?:[\w.-]+:)?v(?:\s[^<>]*)?>([^<]*)/;

/** What the sheets of a workbook share. */
export interface Shared {
  strings: string[];
  /** For each style, whether it shows a number as a date or a clock. */
  isDate: boolean[];
  firstYear: keyof typeof DAY_ZERO;
}

export function dateStyles(xml: string): boolean[] {
  const codes = new Map([...xml.matchAll(FORMAT)].map(([, tag]) => [formatId(tag), unescaped(formatCode(tag) ?? '')]));
  const [[, , styles = ''] = []] = xml.matchAll(STYLES);
  return [...styles.matchAll(STYLE)].map(([, tag]) => {
    const id = formatId(tag) ?? '0';
    // Letters in quotes, after an escape, or in a colour or a currency are no parts of a date.
    const parts = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard/gi, '');
    return parts === undefined
      ? DATE_FORMATS.test(id)
      : /[ymdhs]/i.test(parts) && !/[#?]|(?<![s.0])0|^\.?0/i.test(parts);
  });
}

/** Joins the runs of a string, and leaves out the reading aids of Japanese. */
export function richText(xml: string): string {
  let text = '';
  for (const [, , run = ''] of (xml.includes('rPh') ? xml.replace(PHONETIC, '') : xml).matchAll(TEXT)) text += run;
  return unescaped(text).replaceAll('_x000D_', '').trim();
}

function dateText(days: number, { firstYear }: Shared, writer: SheetWriter): string | undefined {
  // Times are stored as fractions of a day, which fall just beside the exact second.
  const seconds = Math.round(days * DAY);
  if (seconds === DAY) return ONE_DAY;
  const time = DAY_ZERO[firstYear] + seconds;
  if (!(time >= EARLIEST && time <= LATEST)) return undefined;
  if (seconds < 0 || seconds >= (firstYear === 1900 ? 2 : 1) * DAY) return isoTime(time);
  writer.clocksOnDayZero += seconds < DAY ? 1 : -1;
  return isoTime(time).slice(11);
}

function cellText(tag: string, content: string, shared: Shared, writer: SheetWriter): string {
  const type = typeOf(tag) ?? 'n';
  if (type === 'inlineStr') return richText(content);
  const value = unescaped(VALUE.exec(content)?.[1] ?? '').trim();
  if (value === '' || type === 'e') return '';
  if (type === 's') return shared.strings[Number(value)] ?? '';
  if (type === 'b') return String(value === '1' || value === 'true');
  if (type === 'd') return value.replace(/^T/, '');
  const number = type === 'n' ? Number(value) : Number.NaN;
  // A long whole number is an id, and stays text so that it loses no digits.
  if (Number.isNaN(number) || /^\d{16,}$/.test(value)) return value;
  return (shared.isDate[Number(styleOf(tag) ?? 0)] && dateText(number, shared, writer)) || String(number);
}

/** The column of a reference such as `AB12`, from 0. */
function columnOf(cell: string): number {
  let column = 0;
  for (let at = 0; cell.charCodeAt(at) > 64; at++) column = column * 26 + (cell.charCodeAt(at) & 31);
  return column - 1;
}

export function addRows(xml: string, shared: Shared, writer: SheetWriter): void {
  for (const [, rowTag, row = ''] of xml.matchAll(ROW)) {
    const cells: string[] = [];
    let column = -1;
    for (const [, tag, content = ''] of row.matchAll(CELL)) {
      const stated = columnOf(reference(tag) ?? '');
      column = stated < 0 ? column + 1 : stated;
      if (column < LIMITS.columns) cells[column] = cellText(tag, content, shared, writer);
    }
    writer.addRow(cells, Number(reference(rowTag) ?? 0));
  }
}
