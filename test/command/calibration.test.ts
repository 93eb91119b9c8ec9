// The quick part of the calibration. `npm run bench -- calibration` runs every trial on twenty towns.
import { expect, test } from 'vitest';
import { finder } from '../../bench/calibration.ts';
import { falseClaims, findsHalving } from '../../bench/change-calibration.ts';
import { findsOutbreak, seesSurge } from '../../bench/surge-calibration.ts';
import {
  claimsOfChange,
  findsBurst,
  findsChanges,
  findsShift,
  findsThree,
  findsThreeAmongVictims,
  findsThreeMild,
  findsThreeWithLateReports,
  NOISES,
  seesDifference,
} from '../../bench/trials.ts';

test.each(Object.keys(NOISES).filter((name) => !NOISES[name].junctions))('noise shows no spot: %s', async (name) => {
  for (const noise of [500, 10_000])
    expect(await finder.spots({ ...NOISES[name], seed: noise + 1, noise })).toEqual([]);
});

test.each([1, 2])('three planted clusters are three spots, with their streets (town %d)', async (seed) => {
  expect(await findsThree(finder, seed)).toBe(true);
});

test.each([findsThreeMild, findsThreeAmongVictims, findsThreeWithLateReports])('$name', async (trial) => {
  expect(await trial(finder, 1)).toBe(true);
});

test('a burst of one day is the first spot', async () => {
  expect(await findsBurst(finder, 1)).toBe(true);
});

test('growth, decline and a late start each get their pattern', async () => {
  expect(await findsChanges(finder, 1)).toEqual([true, true, true]);
});

test.each(['even', 'steady growth'])('steady places claim no change, in a town that is %s', async (name) => {
  const [classed, claims] = await claimsOfChange(finder, 1, NOISES[name].rhythm);
  expect(classed).toBeGreaterThan(20);
  expect(claims / classed).toBeLessThanOrEqual(0.05);
});

test.each([0.5, 0.05])('events dealt to A at random, with a chance of %d, show no difference', async (share) => {
  for (const noise of [500, 10_000]) expect(await seesDifference(finder, noise, noise, share)).toBe(false);
});

test('a planted shift is the only difference', async () => {
  expect(await findsShift(finder, 1)).toBe(true);
});

test('a town with a row for each victim gets no verdict, no warning and no surge', async () => {
  const kind = 'incidents of 3 rows';
  expect(await falseClaims(kind, 'district', 1)).toEqual({ hasVerdict: false, hasWarning: false });
  expect(await seesSurge(kind, 1)).toBe(false);
});

test('a planted halving and a planted outbreak are found', async () => {
  expect(await findsHalving(1, 140, false)).toBe(true);
  expect(await findsOutbreak(1, 12)).toBe(true);
});
