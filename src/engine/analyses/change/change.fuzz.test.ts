import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../../test/support/analyses.ts';
import { dateOf, fewRuns, reportsOf, tableOf, ZONES } from '../../../../test/support/reports.ts';
import { fisherP } from '../../statistics/fisher.ts';

function ways(all, chosen) {
  let product = 1n;
  for (let at = 0; at < chosen; at++) product = (product * BigInt(all - at)) / BigInt(at + 1);
  return product;
}

/** In whole numbers, with no rounding before the last division. */
function exactP(a, b, restA, restB) {
  const [own, allA, allB] = [a + b, a + restA, b + restB];
  let [below, above] = [0n, 0n];
  for (let x = Math.max(0, own - allB); x <= Math.min(own, allA); x++) {
    const tables = ways(allA, x) * ways(allB, own - x);
    if (x <= a) below += tables;
    if (x >= a) above += tables;
  }
  return Math.min(1, (2 * Number(((below < above ? below : above) << 800n) / ways(allA + allB, own))) / 2 ** 800);
}

test("Fisher's p is the exact one", () =>
  fc.assert(
    fc.property(fc.nat(40), fc.nat(40), fc.nat(3000), fc.nat(3000), (...counts) => {
      expect(fisherP(...counts) / exactP(...counts)).toBeCloseTo(1, 9);
    }),
  ));

/** The table by its definition. `sides` are the rows of A and of B. */
function tableBy(nameOf, sides, countOf) {
  const names = [...new Set(sides.flat().map(nameOf))].filter(Boolean);
  const lines = names.map((name) => {
    const [a, b] = sides.map((rows) => countOf(rows.filter((row) => nameOf(row) === name)));
    const counts = [a, b, countOf(sides[0]) - a, countOf(sides[1]) - b];
    const [w, x, y, z] = counts.map((count) => count + (counts.includes(0) ? 0.5 : 0));
    const [ratio, error] = [(w * z) / (x * y), 1.96 * Math.sqrt(1 / w + 1 / x + 1 / y + 1 / z)];
    const numbers = { ratio, low: ratio * Math.exp(-error), high: ratio * Math.exp(error), p: exactP(...counts) };
    return { name, a, b, expected: (b * counts[2]) / counts[3], ...numbers };
  });
  const ps = lines.map(({ p }) => p).sort((p, q) => p - q);
  const passing = ps.findLast((p, at) => p <= (0.05 * (at + 1)) / ps.length) ?? -1;
  return lines.map((line) => ({
    ...line,
    verdict: line.p > passing ? 'unclear' : line.a > line.expected ? 'more' : 'fewer',
  }));
}

const between = (first, last) => (row) => row.day >= first && row.day <= last;
const period = (first, last) => [`${dateOf(first)}..${dateOf(last)}`];

/** The options, and the tests for A and for B. The data's days are 0 to 139. */
const GROUPS = {
  'since a day': [{ since: dateOf(126) }, between(126, 139), between(0, 125)],
  'the last days': [{ last: '14d' }, between(126, 139), between(112, 125)],
  'a period that runs past the end': [{ a: period(120, 300), b: period(30, 99) }, between(120, 139), between(30, 99)],
  'kinds, within a period': [
    { a: ['kind=theft'], from: dateOf(20) },
    (row) => row.day >= 20 && row.kind === 'theft',
    (row) => row.day >= 20 && row.kind !== 'theft',
  ],
};

test.each(Object.keys(GROUPS).flatMap((groups) => ['beat', 'zones'].map((by) => [groups, by])))(
  'a table of %s by %s is the one that the definitions give',
  async (groups, by) => {
    const verdicts = new Set();
    await fc.assert(
      fc.asyncProperty(fc.nat(), fc.constantFrom('incidents', 'rows'), async (seed, count) => {
        const [options, ...tests] = GROUPS[groups];
        // By a column, a row with no position counts, and one with no value is among the rest.
        const rows = reportsOf({ seed, size: 300, victims: 2 }).map((row) => ({
          ...row,
          ...(row.report.endsWith('3') && { beat: '' }),
          ...(row.report.endsWith('7') && { lon: '', lat: '' }),
        }));
        const counted = rows.filter(({ lon }) => by !== 'zones' || lon !== '');
        const expected = tableBy(
          (row) => (by === 'zones' ? row.zone && `Ward ${row.zone}` : row.beat),
          tests.map((isIn) => counted.filter(isIn)),
          (some) => new Set(some.map((row) => (count === 'rows' ? row.id : row.report))).size,
        );
        const found = await analyse('change', tableOf(rows), { ...options, count, compareBy: by, zones: ZONES });
        const lines = await found.rows();
        expect(lines.map(({ p }) => p)).toEqual(lines.map(({ p }) => p).sort((p, q) => p - q));
        expect(lines).toHaveLength(expected.length);
        for (const line of expected) {
          const near = Object.entries(line).map(([key, one]) => [
            key,
            typeof one === 'number' ? expect.closeTo(one, 8) : one,
          ]);
          expect(lines.find(({ name }) => name === line.name)).toEqual(Object.fromEntries(near));
          verdicts.add(line.verdict);
        }
      }),
      { ...fewRuns(0.01), endOnFailure: true },
    );
    if (groups === 'since a day') expect(verdicts).toContain('more');
  },
);
