// Results from esda and SciPy for the commands in gistar/commands.json, and spots on open data.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceFile } from '../../scripts/reference-data.js';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';

const read = (path) => readFileSync(referenceFile(path), 'utf8');
const COMMANDS = Object.entries(JSON.parse(read('gistar/commands.json')));

test.each(COMMANDS)('%s agrees within 1e-8', async (name, words) => {
  const args = words.map((word) => (/^(course|events|zones)\//.test(word) ? referenceFile(word) : word));
  const keyOf = ({ x, y, place, step }) => String([x, y, place, step]);
  const ours = new Map(recordsOf(await folderOf().output(args)).map((row) => [keyOf(row), row]));
  const expected = recordsOf(read(`gistar/${name}`));
  expect(ours.size).toBe(expected.length);
  for (const row of expected) {
    const near = Object.entries(row).map(([key, value]) => [
      key,
      typeof value === 'number' ? expect.closeTo(value, 8) : value,
    ]);
    expect(ours.get(keyOf(row))).toMatchObject(Object.fromEntries(near));
  }
});

test("San Francisco's downtown is named, and most of the city is not hot", async () => {
  const file = referenceFile('events/sf_police_2016.csv');
  const { settings, features } = JSON.parse(await folderOf().output(['spots', file, '--format', 'geojson']));
  const spots = features.map(({ properties }) => properties);
  expect(spots[0].name).toContain('MARKET ST');
  expect(spots.filter((spot) => spot.times_average < 2)).toEqual([]);
  expect(spots.reduce((sum, { places }) => sum + places, 0) / (settings.n / settings.steps)).toBeLessThan(0.2);
});

test('Manhattan is many spots, none of them most of the trips', async () => {
  const spots = recordsOf(await folderOf().output(['spots', referenceFile('course/yellow_trip_sample_100000.csv')]));
  expect(spots.length).toBeGreaterThan(8);
  expect(Math.max(...spots.map(({ share }) => share))).toBeLessThan(0.25);
});

test('a couple of hundred collisions are too few', async () => {
  const { stderr } = await folderOf().run(['spots', referenceFile('events/nyc_collisions_new.csv')]);
  expect(stderr).toContain('218 events are too few');
});
