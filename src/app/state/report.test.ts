import { expect, test } from 'vitest';
import { townCsv } from '../../../bench/town.ts';
import { page, shellOutput } from '../../../test/support/page.ts';

const TOWN = townCsv({ seed: 3, noise: 2000, clusters: [{ name: 'Mill Lane', events: 300, at: [0.3, 0.3] }] });
const [LON, LAT] = TOWN.split('\n').at(-2).split(',').map(Number);
const square = (west) =>
  [0, 1, 1, 0, 0].map((across, at) => [west + 0.02 * across, LAT + (at === 2 || at === 3 ? 0.01 : -0.01)]);
const collection = (geometries) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: geometries.map((geometry, at) => ({ type: 'Feature', properties: { name: `Ward ${at + 1}` }, geometry })),
  });
const FILES = {
  'town.csv': TOWN,
  'wards.geojson': collection(
    [LON - 0.01, LON + 0.01].map((west) => ({ type: 'Polygon', coordinates: [square(west)] })),
  ),
  'ring.geojson': collection([{ type: 'LineString', coordinates: square(LON) }]),
};

test("the page's report of change is by the zones, draws dropped lines, and is repeated by its command", async () => {
  await page.open();
  await page.drop(FILES);
  expect(page.state.files.map(({ role, state }) => `${role} ${state}`)).toEqual([
    'points ready',
    'zones ready',
    'backdrop ready',
  ]);
  await page.act('changeSettings', { last: '28d' });
  const html = await page.report({ with: 'compare' });
  expect(html).toMatch(/class="backdrop".*class="borders".*<b><bdi>Ward 1/s);
  const [, line] = /<pre>(.*?)<\/pre>/s.exec(html);
  expect(shellOutput(`${line} && cat report.html`, FILES)).toBe(html);
  await page.act('removeFiles', page.files('ring'));
  expect(await page.report({ with: 'compare' })).not.toContain('backdrop');
});
