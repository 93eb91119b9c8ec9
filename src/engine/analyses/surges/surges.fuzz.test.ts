import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../../test/support/analyses.ts';
import { dateOf, fewRuns, MIDDLES, metresBetween, reportsOf, tableOf } from '../../../../test/support/reports.ts';
import { seededRandom } from '../../sample/random.ts';
import { circlesOf } from './circles.ts';
import { shuffleTask } from './shuffles.ts';

const DAYS = 140;

/** Every circle, as the indexes of its events. */
function circlesAmong(events, metres) {
  const centres = new Map(events.map((event) => [`${event.lon} ${event.lat}`, event]));
  return [...centres.values()].flatMap((centre) => {
    const distances = events.map((event) => Math.round(1000 * metresBetween(centre, event)));
    return [...new Set(distances)]
      .filter((radius) => radius <= 1000 * metres)
      .map((radius) => [...events.keys()].filter((at) => distances[at] <= radius))
      .filter((held) => held.length <= events.length / 2);
  });
}

/** Every circle in every window that has a score, the highest first. `ages` are each event's days before the last. */
function scan(circles, ages, windows) {
  const all = ages.length;
  return windows
    .flatMap((days) => {
      const inWindow = ages.filter((age) => age < days).length;
      return circles.flatMap((held) => {
        const [count, expected] = [held.filter((at) => ages[at] < days).length, (held.length * inWindow) / all];
        const score = count * Math.log(count / expected) + (all - count) * Math.log((all - count) / (all - expected));
        return count >= 2 && count >= 1.5 * expected ? { held, days, count, expected, score } : [];
      });
    })
    .sort((a, b) => b.score - a.score);
}

const town = fc.record({
  seed: fc.nat(),
  size: fc.integer({ min: 30, max: 90 }),
  middle: fc.constantFrom(...MIDDLES),
  junctions: fc.constantFrom(0, 25),
});
const timing = fc.record({
  step: fc.constantFrom(1, 7, 10),
  windows: fc.integer({ min: 1, max: 4 }),
  back: fc.constantFrom(0, 3),
});
const radius = fc.constantFrom(150, 600, 5000);

test('each surge is the best of all the circles that share no position with an earlier one', async () => {
  let seen = 0;
  await fc.assert(
    fc.asyncProperty(town, timing, radius, async (shape, { step, windows, back }, metres) => {
      const [rows, last] = [reportsOf(shape), DAYS - 1 - back];
      const { fields } = await analyse('surges', tableOf(rows), {
        ...{ surgesStep: `${step}d`, recent: `${step * windows}d`, surgesRadius: `${metres}m`, surgesTop: 3 },
        ...{ from: dateOf(0), to: dateOf(last) },
      });
      const events = rows.filter(({ day }) => day <= last);
      let left = scan(
        circlesAmong(events, metres),
        events.map(({ day }) => last - day),
        Array.from({ length: windows }, (_, at) => step * (at + 1)),
      );
      for (const surge of fields.surges) {
        const held = [...events.keys()].filter((at) => metresBetween(events[at], surge) <= surge.radius_m);
        const own = left.find((one) => String(one.held) === String(held) && dateOf(last + 1 - one.days) === surge.from);
        expect(surge).toMatchObject({
          count: own?.count,
          expected: expect.closeTo(own?.expected, 9),
          to: dateOf(last),
        });
        expect(surge.score).toBeCloseTo(left[0].score, 9);
        left = left.filter((other) => !other.held.some((at) => held.includes(at)));
        seen++;
      }
      if (fields.surges.length < 3) expect(left).toEqual([]);
    }),
    fewRuns(0.08),
  );
  expect(seen).toBeGreaterThan(20);
});

/** The first steps of Fisher and Yates's shuffle, with the seed that the engine gives this shuffle. */
function drawnIn(shuffle, all, wanted) {
  const [random, order] = [
    seededRandom(Math.imul(shuffle + 1, 0x9e3779b1)),
    Array.from({ length: all }, (_, at) => at),
  ];
  for (let at = 0; at < wanted; at++) {
    const other = at + Math.floor(random() * (all - at));
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}

test("a shuffle's highest score is that of brute force wherever it reaches the floor, also with tied distances", () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.nat(24), { minLength: 6 }),
      fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 25, maxLength: 25 }),
      fc.constantFrom(0, 0.5, 2),
      fc.nat(990),
      async (corners, sizes, floor, from) => {
        const points = corners.map((corner) => ({ lon: (corner % 5) / 1000, lat: Math.floor(corner / 5) / 1000 }));
        const events = points.flatMap((point, at) => Array(sizes[at]).fill(point));
        const [lon, lat] = ['lon', 'lat'].map((key) => Float64Array.from(points, (point) => point[key]));
        const totals = Int32Array.from(points, (_, at) => sizes[at]);
        const inWindows = [0.15, 0.4].map((share) => Math.floor(share * events.length));
        const spec = { ...(await circlesOf({ lon, lat, totals }, 300)), totals, inWindows, all: events.length, floor };
        const circles = circlesAmong(events, 300);
        for (const [at, highest] of shuffleTask
          .start(spec)(from, from + 4)
          .entries()) {
          const ages = [];
          for (const [turn, event] of drawnIn(from + at, events.length, inWindows[1]).entries()) ages[event] = turn;
          const expected = scan(circles, ages, inWindows).at(0)?.score ?? 0;
          expect(Math.max(floor, highest)).toBeCloseTo(Math.max(floor, expected), 9);
        }
      },
    ),
    fewRuns(0.25),
  ));

test('every p is the same for any number of workers', async () => {
  const file = tableOf(reportsOf({ seed: 4, size: 40 }));
  const surgesOn = async (cores) => (await analyse('surges', file, { cores, surgesTop: 5 })).fields.surges;
  const alone = await surgesOn(1);
  // Only a p that takes all the shuffles, and that some of them reach, could show a difference.
  expect(alone.map(({ p }) => p > 0.001 && p < 0.3)).toContain(true);
  for (const cores of [2, 7]) expect(await surgesOn(cores)).toEqual(alone);
});
