import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { referenceFile } from '../scripts/reference-data.js';
import { recordsOf } from '../test/support/engine.ts';
import { expectScored, withoutScores } from '../test/support/scored.ts';
import { expect, test } from './explorer.ts';

const course = (name) => referenceFile(`course/${name}`);
const textOf = (path) => readFileSync(path, 'utf8');
const TRIPS = course('yellow_trip_sample_100000.csv');

test("the course's points and zones give the published answer, byte for byte", async ({ app }) => {
  await app.open();
  await app.drop([course('point-hotzone.csv'), course('zone-hotzone.csv')]);
  expect(await app.saved('Download hot zones')).toEqual(readFileSync(course('hotzone-example-answer.csv')));
});

const THREE = ['point-hotzone.csv', 'zone-hotzone.csv', 'yellow_trip_sample_100000.csv'].map(course);

for (const [how, drops] of [
  ['together', [THREE]],
  ['together, in the other order', [THREE.toReversed()]],
  ['one by one', THREE.map((file) => [file])],
  ['one by one, trips first', THREE.toReversed().map((file) => [file])],
])
  test(`the three files give both published answers, dropped ${how}`, async ({ app, page }) => {
    await app.open();
    for (const files of drops) {
      await app.drop(files);
      await expect(page.getByRole('list', { name: 'Loaded files', includeHidden: true })).toContainText(
        basename(files[0]),
      );
      await app.settled();
    }
    expect(await app.saved('Download hot zones')).toEqual(readFileSync(course('hotzone-example-answer.csv')));
    expect(await app.download('Download top cells')).toBe(
      withoutScores(textOf(course('hotcell-example-answer-withZscore-sample.csv'))),
    );
  });

test("the course's trips give the published cells, under both rules", async ({ app }) => {
  const published = textOf(course('hotcell-example-answer-withZscore-sample.csv'));
  await app.load([TRIPS]);
  expect(await app.download('Download top cells')).toBe(withoutScores(published));
  expectScored(await app.download('Cells as answer with z', 'cells'), published);
  await app.button('All').click();
  expectScored(
    await app.download('Cells as answer with z', 'cells'),
    textOf(course('hotcell-sample-all-neighbours.csv')),
  );
});

test('a zipped shapefile in state plane feet counts the zipped trips', async ({ app }) => {
  await app.load([course('yellow_trip_sample_100000.zip'), referenceFile('zones/taxi_zones.zip')]);
  expect(recordsOf(await app.download('Download hot zones')).reduce((sum, { count }) => sum + count, 0)).toBe(99_596);
});

test('Parquet with zone ids joins the taxi zones', async ({ app }) => {
  await app.load([referenceFile('events/green_tripdata_2023-03.parquet'), referenceFile('zones/taxi_zones.geojson')]);
  await expect(app.rows('Hot zones').first()).toContainText(/East Harlem North\s*13,737/);
});
