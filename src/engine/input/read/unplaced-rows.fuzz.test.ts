import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import Papa from 'papaparse';
import { expect, test, vi } from 'vitest';
import { csvOf, datasetOf, read } from '../../../../test/support/engine.ts';
import { groupsOf } from '../../analyses/compare/groups.ts';
import { UNPLACED_BYTES } from '../../base/limits.ts';
import { fieldText } from '../../base/text/fields.ts';
import { isoTime } from '../../base/time/calendar.ts';
import { PointWriter } from './point-writer.ts';

const PLACED = [10.5, 50.5];
const event = { place: PLACED, hour: 23, kind: 'Theft', cost: 1 };
const row = fc.record({
  place: fc.constantFrom(PLACED, PLACED, [0, 0], [0, 0], [0, 0], [-1, -1], [null, null], [10.5, 95]),
  hour: fc.option(fc.nat(23)),
  kind: fc.constantFrom('Theft', 'THEFT', 'a, "theft"', 'Öl', ''),
  cost: fc.option(fc.nat(9)),
});

const timeOf = ({ hour }) => (hour === null ? null : isoTime(1_714_521_600 + 3600 * hour));
const propertiesOf = (one) => ({ street: 'High Street', time: timeOf(one), kind: one.kind, cost: one.cost });
const tableOf = (rows) => rows.map((one) => ({ lon: one.place[0], lat: one.place[1], ...propertiesOf(one) }));

function parquetOf(rows, timeType) {
  const types = { lon: 'DOUBLE', lat: 'DOUBLE', street: 'STRING', time: timeType, kind: 'STRING', cost: 'DOUBLE' };
  const columnData = Object.entries(types).map(([name, type]) => ({
    ...{ name, type },
    data: tableOf(rows).map((one) => (type === 'TIMESTAMP' && one.time ? new Date(`${one.time}Z`) : one[name])),
  }));
  return { 'a.parquet': new Uint8Array(parquetWriteBuffer({ columnData })) };
}

function geoJsonOf(rows) {
  const line = { type: 'LineString', coordinates: [PLACED, [11, 51]] };
  const geometryOf = ({ place }) =>
    place[0] === null ? null : place[1] > 90 ? line : { type: 'Point', coordinates: place };
  const features = rows.map((one) => ({ type: 'Feature', geometry: geometryOf(one), properties: propertiesOf(one) }));
  return { 'a.geojson': JSON.stringify({ type: 'FeatureCollection', features }) };
}

const textOf = (rows) => `${Papa.unparse(tableOf(rows))}\r\n`;

test.each([
  ['text', textOf],
  ['text with rare times', (rows) => textOf(rows).replaceAll('2024-05-01T', '1 May 2024 ')],
  ['typed Parquet', (rows) => parquetOf(rows, 'TIMESTAMP')],
  ['Parquet with times as text', (rows) => parquetOf(rows, 'STRING')],
  ['GeoJSON', geoJsonOf],
])('in %s, rows with no position keep their time, weight and values, and the chosen are counted', (_, fileOf) =>
  fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 60, size: 'max' }), async (more) => {
      const rows = [...Array(70).fill(event), ...more];
      const options = { where: ['kind~theft'], hours: '12-24', weight: 'cost', nameFrom: 'street', partBytes: 2500 };
      const dataset = await datasetOf(fileOf(rows), options);
      await dataset.read();
      const kept = dataset.files[0].unplaced.batches.flatMap(({ length, time, columns }) =>
        Array.from({ length }, (_, at) => [
          Number.isNaN(time[at]) ? null : isoTime(time[at]),
          fieldText(columns['where:kind'].texts, columns['where:kind'].values[at]),
          columns.weight.values[at],
        ]),
      );
      const unplaced = rows.filter(({ place }) => place !== PLACED);
      expect(kept).toEqual(unplaced.map((one) => [timeOf(one), one.kind, one.cost ?? Number.NaN]));
      const isChosen = ({ kind, hour }) => /theft/i.test(kind) && hour >= 12;
      const [some, all] = [unplaced, rows].map((ones) => ones.filter(isChosen).length);
      const told = dataset.assumptions().flatMap((note) => /^(.*) ha(?:s|ve) no position/.exec(note)?.[1] ?? []);
      expect(told).toEqual(some > 0 ? [`${some} of the ${all} chosen rows`] : []);
    }),
    { numRuns: 25 },
  ),
);

/** Three rows in four are at (0, 0), and every third is a theft. */
const manyZeros = (length) =>
  csvOf(
    'lon,lat,kind',
    Array.from({ length }, (_, at) => `${at % 4 === 0 ? PLACED : '0,0'},${at % 3 === 0 ? 'theft' : `case ${at}`}`),
  );

test('rows at (0, 0) fill several batches without leaving the plain-row reader', async () => {
  const general = vi.spyOn(PointWriter.prototype, 'addRow');
  const { assumptions } = await read(manyZeros(24_000), { where: ['kind=theft'] });
  expect(assumptions).toContain('6,000 of the 8,000 chosen rows have no position, and are on no map.');
  expect(general.mock.calls.length).toBeLessThan(100);
  general.mockRestore();
});

test('beyond their room rows are left out, and the count is a least count', async ({ onTestFinished }) => {
  const usual = { ...UNPLACED_BYTES };
  onTestFinished(() => void Object.assign(UNPLACED_BYTES, usual));
  Object.assign(UNPLACED_BYTES, { file: 40_000, leastOfPart: 0 });
  const dataset = await datasetOf(manyZeros(24_000), { where: ['kind=theft'], partBytes: 100_000 });
  await dataset.read();
  const bytes = dataset.files[0].unplaced.batches
    .flatMap(
      ({
        time,
        columns: {
          'where:kind': { values, texts },
        },
      }) => [time, values, texts.bytes, texts.starts, texts.ends, texts.hashes],
    )
    .reduce((sum, array) => sum + array.byteLength, 0);
  expect(bytes).toBeGreaterThan(39_000);
  expect(bytes).toBeLessThan(41_000);
  expect(dataset.assumptions().join()).toMatch(/At least \d{3} of the chosen rows have no position/);
  const late = await read(`${manyZeros(24_000)}${PLACED},arson\n0,0,arson\n`, { where: ['kind=arson'] });
  expect(late.assumptions).toContain('Too many rows have no position to tell');
});

test('blank lines, repeated headers and shifted rows are not rows with no position', async () => {
  const rows = [...Array(9).fill(`a,${PLACED}`), 'a,,', ',,', 'kind,lon,lat', `a,1,${PLACED}`, `a,${PLACED}`];
  const { assumptions } = await read(csvOf('kind,lon,lat', rows), { where: ['kind!=b'] });
  expect(assumptions).toContain('1 of the 11 chosen rows has no position, and is on no map.');
});

test('the date of a row with no position does not settle the order of day and month', async () => {
  const rows = [
    `${PLACED},01/02/2024`,
    ...Array(1100).fill(`${PLACED},03/02/2024`),
    ...Array(9).fill('0,0,25/02/2024'),
  ];
  expect((await read(csvOf('lon,lat,date', rows))).assumptions).toContain('No date settles');
});

test('the groups of a comparison get no such note', async () => {
  const options = { a: ['kind=theft'] };
  expect((await groupsOf(await datasetOf(manyZeros(24), options), options)).notes).toEqual([]);
});
