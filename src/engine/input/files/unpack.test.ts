import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test, vi } from 'vitest';
import { workbookOf, zipOf } from '../../../../test/support/containers.ts';
import { csvOf, read } from '../../../../test/support/engine.ts';
import { LIMITS } from '../../base/limits.ts';

const POINTS = Array.from({ length: 3000 }, (_, at) => [
  -74 + at / 7919,
  40 + at / 6007,
  new Date(1.4e12 + at * 1e6).toISOString().slice(0, 19),
]);
const CSV = csvOf('lon,lat,time', POINTS);
const parquet = new Uint8Array(
  parquetWriteBuffer({
    rowGroupSize: 700,
    columnData: [
      { name: 'note', data: POINTS.map(() => 'x'), type: 'STRING' },
      { name: 'lon', data: POINTS.map(([lon]) => lon), type: 'DOUBLE' },
      { name: 'lat', data: POINTS.map(([, lat]) => lat), type: 'DOUBLE' },
      { name: 'time', data: POINTS.map(([, , time]) => new Date(`${time}Z`)), type: 'TIMESTAMP' },
    ],
  }),
);
const CONTAINERS = {
  'a.csv.gz': gzipSync(CSV),
  'joined.gz': Buffer.concat([gzipSync(CSV.slice(0, 5000)), gzipSync(CSV.slice(5000))]),
  'a.zip': await zipOf({ 'in/a.csv': CSV, '__MACOSX/in/._a.csv': '\0\0' }),
  'stored.zip': await zipOf({ 'a.csv': CSV }, { level: 0 }),
  'a.parquet': parquet,
  'a.xlsx': await workbookOf({ Events: [['lon', 'lat', 'time'], ...POINTS] }),
};

test.each(Object.entries(CONTAINERS))('%s gives the points of the plain file', async (name, bytes) => {
  expect((await read({ [name]: bytes })).all).toEqual(POINTS);
});

test.each(Object.entries(CONTAINERS))(
  '%s, cut short, is an error and not a part of the points',
  async (name, bytes) => {
    await expect(read({ [name]: bytes.subarray(0, bytes.length * 0.8) })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(name),
    });
  },
);

test.each(['a.csv.gz', 'a.zip', 'stored.zip'])('%s with one changed bit is an error', async (name) => {
  const bytes = Uint8Array.from(CONTAINERS[name]);
  bytes[bytes.length >> 1] ^= 1;
  await expect(read({ [name]: bytes })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(name),
  });
});

test('a workbook with several sheets asks which', async () => {
  const files = {
    'b.xlsx': await workbookOf({
      North: [
        ['lon', 'lat'],
        [1.5, 60],
      ],
      South: [
        ['lon', 'lat'],
        [1.5, -60],
      ],
    }),
  };
  await expect(read(files)).rejects.toThrow(/b\.xlsx: .*North \(1 row\), South \(1 row\)/);
  expect((await read(files, { sheet: 'south' })).all).toEqual([[1.5, -60, null]]);
});

test('a workbook that unpacks past the limit is refused', async () => {
  const limit = vi.spyOn(LIMITS, 'workbookBytes', 'get').mockReturnValue(100_000);
  await expect(read({ 'a.xlsx': CONTAINERS['a.xlsx'] })).rejects.toThrow(/a\.xlsx: .*CSV/);
  limit.mockRestore();
});

test('a browser with no BYOB reader reads the same', async () => {
  const stream = vi.spyOn(Blob.prototype, 'stream').mockImplementation(() => new ReadableStream());
  expect((await read(CSV)).all).toEqual(POINTS);
  expect(stream).toHaveBeenCalled();
  stream.mockRestore();
});

/** Two joined streams: a header with 40 rows of 1.5,2.5, and one row of 3.5,4.5. */
const BZIP2 = Buffer.from(
  'QlpoOTFBWSZTWQNda+EAAKJZgAAQAAUyACAFhAAgADEA000BUqNM1PJnAi6EUI2I4IoIv3Wazou5IpwoSAGutfCAQlpoOTFBWSZTWYcjbV0AAAJYAAAQAAUOACAAIaaZoMAEEosLuSKcKEhDkbaugA==',
  'base64',
);

test('bzip2 is read through joined streams, and a cut or a changed bit is an error', async () => {
  expect(await read({ a: BZIP2 })).toMatchObject({ points: 41, bounds: [1.5, 2.5, 3.5, 4.5] });
  await expect(read({ a: BZIP2.subarray(0, -5) })).rejects.toThrow(/^a: the bzip2 data is damaged/);
  const changed = BZIP2.map((byte, at) => (at === 40 ? byte ^ 1 : byte));
  await expect(read({ a: changed })).rejects.toThrow(/^a: the bzip2 data is damaged/);
});

test('what unpacks without end is stopped', async () => {
  const endless = `lon,lat\n1,2\n${'\n'.repeat(3e6)}`;
  const limit = vi.spyOn(LIMITS, 'unpackedFreely', 'get').mockReturnValue(100_000);
  for (const bytes of [gzipSync(endless), await zipOf({ 'a.csv': endless })])
    await expect(read({ a: bytes })).rejects.toThrow(/^a: it unpacks to over 500 times/);
  expect((await read({ a: CONTAINERS['a.csv.gz'] })).points).toBe(POINTS.length);
  limit.mockRestore();
});
