import { expect, test } from 'vitest';
import { csvOf, read } from '../../../../test/support/engine.ts';

const EVENING = '2024-05-01T20:05:00';
const CHICAGO = [-87.6, -87.7];

const noteOn = async (time, longitudes, options?) =>
  (
    await read(
      csvOf(
        'lon,lat,time',
        longitudes.map((lon) => `${lon},41.5,${time}`),
      ),
      options,
    )
  ).assumptions;

test.each([`${EVENING}Z`, `${EVENING}+00:00`, `${EVENING} UTC`, '1714593900', '1714593900000'])(
  '%s in Chicago gets a note that names the setting',
  async (time) => {
    expect(await noteOn(time, CHICAGO)).toMatch(/those of UTC.*about 6 hours behind.*\(--time-zone\)/);
  },
);

test.each([
  ['a local clock', EVENING, CHICAGO],
  ['a local clock with its offset', `${EVENING}-05:00`, CHICAGO],
  ['a local clock with its zone', `${EVENING} CDT`, CHICAGO],
  ['dates as epoch numbers', '1714521600000', CHICAGO],
  ['a chosen zone', `${EVENING}Z`, CHICAGO, { timeZone: 'America/Chicago' }],
  ['UTC by choice', `${EVENING}Z`, CHICAGO, { timeZone: 'UTC' }],
  ['a plane', `${EVENING}Z`, CHICAGO, { planar: true }],
  ['places near Greenwich', `${EVENING}Z`, [-9.1, 13.4]],
  ['places around the globe', `${EVENING}Z`, [-120, -70, 30, 100, 140]],
])('%s: no note', async (_, time, longitudes, options?) => {
  expect(await noteOn(time, longitudes, options)).not.toContain('those of UTC');
});

test('neither a stray nor the antimeridian makes a region look like the globe', async () => {
  const stray = [...Array(50).fill(139.7), -74];
  expect(await noteOn(`${EVENING}Z`, stray, { partBytes: 300 })).toContain('about 9 hours ahead');
  expect(await noteOn(`${EVENING}Z`, [174.8, 178.4, -176.5])).toContain('about 12 hours ahead');
});
