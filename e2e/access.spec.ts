import { CELLS_ANSWER, CELLS_ANSWER_ALL, COURSE_FILES, TRIPS } from '../test/support/synthetic.ts';
import { expect, expectAccessible, test, WITH_MAP } from './explorer.ts';

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 390],
]) {
  test(`axe finds nothing serious in the ${colorScheme} theme at ${width} px`, WITH_MAP, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await app.open();
    await expect(app.button(colorScheme === 'dark' ? 'Light theme' : 'Dark theme')).toBeVisible();
    await expectAccessible(page);

    await app.choose({ ...COURSE_FILES, 'empty.csv': '', 'mine.csv': CELLS_ANSWER_ALL });
    await expect(app.alert).toBeVisible();
    expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
    await app.openSettings();
    await app.rows('Top cells').first().click();
    await expect(app.region('Cell inspector')).toBeVisible();
    await expectAccessible(page);

    await app.openFiles();
    await page.getByTitle('Show what was detected').first().click();
    await expect(app.region('File details')).toBeVisible();
    await expectAccessible(page);
    await app.button('Patterns').click();
    await app.button('Queries').click();
    await expectAccessible(page);
  });
}

test('the keyboard alone goes from the sample to a cell and a download', WITH_MAP, async ({ app, page }) => {
  const press = async (target) => {
    await expect(target).toBeEnabled();
    for (let tabs = 0; tabs < 60 && !(await target.evaluate((one) => one === document.activeElement)); tabs++)
      await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
    await page.keyboard.press('Enter');
  };
  await app.open();
  await press(app.button('Try a sample'));
  await expect(app.button('Download top cells')).toBeEnabled();
  await press(app.button('Rank 1').first());
  await expect(app.region('Cell inspector')).toContainText('Rank 1');
  const [download] = await Promise.all([page.waitForEvent('download'), press(app.button('Download top cells'))]);
  expect(download.suggestedFilename()).toBe('top-cells-answer.csv');
});

test('reduced motion stills the progress bar', async ({ app, page, context }) => {
  await context.route(/session-worker/, () => {});
  await app.open();
  await app.choose({ 'trips.csv': TRIPS });
  const bar = page.getByRole('progressbar');
  await expect(bar).toBeVisible();
  // The bar's alone: its card is shown late by an animation in which nothing moves.
  const animations = () => bar.evaluate((element) => element.getAnimations({ subtree: true }).length);
  expect(await animations()).toBe(0);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await expect.poll(animations).toBeGreaterThan(0);
});

test('with no WebGL, tables and downloads work', async ({ app }) => {
  await app.load(COURSE_FILES);
  await expect(app.text('it needs WebGL 2')).toBeVisible();
  await app.rows('Top cells').first().click();
  await expect(app.region('Cell inspector')).toContainText('Rank 1');
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
});

test('after a lost context, downloads work and the map can be drawn again', WITH_MAP, async ({ app, page }) => {
  await app.load(COURSE_FILES);
  await app.mapAtRest();
  await page
    .locator('.maplibregl-canvas')
    .evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  await expect(app.text('the map is gone')).toBeVisible();
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
  await app.button('Draw the map again').click();
  await app.expectMapToChange(() => app.slider.fill('4'), 'cells');
});
