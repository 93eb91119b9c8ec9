import { csvOf, recordsOf } from '../test/support/engine.ts';
import { tripsText } from '../test/support/reference.ts';
import { CELLS_ANSWER, CELLS_ANSWER_ALL, COURSE_FILES, TRIPS } from '../test/support/synthetic.ts';
import { expect, test, WITH_MAP } from './explorer.ts';

const settingsIn = async (app) => JSON.parse(await app.download('Cells as GeoJSON', 'cells')).settings;

test('settings are folded until wanted, and change the grid', async ({ app }) => {
  await app.load({ 'trips.csv': TRIPS });
  await expect(app.field('Cell size')).toBeHidden();
  await app.openSettings();
  await app.type('Cell size', '0.02');
  await app.type('Step length', '7d');
  await app.type(/^Area/, '-74.04,40.7,-73.92,40.8');
  await app.type('Cells to rank', 'all');
  await expect(app.field('Preset')).toHaveValue('robust');
  await app.field('Study area').selectOption('box');
  await expect(app.slider).toHaveAttribute('max', '5');
  await expect(app.text(/last step.*part|part.*last step/i)).toBeVisible();
  expect(recordsOf(await app.download('Download top cells'))).toHaveLength(6 * 5 * 5);

  await app.type('Cell size', '0.000001');
  await expect(app.alert).toContainText('would fit');
  await app.button('Reset all settings').click();
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
});

test('the area can be drawn, or taken from the view', WITH_MAP, async ({ app }) => {
  const width = async () => {
    const [west, , east] = (await app.field(/^Area/).inputValue()).split(',');
    return east - west;
  };
  await app.load({ 'trips.csv': TRIPS });
  await app.mapAtRest();
  await app.openSettings();
  await app.button('Use this view').click();
  await expect.poll(width).toBeGreaterThan(0);
  await app.settled();
  const viewed = await width();
  await app.button('Draw the area').click();
  await app.drag([700, 300], [850, 450]);
  await expect.poll(width).toBeLessThan(viewed / 2);
});

test('other New York data is offered the course preset and the GIS Cup setting', async ({ app }) => {
  await app.load({ 'tlc.csv': tripsText({ rows: 5000, layout: 'tlc2015' }) });
  expect(await app.download('Download top cells')).toMatch(/^x,y,step,west/);
  await app.button('Use the course preset').click();
  expect(await app.download('Download top cells')).toMatch(/^(-7\d{3},40\d\d,\d+\n){50}$/);
  await app.openSettings();
  await app.button('GIS Cup 2016').click();
  await expect(app.button('Drop-offs')).toHaveAttribute('aria-pressed', 'true');
  expect(await settingsIn(app)).toMatchObject({ weight: 'passenger_count', step: '7d' });
});

test('a reload restores settings and view, and no data', WITH_MAP, async ({ app, page }) => {
  await app.load(COURSE_FILES);
  await app.button('All').click();
  await app.button('Cube').click();
  await app.slider.fill('9');
  await expect(page).toHaveURL(/#v=3&neighbours=all.*view=cube&at=9/);
  // The link names the files, and holds nothing of their rows.
  expect(page.url().length).toBeLessThan(400);
  await page.reload();
  await expect(app.button('Try a sample')).toBeVisible();
  await app.choose(COURSE_FILES);
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER_ALL);
  await expect(app.button('Cube')).toHaveAttribute('aria-pressed', 'true');
  await expect(app.slider).toHaveValue('9');
});

test('an error opens the control that fixes it, and names no flag', async ({ app }) => {
  await app.load({ 'trips.csv': TRIPS }, '#v=1&cell=0.000001');
  await expect(app.alert).toContainText(/would fit; so might/);
  await expect(app.field('Cell size')).toBeVisible();
  await app.alert.getByRole('button', { name: 'Change it' }).click();
  await expect(app.field('Cell size')).toBeFocused();
});

test('the slider has only the hours from the first event on', async ({ app }) => {
  const rows = [18, 19, 20, 21].map((hour) => [10 + hour / 100, 50 + hour / 100, `2024-05-01 ${hour}:10:00`]);
  await app.load({ 'evening.csv': csvOf('lon,lat,time', rows) }, '#v=1&step=1h&cell=0.01');
  await expect(app.slider).toHaveAttribute('min', '19');
  await expect(app.slider).toHaveAttribute('max', '22');
});

test('a damaged link falls back to the defaults with a notice', async ({ app, page }) => {
  await app.open('#v=1&cell=wide&neighbours=%E0');
  await expect(page.getByRole('status').filter({ hasText: /link/ })).toBeVisible();
  await app.choose({ 'trips.csv': TRIPS });
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
});
