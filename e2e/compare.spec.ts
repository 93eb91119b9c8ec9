import { expect, expectAccessible, shellOutput, test, WITH_MAP } from './explorer.ts';
import { countOf, incidentsCsv, TOWN } from './incidents.ts';

const areas = (app) => app.rows('Areas that differ');

test('night against day finds the street that was planted, with its counts', WITH_MAP, async ({ app, page }) => {
  await app.load(TOWN, '#v=2&step=1w');
  await app.question('Change').click();
  await app.view('Compare').click();
  await expect(app.slider).toHaveCount(0);
  await app.expectMapToChange(() => app.button('Night against day').click(), 'compared');
  await expect(areas(app)).toHaveText([/Quay Street\s*7\d\d\s*\d+\s*[\d.]+×/]);
  await areas(app).click();
  const isNight = ({ hour }) => hour >= 20 || hour < 6;
  await expect(app.region('Area inspector')).toContainText('more than its usual share');
  await expect(app.region('Area inspector')).toContainText(
    `${countOf(isNight)} A and ${countOf((one) => !isNight(one))} B`,
  );
  await expectAccessible(page);

  const table = await app.download('Download the comparison');
  expect(table).toContain('a,b,neighbour_a,neighbour_b,ratio,z,p,confidence');
  expect(shellOutput(await app.command(), TOWN)).toBe(table);
  const { settings } = JSON.parse(await app.download('Places as GeoJSON', 'the comparison'));
  expect(settings).toMatchObject({ a: ['hours:20-6'], b: ['hours:6-20'] });
});

test('no difference is a result', async ({ app }) => {
  await app.load(TOWN, '#v=2&view=compare');
  await app.button('Later half against earlier').click();
  await expect(app.text('2024-04-01 to 2024-06-30')).toBeVisible();
  await expect(app.text('Among 13,600 events, no place has more or less')).toBeVisible();
  await app.button('Weekend against weekdays').click();
  await expect(app.region('Legend')).toContainText(/No difference beyond chance.*A: Sat, Sun/);
  await expect(app.alert).toHaveCount(0);
});

test("one's own groups are chosen, told when they overlap, and kept in the link", WITH_MAP, async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 390, height: 800 });
  await app.load(TOWN, '#v=2&view=compare');
  await app.button('One category against the rest').click();
  await expect(app.region('Group A').getByRole('checkbox', { name: 'Theft' })).toBeChecked();
  await expect(areas(app).filter({ hasText: 'Mill Lane' })).toHaveCount(1);

  await app.button('Choose group B').click();
  await app.button(/^Sunday: /).click();
  await expect(app.alert).toContainText(`overlap: ${countOf((one) => one.kind === 'Theft' && one.day === 0)} events`);
  await app.button('Clear the weekdays').click();
  await app.button('kind').click();
  await app.region('Group B').getByRole('checkbox', { name: 'Fight' }).check();
  await expect(
    app.text(`${countOf(({ kind }) => kind !== 'Theft' && kind !== 'Fight')} events are in neither`),
  ).toBeVisible();
  await app.settled();
  await expectAccessible(page);

  await expect(page).toHaveURL(/a=kind%3DTheft&b=kind%3DFight/);
  await page.reload();
  await app.choose(TOWN);
  await expect(areas(app)).toHaveCount(2);
  await expect(areas(app).filter({ hasText: 'Quay Street' })).toContainText(/0\.\d+×/);
});

test('questions of time are not offered for events with none', async ({ app }) => {
  await app.load({ 'town.csv': incidentsCsv(['lon', 'lat', 'kind']) }, '#v=2&view=compare');
  await expect(app.button('Night against day')).toBeDisabled();
  await expect(app.button('Later half against earlier')).toBeDisabled();
  await expect(app.button('One category against the rest')).toBeEnabled();
});
