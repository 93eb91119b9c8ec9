import { gzipSync } from 'node:zlib';
import { featuresOf, squareOf, workbookOf, zipOf } from '../test/support/containers.ts';
import { dbfOf, geopackageOf, shpOf } from '../test/support/geodata.ts';
import { CELLS_ANSWER, COURSE_FILES, TRIPS, ZONES_ANSWER } from '../test/support/synthetic.ts';
import { expect, test, WITH_MAP } from './explorer.ts';

test('a zip of points and zones, and a gzip, are read as they are', async ({ app }) => {
  await app.load({ 'course.zip': await zipOf(COURSE_FILES) });
  expect(await app.download('Download hot zones')).toBe(ZONES_ANSWER);
  await app.choose({ 'again.csv.gz': gzipSync(TRIPS) });
  await expect(app.text(/again\.csv\.gz: this is a copy of .*trips\.csv/)).toBeVisible();
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
});

test('projected coordinates open the file view, and are read once the CRS is given', async ({ app }) => {
  await app.load({ 'feet.csv': 'lon,lat\n987000,210000\n987000,210000\n997000,220000\n977000,200000\n' });
  await expect(app.region('File details')).toContainText('look projected');
  await expect(app.rows('First rows').first()).toContainText('987000');
  await app.type('Coordinate system (CRS)', 'EPSG:2263');
  expect(await app.download('Download top cells')).toMatch(/,-73\.9\d*,40\.7/);
});

test('a reading of numbers that are no degrees is offered or found by town, and taken in one click', async ({
  app,
}) => {
  const readings = app.region('Readings that fit');
  await app.load({ 'whole.csv': 'lat,lon\n4575535,484178\n4575535,484178\n4574726,483194\n4576726,485194\n' });
  await readings.getByRole('button', { name: /Lyon.*degrees-e5/ }).click();
  expect(await app.download('Download top cells')).toMatch(/,4\.8\d*,45\.7/);
  await readings.getByRole('searchbox').fill('Spain');
  await readings.getByRole('button', { name: /EPSG:25831/ }).click();
  await expect(app.region('File details')).toContainText('in EPSG:25831');
  await expect(readings.getByRole('img')).toBeVisible();
});

test('columns and date order can be chosen', async ({ app, page }) => {
  await app.load({
    'odd.csv': 'alpha,beta,gamma,when\n500,10,50,03/04/2020\n600,11,51,05/04/2020\n700,12,52,07/04/2020\n',
  });
  await app.openFiles();
  if (!(await app.region('File details').isVisible())) await page.getByTitle('Show what was detected').click();
  await app.field('Longitude or x').selectOption({ label: 'beta' });
  await app.field('Latitude or y').selectOption({ label: 'gamma' });
  await expect(app.text(/month first/i)).toBeVisible();
  await app.field('Date order').selectOption('dmy');
  await expect(app.region('Time')).toContainText('3 Apr');
});

test('a workbook asks for its sheet', async ({ app }) => {
  const sheet = (rows) => [['lon', 'lat'], ...Array.from({ length: rows }, (_, at) => [10 + at, 50 + at / 2])];
  await app.load({ 'cities.xlsx': await workbookOf({ North: sheet(4), South: sheet(7) }) });
  await app.field('Sheet').selectOption('South');
  await expect(app.text('7 rows')).toBeVisible();
});

test('a GeoPackage asks for its layer, and loose files of a shapefile are read together', async ({ app }) => {
  const wards = { type: 'POLYGON', rows: [[squareOf(1, 1, 2), 'Old town']] };
  await app.load({ 'city.gpkg': await geopackageOf({ lamps: { type: 'POINT', rows: [[[5, 5]]] }, wards }) });
  await app.field('Layer').selectOption('wards');
  await app.choose({
    'calls.shp': shpOf(1, [
      [1.5, 1.5],
      [2, 2],
      [9, 9],
    ]),
    'calls.dbf': dbfOf({ kind: 'C' }, [
      [' ', 'a'],
      [' ', 'b'],
      [' ', 'a'],
    ]),
  });
  await expect(app.text('3 rows')).toBeVisible();
  expect(await app.download('Download hot zones')).toContain('Old town,2,');
});

test('one click swaps pickups for drop-offs', async ({ app }) => {
  await app.load({
    'trips.csv': 'start_lon,start_lat,end_lon,end_lat\n1,1,5,5\n1.5,1,1,1\n',
    'zones.csv': '0.5,0.5,2,2\n4,4,6,6\n',
  });
  expect(await app.download('Download hot zones')).toBe('"0.5,0.5,2,2",2\n');
  await app.button('Drop-offs').click();
  expect(await app.download('Download hot zones')).toBe('"0.5,0.5,2,2",1\n"4,4,6,6",1\n');
});

test('zone ids are ranked alone, then joined to a zone file whose names stay text', WITH_MAP, async ({ app, page }) => {
  const hostile = '<img src=x onerror=alert(1)>';
  await app.load({ 'trips.csv': 'PULocationID,fare\n1,9\n2,9\n2,9\n9,9\n' });
  await expect(app.rows('Hot zones')).toHaveCount(3);
  await expect(app.text(/Hot cells need coordinates|no coordinates/)).toBeVisible();
  await app.choose({
    'zones.geojson': featuresOf(
      [{ LocationID: 1, name: '=SUM(A1)' }, 'Polygon', [squareOf(1, 1, 1)]],
      [{ LocationID: 2, name: hostile }, 'Polygon', [squareOf(2, 1, 1)]],
    ),
  });
  await expect(app.rows('Hot zones').first()).toContainText(hostile);
  await expect(app.text(/unknown zone id/)).toBeVisible();
  await expect(page.locator('img[src=x]')).toHaveCount(0);
  expect(await app.download('Download hot zones')).toMatch(/^"?'=SUM\(A1\)"?,1,/m);
});

test('saved counts reopen to the same answers', async ({ app, page }) => {
  await app.load(COURSE_FILES);
  const counts = await app.saved('Counts, to reopen at once', 'cells');
  await page.goto('about:blank');
  await app.load({ 'january.jsonl': counts });
  expect(await app.download('Download top cells')).toBe(CELLS_ANSWER);
  expect(await app.download('Download hot zones')).toBe(ZONES_ANSWER);
  await expect(app.slider).toHaveAttribute('aria-valuetext', /Jan.*2009/);
});

test('the Spark job is written for the loaded layout and zones', async ({ app }) => {
  await app.load(COURSE_FILES);
  await app.field('More exports of cells').click();
  await app.button('Export Spark job').click();
  await app.field('Where Spark finds the data').fill('s3a://taxi/trips');
  await app.field(/Folder for the counts/).fill('s3a://taxi/counts');
  expect(await app.download('Save the .sql file')).toMatch(
    /'s3a:\/\/taxi\/trips'[\s\S]*BROADCAST[\s\S]*'s3a:\/\/taxi\/counts'/,
  );
});
