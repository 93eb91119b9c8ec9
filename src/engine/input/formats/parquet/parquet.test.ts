import fc from 'fast-check';
import { snappyUncompress } from 'hyparquet';
import { geojsonToWkb, parquetWriteBuffer } from 'hyparquet-writer';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { expect, test } from 'vitest';
import { datasetOf, read, zonesOf } from '../../../../../test/support/engine.ts';
import { ringOf } from '../../../base/geometry.ts';
import { BATCH_CAPACITY } from '../../../base/limits.ts';
import { openBlob } from '../../files/blob.ts';
import { blobFile } from '../../files/bytes.ts';
import { NULL, PageDecoder } from './decode.ts';
import { openParquet, readColumn, startOf } from './file.ts';
import { pagedNumbers } from './numbers.ts';

const written = (options) => new Uint8Array(parquetWriteBuffer(options));
const schemaOf = (...elements) => [{ name: 'root', num_children: elements.length }, ...elements.flat()];
const stamp = (unit) => ({ type: 'INT64', logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC: false } });
const nearSecond = (ticks) =>
  fc
    .tuple(fc.bigInt(-9_000_000_000n, 9_000_000_000n), fc.bigInt(-1n, 1n))
    .map(([seconds, off]) => seconds * ticks + off);

const TYPES = [
  [{ type: 'DOUBLE' }, fc.double({ min: -1e300, max: 1e300, noNaN: true }).map((value) => value + 0)],
  [{ type: 'FLOAT' }, fc.float({ noNaN: true }).map((value) => value + 0)],
  [{ type: 'INT32' }, fc.integer()],
  [{ type: 'INT32', converted_type: 'DATE' }, fc.integer({ min: -99_999, max: 99_999 })],
  [{ type: 'INT64' }, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [stamp('MILLIS'), nearSecond(1000n)],
  [stamp('MICROS'), nearSecond(1_000_000n)],
  [stamp('NANOS'), nearSecond(1_000_000_000n)],
];

test('pages decoded by hand equal what the library reads, from any row on', async () => {
  const cases = fc.constantFrom(...TYPES).chain(([element, values]) =>
    fc.record({
      element: fc.constant(element),
      pool: fc.array(fc.option(values), { minLength: 1, maxLength: 40 }),
      picks: fc.array(fc.nat(), { minLength: 1, maxLength: 600, size: 'max' }),
      encoding: fc.constantFrom('PLAIN', 'RLE_DICTIONARY'),
      codec: fc.constantFrom('SNAPPY', 'UNCOMPRESSED'),
      pageSize: fc.integer({ min: 16, max: 2000 }),
      skip: fc.nat(),
    }),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ({ element, pool, picks, encoding, codec, pageSize, skip }) => {
      const data = picks.map((pick) => pool[pick % pool.length]);
      const schema = schemaOf({ name: 'n', repetition_type: 'OPTIONAL', ...element });
      const bytes = written({ schema, codec, pageSize, columnData: [{ name: 'n', data, encoding }] });
      const file = await openParquet(openBlob, blobFile('a', new Blob([bytes])));
      const [column, first] = [file.columns[0], skip % data.length];
      const got = new Float64Array(data.length - first);
      const next = pagedNumbers(file, 0, [column.element], first, got.length);
      await next(got.length >> 1, got);
      await next(got.length - (got.length >> 1), got.subarray(got.length >> 1));
      const expected = await readColumn(file, column, first, data.length);
      expect([...got]).toEqual(Array.from(expected, (value) => Number(value ?? NULL)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('packed codes of every width are read to the last byte', () => {
  const decoder = PageDecoder.take();
  decoder.beginPage();
  decoder.keepAsDictionary(decoder.load(new Uint8Array(new Float64Array(2 ** 16).map((_, code) => code).buffer)));
  for (let width = 1; width <= 32; width++) {
    const values = Array.from({ length: 24 }, (_, at) => (at * 2_654_435_761) % 2 ** Math.min(width, 16));
    const bits = values.reduceRight((all, value) => (all << BigInt(width)) | BigInt(value), 0n);
    const packed = Array.from({ length: 3 * width }, (_, at) => Number((bits >> BigInt(8 * at)) & 255n));
    decoder.beginPage();
    const decoded = (bytes) => decoder.doubles(decoder.coded(decoder.load(Uint8Array.of(7, ...bytes)), width, 24));
    expect([...decoded(packed)]).toEqual(values);
    expect(() => decoded(packed.slice(0, -1))).toThrow('ends too early');
  }
});

test("a run's code is not cut down to one that the dictionary has", () => {
  const decoder = PageDecoder.take();
  decoder.beginPage();
  decoder.keepAsDictionary(decoder.load(new Uint8Array(Float64Array.of(10, 11, 12).buffer)));
  const threeOf = (code) => {
    decoder.beginPage();
    return [...decoder.doubles(decoder.coded(decoder.load(Uint8Array.of(6, code, 255)), 2, 3))];
  };
  expect(threeOf(2)).toEqual([12, 12, 12]);
  for (const code of [3, 4, 0x54, 0x82]) expect(() => threeOf(code)).toThrow('not in its dictionary');
});

test('a page header that lacks a size is refused, also in a column that the library reads', async () => {
  const place = ['lon', 'lat'].map((name) => ({ name, type: 'DOUBLE', data: [4.5, 5.5] }));
  const note = { name: 'note', type: 'STRING', data: ['a', null], encoding: 'PLAIN' };
  const bytes = written({ codec: 'UNCOMPRESSED', columnData: [...place, note] });
  const { metadata } = await openParquet(openBlob, blobFile('a', new Blob([bytes])));
  for (const { meta_data } of metadata.row_groups[0].columns) {
    const start = startOf(meta_data);
    const SECOND_VERSION = 0x5c;
    const sizes = bytes.indexOf(SECOND_VERSION, start) + 1;
    expect(sizes).toBeLessThan(start + 10);
    // The first of its fields gets another number, and so do all after it.
    await expect(read({ a: bytes.with(sizes, 0x95) })).rejects.toThrow(/^a: .*damaged.*no possible size/);
  }
});

test('snappy gives what the library gives, and never more or less than was promised', () => {
  const decoder = PageDecoder.take();
  const unpacked = (bytes, size) => {
    decoder.beginPage();
    const { buffer, byteOffset, byteLength } = decoder.view(decoder.unsnappy(bytes, size));
    return Buffer.from(buffer, byteOffset, byteLength);
  };
  const piece = fc.tuple(
    fc.uint8Array({ minLength: 1, maxLength: 400, size: 'medium' }),
    fc.integer({ min: 1, max: 40 }),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1 }), fc.nat(), fc.nat(255), (pieces, at, byte) => {
      const data = Buffer.concat(pieces.flatMap(([bytes, times]) => Array(times).fill(bytes)));
      const packed = snappyCompress(data);
      expect(unpacked(packed, data.length).equals(data)).toBe(true);
      expect(() => unpacked(packed, data.length - 1)).toThrow('cannot be unpacked');
      expect(() => unpacked(packed.subarray(0, -1), data.length)).toThrow('cannot be unpacked');
      // Past the length that it begins with.
      const damaged = packed.with(-1 - (at % Math.max(1, packed.length - 3)), byte);
      const outcome = (unpack) => {
        try {
          return Buffer.from(unpack()).toString('hex');
        } catch {
          return 'refused';
        }
      };
      const ours = outcome(() => unpacked(damaged, data.length));
      const theirs = new Uint8Array(data.length);
      if (ours !== 'refused') expect(ours).toBe(outcome(() => snappyUncompress(damaged, theirs) ?? theirs));
    }),
    { seed: 1, numRuns: 300 },
  );
  // A copy with an offset of four bytes, which this writer never makes.
  expect([...unpacked(Uint8Array.of(5, 4, 8, 9, 0b1011, 2, 0, 0, 0), 5)]).toEqual([8, 9, 8, 9, 8]);
});

test('rows that are not plain are told as in CSV, across batches and row groups', async () => {
  const odd = { 5: [null, 1], 6: [Number.NaN, 1], 7: [0, 0], 8: [1, 99], [BATCH_CAPACITY + 3]: [-1, -1] };
  const rows = Array.from({ length: BATCH_CAPACITY + 50 }, (_, at) => ({
    place: odd[at] ?? [at / 1000, 45],
    time: at % 9999 === 0 ? null : new Date(1.5e12 + at * 1000),
    size: at % 7777 === 1 ? null : at % 5,
  }));
  const parquet = written({
    rowGroupSize: 30_000,
    columnData: [
      ...['lon', 'lat'].map((name, axis) => ({ name, type: 'DOUBLE', data: rows.map(({ place }) => place[axis]) })),
      { name: 'time', type: 'TIMESTAMP', data: rows.map(({ time }) => time) },
      { name: 'size', type: 'INT32', data: rows.map(({ size }) => size) },
    ],
  });
  const csv = `lon,lat,time,size\n${rows.map(({ place, time, size }) => [...place, time?.toISOString(), size].join()).join('\n')}\n`;
  const told = async (file, header) => {
    const { remarks, all } = await read(file, { weight: 'size' });
    const lines = Object.entries(remarks).map(([why, { count, examples }]) => [why, count, examples[0].line - header]);
    return { lines: lines.sort(), all: all.join() };
  };
  const ofParquet = await told({ 'a.parquet': parquet }, 0);
  expect(ofParquet.lines).toHaveLength(7);
  expect(ofParquet).toEqual(await told(csv, 1));
});

const geo = (column) => [
  { key: 'geo', value: JSON.stringify({ primary_column: 'geometry', columns: { geometry: column } }) },
];
const asWkb = (geometries, crs, ...others) =>
  written({
    kvMetadata: geo({ encoding: 'WKB', crs }),
    columnData: [
      ...others,
      { name: 'geometry', type: 'BYTE_ARRAY', data: geometries.map((one) => one && geojsonToWkb(one)) },
    ],
  });
const point = (...coordinates) => ({ type: 'Point', coordinates });
const UTM_31 = { id: { authority: 'EPSG', code: 32631 } };

test("GeoParquet's points are read in its own system, which other columns are not in", async () => {
  const { all, skipped } = await read({ a: asWkb([point(500_000, 1), null, point(500_000, 2)], UTM_31) });
  expect(all[0][0]).toBeCloseTo(3, 9);
  expect(skipped).toEqual({ 'coordinates missing': 1 });
  const beside = ['lon', 'lat'].map((name) => ({ name, type: 'DOUBLE', data: [4.5] }));
  const options = { lon: 'lon', lat: 'lat' };
  expect((await read({ a: asWkb([point(500_000, 1)], UTM_31, ...beside) }, options)).all).toEqual([[4.5, 4.5, null]]);
  await expect(read({ a: asWkb([point(5, 1)], { name: 'Home-made' }) })).rejects.toThrow(/^a: its coordinate system/);
});

test('a struct of x and y is a point', async () => {
  const axis = (name) => ({ name, type: 'DOUBLE', repetition_type: 'OPTIONAL' });
  const schema = schemaOf([{ name: 'geometry', num_children: 2, repetition_type: 'OPTIONAL' }, axis('x'), axis('y')]);
  const data = [{ x: 10.5, y: 50.25 }, null, { x: 11, y: null }, { x: -20.5, y: 1.5 }];
  const { all, skipped } = await read({ a: written({ schema, columnData: [{ name: 'geometry', data }] }) });
  expect(all.join(' ')).toBe('10.5,50.25, -20.5,1.5,');
  expect(skipped).toEqual({ 'coordinates missing': 2 });
});

test('polygons are zones with their properties, and lines are named as such', async () => {
  const polygon = { type: 'Polygon', coordinates: [ringOf([1, 2, 3, 4])] };
  const { zones } = await zonesOf({ a: asWkb([polygon], undefined, { name: 'name', type: 'STRING', data: ['Quay'] }) });
  expect(zones).toMatchObject([{ name: 'Quay', bounds: [1, 2, 3, 4] }]);
  const line = { type: 'LineString', coordinates: ringOf([1, 2, 3, 4]) };
  await expect(read({ a: asWkb([line]) })).rejects.toThrow(/^a: it holds lines/);
});

test('folders named key=value are columns, of Parquet and of text', async () => {
  const parquet = written({ columnData: ['lon', 'lat'].map((name) => ({ name, type: 'DOUBLE', data: [4.5, 5.5] })) });
  for (const content of [parquet, 'lon,lat\n4.5,4.5\n"5.5",5.5']) {
    const files = {
      'in/date=2024-05-01/kind=car%20theft/part-0': content,
      'in/date=2024-05-02/kind=__HIVE_DEFAULT_PARTITION__/part-0': content,
    };
    expect((await read(files)).time).toEqual(['2024-05-01T00:00:00', '2024-05-02T00:00:00']);
    const chosen = await datasetOf(files, { where: ['kind=car theft'] });
    await chosen.read();
    expect(chosen.summary()).toMatchObject({ points: 2, period: [1_714_521_600, 1_714_521_600] });
  }
});
