import { latLngToCell } from 'h3-js';
import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import * as library from '../../dist/node/index.js';
import { folderOf } from '../support/command.ts';
import { byCoordinates, byIds, collectionOf, DISTRICTS, districtEvents } from '../support/districts.ts';
import { recordsOf } from '../support/engine.ts';

const EVENTS = districtEvents(1);
const withCases = DISTRICTS.map(({ properties, ...rest }) => ({
  ...rest,
  properties: { ...properties, cases: EVENTS.filter(({ id }) => id === properties.id).length },
}));
const FILES = {
  'events.csv': byCoordinates(EVENTS),
  'ids.csv': byIds(EVENTS),
  'zones.geojson': collectionOf(withCases),
};
const ZONES = '--zones zones.geojson';

test('counts find the crowded district and a rate the risky one, by name', async () => {
  const { path } = folderOf(FILES);
  const zones = path('zones.geojson');
  const counts = await library.hotSpots(path('ids.csv'), { zones });
  expect(counts.spots[0]).toMatchObject({ lon: expect.closeTo(10.035, 1), lat: expect.closeTo(50.035, 1) });
  const rates = await library.hotSpots(path('events.csv'), { zones, per: 'people' });
  expect(rates.spots).toMatchObject([{ name: 'District 104', pattern: 'persistent hot' }]);
  expect(rates.spots[0].sentence).toMatch(/times the average rate.*with District/);
  expect((await library.hotSpots([], { zones, value: 'cases', per: 'people' })).spots).toMatchObject([
    { name: 'District 104' },
  ]);
});

test('where every person has the same risk, a rate shows no spot', async () => {
  const { path, write } = folderOf(FILES);
  for (const seed of [2, 3, 4, 5]) {
    write('even.csv', byIds(districtEvents(seed, () => 1, 500 * 3 ** (seed - 2))));
    expect((await library.hotSpots(path('even.csv'), { zones: path('zones.geojson'), per: 'people' })).spots).toEqual(
      [],
    );
  }
});

test('coordinates, ids and a property give the same scores', async () => {
  const { output } = folderOf(FILES);
  const cells = async (asked) => recordsOf(await output(`cells ${asked} ${ZONES} --per people --top all`));
  const [placed, joined, valued] = [
    await cells('events.csv --step none'),
    await cells('ids.csv --step none'),
    await cells('--value cases'),
  ];
  expect(Object.keys(placed[0]).join()).toBe('place,name,step,start,count,neighbour_sum,neighbours,z,p,confidence');
  expect(placed[0]).toMatchObject({ place: 105, name: 'District 104', count: withCases[104].properties.cases / 1000 });
  expect(joined).toEqual(placed.map((cell) => ({ ...cell, place: cell.place + 499 })));
  expect(valued).toEqual(placed);
});

test('zones that cannot take part, islands and unknown ids are all reported', async () => {
  const island = {
    type: 'Polygon',
    coordinates: [
      [
        [11, 51],
        [11.1, 51],
        [11, 51.1],
        [11, 51],
      ],
    ],
  };
  const features = [
    { type: 'Feature', properties: {}, geometry: null },
    ...DISTRICTS.map((one, at) =>
      at > 1 ? one : { ...one, properties: { ...one.properties, people: [0, 'n/a'][at] } },
    ),
    { type: 'Feature', properties: { id: 1, name: '=Far Isle', people: 5 }, geometry: island },
  ];
  const { run } = folderOf({
    'zones.geojson': collectionOf(features),
    'ids.csv': `${FILES['ids.csv']}7,2024-01-02,1\n`,
    'events.csv': FILES['events.csv'],
  });
  const { stdout, stderr } = await run(`cells ids.csv ${ZONES} --per people --step none --top all`);
  expect(recordsOf(stdout)).toHaveLength(143);
  expect(recordsOf(stdout).find(({ place }) => place === 1)).toMatchObject({ name: "'=Far Isle", neighbours: 1 });
  expect(stderr).toContain('Left out 2 zones with no people above 0 to divide by: District 0, District 1.');
  expect(stderr).toContain(`hold ${EVENTS.filter(({ id }) => id < 502).length} events`);
  expect(stderr).toMatch(/1 zone has no neighbour.*Far Isle.*--near 6/);
  expect(stderr).toMatch(/unknown zone ids.*7 \(1\)/);
  const joined = await run(`cells events.csv ${ZONES} --near 6 --step none --top all`);
  expect(recordsOf(joined.stdout).find(({ place }) => place === 146).neighbours).toBe(7);
  expect(joined.stderr).not.toContain('no neighbour');
});

