// Variants of JSON, KML, shapefiles and Parquet that writers really produce.

import { crc32, gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { squareOf, zipOf } from '../../../../test/support/containers.ts';
import { datasetOf, read, zonesOf } from '../../../../test/support/engine.ts';
import { dbfOf, shpOf } from '../../../../test/support/geodata.ts';
import { openBlob } from '../files/blob.ts';
import { blobFile, readerOfChunks, readUpTo } from '../files/bytes.ts';
import { gunzip } from '../files/gzip.ts';
import { readPart } from '../read/read-part.ts';
import { verified } from './parquet/checksum.ts';

const json = JSON.stringify;
const POINTS = [1, 2, 3].map((at) => [-120 - at / 4, 40 + at / 8, `2024-05-0${at}T08:05:00`]);
const RECORDS = POINTS.map(([lon, lat, time]) => ({ lon, lat, time }));
const lines = (records) => records.map((record) => `${json(record)}\n`).join('');
const byCase = (key) => Object.fromEntries(RECORDS.map((record, at) => [`case-${at}`, record[key]]));
const wkbOf = ([x, y]) => Buffer.concat([Buffer.from([1, 1, 0, 0, 0]), Buffer.from(Float64Array.of(x, y).buffer)]);

/** Each column is its element of the schema, and its values. */
function parquetOf(columns, options = {}) {
  const elements = Object.entries(columns).map(([name, [element]]) => ({
    name,
    repetition_type: 'OPTIONAL',
    ...element,
  }));
  const columnData = Object.entries(columns).map(([name, [, data]]) => ({ name, data }));
  const schema = [{ name: 'root', num_children: elements.length }, ...elements];
  return new Uint8Array(parquetWriteBuffer({ schema, columnData, ...options }));
}

const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8' };
const TIME = { time: [TEXT, POINTS.map(([, , time]) => time)] };
const axisOf = (points, axis) => [{ type: 'DOUBLE' }, points.map((point) => point[axis])];
const csv = POINTS.map((point) => `${point}\n`);

test.each(
  Object.entries({
    'records that hold lists': lines(RECORDS.map(({ time, ...at }) => ({ time, at, units: [{ lat: 1.5, lon: 2.5 }] }))),
    'records after a list': json(RECORDS.slice(0, 1)) + lines(RECORDS.slice(1)),
    'a list after records': lines(RECORDS.slice(0, 1)) + json(RECORDS.slice(1)),
    'a frame with an index of text': json({ lon: byCase('lon'), lat: byCase('lat'), time: byCase('time') }),
    'lines in a balloon': `<kml>${POINTS.map(([x, y, time]) => `<Placemark><description><![CDATA[<b>Time:</b> ${time}<br>Depth: 7 km]]></description><Point><coordinates>${x},${y}</coordinates></Point></Placemark>`).join('')}</kml>`,
    'a zip with odd folders': await zipOf({ '/': '', 'a\\': '', 'a\\b.csv': `lon,lat,time\n${csv.join('')}` }),
    'Parquet with plain WKB': parquetOf({ ...TIME, geom: [{ type: 'BYTE_ARRAY' }, POINTS.map(wkbOf)] }),
    'Parquet with an interval': parquetOf({
      ...{ ...TIME, lon: axisOf(POINTS, 0), lat: axisOf(POINTS, 1) },
      wait: [
        { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12, converted_type: 'INTERVAL' },
        POINTS.map(() => new Uint8Array(12)),
      ],
    }),
  }),
)('%s', async (_, data) => {
  expect((await read({ data })).all).toEqual(POINTS);
});

test('Parquet with a list of two numbers', async () => {
  const schema = [
    { name: 'root', num_children: 1 },
    { name: 'at', repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', repetition_type: 'OPTIONAL', type: 'DOUBLE' },
  ];
  const data = parquetWriteBuffer({ schema, columnData: [{ name: 'at', data: POINTS.map(([x, y]) => [x, y]) }] });
  expect((await read({ data })).all).toEqual(POINTS.map(([x, y]) => [x, y, null]));
});

test('a Parquet clock that begins past the head is found', async () => {
  const rows = Array(1500).fill([8.5, 47.25, '2024-05-01']);
  const time = [TEXT, rows.map((_, at) => (at < 1400 ? null : '12:28'))];
  const data = parquetOf({ lon: axisOf(rows, 0), lat: axisOf(rows, 1), date: [TEXT, rows.map((row) => row[2])], time });
  expect((await read({ data })).all.at(-1)[2]).toBe('2024-05-01T12:28:00');
});

const IDS = [100000000000000001n, 100000000000000002n];

test.each([
  ['Parquet', parquetOf({ zone_id: [{ type: 'INT64' }, IDS] })],
  ['JSON', `[${IDS.map((id) => `{"zone_id": ${id}, "note": "a, ${id}"}`)}]`],
])('ids of 64 bits keep their digits in %s', async (_, data) => {
  const [{ part }] = (await datasetOf({ data })).slots;
  expect((await readPart(openBlob, part).next()).value.columns.zoneId.labels).toEqual(IDS.map(String));
});

test('GeoParquet may spell its system out', async () => {
  const parameters = Object.entries({ 'Longitude of natural origin': 9, 'Latitude of natural origin': 0 }).map(
    ([name, value]) => ({ name, value, unit: 'degree' }),
  );
  const ellipsoid = { name: 'WGS 84', semi_major_axis: 6378137, inverse_flattening: 298.257223563 };
  const crs = {
    type: 'ProjectedCRS',
    name: 'unknown',
    base_crs: {
      name: 'unknown',
      datum: { type: 'GeodeticReferenceFrame', name: 'World Geodetic System 1984', ellipsoid },
    },
    conversion: { name: 'unknown', method: { name: 'Transverse Mercator' }, parameters },
  };
  const kvMetadata = [{ key: 'geo', value: json({ primary_column: 'g', columns: { g: { encoding: 'WKB', crs } } }) }];
  // The meridian arc to 45° is 4,984,944.38 m.
  const { all, assumptions } = await read({
    data: parquetOf({ g: [{ type: 'BYTE_ARRAY' }, [wkbOf([0, 4984944.38])]] }, { kvMetadata }),
  });
  expect([all, assumptions]).toEqual([[[expect.closeTo(9, 6), expect.closeTo(45, 6), null]], '']);
});

test.each([0, 7, 8, 1001])('a page of %d bytes must match the checksum that zlib gives', (length) => {
  const bytes = Uint8Array.from({ length: length + 1 }, (_, at) => at * 37).subarray(1);
  expect(verified({ crc: crc32(bytes) | 0 }, bytes)).toBe(bytes);
  expect(() => verified({ crc: crc32(bytes) ^ 1 }, bytes)).toThrow(/checksum/);
});

test('a Parquet file with a changed value fails its checksum', async () => {
  const data = Buffer.from(
    'UEFSMRUGFRQVFBX24b+kAUwVAhUAFQIVABUEFQASHAAAAAIBAAAAAAAAIUAVBhUUFRQVi9u89gNMFQIVABUCFQAVBBUAEhwAAAACAQAAAAAAoEdAFQQZPDUAGAZzY2hlbWEVBAAVCiUCGANsb24AFQolAhgDbGF0ABYCGRwZLCYAHBUKGSUGABkYA2xvbhUAFgIWUBZQJghJHBUAFQAVAgA8KQYZJgACAAAAJgAcFQoZJQYAGRgDbGF0FQAWAhZQFlAmWEkcFQAVABUCADwpBhkmAAIAAAAWoAEWAiYIFqABACggcGFycXVldC1jcHAtYXJyb3cgdmVyc2lvbiAyNy4wLjAZLBwAABwAAAC5AAAAUEFSMQ==',
    'base64',
  );
  expect((await read({ data })).all).toEqual([[8.5, 47.25, null]]);
  data[data.indexOf(Buffer.from(Float64Array.of(8.5).buffer))] ^= 1;
  await expect(read({ data })).rejects.toThrow(/data: .*does not match its checksum/);
});

test.each([
  [{ 'a.cpg': 'CP850' }, 0],
  [{}, 2],
])('a DOS code page is read by %j or the mark %d', async (cpg, mark) => {
  const files = { 'a.shp': shpOf(1, [[7, 51]]), 'a.dbf': dbfOf({ town: 'C' }, [[' ', 'K\x94ln']], mark), ...cpg };
  expect((await read(files, { where: ['town=Köln'] })).points).toBe(1);
});

test("a shapefile's hole goes to the part around it, and not to a smaller one whose box covers it", async () => {
  const notched = [
    [0, -3],
    [0, 20],
    [20, 20],
    [20, 0],
    [8, 0],
    [8, 8],
    [2, 8],
    [2, -3],
    [0, -3],
  ];
  // This hook lies in the notch and below the land, and its box reaches over the hole.
  const hook = [
    [3, -2],
    [3, 7],
    [4, 7],
    [4, -1],
    [15, -1],
    [15, -2],
    [3, -2],
  ];
  const { zones } = await zonesOf({ 'a.shp': shpOf(5, [[notched, hook, squareOf(10, 2, 2)]]) });
  expect(zones[0].polygons.map((rings) => rings.length)).toEqual([2, 1]);
});

test('zeros between the members of a gzip file do not end it', async () => {
  const file = blobFile('a', new Blob(csv.flatMap((part) => [gzipSync(part), Buffer.alloc(5)])));
  // Browsers give up on such a file. Node's DecompressionStream, which only tests use, would stop in silence.
  const givesUp = () => {
    throw new TypeError('Junk found after end of compressed data.');
  };
  const chunks = gunzip(async () => openBlob(file, 0, file.size), 'a', givesUp);
  expect(Buffer.from(await readUpTo(readerOfChunks(chunks), 1000)).toString()).toBe(csv.join(''));
});
