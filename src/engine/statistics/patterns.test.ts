import { expect, test } from 'vitest';
import { csvOf, datasetOf } from '../../../test/support/engine.ts';
import { analyseCells } from '../analyses/cells/find.ts';
import { fields } from '../analyses/patterns/run.ts';

const STEPS = 30;
const BASE = 100;

// How far a place departs from the background at each step. A block spans three steps, so every burst spreads by one.
const PLANTED = {
  intensifying: (step) => 40 + 2 * step,
  diminishing: (step) => 98 - 2 * step,
  persistent: () => 70,
  historical: (step) => (step < 27 ? 90 : 0),
  new: (step) => ({ 27: -60, 29: 90 })[step] ?? 0,
  consecutive: (step) => (step >= 22 ? 80 : 0),
  oscillating: (step) => [80, 0, -80, 0, 80][Math.floor(step / 6)],
  sporadic: (step) => (step % 10 >= 7 ? 80 : 0),
};

test('each planted pattern is found, hot and cold, and none in the background', async () => {
  const plots = Object.entries(PLANTED).flatMap(([name, departure], at) => [
    { pattern: `${name} hot`, x: 3 + 6 * at, y: 3, departure },
    { pattern: `${name} cold`, x: 3 + 6 * at, y: 9, departure: (step) => -departure(step) },
  ]);
  const rows = [];
  for (let step = 0; step < STEPS; step++)
    for (let x = 0; x < 50; x++)
      for (let y = 0; y < 20; y++) {
        const plot = plots.find((one) => Math.abs(one.x - x) <= 1 && Math.abs(one.y - y) <= 1);
        rows.push([x + 0.5, y + 0.5, `2021-03-${step + 1}`, BASE + (plot?.departure(step) ?? 0)]);
      }
  const hot = await analyseCells(await datasetOf(csvOf('lon,lat,date,events', rows), { weight: 'events' }), {
    cell: '1',
    step: '1d',
  });
  const found = fields(hot).places;

  expect(plots.map(({ x, y }) => found.find((place) => place.x === x && place.y === y).pattern)).toEqual(
    plots.map(({ pattern }) => pattern),
  );
  expect(new Set(found.filter(({ y }) => y > 12).map(({ pattern }) => pattern))).toEqual(new Set(['no pattern']));
});

test('fewer than ten steps are refused', async () => {
  const hot = await analyseCells(await datasetOf('lon,lat,date\n1,1,2021-03-01\n5,5,2021-03-09\n'), { step: '1d' });
  expect(() => fields(hot)).toThrow(/at least 10 time steps, and there are 9/);
});
