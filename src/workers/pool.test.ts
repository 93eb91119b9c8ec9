import { expect, test } from 'vitest';
import { datasetOf, localHost } from '../../test/support/engine.ts';
import { tripsText } from '../../test/support/reference.ts';
import { analyseCells } from '../engine/analyses/cells/find.ts';
import { openBlob } from '../engine/input/files/blob.ts';
import { readPart } from '../engine/input/read/read-part.ts';
import { keepBatch } from './kept-batch.ts';
import { Pool } from './pool.ts';

const TRIPS = { 'trips.csv': tripsText({ rows: 3000 }) };
const partBytes = 50_000;
const FINE = { cell: '0.005', step: '1d', bounds: [-74.1, 40.6, -73.7, 40.9], from: '2009-01-01', to: '2009-01-31' };
const cubeOf = async (data, settings = {}) => {
  const { cells, counts } = (await analyseCells(data, settings)).tally;
  return { cells, counts };
};
const plain = await datasetOf(TRIPS);

test.each([
  ['all', 1e9, (reads) => reads === 0],
  ['some', 30_000, (reads, parts) => reads > 0 && reads < parts],
  ['none', 0, (reads, parts) => reads === parts],
])(
  'with room for %s of the points, a new grid reads only the rest again and counts the same',
  async (_, budget, isExpected) => {
    let reads = 0;
    const open = (...range) => ++reads && openBlob(...range);
    const data = await datasetOf(TRIPS, { pool: new Pool(localHost({ cores: 3, open }), budget, true), partBytes });
    expect(await cubeOf(data)).toEqual(await cubeOf(plain));
    reads = 0;
    expect(await cubeOf(data, FINE)).toEqual(await cubeOf(plain, FINE));
    expect(reads).toSatisfy((count) => isExpected(count, data.slots.length));
  },
);

test.each([1, 8])('with %i workers, points are kept to the last byte of the budget, and no further', async (cores) => {
  const keepsAll = async (budget) => {
    const pool = new Pool(localHost({ cores }), budget, true);
    const data = await datasetOf(TRIPS, { pool, partBytes });
    await cubeOf(data);
    return data.slots.every((slot) => pool.isKept(slot));
  };
  let bytes = 0;
  for (const { part } of (await datasetOf(TRIPS, { partBytes })).slots)
    for await (const batch of readPart(openBlob, part)) bytes += keepBatch(batch).bytes;
  expect([await keepsAll(bytes), await keepsAll(bytes - 1)]).toEqual([true, false]);
});

test('a crashed worker is an error that names the file, and the pool goes on working', async () => {
  let reads = 0;
  const open = (file, start, end, crash) => {
    if (++reads !== 4) return openBlob(file, start, end);
    crash('out of memory');
    return { read: () => new Promise(() => {}) };
  };
  const data = await datasetOf(TRIPS, { pool: new Pool(localHost({ open }), 1e9, true), partBytes });
  await expect(cubeOf(data)).rejects.toThrow(/^trips\.csv: .*a worker crashed: out of memory/);
  expect(await cubeOf(data)).toEqual(await cubeOf(plain));
});

test('a file that ends early is an error, not a smaller count', async () => {
  const open = (file, start, end) => openBlob({ ...file, handle: file.handle.slice(0, 200_000) }, start, end);
  await expect(
    cubeOf(await datasetOf(TRIPS, { pool: new Pool(localHost({ open }), 0, true), partBytes })),
  ).rejects.toThrow(/^trips\.csv: the file changed/);
});

test('a cancelled pass leaves nothing half counted', async () => {
  const pool = new Pool(localHost(), 1e9, true);
  const data = await datasetOf(TRIPS, { pool, partBytes });
  const stopper = new AbortController();
  pool.watch = { signal: stopper.signal, onProgress: ({ rows }) => rows > 0 && stopper.abort() };
  await expect(cubeOf(data)).rejects.toMatchObject({ name: 'AbortError' });
  pool.watch = {};
  expect(await cubeOf(data)).toEqual(await cubeOf(plain));
  expect(data.summary()).toEqual(plain.summary());
});
