// The connection is cut at the server, since a browser's offline switch does not reach every worker.
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeOfflineWorker } from '../scripts/offline-worker.ts';
import { serveSite } from '../scripts/static-site.ts';
import { featuresOf, squareOf } from '../test/support/containers.ts';
import { expect, test } from './explorer.ts';
import { incidentsCsv } from './incidents.ts';

const BUILT = join(import.meta.dirname, '../dist/web');

test.use({ serviceWorkers: 'allow' });

async function openKept(app, folder) {
  const site = await serveSite(folder, true);
  app.address = site.address;
  await app.open();
  await expect(app.text('Works offline')).toBeVisible();
  return site;
}

/** Needs scan workers, two readers that load late, the list of towns and the report. */
async function expectToWork(app) {
  await app.choose({
    'town.csv.gz': gzipSync(incidentsCsv(['lon', 'lat', 'time'])),
    'wards.geojson': featuresOf([{ name: 'Old town' }, 'Polygon', [squareOf(1, 1, 1)]]),
  });
  await expect(app.region('Finding')).toContainText(/The strongest is .* of [A-Z]/);
  expect(await app.download('Save report')).toContain('Map of the hot spots');
  await expect(app.alert).toHaveCount(0);
}

test('with the connection gone after the welcome screen, the page works and opens again', async ({ app, page }) => {
  (await openKept(app, BUILT)).close();
  await expectToWork(app);
  await page.goto('about:blank');
  await app.open('?from=bookmark');
  await expect(app.region('Last project')).toContainText('town.csv');
  expect(await page.evaluate(async () => (await (await fetch('basemap/land.json')).json()).type)).toMatch(/^[A-Z]/);
});

/** Gives every script another name, as a build that changed them all would. */
async function buildAgain(folder) {
  const scripts = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  const names = new RegExp(scripts.map((name) => name.replaceAll('.', '\\.')).join('|'), 'g');
  for (const path of ['index.html', ...scripts.map((name) => `assets/${name}`)].map((one) => join(folder, one)))
    writeFileSync(path, readFileSync(path, 'utf8').replace(names, 'new-$&').replace('<title>', '<title>New '));
  for (const name of scripts) renameSync(join(folder, 'assets', name), join(folder, 'assets', `new-${name}`));
  await writeOfflineWorker(folder);
}

test('a new build opens at once, and the old one is kept until its tab is left', async ({ app, page, context }) => {
  const folder = test.info().outputPath('site');
  cpSync(BUILT, folder, { recursive: true });
  const site = await openKept(app, folder);
  await buildAgain(folder);
  const other = await context.newPage();
  await other.goto(site.address);
  await expect(other).toHaveTitle(/^New/);
  const isWaiting = async () => Boolean((await navigator.serviceWorker.getRegistration()).waiting);
  await expect.poll(() => other.evaluate(isWaiting)).toBe(true);
  await other.close();
  await expectToWork(app);

  site.close();
  await expect(async () => {
    await page.goto('about:blank');
    await page.waitForTimeout(200);
    await app.open();
    expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
  }).toPass({ timeout: 45_000 });
  await expect(page).toHaveTitle(/^New/);
  await expect(app.button('Try a sample')).toBeVisible();
});
