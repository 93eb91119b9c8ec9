import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { csvOf, datasetOf, read } from '../../../../../test/support/engine.ts';
import { refuseParquetColumns } from '../../../spark/refusals.ts';

/** Arrow's schema of lon, lat and time, the last in America/Chicago. */
const ARROW_CHICAGO =
  '//////AAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAMAAACQAAAAVAAAAAQAAACM////AAABChAAAAAgAAAABAAAAAAAAAAEAAAAdGltZQAAAAAIAAwABgAIAAgAAAAAAAIABAAAAA8AAABBbWVyaWNhL0NoaWNhZ28A2P///wAAAQMQAAAAFAAAAAQAAAAAAAAAAwAAAGxhdADG////AAACABAAFAAIAAYABwAMAAAAEAAQAAAAAAABAxAAAAAcAAAABAAAAAAAAAADAAAAbG9uAAAABgAIAAYABgAAAAAAAgA=';

const arrow = (value) => ({ key: 'ARROW:schema', value });
const pandas = (timezone) => ({
  key: 'pandas',
  value: JSON.stringify({
    columns: [
      { name: 'lon', metadata: null },
      { name: 'time', metadata: { timezone } },
    ],
  }),
});

/** Coordinates as text send each row through the row rules, and as numbers through the plain loop. */
function parquetOf(instants, kvMetadata, { asText = false, isAdjustedToUTC = true } = {}) {
  const axis = asText ? { type: 'BYTE_ARRAY', converted_type: 'UTF8' } : { type: 'DOUBLE' };
  const schema = [
    { name: 'root', num_children: 3 },
    ...['lon', 'lat'].map((name) => ({ name, repetition_type: 'REQUIRED', ...axis })),
    {
      name: 'time',
      repetition_type: 'OPTIONAL',
      type: 'INT64',
      logical_type: { type: 'TIMESTAMP', unit: 'MILLIS', isAdjustedToUTC },
    },
  ];
  const columnData = [
    { name: 'lon', data: instants.map(() => (asText ? '-87.6' : -87.6)) },
    { name: 'lat', data: instants.map(() => (asText ? '41.8' : 41.8)) },
    { name: 'time', data: instants.map((one) => (one === null ? null : BigInt(one))) },
  ];
  return { 'a.parquet': new Uint8Array(parquetWriteBuffer({ schema, columnData, kvMetadata })) };
}

const SEASONS = [Date.UTC(2024, 0, 15, 3), Date.UTC(2024, 6, 15, 3)];
const clocksOf = async (...given) => (await read(...given)).all.map(([, , time]) => time.slice(8, 16)).join();

test.each([
  ['Arrow', [arrow(ARROW_CHICAGO)], '14T21:00,14T22:00'],
  ['Arrow before 0.15', [arrow(btoa(atob(ARROW_CHICAGO).slice(4)))], '14T21:00,14T22:00'],
  ['Arrow against pandas', [arrow(ARROW_CHICAGO), pandas('Asia/Tokyo')], '14T21:00,14T22:00'],
  ['pandas beside a damaged schema', [arrow(ARROW_CHICAGO.slice(0, 80)), pandas('Asia/Tokyo')], '15T12:00,15T12:00'],
  ['a fixed offset', [pandas('UTC-03:30')], '14T23:30,14T23:30'],
  ['no known zone', [pandas('tzlocal()')], '15T03:00,15T03:00'],
])('the clock of a zone from %s', async (_, metadata, clocks) => {
  expect(await clocksOf(parquetOf(SEASONS, metadata))).toBe(clocks);
});

test('a column that holds wall clocks is not moved', async () => {
  expect(await clocksOf(parquetOf(SEASONS, [pandas('Asia/Tokyo')], { isAdjustedToUTC: false }))).toBe(
    '15T03:00,15T03:00',
  );
});

test('a column that states its zone reads and filters as the same table in CSV, also in a chosen zone', async () => {
  const written = (instant, timeZone) =>
    new Date(instant)
      .toLocaleString('sv', { timeZone: timeZone.replace('+05:45', 'Asia/Kathmandu'), timeZoneName: 'longOffset' })
      .replace(/ GMT$/, '+00:00')
      .replace(' GMT', '')
      .replace('\u2212', '-');
  const instant = fc.integer({ min: 0, max: 366 * 24 }).map((hour) => Date.UTC(2024, 0, 1, hour));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.option(instant), { maxLength: 20 }),
      fc.constantFrom('America/Chicago', 'Australia/Lord_Howe', 'Europe/London', '+05:45'),
      fc.constantFrom(undefined, 'UTC', 'Asia/Tokyo'),
      fc.constantFrom([], ['time<=2024-07-14']),
      fc.boolean(),
      async (more, zone, timeZone, where, asText) => {
        const instants = [...SEASONS, ...more];
        const csv = csvOf(
          'lon,lat,time',
          instants.map((one) => `-87.6,41.8,${one === null ? '' : written(one, zone)}`),
        );
        const [got, expected] = await Promise.all(
          [parquetOf(instants, [pandas(zone)], { asText }), csv].map((file) => read(file, { timeZone, where })),
        );
        expect([got.all, got.points]).toEqual([expected.all, expected.points]);
      },
    ),
    { numRuns: 40 },
  );
});

test('Spark, which sees only the instants, refuses such a column where it is in use', async () => {
  const check = async (zone, options) => {
    const { files, conditions } = await datasetOf(parquetOf(SEASONS, [pandas(zone)]), options);
    refuseParquetColumns('a.parquet', files[0].layout, conditions);
  };
  await check('UTC');
  await check('Asia/Tokyo', { time: 'none' });
  await expect(check('Asia/Tokyo')).rejects.toThrow('the time zone that the Parquet column "time" states');
  await expect(check('Asia/Tokyo', { time: 'none', where: ['time>2024-03-01'] })).rejects.toThrow('the time zone');
});
