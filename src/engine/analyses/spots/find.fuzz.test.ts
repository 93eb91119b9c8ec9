import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY } from '../../base/time/calendar.ts';
import { PRESETS } from '../../grid/presets.ts';
import { sumsOfCounts } from '../../grid/tally/accumulator.ts';
import { calendarSteps } from '../../grid/time/steps.ts';
import { seededRandom } from '../../sample/random.ts';
import { HotCells } from '../../statistics/hot-cells.ts';
import { findSpots } from './find.ts';

const [SIDE, DAYS] = [20, 12];
const PLACES = SIDE * SIDE;
const axis = { size: 0.01, first: 100, count: SIDE, wrapAt: null };
const GRID = {
  space: { kind: 'squares', edges: 'decimal', lon: axis, lat: axis },
  steps: calendarSteps({ unit: 'day', length: 1 }, 0, DAYS * DAY - 1),
};

/** `countAt` takes a place's column and row, and a day. */
function cellsOf(countAt) {
  const counts = Float64Array.from({ length: PLACES * DAYS }, (_, cell) =>
    countAt(cell % SIDE, Math.floor(cell / SIDE) % SIDE, Math.floor(cell / PLACES)),
  );
  const tally = { ...sumsOfCounts(counts.slice()), size: counts.length, weight: null, leftOut: {} };
  return { counts, hot: new HotCells(GRID, tally, PRESETS.robust.rules) };
}

const bump = fc.record({
  x: fc.nat(SIDE - 1),
  y: fc.nat(SIDE - 1),
  width: fc.nat(3),
  times: fc.constantFrom(0, 0.2, 2, 5, 30),
  from: fc.nat(DAYS - 1),
  days: fc.constantFrom(1, 4, DAYS),
});

test.each([false, true])(
  'every spot is connected, apart from the others, and beyond its expected count (cold: %s)',
  (cold) => {
    let seen = 0;
    fc.assert(
      fc.property(fc.array(bump, { maxLength: 5 }), fc.constantFrom(0.3, 4), fc.nat(), (bumps, usual, seed) => {
        const random = seededRandom(seed);
        const { counts, hot } = cellsOf((x, y, day) => {
          const isIn = (one) =>
            Math.hypot(x - one.x, y - one.y) <= one.width && (day - one.from + DAYS) % DAYS < one.days;
          return Math.floor(usual * (bumps.find(isIn)?.times ?? 1) * (0.5 + random()) + random());
        });
        const spots = findSpots(hot, cold);
        seen += spots.length;
        const all = spots.flatMap(({ places }) => places);
        expect(new Set(all).size).toBe(all.length);
        for (const { places, isHot, hotSteps, hotCount, hotExpected } of spots) {
          const reached = new Set([places[0]]);
          for (const place of reached)
            for (const other of hot.study.neighbours.of(place)) if (places.includes(other)) reached.add(other);
          expect(reached.size).toBe(places.length);

          const isCounted = (cell) => hotSteps === 0 || isHot[Math.floor(cell / PLACES)];
          const sumWhere = (test) => counts.reduce((sum, count, cell) => sum + (test(cell) ? count : 0), 0);
          expect(hotCount).toBe(sumWhere((cell) => isCounted(cell) && places.includes(cell % PLACES)));
          expect(hotExpected).toBeCloseTo((sumWhere(isCounted) * places.length) / hot.placeCount, 6);
          const [more, less] = cold ? [hotExpected, hotCount] : [hotCount, hotExpected];
          expect(more).toBeGreaterThanOrEqual(Math.max(5, 1.25 * less) - 1e-9);
        }
      }),
    );
    expect(seen).toBeGreaterThan(0);
  },
);

test('a spot is the busy place, and not the ordinary ones whose blocks it makes hot', () => {
  const { hot } = cellsOf((x, y) => (x === 7 && y === 9 ? 60 : 2));
  expect(findSpots(hot)).toMatchObject([{ places: [9 * SIDE + 7], hotSteps: DAYS, count: 60 * DAYS }]);
});

test.each([
  ['two clear peaks are split', [20, 200, 30, 20, 30, 180, 20], 2],
  ['a slight dip is not', [200, 900, 850, 840, 850, 890, 200], 1],
  ['nor a corner that straddles cells', [5, 200, 190, 210, 5], 1],
])('%s', (_, ridge, count) => {
  const { hot } = cellsOf((x, y) => (y === 9 && ridge[x - 5]) || 1);
  expect(findSpots(hot)).toHaveLength(count);
});
