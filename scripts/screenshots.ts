// Takes the pictures in docs/images from the built page and the reference data.
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { chromiumArgs, findChromium } from './browser.js';
import { referenceFile } from './reference-data.js';
import { serveSite } from './static-site.ts';

const DRAWING_MS = 5000;

const site = await serveSite();
const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArgs });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: 'reduce' });

const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const choose = (file: string) => page.locator('input[type=file][multiple]').first().setInputFiles(referenceFile(file));

async function save(name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(DRAWING_MS);
  await page.screenshot({ path: join(import.meta.dirname, `../docs/images/${name}.png`) });
}

try {
  await page.goto(`${site.address}#v=2&offline=1`);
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
  await press('Zones');
  await save('zones');
  await choose('course/hotcell-sample-all-neighbours.csv');
  await save('check');
  await page.goto('about:blank');
  await page.goto(`${site.address}#v=2&offline=1`);
  await choose('events/sf_police_2016.csv');
  await page.getByRole('table', { name: 'Hot spots' }).waitFor();
  await save('spots');
  await page.goto('about:blank');
  await page.goto(`${site.address}#v=2&offline=1&where=fare_amount%3E%3D10&hours=22-4`);
  await choose('course/yellow_trip_sample_100000.csv');
  await press('Add filter');
  await save('filters');
  await page.goto('about:blank');
  await page.goto(`${site.address}#v=2&offline=1&view=compare&map=-73.99,40.745,12,0,0`);
  await choose('course/yellow_trip_sample_100000.csv');
  await press('Night against day');
  await save('compare');
} finally {
  await browser.close();
  site.close();
}
