import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crashesOf } from '../test/support/crashes.ts';
import { courseCellsAnswer, courseZonesAnswer, pickupsOf, tripsText } from '../test/support/reference.ts';
import { CELLS_ANSWER, CELLS_ANSWER_ALL, COURSE_FILES, TRIPS, ZONES_ANSWER } from '../test/support/synthetic.ts';
import { expect, expectAccessible, test, WITH_MAP } from './explorer.ts';

function onDisk(name, content) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

test('dropped files give both graded answers, and one click switches the neighbour rule', WITH_MAP, async ({ app }) => {
  await app.open();
  await app.drop(Object.entries(COURSE_FILES).map(([name, content]) => onDisk(name, content)));
  expect(await app.download('Download hot zones')).toBe(ZONES_ANSWER);
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
  await expect(app.rows('Top cells')).toHaveCount(50);
  await app.button('All').click();
  await expect(app.text(/Every cell of the study area counts as a neighbour/)).toBeVisible();
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER_ALL);
});

test("the course's zone input feeds the zones alone, and each file can be switched for each result", async ({
  app,
  page,
}) => {
  const lines = TRIPS.split(/(?<=\n)/);
  const [first, rest] = [lines.slice(0, 9000).join(''), lines.slice(9000).join('')];
  await app.load({ 'a.csv': first, 'Point_HotZone.txt': rest, 'zones.csv': COURSE_FILES['zones.csv'] });
  const fileIn = (result, name) => page.getByRole('group', { name: `Files counted in the ${result}` }).getByLabel(name);
  expect(await app.download('Download hot zones')).toBe(courseZonesAnswer(pickupsOf(rest), COURSE_FILES['zones.csv']));
  expect(await app.download('Download top cells')).toBe(courseCellsAnswer(pickupsOf(first)));
  await fileIn('zones', 'a.csv').check();
  expect(await app.download('Download hot zones')).toBe(ZONES_ANSWER);
  await fileIn('cells', 'a.csv').uncheck();
  await expect(app.alert).toContainText('Every file is switched off for the cells');
  await expect(app.button('Download top cells')).toHaveCount(0);
  await fileIn('cells', 'Point_HotZone.txt').check();
  expect(await app.download('Download top cells')).toBe(courseCellsAnswer(pickupsOf(rest)));
});

test('a renamed zone input gets a question, and other events wait until they are shown', async ({ app, page }) => {
  const points = tripsText({ rows: 2000, seed: 7 });
  await app.load({ ...COURSE_FILES, 'points.csv': points });
  await expectAccessible(page);
  await app.button('points.csv is for the zones').click();
  await app.choose({ 'crashes.csv': crashesOf(2019) });
  await expect(app.text('Points, not counted')).toBeVisible();
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
  expect(await app.download('Download hot zones')).toBe(
    courseZonesAnswer(pickupsOf(points), COURSE_FILES['zones.csv']),
  );
  await app.button('Show crashes.csv').click();
  await expect(page.getByRole('checkbox', { name: 'crashes.csv' }).first()).toBeChecked();
  await expect(page).toHaveURL(/file=crashes\.csv/);
  await page.reload();
  await expect(app.text(/Your last project is waiting for trips\.csv/)).toBeVisible();
});

test('files come one by one, or as a folder, and can be removed', async ({ app }) => {
  const lines = TRIPS.split(/(?<=\n)/);
  await app.load({ 'b.txt': COURSE_FILES['zones.csv'] });
  await expect(app.text('The zones are ready')).toBeVisible();
  onDisk('trips/_SUCCESS', '');
  onDisk('trips/part-0.csv', lines.slice(0, 9000).join(''));
  await app.drop([dirname(onDisk('trips/part-1.csv', lines.slice(9000).join('')))]);
  await expect(app.text('20,000 rows')).toBeVisible();
  expect(await app.download('Download hot zones')).toBe(ZONES_ANSWER);
  await app.openFiles();
  await app.text(/^2 files$/).click();
  await app.button('Remove trips/part-1.csv').click();
  await expect(app.text('9,000 rows')).toBeVisible();
  await app.button('Remove b.txt').click();
  await expect(app.button('Download hot zones')).toHaveCount(0);
});

