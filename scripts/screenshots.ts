// Takes the pictures in docs/images from the built page and the reference data.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { syntheticTrips } from '../src/engine/sample/trips.ts';
import { chromiumArgs, findChromium } from './browser.js';
import { referenceFile } from './reference-data.js';
import { serveSite } from './static-site.ts';

const DRAWING_MS = 5000;

const site = await serveSite();
const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArgs });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: 'reduce' });

page.setDefaultTimeout(60_000);

const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const choose = (file: string) => page.locator('input[type=file][multiple]').first().setInputFiles(referenceFile(file));

async function open(link = ''): Promise<void> {
  await page.goto('about:blank');
  await page.goto(`${site.address}#v=3&offline=1${link}`);
}

async function save(name: string): Promise<void> {
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  await page.mouse.move(0, 0);
  await page.waitForTimeout(DRAWING_MS);
  await page.screenshot({ path: join(import.meta.dirname, `../docs/images/${name}.png`) });
}

/** The steps of docs/tutorial.md. */
async function followTutorial(): Promise<void> {
  await open('&map=-74.035,40.742,12.4,0,0');
  const buffer = Buffer.from(await new Blob([...syntheticTrips({ rows: 300_000, layout: 'tlc2015' })]).arrayBuffer());
  await page.locator('input[type=file][multiple]').setInputFiles({ name: 'trips.csv', mimeType: 'text/csv', buffer });
  await press('Add filter');
  await press('Night');
  await press('Weekend');
  await page.keyboard.press('Escape');
  await save('tutorial');
  const [report] = await Promise.all([page.waitForEvent('download'), press('Save report')]);
  await page.goto('about:blank');
  await page.setContent(await readFile(await report.path(), 'utf8'));
  await save('report');
}

try {
  await open();
  await choose('cities/nyc_shootings.csv.gz');
  await page.getByRole('table', { name: 'Hot spots' }).waitFor();
  await save('spots');
  await open('&view=sites&score=Number%20Injured&score=10*Number%20Dead');
  await choose('cities/bloomington_crashes.zip');
  await page.getByRole('table', { name: 'Top sites' }).locator('tbody tr').first().waitFor();
  await save('sites');
  await open('&view=change&a=2020-01-01..2022-12-31&b=2017-01-01..2019-12-31');
  await choose('cities/nyc_shootings.csv.gz');
  await page.getByRole('table', { name: 'Change' }).waitFor();
  await save('change');
  await open('&view=surges');
  await choose('surges/synthetic-weeks.csv');
  await page.getByRole('table', { name: 'Surges' }).locator('tbody tr').first().click();
  await save('surges');
  await followTutorial();
  await open();
  await choose('course/yellow_trip_sample_100000.csv');
  const hottest = page.getByRole('table', { name: 'Top cells' }).locator('tbody tr').first();
  await hottest.waitFor();
  await save('cells');
  await hottest.click();
  await save('inspector');
  await page.keyboard.press('Escape');
  await press('Dark theme');
  await press('Cube');
  await save('cube');
  await press('Light theme');
  await choose('zones/taxi_zones.zip');
  await page.getByRole('group', { name: 'View' }).getByRole('button', { name: 'Zones' }).click();
  await save('zones');
  await choose('course/hotcell-sample-all-neighbours.csv');
  await save('check');
  await open('&where=fare_amount%3E%3D10&hours=22-4');
  await choose('course/yellow_trip_sample_100000.csv');
  await press('Add filter');
  await save('filters');
  await open('&view=compare&map=-73.99,40.745,12,0,0');
  await choose('course/yellow_trip_sample_100000.csv');
  await press('Night against day');
  await save('compare');
  await open('&value=SID74&per=BIR74&view=rates');
  await choose('zones/nc_sids.geojson');
  await page.getByRole('table').first().waitFor();
  await save('rates');
} finally {
  await browser.close();
  site.close();
}
