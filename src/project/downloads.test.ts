// A download holds more than its events: other formats of them, other layers, companions and logs.
import { expect, test } from 'vitest';
import { featuresOf, squareOf, zipOf } from '../../test/support/containers.ts';
import { csvOf } from '../../test/support/engine.ts';
import { dbfOf, shpOf } from '../../test/support/geodata.ts';
import { openBlob } from '../engine/input/files/blob.ts';
import { blobFile } from '../engine/input/files/bytes.ts';
import { takeInDropped } from '../session/dropped.ts';
import { findCopies } from './data-sets/copies.ts';
import { takeIn } from './intake.ts';

const eventsOn = (day) => [1, 2, 3].map((at) => [8 + at / 8, 47 + at / 16, `2024-05-${day}T0${at}:05:00`]);
const EVENTS = eventsOn(13);
const tableOf = (events) => csvOf('lon,lat,time', events);
const geoJsonOf = (events) => featuresOf(...events.map(([x, y, time]) => [{ time }, 'Point', [x, y]]));
const SHAPEFILE = {
  'calls.shp': shpOf(
    1,
    EVENTS.map(([x, y]) => [x, y]),
  ),
  'calls.dbf': dbfOf(
    { date: 'C' },
    EVENTS.map(() => [' ', '2024-05-13']),
  ),
};
const BOUNDARY = { 'area.geojson': featuresOf([{}, 'Polygon', [squareOf(8, 47, 1)]]) };
const BINARY = new Uint8Array(64);

async function given(files, role = 'points') {
  const input = { name: 'in', file: blobFile('in', new Blob([await zipOf(files)])) };
  const { files: taken, notes, errors } = await takeIn(openBlob, [input], { role, name: 'in' });
  return {
    names: taken.flatMap(({ contents }) => contents.map(({ input }) => input.name.slice(3))),
    said: [...errors, ...notes].join('\n'),
  };
}

const dropped = (files) =>
  takeInDropped(
    openBlob,
    Object.entries(files).map(([name, content]) => ({ name: `in/${name}`, blob: new Blob([content]) })),
  );

test.each([
  ['with finer times', { ...SHAPEFILE, 'calls.csv': tableOf(EVENTS.toReversed()) }, ['calls.csv']],
  ['under another name', { 'a.csv': tableOf(EVENTS), 'b.geojson': geoJsonOf(EVENTS) }, ['a.csv']],
  [
    'unless the days differ',
    { 'a.csv': tableOf(EVENTS), 'a.geojson': geoJsonOf(eventsOn(14)) },
    ['a.csv', 'a.geojson'],
  ],
  [
    'unless one has more',
    { 'a.csv': tableOf(EVENTS), 'a.geojson': geoJsonOf(EVENTS.slice(0, 2)) },
    ['a.csv', 'a.geojson'],
  ],
])('one format of the events is counted, %s', async (_, files, counted) => {
  const { names, said } = await given(files);
  expect([names, /another format/.test(said)]).toEqual([counted, counted.length === 1]);
  const inPage = (await dropped(files)).files;
  const copies = await findCopies(openBlob, inPage);
  expect(inPage.filter((file) => !copies.has(file)).map(({ name }) => name.slice(3))).toEqual(counted);
});

test('events and a boundary do not stop each other', async () => {
  const files = { ...SHAPEFILE, ...BOUNDARY };
  expect(await given(files)).toEqual({ names: ['calls.shp'], said: expect.stringMatching(/polygons.*area\.geojson/) });
  expect(await given(files, 'zones')).toEqual({ names: ['area.geojson'], said: expect.stringMatching(/calls\.shp/) });
});

test('companions are named and passed over, but a damaged file of data keeps its error', async () => {
  const files = { ...SHAPEFILE, 'calls.time.atx': BINARY, 'calls.lyr': BINARY.subarray(1), 'calls.shp.sr.lock': '' };
  expect(await given(files)).toEqual({
    names: ['calls.shp'],
    said: expect.stringMatching(/^Not read.*atx, in\/calls\.lyr\.$/),
  });
  expect((await dropped(files)).errors).toEqual([]);
  expect((await given({ ...files, 'june.csv': BINARY.subarray(2) })).said).toMatch(/june\.csv: this is a binary file/);
});

const PARTS = { 't/part-0.csv': tableOf(EVENTS) };
const FIRST_LOG = { 't/_delta_log/000.json': '{"add": {"path": "part-0.csv"}}' };

test.each([
  ['Delta Lake', { ...FIRST_LOG, 't/_delta_log/001.json': '{"remove": {"path": "part-0.csv"}}' }],
  ['Delta Lake', { ...FIRST_LOG, 't/part-9.parquet': BINARY }],
  ['Iceberg', { 't/metadata/v2.metadata.json': '{}' }],
  ['Hudi', { 't/.hoodie/hoodie.properties': 'a=b' }],
])('a %s table is refused by name', async (kind, log) => {
  const refusal = new RegExp(`in/t: this is an? ${kind} table.*Export`);
  expect(await given({ ...PARTS, ...log })).toEqual({ names: [], said: expect.stringMatching(refusal) });
  const { files, errors } = await dropped({ ...PARTS, ...log, 'other.csv': tableOf(EVENTS) });
  expect([files.map(({ name }) => name), String(errors)]).toEqual([['in/other.csv'], expect.stringMatching(refusal)]);
});

test('a Delta Lake table that was only added to is read', async () => {
  expect(await given({ ...PARTS, ...FIRST_LOG })).toEqual({ names: ['t/part-0.csv'], said: '' });
});