test(
  'the slider, the arrow keys and play move through real dates, and the map follows',
  WITH_MAP,
  async ({ app, page }) => {
    await app.load({ 'trips.csv': TRIPS });
    await app.slider.fill('3');
    await expect(app.slider).toHaveAttribute('aria-valuetext', /Sat.*3 Jan.*2009/);
    // Twice, since the late arrival of step 3 could account for one change.
    for (const day of ['9', '15']) await app.expectMapToChange(() => app.slider.fill(day), 'cells');
    await app.slider.blur();
    await page.keyboard.press('ArrowRight');
    await expect(app.slider).toHaveValue('16');
    await app.button('Play').click();
    await expect(app.slider).not.toHaveValue('16');
    await app.button('Pause').click();
    await expect(app.button('Play')).toBeVisible();
  },
);

test('the sample is labelled synthetic and gives both results', async ({ app, page }) => {
  await app.open();
  await app.button('Try a sample').click();
  await expect(app.button('Download top cells')).toBeEnabled();
  await expect(app.button('Download hot zones')).toBeEnabled();
  await expect(app.text('synthetic')).toBeVisible();
  await app.openFiles();
  await expect(page.getByRole('list', { name: 'Loaded files' }).getByText('synthetic', { exact: true })).toHaveCount(2);
});

test('a bad file is named, and what was loaded stays', async ({ app }) => {
  await app.load({ 'trips.csv': TRIPS });
  const bad = {
    'empty.csv': '',
    'photo.png': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 1]),
    'cut.gz': Buffer.from([0x1f, 0x8b, 8, 0]),
  };
  for (const [name, content] of Object.entries(bad)) {
    await app.choose({ [name]: content });
    await expect(app.alert).toContainText(`${name}: `);
    await app.settled();
  }
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
});

test('skipped rows and points outside the area are shown with example lines', async ({ app }) => {
  const [first] = TRIPS.split('\n');
  const at = (pair) => `${first.replace(/\([^)]*\)/, pair)}\n`;
  await app.load({ 'trips.csv': `${at('(NaN,40.7)')}${at('(2.35,48.85)')}${TRIPS}` });
  await app.text(/rows, \d+ not used/).click();
  await app.text(/skipped.*unreadable/).click();
  await expect(app.text('(NaN,40.7)')).toBeVisible();
  await app.text(/outside the study area/).click();
  await expect(app.text('(2.35,48.85)')).toBeVisible();
});

test('Cancel stops a read, which can be taken up again', async ({ app, page, site }) => {
  // While the scanners' script is held back the read cannot finish first.
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  site.hooks.beforeServing = (url) => url.includes('scan-worker') && held;
  await app.open();
  await app.choose({ 'trips.csv': TRIPS });
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(app.text('trips.csv')).toBeVisible();
  await app.button('Cancel').click();
  release();
  await expect(app.text('Cancelled, not counted')).toBeVisible();
  await app.button('Read again').click();
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
});

test(
  'a large drop gets a provisional map at once, and downloads wait for the exact one',
  WITH_MAP,
  async ({ app, site }) => {
    const path = test.info().outputPath('large.csv');
    const copies = Math.ceil(51e6 / TRIPS.length);
    writeFileSync(path, TRIPS.repeat(copies));
    let release = () => {};
    const held = new Promise((resolve) => {
      release = resolve;
    });
    site.hooks.beforeServing = (url) => url.includes('scan-worker') && held;
    await app.open();
    await app.choose([path, onDisk('zones.csv', '-74,40.7,-73.9,40.8\n')]);
    await expect(app.region('Provisional map')).toContainText(
      /Provisional.*from all through the data\. Nothing has been tested/,
    );
    await expect(app.button(/^Download/)).toHaveCount(0);
    await expect(app.text('1 rectangle')).toBeVisible();
    await expect(app.text('Add a file of points')).toHaveCount(0);
    release();
    expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
    await expect(app.region('Legend')).toContainText('z-score');
  },
);
