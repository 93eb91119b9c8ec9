import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, expectAccessible, test } from './explorer.ts';
import { countOf, TOWN } from './incidents.ts';

const FIGHTS = `${countOf(({ kind }) => kind === 'Fight')} of 13,600 events`;

function onDisk(name, content) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Reads the stored record, or replaces it. */
const stored = (page, record) =>
  page.evaluate(async (record) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await done(indexedDB.open('hotspot-explorer'));
    const store = database.transaction('projects', 'readwrite').objectStore('projects');
    if (record) await done(store.put(record, 'last'));
    const found = await done(store.get('last'));
    database.close();
    return found ? { ...found, handles: found.handles.map(({ name }) => name) } : null;
  }, record);

async function visitAgain(app, hash = '') {
  await app.page.goto('about:blank');
  await app.open(hash);
}

test("the last project is offered, never applied unasked, and gives next week's file its settings", async ({
  app,
  page,
}) => {
  await app.load(TOWN, '#v=2&where=kind%3DFight');
  await expect
    .poll(() => stored(page))
    .toEqual({
      version: 1,
      link: expect.stringMatching(/^#v=2&where=kind%3DFight&at=\d+&events=\w+&file=town\.csv$/),
      savedAt: expect.any(Number),
      handles: [],
    });
  await visitAgain(app);
  await expect(app.region('Last project')).toContainText('town.csv');
  await expect(app.button('Reopen')).toHaveCount(0);
  await expectAccessible(page);
  await app.button('Continue with its settings').click();
  await expect(app.text('Your last project is waiting for town.csv')).toBeVisible();
  await expect(app.button('Choose files')).toBeFocused();
  await app.choose({ 'week-2.csv': TOWN['town.csv'] });
  await expect(app.text(FIGHTS)).toBeVisible();
  await expect.poll(async () => (await stored(page)).link).toContain('week-2.csv');

  await visitAgain(app);
  await expect(app.region('Last project')).toContainText('week-2.csv');
  await app.choose(TOWN);
  await expect(page).toHaveURL(/#v=3&at=\d+&events=\w+&file=town\.csv$/);
});

test('dropped files and folders reopen in one click, and one that has gone is asked for', async ({ app, page }) => {
  const zones = onDisk('zones.csv', '-180,-90,180,90\n');
  await app.open('#v=3&where=kind%3DFight');
  await app.drop([dirname(onDisk('calls/town.csv', TOWN['town.csv'])), zones]);
  await expect.poll(async () => (await stored(page))?.handles).toEqual(['calls', 'zones.csv']);
  await expect(page).toHaveURL(/file=zones/);
  await page.reload();
  await app.button('Reopen').click();
  await expect(app.text(FIGHTS)).toBeVisible();
  await app.settled();

  rmSync(zones);
  // Leaving the site would end its leave to read, and no test can answer the browser's question.
  await app.open('?again');
  await app.button('Reopen').click();
  await expect(app.text(FIGHTS)).toBeVisible();
  await expect(app.alert).toContainText(/zones\.csv: moved/i);
  await expect(app.text('Still waiting for zones.csv')).toBeVisible();
  expect((await stored(page)).handles).toEqual(['calls', 'zones.csv']);
});

test('a file from the picker that gives handles is remembered too', async ({ app, page }) => {
  await app.open();
  // No test can work the system's dialog, so this one picks a file of the browser's own.
  await page.evaluate(async (text) => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle('picked.csv', { create: true });
    await new Blob([text]).stream().pipeTo(await handle.createWritable());
    globalThis.showOpenFilePicker = async () => [handle];
  }, 'lon,lat\n1,1\n2,2\n');
  await app.button('Choose files').click();
  await expect.poll(async () => (await stored(page))?.handles).toEqual(['picked.csv']);
});

test('a stored project of version 1 opens, a link wins over it, and one button forgets it', async ({ app, page }) => {
  const record = {
    version: 1,
    link: '#v=1&cell=250m&events=abc&file=old.csv',
    savedAt: 1_700_000_000_000,
    handles: [],
  };
  await app.open();
  await app.button('Keep the basemap offline').click();
  await stored(page, record);
  await visitAgain(app, '#v=3&cell=1km');
  await expect(app.button('Forget them')).toBeVisible();
  await expect(app.region('Last project')).toHaveCount(0);

  await visitAgain(app);
  await expect(app.region('Last project')).toContainText('15 November 2023');
  await app.button('Continue with its settings').click();
  await expect(page).toHaveURL(/#v=1&cell=250m&offline=1&events=abc&file=old\.csv$/);
  await app.button('Forget them').click();
  await expect(page).toHaveURL(/#v=3&offline=1$/);
  expect(await stored(page)).toBeNull();
});

test('Back and Forward step through views and filters, and keep the files', async ({ app, page }) => {
  const atNight = app.text(`${countOf(({ hour }) => hour >= 20 || hour < 6)} of 13,600 events`);
  await app.load(TOWN);
  await app.button('Add filter').click();
  await app.button('Night').click();
  await expect(page).toHaveURL(/hours=20-6/);
  await app.view('Cells').click();
  await expect(page).toHaveURL(/view=cells/);
  // Neither of these is a step, and neither is undone.
  await app.slider.fill('2');
  await app.button('Dark theme').click();
  await expect(page).toHaveURL(/at=2&theme=dark/);

  await page.goBack();
  await expect(app.view('Cells')).toHaveAttribute('aria-pressed', 'false');
  await expect(atNight).toBeVisible();
  await page.goBack();
  await expect(atNight).toHaveCount(0);
  await expect(page).toHaveURL(/#v=3&at=\d+&theme=dark&events=\w+&file=town\.csv$/);
  await page.goForward();
  await expect(atNight).toBeVisible();
  await page.goForward();
  await expect(app.view('Cells')).toHaveAttribute('aria-pressed', 'true');
});
