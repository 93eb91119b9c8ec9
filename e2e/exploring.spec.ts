import { countInRectangle } from '../test/support/reference.ts';
import {
  CELLS_ANSWER,
  CELLS_ANSWER_ALL,
  COURSE_FILES,
  PICKUPS,
  TRIPS,
  ZONES_ANSWER,
} from '../test/support/synthetic.ts';
import { expect, test, WITH_MAP } from './explorer.ts';

const TOP = CELLS_ANSWER.trim()
  .split('\n')
  .map((line) => line.split(',').map(Number));

test(
  'a row shows why its cell is hot, and map, table and slider share the selection',
  WITH_MAP,
  async ({ app, page }) => {
    await app.load({ 'trips.csv': TRIPS });
    const inspector = app.region('Cell inspector');
    const [x, y, day] = TOP[2];
    await app.expectMapToChange(() => app.rows('Top cells').nth(2).click());
    await expect(inspector).toContainText('Rank 3');
    const [outline] = await app.probe('dataOf', 'selection');
    const corners = new Set(outline.map((corner) => String(corner.map((degrees) => Math.round(degrees * 100)))));
    expect(corners).toEqual(new Set([`${x},${y}`, `${x + 1},${y}`, `${x + 1},${y + 1}`, `${x},${y + 1}`]));
    await expect(inspector).toContainText(`x ${x}, y ${y}, step ${day}`);
    await expect(app.slider).toHaveValue(String(day));

    const near = PICKUPS.filter(([lon, lat, on]) =>
      [Math.floor(lon / 0.01) - x, Math.floor(lat / 0.01) - y, on - day].every((gap) => Math.abs(gap) <= 1),
    );
    const block = await inspector.locator('.block span').allTextContents();
    expect([block.length, block.reduce((sum, text) => sum + (Number(text) || 0), 0)]).toEqual([27, near.length]);
    await expect(inspector.locator('.formula')).toContainText(`${near.length.toLocaleString('en-US')} −`);
    await expect(inspector).toContainText(/102,951[\s\S]*z over time/);

    await page.keyboard.press('ArrowDown');
    await expect(inspector).toContainText('Rank 4');
    await expect(app.rows('Top cells').nth(3)).toHaveAttribute('aria-current', 'true');
    await expect(app.slider).toHaveValue(String(TOP[3][2]));
  },
);

test('the map answers the pointer: cells and zones have details and an inspector', WITH_MAP, async ({ app, page }) => {
  await app.load(COURSE_FILES);
  for (const [view, inspector] of [
    ['Cells', 'Cell inspector'],
    ['Zones', 'Zone inspector'],
  ]) {
    await app.view(view).click();
    await app
      .rows(view === 'Cells' ? 'Top cells' : 'Hot zones')
      .first()
      .click();
    await page.keyboard.press('Escape');
    await expect(app.region(inspector)).toHaveCount(0);
    await app.mapAtRest();
    await page.mouse.move(610, 330, { steps: 2 });
    await expect(page.getByRole('tooltip')).toContainText(/\d/);
    await page.mouse.click(610, 330);
    await expect(app.region(inspector)).toContainText(/over time/i);
  }
});

test('every view and layer draws something of its own', WITH_MAP, async ({ app, page }) => {
  await app.load(COURSE_FILES);
  await expect(page.locator('.top-marks span')).toHaveCount(new Set(TOP.map(([, , day]) => day)).size);
  for (const [view, layer] of Object.entries({ Peak: 'cells', Cube: 'cube', Patterns: 'cells' }))
    await app.expectMapToChange(() => app.view(view).click(), layer);
  await expect(app.region('Legend')).toContainText(/Persistent/i);
  expect(await app.download('Patterns as CSV table', 'cells')).toContain('persistent hot');
  await app.expectMapToChange(() => app.view('Zones').click(), 'zones');
  await app.expectMapToChange(() => app.text('Per km²').click(), 'zones');
  await app.expectMapToChange(() => app.text('Follow the slider').click(), 'zones');
  await app.expectMapToChange(() => app.slider.fill('4'), 'zones');
  await app.expectMapToChange(() => app.button('Show a sample of the points').click(), 'points');
  await expect(app.region('Legend')).toContainText(/sample|All [\d,]+ points/i);
});

test('a zoom changes no cell, and a layer that is off paints nothing', WITH_MAP, async ({ app }) => {
  // If either failed, `expectMapToChange` would pass whatever the page did.
  await app.load({ 'trips.csv': TRIPS });
  await app.expectMapToShow('cells');
  const [link, cells] = [await app.link(), await app.probe('contentOf', 'cells')];
  await app.button('Zoom in').click();
  expect(await app.link()).not.toBe(link);
  expect(await app.probe('contentOf', 'cells')).toBe(cells);
  // The basemap's labels may still be settling after the zoom.
  await expect.poll(() => app.probe('pixelsOf', 'points')).toBe(0);
});

