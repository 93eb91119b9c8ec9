import { rmSync, writeFileSync } from 'node:fs';
import { COURSE_FILES } from '../test/support/synthetic.ts';
import { expect, expectAccessible, shellOutput, test, WITH_MAP } from './explorer.ts';
import { countOf, incidentsCsv, ODD_KIND, TOWN } from './incidents.ts';

const expectChosen = (app, holds) => expect(app.text(`${countOf(holds)} of 13,600 events`)).toHaveText(/^[\d,]+ of/);
const value = (app, name) => app.page.getByRole('checkbox', { name });
const chips = (app) => app.page.getByRole('list', { name: 'Filters in force' }).getByRole('listitem');
const isNight = ({ hour }) => hour >= 22 || hour < 4;

async function addFilter(app, column) {
  await app.button('Add filter').click();
  await app.button(column).click();
}

test('values, hours and weekdays choose events, and each chart follows the others', async ({ app, page }) => {
  await app.load(TOWN);
  await expect(app.rows('Hot spots')).toHaveCount(2);
  await addFilter(app, 'kind');
  await value(app, `Fight ${countOf(({ kind }) => kind === 'Fight')}`).check();
  await expectChosen(app, ({ kind }) => kind === 'Fight');
  await expect(app.rows('Hot spots')).toHaveText([/Quay Street/]);
  await expect(app.button(`23:00: ${countOf((one) => one.kind === 'Fight' && one.hour === 23)} events`)).toBeVisible();

  await app.button(/^22:00: /).click();
  await app.button(/^03:00: /).click();
  await app.button(/^Saturday: /).click();
  const isSaturdayNight = (one) => isNight(one) && one.day === 6;
  await expectChosen(app, (one) => one.kind === 'Fight' && isSaturdayNight(one));
  await expect(value(app, `Fraud ${countOf((one) => one.kind === 'Fraud' && isSaturdayNight(one))}`)).toBeVisible();
  await expect(chips(app)).toHaveText(['kind: Fight', '22:00 to 04:00', 'Sat']);

  await app.button('Exclude').click();
  await app.button('Remove Sat').click();
  await app.field('Search kind').fill('ODD');
  await expect(app.region('Filters').getByRole('checkbox')).toHaveCount(1);
  await value(app, ODD_KIND).check();
  const isLeft = (one) => one.kind !== 'Fight' && one.kind !== ODD_KIND && isNight(one);
  await expectChosen(app, isLeft);

  await expect(page).toHaveURL(/where=kind!%3DFight&where=kind!%3Dit.*&hours=22-4/);
  await page.reload();
  await app.choose(TOWN);
  await expectChosen(app, isLeft);
});

test('a search becomes a filter in one click, beside ticked values', async ({ app, page }) => {
  await app.load(TOWN);
  await addFilter(app, 'kind');
  await app.field('Search kind').fill('FRA');
  await app.button('Keep all that contain “FRA”').click();
  await expectChosen(app, ({ kind }) => kind === 'Fraud');
  await app.field('Search kind').fill('');
  await value(app, /^Fight/).check();
  await expect(chips(app)).toHaveText('kind: Fight, contains FRA');
  await expectChosen(app, ({ kind }) => kind === 'Fraud' || kind === 'Fight');
  await expectAccessible(page);

  await value(app, 'Keep all that contain “FRA”').click();
  await app.button('Exclude').click();
  await app.field('Search kind').fill('aud');
  await app.button('Leave out all that contain “aud”').click();
  await expect(chips(app)).toHaveText('kind: not Fight, does not contain aud');
  await expectChosen(app, ({ kind }) => kind !== 'Fraud' && kind !== 'Fight');
});

test('a number is brushed or typed', async ({ app, page }) => {
  await app.load(TOWN);
  await addFilter(app, 'cost');
  const { x, y, width } = await page.getByRole('img', { name: 'Histogram of cost' }).boundingBox();
  await app.drag([x + 0.28 * width, y + 20], [x + 0.47 * width, y + 20]);
  await expect(chips(app)).toHaveText('cost: ≥ 50, ≤ 99');
  await expectChosen(app, ({ cost }) => cost >= 50 && cost <= 99);
  await app.type('At most', '1,200');
  await expect(app.alert).toContainText('is not a number');
  await app.type('At most', '');
  await app.type('At least', '150.5');
  await expectChosen(app, ({ cost }) => cost >= 150.5);
});

test('a new column resets nothing, and a change of filter reads no file', WITH_MAP, async ({ app }, info) => {
  // With no column of names, since a spot's name is spelled from the file.
  const path = info.outputPath('town.csv');
  writeFileSync(path, incidentsCsv(['lon', 'lat', 'time', 'kind', 'cost']));
  await app.load([path]);
  await app.rows('Hot spots').last().click();
  await app.slider.fill('5');
  await app.button('Add filter').click();
  const before = await app.link();
  await app.button('kind').click();
  await expect(value(app, 'Theft')).toBeVisible();
  expect(await app.link()).toBe(before);
  await expect(app.rows('Hot spots').last()).toHaveAttribute('aria-current', 'true');

  rmSync(path);
  // Each overtakes the one before.
  for (const kind of ['Fraud', 'Fight', 'Theft', 'Fraud']) await value(app, kind).click();
  await expectChosen(app, ({ kind }) => kind === 'Theft' || kind === 'Fight');
  expect((await app.link()).match(/map=.*/)[0]).toBe(before.match(/map=.*/)[0]);
  await app.button(/^Remove kind/).click();
  await expect(app.text('All 13,600 events')).toBeVisible();
  await app.button('kind').click();
  await value(app, 'Fraud').check();
  await expectChosen(app, ({ kind }) => kind === 'Fraud');
  await expect(app.alert).toHaveCount(0);

  // A reading would have been noticed.
  await app.button('cost').click();
  await expect(app.alert).toContainText('town.csv');
});

