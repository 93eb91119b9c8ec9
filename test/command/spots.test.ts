import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import { hotSpots } from '../../dist/node/index.js';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';
import { COURSE_FILES } from '../support/synthetic.ts';

const HEADER =
  'rank,name,lon,lat,west,south,east,north,places,count,share,times_average,z,p,peak,hot_steps,pattern,hot_count,hot_expected,area_km2,hours\n';
const MILL = { name: 'Mill Lane', events: 900, at: [0.3, 0.3] };
const QUAY = { name: '=Quay', events: 500, at: [0.7, 0.7], radius: 0 };
const TOWN = { 'town.csv': townCsv({ seed: 3, noise: 8000, clusters: [MILL, QUAY] }) };
const NOISE = { 'noise.csv': townCsv({ seed: 4, noise: 3000 }) };

test('spots hold what their places hold, and have the scores of their hottest block', async () => {
  const { output, run } = folderOf(TOWN);
  const { stdout, stderr } = await run('spots town.csv');
  expect(stdout.startsWith(HEADER)).toBe(true);
  const spots = recordsOf(stdout);
  expect(spots.map(({ name }) => name).sort()).toEqual(["'=Quay", 'Mill Lane']);
  expect(stderr).toMatch(/Mill Lane: [\d,]+ events, \d+% of all, [\d.]+ times the average; hot in all 26 weeks\./);
  expect(stderr).toMatch(/=Quay: 500 of its \d+ events have one coordinate .* default address/);
  expect(stderr).not.toMatch(/Mill Lane: \d+ of its/);

  const cells = recordsOf(await output('cells town.csv --preset robust --top all'));
  for (const { west, south, east, north, places, count, area_km2 } of spots) {
    const own = cells.filter(
      (cell) => cell.west >= west && cell.east <= east && cell.south >= south && cell.north <= north,
    );
    const inBox = own.reduce((sum, cell) => sum + cell.count, 0);
    expect(count).toBeLessThanOrEqual(inBox);
    expect(count).toBeGreaterThan(0.95 * inBox);
    expect(area_km2 / places).toBeCloseTo(((cells[0].north - cells[0].south) * 111.195) ** 2, 3);
  }
  const [{ z, p, start }] = cells;
  expect(spots[0]).toMatchObject({ z, p, peak: start });
  expect(spots[0].share).toBeCloseTo(spots[0].count / 9400, 12);
});

test('the library gives what the command does', async () => {
  const { output, path } = folderOf(TOWN);
  const { spots, text } = await hotSpots(path('town.csv'), { format: 'geojson', top: 1 });
  expect(text).toBe(await output('spots town.csv --format geojson --top 1'));
  const { settings, features } = JSON.parse(text);
  expect(settings).toMatchObject({ preset: 'robust', test: 'poisson', studyArea: 'events' });
  expect(spots).toMatchObject([{ ...features[0].properties, sentence: expect.stringMatching(/^.+: .+ events/) }]);
});

test('a name comes from the events, else a zone, else a town', async () => {
  const { output, write } = folderOf(TOWN);
  const [{ lon, lat }] = recordsOf(await output('spots town.csv'));
  write(
    'zones.geojson',
    JSON.stringify({
      type: 'Feature',
      properties: { name: 'Old Town' },
      geometry: {
        type: 'Polygon',
        coordinates: [
          [
            [-1, -1],
            [1, -1],
            [1, 1],
            [-1, 1],
            [-1, -1],
          ].map(([x, y]) => [lon + x / 200, lat + y / 200]),
        ],
      },
    }),
  );
  const names = async (flags) => recordsOf(await output(`spots town.csv ${flags}`)).map(({ name }) => name);
  expect(await names('--places squares --zones zones.geojson')).not.toContain('Old Town');
  expect(await names('--places squares --zones zones.geojson --name-from none')).toEqual([
    'Old Town',
    expect.stringMatching(/m [NESW]+ of \S/),
  ]);
});

test('no spots is a result', async () => {
  expect(await folderOf(NOISE).run('spots noise.csv')).toEqual({
    code: 0,
    stdout: HEADER,
    stderr: expect.stringContaining('No hot spots beyond chance.'),
  });
});