test('the map is saved as a PNG that shows it', WITH_MAP, async ({ app, page }) => {
  await app.load({ 'trips.csv': TRIPS });
  await app.expectMapToShow('cells');
  await app.probe('keepPainting');
  const png = await app.saved('Save the map as PNG');
  const { width, colours } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (one) => one.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const middle = context.getImageData(image.width / 3, image.height / 3, image.width / 3, image.height / 3);
    return { width: image.width, colours: new Set(new Uint32Array(middle.data.buffer)).size };
  }, png.toString('base64'));
  expect(width).toBeGreaterThan(600);
  expect(colours).toBeGreaterThan(100);
});

test('an answer alone is drawn; beside data it is compared, with the likely cause', WITH_MAP, async ({ app }) => {
  await app.load({ 'mine.csv': CELLS_ANSWER_ALL.replaceAll('\n', '\r\n') });
  const check = app.region('Check of mine.csv');
  await expect(check.getByRole('listitem')).toHaveCount(50);
  await app.expectMapToShow('check');
  await app.expectMapToChange(() => app.choose(COURSE_FILES), 'check');
  await expect(check).toContainText(/Likely cause:.*neighbour rule/);
  await app.button('All').click();
  await expect(check).toContainText(/identical/i);
  await app.choose({ 'zones-answer.csv': ZONES_ANSWER.replace(/\d+\n/, '999999\n') });
  await expect(app.region('Check of zones-answer.csv')).toContainText('has 999999, should have');
});

test('an answer in a wrong form is checked, and any table can be called an answer', async ({ app }) => {
  const cells = CELLS_ANSWER.trim()
    .split('\n')
    .map((line) => line.split(',').map(Number));
  const inBrackets = cells.map(([x, y, day]) => `[${x},${y},${day - 1}]\n`).join('');
  await app.load({ ...COURSE_FILES, 'rows.csv': `x,y,z\n${inBrackets}` });
  const check = app.region('Check of rows.csv');
  await expect(check).toContainText('Wrong form: A header, on line 1');
  await expect(check).toContainText('Wrong form: Brackets');
  await expect(check).toContainText('Likely cause: Days were counted from 0');

  // Three round positions could as well be events.
  await app.choose({
    'few.csv': cells
      .slice(0, 3)
      .map(([x, y, day]) => `${x / 100},${y / 100},${day}\n`)
      .join(''),
  });
  await app.field('Holds').selectOption({ label: 'An answer' });
  await expect(app.region('Check of few.csv')).toContainText('Wrong form: Degrees in place of cell numbers');
  await expect(app.region('Check of few.csv')).toContainText('there are 3 of them and not 50');
});

test('the four queries are typed or drawn, and their rows saved', WITH_MAP, async ({ app }) => {
  await app.load({ 'trips.csv': TRIPS });
  await app.mapAtRest();
  await app.button('Queries').click();
  const matches = app.region('Queries').getByRole('status');
  const inRectangle = async () =>
    countInRectangle(PICKUPS, (await app.field(/^Rectangle/).inputValue()).split(',').map(Number));
  const expectCount = (count, noun) =>
    expect(matches.locator('strong')).toHaveText(`${count.toLocaleString('en-US')} ${noun}s`);

  await app.type(/^Rectangle/, '-74,40.74,-73.97,40.77');
  await expectCount(await inRectangle(), 'point');
  expect((await app.download('Save the rows')).trim().split('\n')).toHaveLength(await inRectangle());
  await app.button('Draw on the map').click();
  await app.drag([560, 250], [850, 550]);
  await expect(app.field(/^Rectangle/)).not.toHaveValue('-74,40.74,-73.97,40.77');
  await expectCount(await inRectangle(), 'point');

  await app.field('Kind of query').selectOption('distance');
  await app.field(/^Point/).fill('-73.985,40.758');
  await app.type(/^Within/, '0.01');
  await expectCount(PICKUPS.filter(([x, y]) => Math.hypot(x + 73.985, y - 40.758) <= 0.01).length, 'point');
  await app.button('Draw on the map').click();
  await app.drag([700, 400], [760, 400]);
  await expect(app.field(/^Within/)).toHaveValue(/\dm$/);

  await app.choose({ 'few.csv': 'lon,lat\n1,1\n1,2\n4,5\n', 'boxes.csv': '0.5,0.5,1,1\n1,1,9,9\n' });
  await expect(app.text('Points, for the zones')).toBeVisible();
  await app.field('Kind of query').selectOption('rangeJoin');
  await app.button('Count').click();
  await expectCount(4, 'pair');
  await app.field('Kind of query').selectOption('distanceJoin');
  for (const side of ['First points', 'Second points']) await app.field(side).selectOption({ label: 'few.csv' });
  await app.type(/^Within/, '1');
  await expectCount(5, 'pair');
});
