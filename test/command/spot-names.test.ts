import { expect, test } from 'vitest';
import { hotSpots } from '../../dist/node/index.js';
import { seededRandom } from '../../src/engine/sample/random.ts';
import { folderOf } from '../support/command.ts';
import { csvOf } from '../support/engine.ts';

const BLOCK = 0.004;

/** Synthetic events in a box, with bell-shaped clusters. `cellsAt` gives a row's further cells from its position. */
async function spotsOf({ header, box, clusters, cellsAt, snap = (x, y) => [x, y] }, options) {
  const random = seededRandom(3);
  const bell = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [west, south, east, north] = box;
  const noise = Array.from({ length: 3000 }, () => [
    west + (east - west) * random(),
    south + (north - south) * random(),
  ]);
  const planted = clusters.flatMap(([x, y, spread]) =>
    Array.from({ length: 400 }, () => [x + spread * bell(), y + spread * bell()]),
  );
  const lines = [...noise, ...planted].map((position, row) => {
    const [x, y] = snap(...position);
    const time = new Date(Date.UTC(2024, 0) + random() * 182 * 86_400_000).toISOString().slice(0, 19);
    return [(x > 180 ? x - 360 : x).toFixed(6), y.toFixed(6), time, ...(cellsAt?.(x, y, random(), row) ?? [])].join();
  });
  const { path } = folderOf({ 'events.csv': csvOf(['lon,lat,time', header ?? []].flat().join(), lines) });
  const { spots, notes } = await hotSpots(path('events.csv'), options);
  return { spots, names: spots.map(({ name }) => name).sort(), notes: notes.join('\n') };
}

const [streetAt, avenueAt] = [
  (y) => `Street ${Math.round((y - 50) / BLOCK)}`,
  (x) => `Avenue ${Math.round((x - 10) / BLOCK)}`,
];
const TOWN = {
  box: [10, 50, 10.14, 50.09],
  clusters: [
    [10 + 8 * BLOCK, 50 + 10 * BLOCK, 0.0004],
    [10 + 25 * BLOCK, 50 + 10 * BLOCK, 0.0004],
  ],
};
const CORNERS = { ...TOWN, header: 'road,intersecting road', cellsAt: (x, y) => [streetAt(y), avenueAt(x)] };

test('a corner is named by its two streets, and lies where its events are', async () => {
  const { names, spots } = await spotsOf(CORNERS);
  expect(names).toEqual(['Street 10 & Avenue 25', 'Street 10 & Avenue 8']);
  for (const { lon, lat } of spots)
    expect(Math.min(...TOWN.clusters.map(([x, y]) => Math.hypot(lon - x, lat - y)))).toBeLessThan(0.0004);
});

test('two given columns make a corner too, in the order given', async () => {
  const { names } = await spotsOf({ ...CORNERS, header: 'a,b' }, { nameFrom: 'b,a' });
  expect(names).toEqual(['Avenue 25 & Street 10', 'Avenue 8 & Street 10']);
});

test('two spots on one street are told apart', async () => {
  const { names } = await spotsOf({ ...TOWN, header: 'street', cellsAt: (_, y) => [streetAt(y)] });
  expect(names).toEqual(['Street 10 (east)', 'Street 10 (west)']);
});

test('a column whose values are scattered over the map names nothing, whatever its header', async () => {
  const cellsAt = (_x, _y, draw) => [draw < 0.8 ? 'STRAIGHT AND LEVEL' : 'CURVE'];
  const { names } = await spotsOf({ ...TOWN, header: 'road', cellsAt });
  expect(names).toEqual(Array(2).fill(expect.not.stringMatching(/STRAIGHT|CURVE/)));
});

test('a district that is far larger than a spot does not name it, and a wide spot is around its centre', async () => {
  const cellsAt = (x, y, _, row) => [`${row} ${streetAt(y)}`, x < 10.07 ? 'Westside' : 'Eastside'];
  const { names } = await spotsOf({ ...TOWN, header: 'address,district', cellsAt });
  expect(names).toEqual(Array(2).fill(expect.stringMatching(/^around \d+ Street 10$/)));
});

test('a spot as large as a city has its name, and not that of a road through it', async () => {
  const clusters = [
    [14.43, 50.08, 0.05],
    [16.6, 49.2, 0.04],
  ];
  const cellsAt = (_, y) => [`Highway ${Math.round(y * 2)}`];
  const { names } = await spotsOf({ box: [12.5, 48.7, 18.5, 50.9], clusters, header: 'road', cellsAt });
  expect(names).toEqual(['Brno', 'Prague']);
});

test('the meridian of 180° does not cut a spot in two', async () => {
  const { spots } = await spotsOf({ box: [179.7, -17.3, 180.3, -16.7], clusters: [[180, -17, 0.012]] });
  expect(spots).toMatchObject([{ west: expect.closeTo(179.97, 1), east: expect.closeTo(-179.97, 1) }]);
});

test('one busy coordinate is suspect among exact positions, and only a fact where all lie at docks', async () => {
  const town = { ...TOWN, clusters: [[10.032, 50.04, 0]] };
  const snap = (x, y) => [x, y].map((degrees) => Math.round(degrees / BLOCK) * BLOCK);
  const [exact, docks] = [await spotsOf(town), await spotsOf({ ...town, snap })];
  expect(exact.notes).toMatch(/400 of its \d+ events have one coordinate .* default address/);
  expect(docks.spots[0].count).toBeGreaterThan(400);
  expect(docks.notes).not.toContain('default address');
});
