import { expect, test } from 'vitest';
import { syntheticTrips } from './trips.ts';
import { syntheticZones } from './zones.ts';

const linesOf = (text: string) => text.split('\n').slice(0, -1);

test('by default there are 286 rectangles over New York, some listed twice', () => {
  const lines = linesOf(syntheticZones());
  expect(lines).toHaveLength(286);
  expect(new Set(lines).size).toBe(272);
  for (const line of lines) expect(line).toMatch(/^-7[34]\.\d{6},40\.\d{6},-7[34]\.\d{6},40\.\d{6}$/);
});

test.each([0, 1, 19, 20, 1000])('a count of %i gives that many', (count) => {
  expect(linesOf(syntheticZones({ count }))).toHaveLength(count);
});

test('the seed decides the rectangles', () => {
  expect(syntheticZones({ seed: 5 })).toBe(syntheticZones({ seed: 5 }));
  expect(syntheticZones({ seed: 5 })).not.toBe(syntheticZones({ seed: 6 }));
});

test('they overlap over the trips, and some are empty', () => {
  const [chunk] = syntheticTrips({ rows: 5000 });
  const points = linesOf(new TextDecoder().decode(chunk)).map((line) =>
    line.split(';')[5].slice(1, -1).split(',').map(Number),
  );
  const counts = [...new Set(linesOf(syntheticZones()))].map((line) => {
    const [west, south, east, north] = line.split(',').map(Number);
    return points.filter(([lon, lat]) => lon >= west && lon <= east && lat >= south && lat <= north).length;
  });
  expect(counts).toContain(0);
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(points.length);
});
