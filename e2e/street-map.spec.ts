// The online basemap, against a tile server on loopback.
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { test as base, expect, WITH_MAP } from './explorer.ts';
import { TOWN } from './incidents.ts';

/** A vector tile whose layer "ground" is one square that covers it. */
const TILE = Buffer.from('1a2178020a0667726f756e6412121803220e0900001a804000008040ff3f000f288020', 'hex');
const OPEN_TO_ALL = { 'access-control-allow-origin': '*', 'cache-control': 'no-store' };

const test = base.extend({
  /** `statusOf` is given the number of a request, and may take its time. */
  tiles: async ({ app, page }, use) => {
    const tiles = { asked: 0, statusOf: () => 200 };
    const server = createServer(async (_, response) => {
      const status = await tiles.statusOf(tiles.asked++);
      response.writeHead(status, OPEN_TO_ALL).end(status === 200 ? TILE : '');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    // The map's worker fetches the tiles, and the policy in the page's tag does not bind it.
    const source = { type: 'vector', tiles: [`http://127.0.0.1:${server.address().port}/{z}/{x}/{y}`] };
    const ground = { id: 'ground', type: 'fill', source: 'streets', 'source-layer': 'ground' };
    const json = { version: 8, sources: { streets: source }, layers: [ground] };
    await page.route('https://tiles.openfreemap.org/styles/*', (route) =>
      route.fulfill({ json, headers: OPEN_TO_ALL }),
    );
    await use(tiles);
    await page.goto('about:blank');
    server.close().closeAllConnections();
    expect(app.takeErrors().filter((error) => !error.includes('status of 503'))).toEqual([]);
  },
});

const basemapOf = (page) => page.locator('.map-canvas');
/** The button is hidden behind the welcome screen. */
const zoomIn = (page) => page.locator('.maplibregl-ctrl-zoom-in').dispatchEvent('click');

async function expectStreets(app) {
  await expect.poll(() => app.probe('featuresOf', 'ground')).toBeGreaterThan(0);
  await expect(basemapOf(app.page)).toHaveAttribute('data-basemap', 'online');
}

test(
  'slow tiles hold back no result, and one that fails does not drop the street map',
  WITH_MAP,
  async ({ app, page, tiles }) => {
    const gate = new EventEmitter();
    const later = once(gate, 'open').then(() => 200);
    tiles.statusOf = (number) => (number === 0 ? 503 : later);
    await app.load(TOWN, '#v=3&view=cells');
    await expect.poll(() => tiles.asked).toBeGreaterThan(1);
    await expect.poll(() => app.probe('contentOf', 'cells')).not.toBe('');
    await expect.poll(() => app.probe('pixelsOf', 'cells')).toBeGreaterThan(0);
    await expect(basemapOf(page)).toHaveAttribute('data-basemap', 'online');
    gate.emit('open');
    await expectStreets(app);
    // With the map at rest, one more tile fails among others that load.
    await app.mapAtRest();
    const first = tiles.asked;
    tiles.statusOf = (number) => (number === first ? 503 : 200);
    await zoomIn(page);
    await expect.poll(() => tiles.asked).toBeGreaterThan(first);
    await app.mapAtRest();
    await expectStreets(app);
  },
);

test('the bundled map stands in while the tile server is down', WITH_MAP, async ({ app, page, tiles }) => {
  const expectBundled = () => expect(basemapOf(page)).toHaveAttribute('data-basemap', 'bundled light');
  tiles.statusOf = () => 503;
  await app.open();
  await expect.poll(() => tiles.asked).toBeGreaterThan(0);
  await expectBundled();

  tiles.statusOf = () => 200;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expectStreets(app);

  tiles.statusOf = () => 503;
  // The first move may still count tiles that loaded before the server went down.
  const afterMove = () => zoomIn(page).then(() => basemapOf(page).getAttribute('data-basemap'));
  await expect.poll(afterMove, { intervals: [2000] }).toBe('bundled light');
});
