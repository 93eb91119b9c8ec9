import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY, UNKNOWN_HOUR } from '../../base/time/calendar.ts';
import { seededRandom } from '../../sample/random.ts';
import { areaOfExtent, extentFold } from '../plan/extent-fold.ts';
import { axisBetween } from '../space/axis.ts';
import { calendarSteps } from '../time/steps.ts';
import { growingFold } from './growing.ts';
import { extentOfGrown, tallyOfGrown } from './grown.ts';
import { amountsOf, tallyFold } from './tally.ts';

const START = 19_700 * DAY;
const FENCES = { area: [-1, 40, 1, 42], period: [START - 40 * DAY, START + 140 * DAY - 1] };
const STEPS = [
  { unit: 'hour', length: 5 },
  { unit: 'day', length: 1 },
  { unit: 'day', length: 7 },
  { unit: 'month', length: 2 },
];

/** Events around Greenwich's meridian, many on the edges of cells, with a few strays and odd values. */
function batchesOf(seed, sortedBy) {
  const random = seededRandom(seed);
  const rarely = (odd, usual) => (random() < 0.002 ? odd : usual);
  const near = (middle) => Number((middle + (random() - random()) / 10).toFixed(3));
  const events = Array.from({ length: 4000 }, () => [
    rarely(30, near(0)),
    near(41),
    rarely(Number.NaN, rarely(0, rarely(START + 9 * DAY + UNKNOWN_HOUR, START + Math.floor(random() * 99 * DAY)))),
    rarely(Number.NaN, rarely(-1, Math.floor(random() * 9) / 4)),
  ]);
  if (sortedBy !== null) events.sort((a, b) => (a[sortedBy] || 0) - (b[sortedBy] || 0));
  return Array.from({ length: 4 }, (_, at) => {
    const some = events.slice(1000 * at, 1000 * at + 1000);
    const [x, y, time, values] = [0, 1, 2, 3].map((column) => Float64Array.from(some, (event) => event[column]));
    return { length: 1000, x, y, time, columns: { weight: { values, labels: null } }, rows: null };
  });
}

/** As two workers would. */
function folded(kind, spec, batches) {
  const folds = [kind.start(spec), kind.start(spec)];
  for (const [part, batch] of batches.entries()) folds[part % 2].add(batch, part);
  return kind.merge(folds[0].result(), folds[1].result());
}

const plain = ({ weights, ...tally }) => ({ ...tally, amounts: amountsOf({ ...tally, weights }) });

test('a tally that grew gives the extent and the cells that two more passes give, or else no answer', () => {
  let [tried, answered] = [0, 0];
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(null, 0, 2),
      fc.constantFrom(...STEPS),
      fc.constantFrom(null, 'amount'),
      (seed, sortedBy, step, weight) => {
        const batches = batchesOf(seed, sortedBy);
        const grown = folded(growingFold, { degrees: 0.02, unit: step.unit, weight }, batches);
        const extent = folded(extentFold, FENCES, batches);
        const [west, south, east, north] = areaOfExtent(extent);
        const [lon, lat] = [axisBetween(west, east, 0.02, true), axisBetween(south, north, 0.02, true)];
        const space = { kind: 'squares', edges: 'decimal', lon, lat };
        const spec = { space, steps: calendarSteps(step, ...extent.period), weight };
        const [ownExtent, ownTally] = grown ? [extentOfGrown(grown, FENCES), tallyOfGrown(grown, spec)] : [];
        tried++;
        if (ownExtent) expect(ownExtent).toEqual(extent);
        if (!ownTally) return;
        answered++;
        expect(plain(ownTally)).toEqual(plain(folded(tallyFold, spec, batches)));
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
  expect(answered).toBeGreaterThan(tried / 10);
});
