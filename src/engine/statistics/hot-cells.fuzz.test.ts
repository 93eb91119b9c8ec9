import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvOf, datasetOf } from '../../../test/support/engine.ts';
import { boxOfCells, bruteGiStar } from '../../../test/support/reference.ts';
import { analyseCells } from '../analyses/cells/find.ts';
import { OPTIONS } from '../base/options/table.ts';
import { cellNumber } from '../grid/space/axis.ts';
import { rankCells } from './ranking.ts';
import { candidatesOf, confidences, LEVELS, twoSidedP } from './significance.ts';

const upTo = (max) => fc.integer({ min: 1, max });
const cube = fc.tuple(upTo(6), upTo(5), upTo(5)).chain((size) =>
  fc.tuple(
    fc.constant(size),
    fc.array(fc.tuple(...size.map(upTo), fc.integer({ min: -3, max: 9 })), {
      minLength: 1,
      maxLength: 60,
      size: 'max',
    }),
  ),
);
const rules = fc.record(
  Object.fromEntries(
    ['neighbours', 'studyArea', 'timeNeighbours'].map((key) => [
      key,
      fc.constantFrom(...Object.keys(OPTIONS[key].type.choices)),
    ]),
  ),
);

test('Gi* and its ranking are those of brute force, under every rule', () =>
  fc.assert(
    fc.asyncProperty(cube, rules, fc.boolean(), async ([[columns, rows, steps], events], chosen, isWeighted) => {
      const text = csvOf(
        'lon,lat,time,load',
        events.map(([x, y, day, load]) => [x, y + 0.5, `2020-03-0${day} 12:00:00`, load]),
      );
      const data = await datasetOf(text, {
        lon: 'lon',
        lat: 'lat',
        weight: isWeighted ? 'load' : undefined,
        partBytes: 400,
      });
      const hot = await analyseCells(data, {
        ...chosen,
        cell: '1',
        step: '1d',
        bounds: [1, 1, columns + 1, rows + 1],
        from: '2020-03-01',
        to: `2020-03-0${steps}`,
      });

      const values = new Map();
      for (const [x, y, day, load] of events)
        values.set(String([x, y, day]), (values.get(String([x, y, day])) ?? 0) + (isWeighted ? load : 1));
      const study = boxOfCells([1, columns], [1, rows], steps).filter(
        ([x, y]) => chosen.studyArea === 'box' || events.some((event) => event[0] === x && event[1] === y),
      );
      const zOf = bruteGiStar(study, values, chosen);
      const ranked = rankCells(hot, { top: 'all' }).map((cell) => hot.describe(cell));

      expect(ranked).toHaveLength(study.filter((cell) => Number.isFinite(zOf(cell))).length);
      for (const { x, y, step, z } of ranked) expect(z).toBeCloseTo(zOf([x, y, step]), 9);
      expect(ranked).toEqual(ranked.toSorted((a, b) => b.z - a.z || b.x - a.x || a.y - b.y || b.step - a.step));
    }),
  ));

test('a decimal on a cell edge falls in the cell that begins there', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -9000, max: 9000 }),
      fc.constantFrom(1, 2, 5, 25),
      fc.integer({ min: 2, max: 5 }),
      (k, digits, places) => {
        const [edge, size] = [k * digits, digits].map((whole) => Number(`${whole}e-${places}`));
        expect([cellNumber(edge, size), cellNumber(edge - 1e-12, size)]).toEqual([k, k - 1]);
      },
    ),
  );
});

test('confidence is that of Benjamini-Hochberg by sorting', () => {
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(fc.integer({ min: -400, max: 400 }), fc.integer({ min: -900, max: 900 })).map((at) => at / 100),
        { minLength: 1, maxLength: 80, size: 'max' },
      ),
      (scores) => {
        const sorted = scores.map(twoSidedP).sort((a, b) => a - b);
        const bars = LEVELS.map((level) => sorted.findLast((p, at) => p <= ((at + 1) * level) / sorted.length) ?? -1);
        const z = Float64Array.from(scores);
        const found = confidences(z, candidatesOf(z, z.length), z.length, 'fdr');
        for (const [at, z] of scores.entries())
          expect(found[at]).toBe(Math.sign(z) * bars.filter((bar) => twoSidedP(z) <= bar).length + 0);
      },
    ),
  );
});
