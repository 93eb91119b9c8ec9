import fc from 'fast-check';
import { expect, test } from 'vitest';
import { datasetOf } from '../../../test/support/engine.ts';
import { openBlob } from '../files/blob.ts';
import { emptyBatch } from './batch.ts';
import { PlainRows } from './plain-rows.ts';
import { readPart } from './read-part.ts';

const LAYOUT = { place: { kind: 'columns', lon: 0, lat: 1 }, time: { kind: 'none' }, weight: null };

function plainPoints(text, layout = LAYOUT) {
  const rows = PlainRows.open(layout, 59, 4);
  const batch = emptyBatch([]);
  const bytes = Buffer.from(`${text}\n\n\n`);
  rows.load(bytes, bytes.length - 1);
  rows.read(0, bytes.length - 2, batch);
  rows.close();
  return Array.from({ length: batch.length }, (_, i) => [batch.x[i], batch.y[i], batch.time[i]]);
}

test('the rows of the taxi layouts are plain, quoted or not', () => {
  const layout = { ...LAYOUT, place: { kind: 'pair', column: 2, latFirst: false }, time: { kind: 'stamp', column: 1 } };
  const row = ['a "b"', '2009-01-24 16:18:23', '(-74.001580000000004,40.719382000000003)', 'x;y'.repeat(50)];
  const quoted = row.map((field) => `"${field.replaceAll('"', '""')}"`).join(';');
  const point = [-74.00158, 40.719382, Date.UTC(2009, 0, 24, 16, 18, 23) / 1000];
  expect(plainPoints(`a;${row[1]};${row[2]}\r\n${quoted}`, layout)).toEqual([point, point]);
});

test('a row is plain only up to the expected number of fields, wherever the last separator lies', () => {
  for (let length = 0; length < 200; length++) {
    const row = `1;2;${'x'.repeat(length)};`;
    expect([plainPoints(`${row}\n;;;`).length, plainPoints(`${row};`).length]).toEqual([1, 0]);
  }
});

const digits = (least, most) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: least, maxLength: most, size: 'max' });
const decimal = fc
  .tuple(fc.constantFrom('', '-'), fc.oneof(fc.nat(3), fc.nat(95)), fc.oneof(digits(0, 17), digits(13, 16)))
  .map(([sign, whole, fraction]) => `${sign}${whole}.${fraction}`);

test('a decimal is declined, or is the double that Number gives', () => {
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(decimal, { minLength: 200, maxLength: 200 }), (all) => {
      const rows = PlainRows.open(LAYOUT, 59, 2);
      const batch = emptyBatch([]);
      for (const text of all) {
        const bytes = Buffer.from(`${text};1\n1;1\n\n\n`);
        rows.load(bytes, bytes.length - 1);
        const count = rows.read(0, 1, batch);
        if (count > 0) expect(batch.x[batch.length - 1], text).toBe(Number(text));
        accepted += count;
      }
      rows.close();
    }),
  );
  expect(accepted).toBeGreaterThan(100);
});

/** A filter on rows turns the plain reader off. */
async function pointsAndReport(part, options) {
  const points = [];
  const batches = readPart(openBlob, part, options);
  for (;;) {
    const { done, value } = await batches.next();
    if (done) return { points, report: value };
    for (let i = 0; i < value.length; i++) points.push([value.x[i], value.y[i], value.time[i]]);
  }
}

const two = (most) => fc.nat(most).map((number) => String(number).padStart(2, '0'));
const stamp = fc
  .tuple(fc.constantFrom('0000', '1900', '2000', '2022'), two(13), two(32), two(24), two(60), two(61))
  .map(([year, month, day, ...clock]) => `${year}-${month}-${day} ${clock.join(':')}`);
const note = fc.string({ unit: fc.constantFrom(...'aaaaaaaaaaaaaaa1é'), maxLength: 140, size: 'max' });
const damage = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...'""";;\r\n T-.,():/9', '""', '')), {
  maxLength: 2,
});
const row = fc.record({
  cells: fc.tuple(note, decimal, decimal, stamp, note),
  quoted: fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
  end: fc.constantFrom('\n', '\r\n', '\r'),
  damage,
});

test.each([
  ['columns', (cells) => cells],
  ['decimal commas', (cells) => cells.map((cell) => cell.replace('.', ','))],
  ['a pair', ([first, x, y, ...rest]) => [first, `(${x},${y})`, ...rest]],
  ['a spaced pair', ([first, x, y, ...rest]) => [first, `(${x}, ${y})`, ...rest]],
])('whole and damaged rows with %s are read as the general scanner reads them', (_, arrange) => {
  const head = arrange(['a', '-73.5', '40.5', '2020-01-01 00:00:00', 'b']);
  const names = head.length === 5 ? 'note;lon;lat;time;more' : 'note;location;time;more';
  const line = ({ cells, quoted, end, damage }) =>
    damage.reduce(
      (text, [at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
      arrange(cells)
        .map((cell, column) => (quoted[column] ? `"${cell}"` : cell))
        .join(';') + end,
    );
  return fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 40, size: 'max' }), async (rows) => {
      const text = `${names}\n${`${head.join(';')}\n`.repeat(200)}${rows.map(line).join('')}`;
      const [{ part }] = (await datasetOf(text, { time: 'time' })).slots;
      expect(await pointsAndReport(part)).toEqual(await pointsAndReport(part, { rowsWhere: () => false }));
    }),
  );
});
