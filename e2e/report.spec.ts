import { COURSE_FILES } from '../test/support/synthetic.ts';
import { expect, expectAccessible, shellOutput, test } from './explorer.ts';
import { countOf, TOWN } from './incidents.ts';

test('from a drop to one kind of event on weekend nights, and a report of it that stands alone', async ({
  app,
  page,
}) => {
  await app.load(TOWN);
  await expect(app.region('Finding')).toContainText(
    /2 hot spots hold.*The strongest is Mill Lane\. There is no evidence/,
  );
  await app.button('Add filter').click();
  await app.button('Night').click();
  await app.button('Weekend').click();
  await app.button('kind').click();
  await page.getByRole('checkbox', { name: 'Fight' }).check();
  const chosen = countOf(({ kind, hour, day }) => kind === 'Fight' && day % 6 === 0 && (hour >= 20 || hour < 6));
  await expect(app.text(`${chosen} of 13,600 events`)).toBeVisible();
  await expect(app.region('Finding')).toContainText('Quay Street');

  const html = await app.download('Save report');
  expect(html).toBe(shellOutput('hotspot report town.csv --where kind=Fight --hours 20-6 --weekdays sat,sun', TOWN));
  const requests = [];
  await page.goto('about:blank');
  page.on('request', (request) => requests.push(request.url()));
  await page.setViewportSize({ width: 390, height: 800 });
  await page.setContent(html);
  await expect(page.getByRole('img', { name: 'Map of the hot spots' })).toContainText('Quay Street');
  await expectAccessible(page);
  expect(requests).toEqual([]);
});

test("the course's files have a report too, by the robust preset", async ({ app }) => {
  await app.load(COURSE_FILES);
  expect(await app.download('Save report')).toMatch(/<h1>.*hot spots?.*a Poisson test/s);
});
