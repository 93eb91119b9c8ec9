import { COURSE_FILES } from '../test/support/synthetic.ts';
import { expect, test, WITH_MAP } from './explorer.ts';

const STYLE = {
  version: 8,
  sources: {},
  layers: [{ id: 'all', type: 'background', paint: { 'background-color': '#0a0' } }],
};

test('the bundled basemap gives way to the online one when that answers', WITH_MAP, async ({ app, page }) => {
  const basemap = page.locator('.map-canvas');
  await app.load(COURSE_FILES);
  await expect.poll(() => app.outside).toEqual(['https://tiles.openfreemap.org/styles/positron']);
  await expect(basemap).toHaveAttribute('data-basemap', 'bundled light');

  await page.route('https://tiles.openfreemap.org/styles/dark', (route) =>
    route.fulfill({ json: STYLE, headers: { 'access-control-allow-origin': '*' } }),
  );
  await app.button('Dark theme').click();
  await expect(basemap).toHaveAttribute('data-basemap', 'online');
  await app.expectMapToChange(() => app.slider.fill('4'), 'cells');
  await app.button('Keep the basemap offline').click();
  await expect(basemap).toHaveAttribute('data-basemap', 'bundled dark');
});

test(
  'once the basemap is kept offline no request leaves the origin, in later visits too',
  WITH_MAP,
  async ({ app, page }) => {
    await app.open();
    await app.button('Keep the basemap offline').click();
    await page.goto('about:blank');
    app.outside.length = 0;
    await app.load(COURSE_FILES);
    await app.expectMapToChange(() => app.button('Dark theme').click(), 'cells');
    expect(app.outside).toEqual([]);
  },
);

test('the content policy blocks any other origin', async ({ app, page, site }) => {
  await app.open();
  // The test's own server, under its other name.
  const other = site.address.replace('127.0.0.1', 'localhost');
  const outcome = await page.evaluate(
    (url) =>
      fetch(url, { mode: 'no-cors' }).then(
        () => 'sent',
        () => 'blocked',
      ),
    other,
  );
  expect(outcome).toBe('blocked');
  await expect.poll(() => app.takeErrors().join()).toContain('Content Security Policy');
});

test(
  'files are taken before the map has loaded, and rare readers load only when needed',
  WITH_MAP,
  async ({ app, page, site }) => {
    const scripts = [];
    site.hooks.beforeServing = (url) => scripts.push(url);
    await page.route(/MapView.*\.js/, () => {});
    await app.load(COURSE_FILES);
    await expect(app.button('Download top cells')).toBeEnabled();
    expect(scripts.join()).toContain('scan-worker');
    expect(
      scripts.filter((url) => /parquet|xlsx|markup|shapefile|geopackage|\/json-|kml|gpx|crs|proj4|zip/i.test(url)),
    ).toEqual([]);
  },
);