test("hexagons hold H3's counts, and show the spots that squares show", async () => {
  const clusters = [
    { name: 'Mill Lane', events: 900, at: [0.3, 0.4] },
    { name: 'Station Road', events: 700, at: [0.7, 0.6] },
  ];
  const town = townCsv({ seed: 6, noise: 15_000, clusters });
  const { output, path } = folderOf({ 'town.csv': town });
  const counts = {};
  for (const { longitude, latitude } of recordsOf(town))
    counts[latLngToCell(latitude, longitude, 8)] = (counts[latLngToCell(latitude, longitude, 8)] ?? 0) + 1;
  const { cells } = await library.hotCells(path('town.csv'), { hex: 8, step: 'none', top: 'all' });
  expect(Object.fromEntries(cells.map(({ place, count }) => [place, count]))).toEqual(counts);
  const names = async (flags) => recordsOf(await output(`spots town.csv ${flags}`)).map(({ name }) => name);
  expect(await names('--places hexagons')).toEqual(['Mill Lane', 'Station Road']);
  expect(await names('')).toEqual(['Mill Lane', 'Station Road']);
});

test('the whole box adds the empty hexagons whose centre is in it', async () => {
  const { output } = folderOf(FILES);
  const cells = async (area) =>
    recordsOf(await output(`cells events.csv --hex 7 --step none --bounds=10.05,50.05,10.3,50.3 --top all ${area}`));
  const [held, box] = [await cells(''), await cells('--study-area box')];
  const total = (all) => all.reduce((sum, { count }) => sum + count, 0);
  expect([total(held), total(box)]).toEqual(
    Array(2).fill(EVENTS.filter(({ lon, lat }) => lon >= 10.05 && lat >= 50.05).length),
  );
  expect(box.length).toBeGreaterThan(4 * held.length);
});

test.each([ZONES, '--hex 8'])('every analysis works on %s, as CSV and GeoJSON', async (places) => {
  const { output } = folderOf(FILES);
  for (const command of ['cells', 'spots', 'patterns --step 1w', 'compare --a size=1']) {
    const line = `${command} events.csv ${places} --near rook`;
    const { features, settings } = JSON.parse(await output(`${line} --format geojson`));
    expect(features.map(({ properties }) => properties.count ?? properties.a)).toEqual(
      recordsOf(await output(line)).map((row) => row.count ?? row.a),
    );
    expect(features[0].geometry.type).toBe('Polygon');
    expect(settings).toMatchObject({ preset: 'robust', near: 'rook' });
  }
});

test.each([
  ['events.csv', '--hex 8', ''],
  ['events.csv', '--hex 8', '--study-area box'],
  ['ids.csv', ZONES, `${ZONES} --per people`],
  ['events.csv', `${ZONES} --weight size`, ZONES],
])('counts of %s with %s give the same cells', async (file, counted, asked) => {
  const { output } = folderOf(FILES);
  await output(`counts ${file} ${counted} --step 1w --out counts`);
  expect(await output(`cells counts ${asked} --top all`)).toBe(
    await output(`cells ${file} ${counted} ${asked} --step 1w --top all`),
  );
});

test('amounts of both signs make spots, but no shares', async () => {
  const mean = EVENTS.length / DISTRICTS.length;
  const centred = withCases.map((one) => ({
    ...one,
    properties: { ...one.properties, cases: one.properties.cases - mean },
  }));
  const { path } = folderOf({ 'zones.geojson': collectionOf(centred) });
  const { spots } = await library.hotSpots([], { zones: path('zones.geojson'), value: 'cases' });
  expect(spots[0]).toMatchObject({ share: null, times_average: null });
});

test('zones that are left out are named also when that leaves no result', async () => {
  const written = DISTRICTS.map((one, at) => ({
    ...one,
    properties: { ...one.properties, cases: at % 2 ? 'n/a' : '900' },
  }));
  const { stderr } = await folderOf({ 'zones.geojson': collectionOf(written) }).run(`cells ${ZONES} --value cases`);
  expect(stderr).toMatch(/Left out \d+ zones with no number in cases.*no variation/s);
});

