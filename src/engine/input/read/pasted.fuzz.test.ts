import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { read } from '../../../../test/support/engine.ts';
import { TextFields } from '../../base/text/fields.ts';
import { parseAmount } from '../../base/text/number.ts';
import { EARLIEST, isHourless, LATEST } from '../../base/time/calendar.ts';
import { TimeReader } from './time-reader.ts';
import { normalZoneId } from './zone-id.ts';

const mark = fc.constantFrom(...'\u200b\u200e\u200f\u202a\u202c\u2060\ufeff');
const disguise = fc.oneof(
  fc.constant((cell) => cell),
  fc.constantFrom(
    (cell) => `'${cell}`,
    (cell) => `="${cell}"`,
    (cell) => `\t${cell}\u00a0`,
  ),
  fc.tuple(mark, fc.nat(20)).map(
    ([one, at]) =>
      (cell) =>
        cell.slice(0, at) + one + cell.slice(at),
  ),
);
const degrees = fc.integer({ min: -89e5, max: -2e5 }).map((number) => String(number / 1e5));
const stamp = fc.integer({ min: 1e9, max: 2e9 }).map((seconds) => new Date(seconds * 1000).toISOString().slice(0, 19));
const row = fc.record({
  cells: fc.tuple(degrees, degrees, stamp),
  disguises: fc.tuple(disguise, disguise, disguise),
  emptyCells: fc.nat(5),
});

test('guards, invisible marks and rows of separators change nothing, among plain rows or alone', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 12 }),
      fc.constantFrom(',', ';', '|'),
      fc.boolean(),
      fc.integer({ min: 16, max: 400 }),
      async (rows, delimiter, quotes, bytes) => {
        const textOf = (lines) => `${Papa.unparse([['lon', 'lat', 'time'], ...lines], { delimiter, quotes })}\r\n`;
        const pasted = rows.flatMap(({ cells, disguises, emptyCells }) => [
          cells.map((cell, column) => disguises[column](cell)),
          Array(emptyCells).fill(''),
        ]);
        expect(await read(textOf(pasted), { chunkBytes: bytes, partBytes: bytes })).toEqual(
          await read(textOf(rows.map(({ cells }) => cells))),
        );
      },
    ),
  ));

test('a guarded zone id is the id, and a name keeps its apostrophe', () => {
  expect(['="007"', "'7", '\u200e7', "'s-Gravenhage"].map(normalZoneId)).toEqual(['7', '7', '7', "'s-Gravenhage"]);
});

test('an amount may have marks between its thousands, where they can be nothing else', () => {
  const amounts = (cells) => cells.map((cell) => parseAmount(cell, false));
  expect(amounts(['1,234.5', '1.234,5', '1\u202f234,5', "1'234.5", '="1,234.5"'])).toEqual(Array(5).fill(1234.5));
  expect(amounts(['-1,234,567', '1.234.567'])).toEqual([-1_234_567, 1_234_567]);
  expect(amounts(['1,234', "'1,234", '1,23.5', '12 34'])).toEqual(Array(4).fill(Number.NaN));
});

const PIECES = `2024 05 5 13 99 00 24 20240513 - / . : , T Z + 年 月 日 時 分 令和 下午 오전 p. m. AM a CEST IST May mayo de ' =" ( ) ٣ ５ \u200e \0 \ud800 Europe/Oslo`;
const noise = fc
  .array(fc.constantFrom(...PIECES.split(' '), ' ', ' ', '2024-05-13', '3:16'), { maxLength: 12 })
  .map((pieces) => pieces.join(''));
const layout = fc.record({
  time: fc.oneof(
    fc.record({
      kind: fc.constant('stamp'),
      column: fc.constant(0),
      numbers: fc.constantFrom('epoch', 'compact', 'compactYearLast', 'serial'),
      hasClocks: fc.constantFrom(true, undefined),
      clock: fc.option(
        fc.record({ column: fc.constant(1), form: fc.constantFrom('hours', 'hhmm', 'dated', 'minutes') }),
        {
          nil: undefined,
          freq: 2,
        },
      ),
    }),
    fc.constant({ kind: 'parts', columns: [0, 1, 2, 3] }),
  ),
  dateOrder: fc.constantFrom('mdy', 'dmy', 'ymd'),
  timeZone: fc.constantFrom(null, 'Asia/Kolkata'),
});

test('noise is no time, a whole second or a day with no hour, whatever row came before', () => {
  const cells = fc.tuple(fc.oneof(noise, fc.constantFrom('2024', '2024-05-13')), noise, noise, noise);
  fc.assert(
    fc.property(layout, fc.array(cells, { minLength: 20, maxLength: 20 }), (one, rows) => {
      const [reader, fields] = [new TimeReader(one), new TextFields()];
      for (const cells of rows) {
        const time = reader.read(fields.of(cells));
        expect(new TimeReader(one).read(new TextFields().of(cells))).toBe(time);
        if (Number.isNaN(time)) continue;
        expect(time >= EARLIEST && time <= LATEST + 86_400).toBe(true);
        expect(Number.isInteger(time) || (isHourless(time) && Math.floor(time) % 86_400 === 0)).toBe(true);
      }
    }),
  );
});