test('no events left, or a column that the file lacks, is said and loses nothing', async ({ app }) => {
  await app.load(TOWN, '#v=2&where=kind%3DArson&where=colour%3Dred');
  await expect(app.alert).toContainText('town.csv: there is no column "colour"');
  await expect(app.text('13,600 rows')).toBeVisible();
  await app.button('Remove colour: red').click();
  await expect(app.alert).toContainText(/no event is left.*kind = Arson.*Its values are Theft/);
  await expectChosen(app, () => false);
  await app.button('Remove kind: Arson').click();
  await expect(app.rows('Hot spots')).toHaveCount(2);
  await expect(app.alert).toHaveCount(0);
});

test('the command that the page shows gives its download', async ({ app, page }) => {
  const files = { "-the town's.csv": TOWN['town.csv'] };
  const where = [`kind!=${ODD_KIND}`, 'cost<150'].map((one) => `&where=${encodeURIComponent(one)}`).join('');
  await app.load(files, `#v=2${where}&hours=20-6&step=2w&top=1&cell=300m`);
  await app.openFiles();
  await page.getByTitle('Show what was detected').click();
  await app.type('Convert to time zone', 'Europe/Paris');
  const line = await app.command();
  expect(line).toContain('--time-zone Europe/Paris');
  expect(shellOutput(line, files)).toBe(await app.download('Download hot spots'));
  await app.button('Cells').click();
  await app.expectCommandToGive('Download top cells', files);
  await app.button('Patterns').click();
  expect(shellOutput(await app.command(), files)).toBe(await app.download('Patterns as CSV table', 'cells'));
});

test("the command repeats the course's two results", async ({ app }) => {
  await app.load(COURSE_FILES);
  expect(shellOutput(await app.command(), COURSE_FILES)).toBe(await app.download('Download top cells'));
  await app.view('Zones').click();
  expect(shellOutput(await app.command(), COURSE_FILES)).toBe(await app.download('Download hot zones'));
});

test('a cycle wraps, skips what is ruled out, and has no patterns', WITH_MAP, async ({ app, page }) => {
  await app.load(TOWN, '#v=2&weekdays=fri,sun,mon');
  await app.rows('Hot spots').filter({ hasText: 'Quay Street' }).click();
  await expect(app.region('Spot inspector')).toContainText(/Through the week.*from 22:00 to 01:00/);
  await app.field('Fold time').selectOption('hour-of-week');
  await expect(app.slider).toHaveAttribute('max', '168');
  await app.slider.fill('120');
  await expect(app.region('Time')).toContainText('Fri 23:00');
  await app.slider.press('ArrowRight');
  await expect(app.slider).toHaveAttribute('aria-valuetext', /^Sun 00:00/);
  await app.slider.fill('168');
  await app.button('Play').click();
  await expect(app.slider).toHaveAttribute('aria-valuetext', /^Mon/);

  await app.rows('Top cells').first().click();
  await app.slider.fill('1');
  const planes = app.region('Cell inspector').locator('.block figure');
  await expect(planes.locator('figcaption')).toHaveText(['Sun 23:00', 'Mon 00:00', 'Mon 01:00']);
  await expect(planes.first()).toContainText(/^[^S]*[1-9].*Sun/);
  await app.button('Patterns').click();
  await expect(page.getByRole('region', { name: 'Legend' })).toContainText('no meaning on a cycle');
});

test('the keyboard sets filters, in the dark at 390 px', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 390, height: 800 });
  await app.load(TOWN);
  await app.button('Add filter').press('Enter');
  for (const column of ['cost', 'kind']) await app.button(column).press('Enter');
  await value(app, 'Theft').focus();
  for (const key of ['ArrowDown', 'Space']) await page.keyboard.press(key);
  await app.button(/^00:00: /).focus();
  for (const key of ['ArrowLeft', 'Enter', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expectChosen(app, ({ kind, hour }) => kind === 'Fight' && (hour === 23 || hour === 0));
  await app.settled();
  await expectAccessible(page);
  await app.button('Remove kind: Fight').press('Enter');
  await expect(app.button('Add filter')).toBeFocused();
  await app.button('Show the command').press('Enter');
  await expectAccessible(page);
});

test('weekend nights can be those that begin on Friday and Saturday', async ({ app, page }) => {
  await app.load(TOWN);
  await app.button('Add filter').click();
  await app.button('Night').click();
  await app.button('Weekend').click();
  await app.settled();
  await app.button('Friday and Saturday nights').click();
  const isNightOf = (day) => (one) =>
    (one.day === day && one.hour >= 20) || (one.day === (day + 1) % 7 && one.hour < 6);
  await expectChosen(app, (one) => isNightOf(5)(one) || isNightOf(6)(one));
  await expect(app.button(`Friday: ${countOf(isNightOf(5))} events`)).toBeVisible();
  await expect(chips(app)).toHaveText(['20:00 to 06:00', 'Fri, Sat (days start at 06:00)']);
  await expect(page).toHaveURL(/weekdays=fri,sat&dayStart=6/);
  await app.expectCommandToGive('Download hot spots', TOWN);
  await app.button(/^Remove Fri, Sat/).click();
  await expect(page).not.toHaveURL(/dayStart/);
});
