import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvOf, datasetOf } from '../../../../test/support/engine.ts';
import { analyseCells } from '../../analyses/cells/find.ts';
import { isoTime } from '../../base/time/calendar.ts';
import { amountsOf } from '../../grid/tally/tally.ts';
import { seededRandom } from '../../sample/random.ts';

const row = fc.record({
  place: fc.nat(3),
  time: fc.constantFrom('2024-03-01 10:00', '2024-03-01 10:01', '2024-03-02 10:00', ''),
  kind: fc.constantFrom('a', 'b'),
  number: fc.constantFrom('', 'X1', 'X2', 'X3'),
  hurt: fc.nat(5),
});
const FIRST = { place: 0, time: '2024-03-01 10:00', kind: 'a', number: 'X1', hurt: 1 };
const GRID = { cell: 1, step: 'none', bounds: [10, 50, 14, 51], preset: 'auto' };

test('incidents and their weights are those of brute force, after the filter and across parts', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 40 }), fc.boolean(), async (others, byNumber) => {
      const rows = [FIRST, ...others];
      const lines = rows.map((one) => `${10.5 + one.place},50.5,${one.time},${one.kind},${one.number},${one.hurt}`);
      const options = { ...GRID, time: 'time', where: ['kind=a'], weight: 'hurt', count: 'incidents' };
      const events = await datasetOf(csvOf('lon,lat,time,kind,number,hurt', lines), {
        ...options,
        ...(byNumber && { incident: 'number' }),
        partBytes: 200,
      });
      const { tally } = await analyseCells(events, GRID);

      const incidents = new Map();
      // An incident lies where its earliest row does, and a row with no time comes last.
      const orderOf = ({ time, place }) => `${time || 'never'} ${place}`;
      for (const [at, one] of rows.toSorted((a, b) => orderOf(a).localeCompare(orderOf(b))).entries()) {
        if (one.kind !== 'a') continue;
        const key = (byNumber ? one.number : one.time && `${one.place} ${one.time}`) || at;
        const known = incidents.get(key) ?? { place: one.place, hurt: 0 };
        incidents.set(key, { ...known, hurt: known.hurt + one.hurt });
      }
      const expected = [0, 1, 2, 3].flatMap((place) => {
        const own = [...incidents.values()].filter((one) => one.place === place);
        return own.length > 0 ? [[place, own.length, own.reduce((sum, { hurt }) => sum + hurt, 0)]] : [];
      });
      const weights = amountsOf(tally);
      expect(Array.from(tally.cells, (place, at) => [place, tally.counts[at], weights[at]])).toEqual(expected);
      expect(events.summary().points).toBe(incidents.size);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
  );
});

/** 6,000 events in 30 days, at so many positions, with times rounded to so many seconds. */
function eventsCsv({ positions, seconds, rowsEach = () => 1 }) {
  const random = seededRandom(positions + seconds);
  const lines = Array.from({ length: 6000 }, () => {
    const position = Math.floor(positions * random() ** 2);
    // Each position has a rush hour of its own.
    const clock = random() < 0.5 ? ((position % 24) + random()) * 3600 : random() * 86_400;
    const time = 1_704_067_200 + Math.floor(random() * 30) * 86_400 + Math.floor(clock / seconds) * seconds;
    return Array(rowsEach(random())).fill(`${10 + position / 1e5},50,${isoTime(time)}`);
  });
  return csvOf('lon,lat,time', lines.flat());
}

const victims = (draw) => (draw < 0.1 ? 3 : 1);

test.each([
  ['trips from a few docks, to the minute', { positions: 8, seconds: 60 }, false],
  ['days at junctions', { positions: 200, seconds: 86_400 }, false],
  ['exact positions and times', { positions: 50_000, seconds: 1 }, false],
  ['a row for each victim', { positions: 50_000, seconds: 60, rowsEach: victims }, true],
  ['a row for each victim, with no clock', { positions: 50_000, seconds: 86_400, rowsEach: victims }, true],
])('rows are merged by default only where they repeat beyond chance: %s', async (_, file, isMerged) => {
  const events = await datasetOf(eventsCsv(file), { prefersIncidents: true });
  await events.read();
  expect(events.summary().remarks.repeated !== undefined).toBe(isMerged);
});
