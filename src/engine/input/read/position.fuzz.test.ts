import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from '../../../../test/support/engine.ts';
import { parseCoordinate } from '../../base/text/number.ts';
import { parseWkt } from '../zones/wkt.ts';
import { parseGrouped } from './grouped.ts';
import { pairIn, parsePosition } from './position.ts';

function hex(type, numbers, { isLittle = true, srid = 0 } = {}) {
  const view = new DataView(new ArrayBuffer((srid ? 9 : 5) + 8 * numbers.length));
  view.setUint8(0, Number(isLittle));
  view.setUint32(1, type + (srid ? 2 ** 29 : 0), isLittle);
  view.setUint32(5, srid, isLittle);
  for (const [at, number] of numbers.entries()) view.setFloat64((srid ? 9 : 5) + 8 * at, number, isLittle);
  return Buffer.from(view.buffer).toString('hex');
}

const lettered = (value, letters) => `${Math.abs(value)}° ${letters[value < 0 ? 1 : 0]}`;

const SPELLINGS = [
  (x, y) => `(${x},${y})`,
  (x, y) => `c(${x}, ${y})`,
  (x, y) => `c(${x}, ${y}, 12)`,
  (x, y) => `c(lat = ${y}, lon = ${x})`,
  (x, y) => `SRID=4326;POINT(${x} ${y} 5)`,
  (x, y) => `Point ZM (${x} ${y} 5 NaN)`,
  (x, y) => `MULTIPOINT ((${x} ${y}))`,
  (x, y) => `MULTIPOINT(${x} ${y})`,
  (x, y) => hex(1, [x, y], { srid: 4326 }).toUpperCase(),
  (x, y) => `\\x${hex(1001, [x, y, 5], { isLittle: false })}`,
  (x, y) => hex(1 + 2 ** 31, [x, y, 5], { srid: 4326 }),
  (x, y) => `010400000001000000${hex(1, [x, y])}`,
  (x, y) => JSON.stringify({ coordinates: [x, y, 5], type: 'Point' }),
  (x, y) => JSON.stringify({ y, x, spatialReference: { wkid: 4326 } }),
  (x, y) => `{'latitude': '${y}', 'longitude': '${x}', 'needs_recoding': False}`,
  (x, y) => `${lettered(y, 'NS')} ${lettered(x, 'EW')}`,
  (x, y) => `${lettered(x, 'EW')}, ${lettered(y, 'NS')}`,
];
const degrees = (most) => fc.integer({ min: -most * 1e4, max: most * 1e4 }).map((steps) => (steps * 100 + 1) / 1e6);
const written = fc
  .tuple(degrees(179), degrees(89), fc.constantFrom(...SPELLINGS))
  .filter(([x, y]) => Math.abs(x * y) > 0.01)
  .map(([x, y, spell]) => ({ pair: [x, y], text: spell(x, y) }));

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...'(),;. -"\'°N0e:[]', '', '9'.repeat(400))), {
  maxLength: 3,
});
const damaged = (text, changes) =>
  changes.reduce(
    (all, [at, cut, piece]) => all.slice(0, at % all.length) + piece + all.slice((at % all.length) + cut),
    text,
  );

test('every spelling gives back the position, and a damaged one gives finite numbers or none', () => {
  fc.assert(
    fc.property(written, edits, ({ pair, text }, changes) => {
      expect(parsePosition(text)?.pair, text).toEqual(pair);
      expect((parsePosition(damaged(text, changes))?.pair ?? []).every(Number.isFinite)).toBe(true);
    }),
  );
});

test('the scanners read a column of whole and damaged positions as the plain parser does', async () => {
  const rows = fc.array(fc.tuple(written, edits), { minLength: 30, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(rows, async (some) => {
      const cells = [...Array(40).fill('(1.5,2.5)'), ...some.map(([{ text }, changes]) => damaged(text, changes))];
      const text = `lon_lat;n\n${cells.map((cell) => `"${cell.replaceAll('"', '""')}";1\n`).join('')}`;
      const { all } = await read(text, { planar: true, lon: 'lon_lat', lat: 'lon_lat', time: 'none' });
      const expected = cells.map((cell) => pairIn(cell.replaceAll('"', '""'), { latFirst: false })).filter(Boolean);
      expect(all.map(([x, y]) => [x, y])).toEqual(expected);
    }),
    { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) / 10) },
  );
});

test('grouped thousands give the number that was grouped', () => {
  const locales = fc.constantFrom(['de-DE', '.'], ['fr-FR', '.'], ['en-US', ','], ['de-CH', ',']);
  fc.assert(
    fc.property(fc.integer({ min: -2e9, max: 2e9 }), locales, (cents, [locale, mark]) => {
      expect(parseGrouped((cents / 100).toLocaleString(locale), mark)).toBe(cents / 100);
    }),
  );
});

test('a polygon is read with any heights and spacing, and a damaged one is sound or refused', () => {
  const ring = fc.array(fc.tuple(degrees(179), degrees(89)), { minLength: 3, maxLength: 6 });
  const form = fc.constantFrom(['', ''], ['', ' 5'], [' Z ', ' 5'], ['M', ' 5'], [' zm', ' 5 nan'], ['', ' 1e2 0']);
  const gap = fc.constantFrom(',', ', ', ' ,\n\t');
  fc.assert(
    fc.property(
      fc.array(ring, { minLength: 1, maxLength: 3 }),
      form,
      gap,
      edits,
      (rings, [tag, more], comma, changes) => {
        const body = rings.map((corners) => `(${corners.map((corner) => corner.join(' ') + more).join(comma)})`);
        const text = `Polygon${tag}(${body.join(comma)})`;
        expect(parseWkt(text)).toEqual({ type: 'Polygon', coordinates: rings });
        expect((parseWkt(damaged(text, changes))?.coordinates ?? []).flat(2).some(Number.isNaN)).toBe(false);
      },
    ),
  );
});

test.each(['(', ' ', '1', '1 ', '1.', 'lat:', 'a (', 'POINT(', '1°'])('a long run of "%s" is refused', (piece) => {
  for (const text of [piece.repeat(100), piece.repeat(50_000)].flatMap((run) => [`${run}x`, `POLYGON((${run}x))`]))
    expect([parsePosition(text), parseCoordinate(text), parseWkt(text)]).toEqual([null, Number.NaN, undefined]);
});
