import { townCsv } from '../bench/town.ts';
import { TRIPS } from '../test/support/synthetic.ts';
import { expect, expectAccessible, shellOutput, test, WITH_MAP } from './explorer.ts';

const CLUSTERS = [
  { name: 'Mill Lane', events: 1200, at: [0.25, 0.3] },
  { name: 'Quay Street', events: 900, at: [0.7, 0.7] },
  { name: '<b>Abbey</b> Road', events: 700, at: [0.75, 0.2] },
];
const TOWN = { 'town.csv': townCsv({ seed: 5, noise: 20_000, clusters: CLUSTERS }) };
const NOISE = { 'noise.csv': townCsv({ seed: 4, noise: 3000 }) };

test('three planted clusters come first, by name, and lead to their cells', WITH_MAP, async ({ app, page }) => {
  await app.load(TOWN);
  await expect(app.button('Spots')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('table').first()).toHaveAccessibleName('Hot spots');
  await expect(app.rows('Hot spots')).toHaveCount(3);
  for (const { name } of CLUSTERS)
    await expect(app.rows('Hot spots').filter({ hasText: `${name}:` })).toContainText(
      /[\d,]+ events, [\d.]+% of all, [\d.]+ times the average; hot in (all 26|most) weeks/,
    );

  await app.expectMapToChange(() => app.rows('Hot spots').filter({ hasText: 'Quay Street' }).click());
  await expect(app.region('Spot inspector')).toContainText(/Quay Street.*Events over time.*no evidence of change/);
  await expectAccessible(page);
  await app.button('Inspect its hottest cell').click();
  await expect(app.region('Cell inspector')).toContainText('Hot with 99% confidence');
  await app.view('Spots').click();
  await app.expectCommandToGive('Download hot spots', TOWN);
});

test('noise has no hot spots, and that is a result', async ({ app }) => {
  await app.load(NOISE);
  await expect(app.text('No hot spots beyond chance.')).toBeVisible();
  await expect(app.text('There are enough events to test')).toBeVisible();
  await expect(app.alert).toHaveCount(0);
  expect(await app.download('Download hot spots')).toMatch(/^rank,name,[^\n]*\n$/);
});

test('200 events are too few', async ({ app, page }) => {
  await app.load({ 'few.csv': townCsv({ seed: 4, noise: 200 }) });
  await expect(app.text('200 events are too few to test')).toBeVisible();
  await expect(page.getByText('No hot spots beyond chance')).toHaveCount(0);
});

test('a version 1 link keeps its results, and offers the robust preset', async ({ app, page }) => {
  await app.load(NOISE, '#v=1');
  await expect(app.button('Cells')).toHaveAttribute('aria-pressed', 'true');
  expect(await app.download('Download top cells')).toBe(shellOutput('hotspot cells noise.csv', NOISE));
  await expect(page).toHaveURL(/#v=1/);
  await expect(app.text(/The Poisson test would remove/)).toBeVisible();
  await app.button('Use the robust preset').first().click();
  await expect(app.text('No hot spots beyond chance.')).toBeVisible();
});

test("the course's trips, which name no street, get spots named by towns", async ({ app }) => {
  await app.load({ 'trips.csv': TRIPS });
  await app.button('Find hot spots').click();
  await expect(app.rows('Hot spots').first()).toBeVisible();
  await expect(app.text('Place names: GeoNames')).toBeVisible();
});

const VICTIMS = { 'victims.csv': townCsv({ seed: 5, noise: 9000, rowsAnIncident: 2, clusters: CLUSTERS }) };

test('rows of one incident count once, and one click counts them all', async ({ app, page }) => {
  const lines = VICTIMS['victims.csv'].trim().split('\n').slice(1);
  const [rows, incidents] = [lines.length, new Set(lines).size].map((count) => count.toLocaleString('en'));
  await app.load(VICTIMS);
  await expect(app.text(`${rows} rows are ${incidents} incidents`)).toBeVisible();
  await expect(app.region('Finding')).toContainText('of the incidents');
  await app.expectCommandToGive('Download hot spots', VICTIMS);
  await app.button('Rows').click();
  await expect(app.region('Finding')).toContainText('of the events');
  await expect(page).toHaveURL(/#v=3&count=rows/);
  await app.expectCommandToGive('Download hot spots', VICTIMS);
});

test('a version 2 link counts rows, and offers incidents', async ({ app }) => {
  await app.load(VICTIMS, '#v=2');
  await expect(app.button('Rows')).toHaveAttribute('aria-pressed', 'true');
  expect(await app.command()).toContain('--count rows');
  await app.button('Incidents').click();
  await expect(app.region('Finding')).toContainText('of the incidents');
});