test.each([
  ['cells', 2, /Give files of events/],
  ['cells events.csv --hex 16', 2, /from 0 to 15/],
  ['cells events.csv --hex 8 --cell 1km', 2, /squares or hexagons, not both/],
  [`cells events.csv --hex 8 ${ZONES}`, 2, /zones or hexagons, not both/],
  ['cells events.csv --near bishop', 2, /queen, rook/],
  ['cells events.csv --cell 10m --near 100km', 2, /limit is 100,000.*--near.*--cell/],
  ['cells events.csv --cell 20m --step none --study-area box --near 2km', 1, /pairs of neighbours.*--near/],
  ['cells events.csv --cell 50m --step none --study-area box --near 500', 1, /limit is 8,000,000.*--near/],
  ['spots events.csv --step 1h --from 0001-01-01 --to 9999-12-31', 1, /steps, over the limit.*--step.*--from/],
  ['cells events.csv --hex 13 --study-area box', 1, /over 1,000,000 hexagons.*--hex/],
  ['cells events.csv --per area', 2, /needs a zone file/],
  ['cells ids.csv', 1, /Add the zone file with those ids/],
  [`cells events.csv ${ZONES} --value cases`, 2, /takes the place of events/],
  [`cells ${ZONES} --value case`, 1, /no column "case". Choose one of: cases/],
  [`cells ${ZONES} --value name`, 1, /every zone has no number in name.*such as id, people, cases/],
  [`cells ${ZONES} --value cases`, 0, /mostly show size.*--per/],
  [`patterns ${ZONES} --value cases`, 1, /at least 10 time steps/],
  ['counts events.csv --hex 8 --cell 1km --out counts', 2, /squares or hexagons, not both/],
  ['check events.csv --hex 8 --places squares --answer ids.csv', 2, /for hexagons, not squares/],
  [`spots ids.csv ${ZONES} --cell 1km`, 0, /places are zones, so one option was not used \(--cell\)/],
  [`cells events.csv ${ZONES} --places squares`, 0, /not used \(--zones\)/],
  ['cells events.csv --zone-name name', 0, /no zone file.*not used \(--zone-name\)/],
  [`spots ${ZONES} --value cases --dropoffs --name-from id`, 0, /not used \(--dropoffs\).*not used \(--name-from\)/s],
  [`counts ids.csv ${ZONES} --bounds=10,50,10.1,50.1 --out counts`, 0, /not used \(--bounds\)/],
  ['compare events.csv --a size=1 --neighbours all --study-area box', 0, /not used \(--study-area\)/],
  ['spark-job events.csv --hex 8', 1, /cannot express hexagons/],
  [`spark-job events.csv ${ZONES}`, 1, /cannot express polygons/],
])('%s says the cause', async (line, code, message) => {
  expect(await folderOf(FILES).run(line)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});

test("a zone's number may group its thousands, and a note says how it was read", async () => {
  const writtenBy = (write) =>
    collectionOf(
      withCases.map((one, at) => ({
        ...one,
        properties: { ...one.properties, people: write(one.properties.people, at) },
      })),
    );
  const { run, output } = folderOf({
    ...FILES,
    'grouped.geojson': writtenBy((people) => people.toLocaleString('en-US')),
    'mixed.geojson': writtenBy((people, at) => ['1,091', '1000,5', '1000.5'][at] ?? people),
  });
  const cells = 'cells --value cases --per people --top all --zones';
  const { stdout, stderr } = await run(`${cells} grouped.geojson`);
  expect(stdout).toBe(await output(`${cells} zones.geojson`));
  expect(stderr).toContain('In people, "1,000" and its like were read as thousands (1000)');
  expect((await run(`${cells} mixed.geojson`)).stderr).toMatch(/Left out 1 zone with a comma in people.*District 0/);
});

test.each([
  ['cells events.csv --cell 500m', '100m', 'no square has a neighbour'],
  ['spots events.csv --cell 0.01', '800m', 'some that share an edge are not neighbours'],
  ['spots events.csv --hex 8', '500ft', 'no hexagon has a neighbour'],
  ['compare events.csv --a size=1 --cell 500m', '100m', 'no square has a neighbour'],
])('%s warns that %s is too short, and names a distance that is not', async (command, near, effect) => {
  const { run } = folderOf(FILES);
  const { stderr } = await run(`${command} --near ${near}`);
  expect(stderr).toContain(effect);
  const [enough] = /--near \d+m/.exec(stderr);
  expect(await run(`${command} ${enough}`)).toMatchObject({
    code: 0,
    stderr: expect.not.stringContaining('too short'),
  });
});
