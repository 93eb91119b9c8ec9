import { expect, expectAccessible, test } from './explorer.ts';

/** Synthetic: events on both sides of 180°, within 20 km. */
const rows = Array.from({ length: 400 }, (_, at) => {
  const lon = 179.9 + 0.2 * ((at * 0.618) % 1) ** 2;
  return `${-16.9 + at / 2500},${lon > 180 ? lon - 360 : lon},2024-05-${10 + (at % 20)}T08:00:00`;
});
const PACIFIC = { 'pacific.csv': ['lat,lon,time', ...rows].join('\n') };

test('offline on a phone, data across 180° is framed, with a scale and an offer of streets', async ({
  app,
  page,
  site,
}) => {
  const served = [];
  site.hooks.beforeServing = (url) => served.push(url);
  const hasTowns = () => served.some((url) => url.includes('list.generated'));
  await page.setViewportSize({ width: 390, height: 800 });
  await app.open('#v=2&offline=1');
  await expect(page.locator('.map-canvas')).toHaveAttribute('data-basemap', 'bundled light');
  expect(hasTowns()).toBe(false);

  await app.choose(PACIFIC);
  await expect(app.region('Legend')).toContainText('OpenFreeMap then sees your IP address');
  await expect(page.locator('.maplibregl-ctrl-scale')).toHaveText(/^\d\skm$/);
  await expect.poll(hasTowns).toBe(true);
  await expectAccessible(page);
  expect(app.outside).toEqual([]);

  await app.button('Use the online street map').click();
  await expect(app.region('Legend')).toContainText('The online street map did not answer.');
  expect(app.outside).toEqual(['https://tiles.openfreemap.org/styles/positron']);
});
