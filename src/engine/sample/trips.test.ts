import { describe, expect, test } from 'vitest';
import { contains } from './land.ts';
import { syntheticTrips } from './trips.ts';

const textOf = (options: Parameters<typeof syntheticTrips>[0]) =>
  [...syntheticTrips(options)].map((chunk) => new TextDecoder().decode(chunk)).join('');
const linesOf = (text: string) => text.split('\n').slice(0, -1);

test('the seed decides the bytes', () => {
  expect(textOf({ rows: 50, seed: 3 })).toBe(textOf({ rows: 50, seed: 3 }));
  expect(textOf({ rows: 50, seed: 3 })).not.toBe(textOf({ rows: 50, seed: 4 }));
});

test('chunks end at line ends and share no memory', () => {
  const chunks = [...syntheticTrips({ rows: 15_000 })];
  expect(chunks.map((chunk) => chunk.at(-1))).toEqual([10, 10, 10]);
  expect(new Set(chunks.map((chunk) => chunk.buffer)).size).toBe(3);
});

test('no rows leaves only the header, and a bad count is refused', () => {
  expect(textOf({ rows: 0 })).toBe('');
  expect(linesOf(textOf({ rows: 0, layout: 'tlc2015' }))).toHaveLength(1);
  expect(() => textOf({ rows: -1 })).toThrow('whole number of rows');
});

test('tlc2015 has a header and float32 coordinates, and quoted is the same in quotes', () => {
  const lines = linesOf(textOf({ rows: 500, layout: 'tlc2015' }));
  const [header, ...rows] = lines.map((line) => line.split(','));
  expect(rows).toHaveLength(500);
  for (const row of rows) {
    expect(row).toHaveLength(header.length);
    expect(row[header.indexOf('tpep_pickup_datetime')]).toMatch(/^2015-01-\d\d \d\d:\d\d:\d\d$/);
    const lon = Number(row[header.indexOf('pickup_longitude')]);
    expect(Math.fround(lon)).toBe(lon);
  }
  const quoted = lines.map((line) => `"${line.replaceAll(',', '","')}"`);
  expect(linesOf(textOf({ rows: 500, layout: 'quoted' }))).toEqual(quoted);
});

describe('a month in the course layout', () => {
  const text = textOf({ rows: 100_000 });
  const rows = linesOf(text).map((line) => line.split(';'));
  const trips = rows.map((row) => {
    const [lon, lat] = row[5].slice(1, -1).split(',').map(Number);
    return { lon, lat, day: Number(row[1].slice(8, 10)) };
  });
  const near = (lon: number, lat: number, days?: number[]) =>
    trips.filter((trip) => Math.hypot(trip.lon - lon, trip.lat - lat) < 0.005 && (days?.includes(trip.day) ?? true))
      .length;

  test('has the shape and size of the real file', () => {
    expect(rows).toHaveLength(100_000);
    expect(rows.every((row) => row.length === 16 && row[1].startsWith('2009-01-') && row[2] > row[1])).toBe(true);
    expect(Math.abs(text.length / rows.length - 184)).toBeLessThan(3);
  });

  test('has unknown positions and a few strays', () => {
    expect(trips.filter(({ lon }) => lon === 0).length / trips.length).toBeCloseTo(0.015, 2);
    const strays = trips.filter(({ lat }) => lat !== 0 && (lat < 40.5 || lat > 40.91));
    expect(strays.length).toBeGreaterThan(5);
    expect(strays.length).toBeLessThan(100);
  });

  test('visits the airports, and keeps out of Central Park and the Hudson', () => {
    expect(near(-73.782, 40.645)).toBeGreaterThan(500);
    expect(near(-73.872, 40.774)).toBeGreaterThan(500);
    const park = [-73.98, 40.7685, -73.974, 40.766, -73.951, 40.7965, -73.9575, 40.799];
    const hudson = [-74.02, 40.71, -74.012, 40.75, -73.965, 40.82, -73.975, 40.82, -74.03, 40.75, -74.03, 40.71];
    expect(trips.filter(({ lon, lat }) => contains(park, lon, lat) || contains(hudson, lon, lat))).toEqual([]);
  });

  test('works on Wednesdays and goes out on Saturdays', () => {
    const wednesdays = [7, 21, 28];
    const saturdays = [10, 24, 31];
    expect(near(-73.975, 40.758, wednesdays)).toBeGreaterThan(1.5 * near(-73.975, 40.758, saturdays));
    expect(near(-73.986, 40.727, saturdays)).toBeGreaterThan(1.5 * near(-73.986, 40.727, wednesdays));
  });

  test('puts the Javits Center among the 50 heaviest blocks, during the fair only', () => {
    // Away from the edges, Gi* ranks cells as the sums of their 3×3×3 blocks do.
    const counts = new Map<string, number>();
    for (const { lon, lat, day } of trips) {
      const cell = `${Math.floor(lon / 0.01)},${Math.floor(lat / 0.01)},${day}`;
      if (lon !== 0) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    }
    const around = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((day) => [x, y, day])));
    const blocks = [...counts.keys()].map((cell) => {
      const [x, y, day] = cell.split(',').map(Number);
      return {
        cell,
        sum: around.reduce((sum, [i, j, k]) => sum + (counts.get(`${x + i},${y + j},${day + k}`) ?? 0), 0),
      };
    });
    const top = blocks.sort((a, b) => b.sum - a.sum).slice(0, 50);
    const javits = top.map(({ cell }) => cell).filter((cell) => cell.startsWith('-7401,4075,'));
    expect(javits).toContain('-7401,4075,14');
    expect(javits.every((cell) => /,1[345]$/.test(cell))).toBe(true);
  });
});
