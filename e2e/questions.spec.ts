// Top sites, Change and Surges, from a dropped file to the rows behind a line.
import { csvOf } from '../test/support/engine.ts';
import { expect, expectAccessible, shellOutput, test, WITH_MAP } from './explorer.ts';
import { INCIDENTS, TOWN } from './incidents.ts';

const dataLines = (csv) => csv.trim().split('\n').slice(1);

/** The synthetic town, where Quay Street goes almost quiet in April and 20 events gather in New Row in the last week. */
const CHANGED = {
  'town.csv': csvOf('lon,lat,time,street,kind', [
    ...INCIDENTS.filter(({ street, time }, at) => street !== 'Quay Street' || time < '2024-04' || at % 3 === 0).map(
      ({ lon, lat, time, street, kind }) => [lon, lat, time, street, kind],
    ),
    ...Array.from({ length: 20 }, (_, at) => {
      const { lon, lat } = INCIDENTS.find(({ street }) => !/Mill|Quay/.test(street));
      return [
        (Number(lon) + at * 2e-5).toFixed(6),
        lat,
        `2024-06-${25 + (at % 6)}T12:${10 + at}:00`,
        'New Row',
        'Theft',
      ];
    }),
  ]),
};

test('sites are ranked by a score built from a menu, and the saved events are those counted', async ({ app, page }) => {
  await app.load(TOWN);
  await app.question('Top sites').click();
  await app.type('Number of sites', '9');
  await app.field('Add to the score').selectOption('cost');
  await expect(app.rows('Top sites')).toHaveCount(9);
  await expect(app.rows('Top sites').first()).toContainText(/Mill Lane|Quay Street/);
  await expect(app.rows('Top sites').first()).toContainText('cost');
  const table = await app.download('Download top sites');
  expect(shellOutput(await app.command(), TOWN)).toBe(table);

  await app.rows('Top sites').first().getByRole('button').press('Enter');
  const events = dataLines(await app.download('Save these events'));
  const [header, first] = table.split('\n').map((line) => line.split(','));
  expect(events).toHaveLength(Number(first[header.indexOf('count')]));
  const cost = events.reduce((sum, line) => sum + Number(line.split(',').at(-1)), 0);
  expect(cost).toBe(Number(first[header.indexOf('score')]));
  await expectAccessible(page);
});

test('a table is searched and sorted, and the arrow keys follow its order', async ({ app, page }) => {
  await app.load(TOWN, '#v=3&view=sites');
  await app.field('Search top sites').fill('quay');
  await expect(app.rows('Top sites').filter({ hasNotText: 'Quay' })).toHaveCount(0);
  await expect(app.rows('Top sites').first()).toContainText('Quay Street');
  await app.field('Search top sites').fill('');
  await app.field('Sort top sites').selectOption('Site');
  const names = await app.rows('Top sites').locator('bdi').allTextContents();
  expect(names).toEqual(names.toSorted(new Intl.Collator('en', { numeric: true }).compare));
  await app.rows('Top sites').first().getByRole('button').click();
  await page.keyboard.press('ArrowDown');
  await expect(app.rows('Top sites').nth(1)).toHaveAttribute('aria-current', 'true');
});

test('before and after a date finds the street that fell, also as a drawn place', WITH_MAP, async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.load(CHANGED);
  await app.question('Change').click();
  await expect(app.button('This year so far vs last year')).toBeDisabled();
  await app.type('Before and after', '2024-04-01');
  await expect(app.region('Finding')).toContainText(/Across the whole map.*spots held .* before and .* after/);
  await expect(app.rows('Change').first()).toContainText(/Quay Street.*Clearly fewer/);
  await expect(app.rows('Change').filter({ hasText: 'Mill Lane' })).toContainText('No clear change');
  await app.expectCommandToGive('Download the change', CHANGED);
  await expectAccessible(page);

  await app.rows('Change').first().click();
  await app.mapAtRest();
  await page.keyboard.press('Escape');
  await app.button('Draw a place').click();
  await app.drag([660, 400], [740, 400]);
  await expect(app.rows('Change')).toHaveText([/Quay Street.*Clearly fewer/]);
  await expect(app.region('Finding')).toContainText('regression to the mean');
});

test('a planted surge is found on a phone, and is not there a week earlier', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.load(CHANGED, '#v=3&view=surges');
  await expect(app.region('Finding')).toContainText('1 surge in the last 28 days');
  await expect(app.region('Finding')).toBeInViewport({ ratio: 1 });
  await expect(app.rows('Surges').first()).toContainText(/New Row.*: 2\d events in the last 7 days/);
  await app.rows('Surges').first().click();
  await expect(page.locator('.map')).toBeInViewport({ ratio: 0.9 });
  expect(dataLines(await app.download('Save these events')).filter((line) => line.includes('New Row'))).toHaveLength(
    20,
  );
  await expectAccessible(page);

  await app.type('Look back from', '2024-06-23');
  await expect(app.region('Finding')).toContainText('No surge in the 28 days to 23 Jun 2024');
  await app.expectCommandToGive('Download surges', CHANGED);
});
