import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { csvOf, datasetOf, localHost, zonesOf } from '../../../test/support/engine.ts';
import { Pool } from '../../workers/pool.ts';
import { openBlob } from '../files/blob.ts';
import { DETECTED } from '../options/table.ts';
import { NO_STEPS } from '../time/steps.ts';
import { spotEvidence } from './evidence.ts';

const NO_NAMES = ['', 'NULL', 'n/a', 'uNknown', '(null)', '-'];
const pools = [new Pool(localHost({ cores: 1 }), 0, false), new Pool(localHost({ cores: 3 }), 1e9, true)];

/** Strips from one longitude to another. The second lies in the first, and the third overlaps both. */
const STRIPS = [
  [1, 4],
  [2, 3],
  [2, 5],
  [5, 7],
];
const { zones } = await zonesOf(STRIPS.map(([west, east]) => `${west}.0,1.0,${east}.0,3.0\n`).join(''));
const SPEC = { space: { kind: 'zones', zones }, steps: NO_STEPS, weight: null };

function commonest(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0] ?? [null, 0];
}

function plainCount(rows) {
  const [text] = commonest(rows.map(({ name }) => name.trim()).filter((name) => !NO_NAMES.includes(name)));
  const [lon, most] = commonest(rows.map(({ x }) => x));
  return {
    events: rows.length,
    name: text && { text, column: 'street' },
    commonestPoint: most > rows.length / 2 ? { lon, lat: 2.5, count: most } : null,
    week: new Float64Array(168),
  };
}

const row = fc.record({
  x: fc.constantFrom(0.5, 1.5, 1.5, 1.6, 2.5, 3.5, 4.5, 6.5, 6.5, 6.6),
  name: fc.oneof(
    fc.constantFrom(...NO_NAMES, ' Road 1 '),
    ...[3, 500].map((most) => fc.nat(most).map((n) => `Road ${n}`)),
  ),
  weight: fc.constantFrom('1', '2', '3', 'x'),
});

test(
  'the evidence is a plain count, whatever the workers, parts and capacity',
  () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 1, maxLength: 120, size: 'max' }),
        fc.array(fc.integer({ min: -1, max: 2 }), { minLength: 4, maxLength: 4 }),
        fc.record({
          pool: fc.nat(1),
          partBytes: fc.constantFrom(300, 1e6),
          capacity: fc.constantFrom(4, 16, undefined),
        }),
        async (rows, spotOf, { pool, partBytes, capacity }) => {
          const file = csvOf(
            'lon,lat,street,w',
            rows.map(({ x, name, weight }) => `${x},2.5,${name},${weight}`),
          );
          const events = await datasetOf(file, {
            pool: pools[pool],
            partBytes,
            nameFrom: 'street',
            weight: 'w',
            time: 'none',
          });
          const isIn = (spot, x) =>
            STRIPS.some(([west, east], place) => spotOf[place] === spot && x > west && x < east);
          expect(await spotEvidence(events, { ...SPEC, weight: 'w' }, Int32Array.from(spotOf), 3, capacity)).toEqual(
            [0, 1, 2].map((spot) => plainCount(rows.filter(({ x, weight }) => weight !== 'x' && isIn(spot, x)))),
          );
        },
      ),
    ),
  60_000,
);

test('in squares, only the period counts, and kept files with their own columns are not read again', async () => {
  let opened = 0;
  const open = (file, start, end) => {
    opened++;
    return openBlob(file, start, end);
  };
  const files = {
    'a.csv': csvOf('lon,lat,time', ['1.5,2.5,2020-01-01 10:00:00']),
    'b.csv': csvOf('lon,lat,time,address', [
      '1.5,2.5,2020-01-02 10:00:00,Pier',
      ...Array(2).fill('1.6,2.5,2020-02-01 10:00:00,Park'),
    ]),
  };
  const events = await datasetOf(files, { pool: new Pool(localHost({ open }), 1e9, true), nameFrom: DETECTED });
  const grid = await events.planGrid({
    cell: 1,
    step: '1d',
    from: '2020-01-01',
    to: '2020-01-05',
    bounds: [1, 2, 2, 3],
  });
  const spec = { ...grid, weight: null };
  const { size } = await events.tally(spec);
  opened = 0;
  expect(await spotEvidence(events, spec, new Int32Array(size / grid.steps.count), 1)).toEqual([
    {
      events: 2,
      name: { text: 'Pier', column: 'address' },
      commonestPoint: { lon: 1.5, lat: 2.5, count: 2 },
      // A Wednesday and a Thursday, at 10:00.
      week: new Float64Array(168).map((_, hour) => Number(hour === 58 || hour === 82)),
    },
  ]);
  expect(opened).toBe(0);
});

test('a name whose text no part noted is looked up in the file', async () => {
  const name = 'Long '.repeat(80).trim();
  const events = await datasetOf(csvOf('lon,lat,street', [`6.5,2.5,${name}`]), { nameFrom: 'street' });
  expect((await spotEvidence(events, SPEC, Int32Array.of(-1, -1, -1, 0), 1))[0].name.text).toBe(name);
});

test(
  'among too many names the commonest wins if it has over 1 in 200 events, and otherwise the first',
  () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(2), fc.nat(1000)), { maxLength: 24, size: 'max' }),
        fc.record({ pool: fc.nat(1), partBytes: fc.constantFrom(4000, 1e6), capacity: fc.constantFrom(4, 256, 2048) }),
        async (repeats, { pool, partBytes, capacity }) => {
          const names = Array.from({ length: 1000 }, (_, at) => `Road ${at}`);
          for (const [which, at] of repeats) names.splice(at, 0, `Road ${which * 400 + 100}`);
          const rows = ['NULL', ...names].map((name) => `6.5,2.5,${name}`);
          const options = { pool: pools[pool], partBytes, nameFrom: 'street' };
          const events = await datasetOf(csvOf('lon,lat,street', rows), options);
          const [{ name }] = await spotEvidence(events, SPEC, Int32Array.of(-1, -1, -1, 0), 1, capacity);
          const [text, count] = commonest(names);
          expect(name.text).toBe(capacity >= 1000 || count > rows.length / 200 ? text : names[0]);
        },
      ),
    ),
  60_000,
);

test.each([
  ['no name stands out', (at) => `Road ${at}`, 'Road 0'],
  ['one does', (at) => (at % 50 === 9 ? 'Pier' : `Road ${at}`), 'Pier'],
])('a huge spot takes one pass if %s', async (_, nameOf, expected) => {
  const rows = Array.from({ length: 20_000 }, (_, at) => `6.5,2.5,${nameOf(at)}`);
  const events = await datasetOf(csvOf('lon,lat,street', rows), { nameFrom: 'street' });
  await events.read();
  const fold = vi.spyOn(events, 'fold');
  expect((await spotEvidence(events, SPEC, Int32Array.of(-1, -1, -1, 0), 1))[0].name.text).toBe(expected);
  expect(fold).toHaveBeenCalledOnce();
});
