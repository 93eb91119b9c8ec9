import { COURSE_FILES } from '../test/support/synthetic.ts';
import { expect, expectAccessible, shellOutput, test, WITH_MAP } from './explorer.ts';
import { countOf, TOWN } from './incidents.ts';

test('from a drop to one kind of event on weekend nights, and a report of it that stands alone', async ({
  app,
  page,
}) => {
  await app.load(TOWN);
  await expect(app.region('Finding')).toContainText(
    /2 hot spots hold.*The strongest is Mill Lane\. There is no evidence/,
  );
  await app.button('Add filter').click();
  await app.button('Night').click();
  await app.button('Weekend').click();
  await app.button('kind').click();
  await page.getByRole('checkbox', { name: 'Fight' }).check();
  const chosen = countOf(({ kind, hour, day }) => kind === 'Fight' && day % 6 === 0 && (hour >= 20 || hour < 6));
  await expect(app.text(`${chosen} of 13,600 events`)).toBeVisible();
  await expect(app.region('Finding')).toContainText('Quay Street');

  const html = await app.download('Save report');
  expect(html).toBe(shellOutput('hotspot report town.csv --where kind=Fight --hours 20-6 --weekdays sat,sun', TOWN));
  const requests = [];
  await page.goto('about:blank');
  page.on('request', (request) => requests.push(request.url()));
  await page.setViewportSize({ width: 390, height: 800 });
  await page.setContent(html);
  await expect(page.getByRole('img', { name: 'Map of the hot spots' })).toContainText('Quay Street');
  await expectAccessible(page);
  expect(requests).toEqual([]);
});

test("the course's files have a report too, by the robust preset", async ({ app }) => {
  await app.load(COURSE_FILES);
  expect(await app.download('Save report')).toMatch(/<h1>.*hot spots?.*a Poisson test/s);
});

const CORS = { 'access-control-allow-origin': '*' };
const [LON, LAT] = TOWN['town.csv']
  .split('\n')
  .find((line) => line.includes('Mill Lane'))
  .split(',')
  .map(Number);
const LINE = {
  type: 'LineString',
  coordinates: [
    [LON - 0.02, LAT],
    [LON + 0.02, LAT + 0.002],
  ],
};
const STREETS = { 'streets.geojson': JSON.stringify({ type: 'Feature', properties: {}, geometry: LINE }) };

test("a briefing has its title, sections and backdrop, and is the command's", async ({ app, page }) => {
  await app.load({ ...TOWN, ...STREETS });
  await app.button('Briefing…').click();
  await expect(app.region('Briefing').getByRole('checkbox', { name: 'Change' })).toBeDisabled();
  await expect(app.region('Briefing').getByRole('checkbox', { name: 'Change' })).toHaveAccessibleDescription(
    /choose the periods/,
  );
  await app.field('Title').fill('Week <12>');
  await app.field('Note').fill('For the council');
  for (const name of ['Top sites', 'Surges']) await app.region('Briefing').getByRole('checkbox', { name }).check();
  await expectAccessible(page);
  const line = "--title 'Week <12>' --note 'For the council' --with spots,sites,surges --backdrop streets.geojson";
  expect(await app.download('Save the briefing')).toBe(
    shellOutput(`hotspot report town.csv ${line}`, { ...TOWN, ...STREETS }),
  );
});

test(
  'a backdrop is drawn, and the report embeds the online map unless its tiles fail',
  WITH_MAP,
  async ({ app, page }) => {
    const tiles = ['https://tiles.openfreemap.org/mock/{z}/{x}/{y}.png'];
    const style = {
      version: 8,
      sources: { streets: { type: 'raster', tiles, attribution: '<a href="/credit">Mock &amp; Co</a>' } },
      layers: [{ id: 'streets', type: 'raster', source: 'streets' }],
    };
    await page.setContent('<body style="background: #0f0">');
    const body = await page.screenshot({ clip: { x: 0, y: 0, width: 16, height: 16 } });
    await page.route('**/styles/positron', (route) => route.fulfill({ json: style, headers: CORS }));
    await page.route('**/mock/**', (route) => route.fulfill({ body, contentType: 'image/png', headers: CORS }));
    await app.load({ ...TOWN, ...STREETS });
    await expect(page.locator('.map-canvas')).toHaveAttribute('data-basemap', 'online');
    await app.expectMapToShow('backdrop');
    await app.probe('keepPainting');
    const html = await app.download('Save report');
    expect(html).toContain('Street map: Mock &#38; Co');
    const [, picture] = /<image [^>]*href="(.*?)"/.exec(html);
    const [red, green] = await page.evaluate(async (src) => {
      const [image, pen] = [Object.assign(new Image(), { src }), new OffscreenCanvas(1, 1).getContext('2d')];
      await image.decode();
      pen.drawImage(image, 0, 0, 1, 1);
      return [...pen.getImageData(0, 0, 1, 1).data];
    }, picture);
    expect(green - red).toBeGreaterThan(200);

    await page.route('**/mock/**', (route) => route.fulfill({ status: 500, headers: CORS }));
    expect(await app.download('Save report')).not.toContain('<image');
    expect(app.takeErrors().join()).toContain('500');
  },
);

test("a saved table is marked for Excel if it has accents, and the command's is not", async ({ app }) => {
  const files = { 'town.csv': TOWN['town.csv'].replaceAll('Mill Lane', 'Rue Émile') };
  await app.load(files);
  expect(await app.download('Download hot spots')).toMatch(/^\ufeffrank,.*Rue Émile/s);
  expect(shellOutput('hotspot spots town.csv', files)).toMatch(/^rank,.*Rue Émile/s);
  expect(await app.download('Spots as GeoJSON', 'spots')).toMatch(/^\{.*Rue Émile/s);
  expect(await app.download('Download top cells')).toMatch(/^\w/);
});
