import { byCoordinates, byIds, collectionOf, DISTRICTS, districtEvents } from '../test/support/districts.ts';
import { expect, expectAccessible, test, WITH_MAP } from './explorer.ts';
import { TOWN } from './incidents.ts';

const EVENTS = districtEvents(1);
const ZONES = { 'districts.geojson': collectionOf(DISTRICTS) };
const spots = (app) => app.rows('Hot spots');

test(
  'rows of zone ids give named spots with no setting, and a divisor tells risk from size',
  WITH_MAP,
  async ({ app }) => {
    const files = { 'trips.csv': byIds(EVENTS), ...ZONES };
    await app.load(files);
    await expect(spots(app)).toHaveCount(2);
    await expect(spots(app).first()).toContainText('hot in all 84 days');
    await app.expectCommandToGive('Download hot spots', files);

    await app.field('Divide by').selectOption('people');
    await expect(spots(app)).toHaveText([/District 104/]);
    await spots(app).click();
    await app.expectMapToChange(() => app.button('Inspect its hottest cell').click(), 'neighbours');
    await expect(app.rows('The block')).toHaveCount(9);
    await expect(app.rows('The block').first()).toContainText('District 104');
    await expect(app.region('Legend')).toContainText('its neighbours');
    await app.openSettings();
    await app.type('Neighbours', 'rook');
    await expect(app.rows('The block')).toHaveCount(5);
    await app.expectCommandToGive('Download top cells', files);
  },
);

test(
  'zones alone are drawn, and give a map of rates that leaves out those with no divisor',
  WITH_MAP,
  async ({ app, page }) => {
    await page.setViewportSize({ width: 390, height: 800 });
    const withCases = DISTRICTS.map((one, at) => {
      const cases = EVENTS.filter(({ id }) => id === one.properties.id).length;
      return { ...one, properties: { ...one.properties, cases, ...(at === 0 && { people: 0 }) } };
    });
    const files = { 'districts.geojson': collectionOf(withCases) };
    await app.load(files);
    await expect(app.region('Legend')).toContainText('Nothing is counted in them yet');
    await app.field('Number to map').selectOption('cases');
    await expect(app.text('mostly show size')).toBeVisible();
    await app.field('Divide by').selectOption('people');
    await expect(spots(app)).toHaveText([/District 104/]);
    await expect(app.text('Left out 1 zone with no people above 0 to divide by: District 0')).toBeVisible();
    await app.expectCommandToGive('Download hot spots', files);
    await app.button('Rates').click();
    await expect(app.region('Legend')).toContainText(/cases per 1,000 people.*×: left out/);
    await expectAccessible(page);

    await app.view('Spots').click();
    await app.link();
    await page.reload();
    await app.choose(files);
    await expect(spots(app)).toHaveText([/District 104/]);
    await app.choose({ 'trips.csv': byIds(EVENTS) });
    await expect(app.text('now counts your events, in place of cases')).toBeVisible();
    await expect(spots(app)).toHaveText([/District 104.*events/]);
  },
);

test('one control moves from squares to hexagons, which show the same spots', WITH_MAP, async ({ app }) => {
  await app.load(TOWN);
  await expect(spots(app)).toHaveText([/Mill Lane/, /Quay Street/]);
  await app.openSettings();
  await app.expectMapToChange(() => app.button('Hexagons').click(), 'spots');
  await expect(spots(app)).toHaveText([/Mill Lane/, /Quay Street/]);
  await app.field('Hexagon size').selectOption({ label: '350 m across (H3 9)' });
  await expect(app.rows('Top cells').first()).toContainText(/89[\da-f]{13}/);
  await app.expectCommandToGive('Download hot spots', TOWN);
  await app.button('Squares').click();
  await expect(app.text('Latitude, longitude')).toBeVisible();
});

test('beside coordinates, zones are the places only when chosen, in the command too', async ({ app }) => {
  const files = { 'events.csv': byCoordinates(EVENTS), ...ZONES };
  await app.load(files);
  await app.expectCommandToGive('Download hot spots', files);
  await app.button('Cells').click();
  await app.expectCommandToGive('Download top cells', files);
  await app.button('My zones').click();
  await expect(app.rows('Top cells').first()).toContainText('District');
  expect(await app.download('Download top cells')).toMatch(/^place,name,step/);
});

test("a zone's value is offered the Poisson test only if it may be a count", async ({ app, page }) => {
  const valued = DISTRICTS.map((one) => ({
    ...one,
    properties: { ...one.properties, income: one.properties.people + 0.5 },
  }));
  await app.load({ 'districts.geojson': collectionOf(valued) });
  await app.field('Number to map').selectOption('income');
  await expect(app.text('These come from the normal test')).toBeVisible();
  await expect(app.button(/^Use the (robust preset|Poisson test)$/)).toHaveCount(0);
  await app.field('Number to map').selectOption('people');
  await app.button('Use the Poisson test').click();
  await expect(page).toHaveURL(/test=poisson/);
  await expect(app.text('These come from the normal test')).toBeHidden();
});

test('the page says when other places change the automatic time step', async ({ app }) => {
  const notice = app.text(/The automatic time step changed from .* to suit these hexagons/);
  await app.load(TOWN);
  await app.openSettings();
  await app.button('Hexagons').click();
  await app.settled();
  await app.field('Hexagon size').selectOption('11');
  await expect(notice).toBeVisible();
  await app.type('Step length', '1w');
  await app.button('Squares').click();
  await app.settled();
  await expect(app.text('The automatic time step changed')).toBeHidden();
});