test('too few events are not taken for proof of none', async () => {
  const { stderr } = await folderOf({ 'few.csv': townCsv({ seed: 5, noise: 200 }) }).run('spots few.csv');
  expect(stderr).toContain('200 events are too few');
  expect(stderr).not.toContain('beyond chance');
});

test('a mild spot that short steps miss is found in longer ones, and that is said', async () => {
  const town = townCsv({ seed: 6, noise: 4000, clusters: [{ ...MILL, events: 90, radius: 700 }] });
  const { stdout, stderr } = await folderOf({ 'town.csv': town }).run('spots town.csv');
  expect(recordsOf(stdout).map(({ name }) => name)).toEqual(['Mill Lane']);
  expect(stderr).toContain('No hot spot stood out in fortnights');
});

test('a rise of the whole map is said once', async () => {
  const town = townCsv({ seed: 3, noise: 8000, clusters: [MILL], rhythm: (day) => 1 + day / 45 });
  const { stdout, stderr } = await folderOf({ 'town.csv': town }).run('spots town.csv');
  expect(stderr.match(/Across the whole map, events rose/g)).toHaveLength(1);
  expect(recordsOf(stdout)[0].pattern).toMatch(/persistent|sporadic/);
});

test('the released defaults stay, and say how many hot cells the Poisson test would remove', async () => {
  const { run, output } = folderOf(NOISE);
  const { stdout, stderr } = await run('cells noise.csv --top all');
  const countHot = (csv) => recordsOf(csv).filter(({ confidence }) => confidence > 0).length;
  const found = countHot(stdout);
  expect(found).toBeGreaterThan(10);
  expect(countHot(await output('cells noise.csv --top all --test poisson'))).toBe(0);
  expect(stderr).toMatch(new RegExp(`would remove ${found} of the ${found} hot cells.*--preset robust`));
});

test('the occupied rule and negative weights have no Poisson test', async () => {
  const weighted = TOWN['town.csv']
    .replace('street', 'w')
    .replace(/,[^,\n]*[a-z][^,\n]+\n/g, (end, at) => (at > 20 ? ',5\n' : end));
  const { run } = folderOf({
    ...TOWN,
    'weighted.csv': `${weighted}${weighted.split('\n').at(-2).replace(/5$/, '-1')}\n`,
  });
  expect(await run('spots town.csv --neighbours occupied')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no Poisson test.*--neighbours all/),
  });
  expect(await run('spots weighted.csv --weight w')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Negative weights.*--test normal/),
  });
});

test("spots are robust on the course's trips, and on saved counts", async () => {
  const { output } = folderOf(COURSE_FILES);
  const direct = await output('spots trips.csv --format geojson');
  expect(JSON.parse(direct).settings.preset).toBe('robust');
  await output('counts trips.csv --preset robust --out saved');
  // Counts hold no events, so they give no busy hours, and only the middle of a place as its position.
  const scores = (text) =>
    JSON.parse(text).features.map(({ geometry, properties: { z, count } }) => [geometry, z, count]);
  expect(scores(await output('spots saved --format geojson'))).toEqual(scores(direct));
  await output('counts trips.csv --out course');
  expect(recordsOf(await output('spots course')).length).toBeGreaterThan(0);
});

test.each([
  ['a late start', (day) => (day >= 161 ? 1 : 0), '', /Mill Lane: .*; new since \d+ Jun 2024/],
  ['an end', (day) => (day < 84 ? 1 : 0), '', /Mill Lane: .*; no longer hot since \d+ (Mar|Apr) 2024/],
  ['one day', (day) => (day === 66 ? 1 : 0), '--step 1d', /hot only around Thu 7 Mar 2024, with \d+ where/],
  ['Saturdays', (day) => (day % 7 === 5 ? 1 : 0), '--step day-of-week', /Mill Lane: .*; hot on Fri to Sun/],
])('the sentence says when a spot is hot: %s', async (_, rhythm, flags, sentence) => {
  const town = townCsv({ seed: 3, noise: 8000, clusters: [{ ...MILL, events: 400, rhythm }] });
  expect((await folderOf({ 'town.csv': town }).run(`spots town.csv ${flags}`)).stderr).toMatch(sentence);
});
