import { expect, test } from 'vitest';
import { datasetOf } from '../../../../test/support/engine.ts';
import { dealt, MIDDLES, positionAt, tableOf } from '../../../../test/support/reports.ts';
import { evidenceOf } from './evidence.ts';

const EVENTS = 20_000;
const pointOf = (number) => positionAt(MIDDLES[0], number % 200, Math.floor(number / 200));
const write = (rows) => tableOf(rows, ['lon', 'lat']);

/** With no times, events at one point are alike in every way. Each case gives an event's point, and the share of point 0. */
const CROWDS = {
  'none are alike': [(event) => event, 0],
  'most are at one point': [(event) => (event % 5 < 3 ? 0 : event), 0.6],
  'all are at ten points': [(event) => event % 10, 0.1],
  'all are at a thousand points': [(event) => event % 1000, 0],
};

test.each(Object.keys(CROWDS))('a sample is fair, and the same in any order, where %s', async (name) => {
  const [numberOf, share] = CROWDS[name];
  const rows = Array.from({ length: EVENTS }, (_, event) => pointOf(numberOf(event)));
  const evidenceIn = async (files) => (await evidenceOf(await datasetOf(files), { kind: 'all' }, [EVENTS]))[0];
  const pointsIn = ({ sample }) => sample.map(({ x, y }) => `${x} ${y}`);
  const evidence = await evidenceIn(write(rows));
  const [points, { lon, lat }] = [pointsIn(evidence), pointOf(0)];

  expect(Math.abs(points.length - 1000)).toBeLessThan(150);
  expect(points.filter((point) => point === `${lon} ${lat}`).length / points.length).toBeCloseTo(share, 1);
  expect(new Set(points).size).toBeGreaterThan(0.3 * Math.min(1000, new Set(rows.map((_, at) => numberOf(at))).size));
  expect(evidence.stack).toEqual(share > 0.5 ? { x: lon, y: lat, events: share * EVENTS } : null);
  expect(pointsIn(await evidenceIn(dealt(rows, 1, 2, write)))).toEqual(points);
});
