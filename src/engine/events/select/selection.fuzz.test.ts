import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { datasetOf } from '../../../../test/support/engine.ts';
import { analyseCells } from '../../analyses/cells/find.ts';
import { collectFold, joinPieces } from '../../analyses/queries/collect-fold.ts';
import { parseWhere, whereText } from '../../base/options/conditions.ts';
import { TextFields } from '../../base/text/fields.ts';
import { columnFacet, weekFacet } from '../../sources/facets.ts';
import { folded, valueTest } from './values.ts';

const DAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const VALUES = ['Theft', ' THEFT ', 'theft2', 'Öl', 'öL', 'a,"b"', '', '2', '2.0', '10', '-1', '=x'];
const isNumber = (text) => /^-?[\d.]+$/.test(text.trim());
const plain = (text) => text.trim().toLowerCase();
const COMPARE = { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b };

function meets(cell, operator, value) {
  if (operator.endsWith('~')) return plain(cell).includes(plain(value)) === (operator === '~');
  const isEqual = isNumber(value) ? isNumber(cell) && Number(cell) === Number(value) : plain(cell) === plain(value);
  if (!COMPARE[operator]) return isEqual === (operator === '=');
  if (isNumber(value)) return isNumber(cell) && COMPARE[operator](Number(cell), Number(value));
  return plain(cell) !== '' && COMPARE[operator](plain(cell), plain(value));
}

const value = fc.constantFrom(...VALUES);
const event = fc.record({ kind: value, size: value, hour: fc.integer({ min: -400, max: 400 }) });
const events = fc.array(event, { minLength: 20, maxLength: 60 });
const dateOf = ({ hour }) => new Date(hour * 3_600_000 + 59_000);
const csvOf = (all) =>
  Papa.unparse(
    all.map((one, at) => ({
      lon: 10 + at / 100,
      lat: 50,
      time: dateOf(one).toISOString().slice(0, 19),
      kind: one.kind,
      size: one.size,
    })),
  );

test('filters keep the events that a row-by-row reading of them keeps', async () => {
  const condition = fc
    .tuple(
      fc.constantFrom('kind', 'KIND', 'size'),
      fc.constantFrom('=', '=', '=', '~', '~', '!=', '!~', ...Object.keys(COMPARE)),
      fc.oneof(value, fc.constantFrom('EF', 'ö', '0', '"')),
    )
    .filter(([, operator, text]) => text !== '' || ['=', '!='].includes(operator));
  const isAlternative = (operator) => operator === '=' || operator === '~';
  const hours = fc.option(fc.tuple(fc.nat(23), fc.integer({ min: 1, max: 23 })));
  const days = fc.option(fc.subarray(DAYS, { minLength: 1 }));
  await fc.assert(
    fc.asyncProperty(events, fc.array(condition, { maxLength: 3 }), hours, days, async (all, where, span, weekdays) => {
      const isKept = (one) =>
        where.every(([column, operator, text]) =>
          isAlternative(operator)
            ? where.some(([c, o, t]) => isAlternative(o) && plain(c) === plain(column) && meets(one[plain(c)], o, t))
            : meets(one[plain(column)], operator, text),
        ) &&
        (!span || (dateOf(one).getUTCHours() - span[0] + 24) % 24 < span[1]) &&
        (!weekdays || weekdays.includes(DAYS[dateOf(one).getUTCDay()]));
      const dataset = await datasetOf(csvOf(all), {
        partBytes: 500,
        where: where.map((one) => whereText(...one)),
        hours: span ? `${span[0]}-${(span[0] + span[1]) % 24}` : undefined,
        weekdays: weekdays?.join(),
      });
      const expected = all.flatMap((one, at) => (isKept(one) ? 10 + at / 100 : []));
      const found = dataset.fold(collectFold, null);
      if (expected.length === 0) return void (await expect(found).rejects.toThrow('no event is left'));
      expect([...joinPieces(await found).x]).toEqual(expected);
      expect(dataset.summary().remarks.notChosen?.count ?? 0).toBe(all.length - expected.length);
    }),
  );
});

test('comparing bytes agrees with comparing folded text, also around accents and wide spaces', () => {
  const text = fc.string({ unit: fc.constantFrom(...'eEfkZ_ éÉ\u0301\u212a\u00a0'), maxLength: 4 });
  const operator = fc.constantFrom('=', '~', ...Object.keys(COMPARE));
  fc.assert(
    fc.property(text, text, text, operator, (shared, own, other, operator) => {
      const [cell, typed] = [(shared + own).replace(/^ +| +$/g, ''), `${shared}${other}`.trim() || 'e'];
      const [a, b] = [folded(cell), folded(typed)];
      const holds = valueTest({ operator, values: [typed] })(new TextFields().of([cell]), 0);
      expect(holds).toBe({ '=': a === b, '~': a.includes(b) }[operator] ?? (a !== '' && COMPARE[operator](a, b)));
    }),
    { numRuns: 5000 },
  );
});

test('a written condition reads back the same, whatever its name and value hold', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a=<>!~" '), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(text, fc.constantFrom('=', '!=', '<', '>=', '~', '!~'), text, (column, operator, typed) => {
      fc.pre(typed.trim() !== '');
      expect(parseWhere(whereText(column, operator, typed))).toMatchObject({
        column,
        operator,
        values: [typed.trim()],
      });
    }),
    { numRuns: 3000 },
  );
});

test('on a cycle, blocks wrap and pass over the steps that are ruled out', async () => {
  const cycles = {
    'hour-of-day': [24, (date) => date.getUTCHours()],
    'day-of-week': [7, (date) => (date.getUTCDay() + 6) % 7],
    'hour-of-week': [168, (date) => ((date.getUTCDay() + 6) % 7) * 24 + date.getUTCHours()],
    'month-of-year': [12, (date) => date.getUTCMonth()],
  };
  await fc.assert(
    fc.asyncProperty(events, fc.constantFrom(...Object.keys(cycles)), async (all, step) => {
      const [count, stepOf] = cycles[step];
      const isOpen = (date) => date.getUTCDay() !== 3 && date.getUTCHours() !== 5;
      const options = { step, cell: 1, bounds: [10, 50, 11, 51], weekdays: 'thu-tue', hours: '6-5' };
      const hot = await analyseCells(await datasetOf(csvOf(all), options), options);
      const year = Array.from({ length: 8760 }, (_, hour) => dateOf({ hour }));
      const open = new Set(year.filter(isOpen).map(stepOf));
      expect(new Set(hot.study.steps.keys())).toEqual(open);
      for (const at of open) {
        const block = [at + count - 1, at, at + 1].map((one) => one % count).filter((one) => open.has(one));
        const inBlock = all.map(dateOf).filter((date) => isOpen(date) && block.includes(stepOf(date)));
        expect([hot.blockSum(at), hot.blockSize(at)]).toEqual([inBlock.length, block.length]);
      }
    }),
    { numRuns: 40 },
  );
});

test('a column of distinct values lists its common ones exactly, under the other filters', async () => {
  const rows = Array.from({ length: 30_000 }, (_, row) => {
    const kind = row % 10 === 0 ? ['Theft', 'THEFT', 'Arson'][(row / 10) % 3] : `case ${row}`;
    return `10,50,2024-01-01T${String(row % 24).padStart(2, '0')}:00,${kind},${row % 100}`;
  });
  const options = { partBytes: 200_000, where: ['size<50', 'kind=arson'] };
  const dataset = await datasetOf(`lon,lat,time,kind,size\n${rows.join('\n')}\n`, options);
  const kinds = await columnFacet(dataset, 'kind');
  expect(kinds).toMatchObject({ events: 15_000, hasMore: true, histogram: null });
  expect(kinds.values.slice(0, 2).map(({ text, count }) => [text.toLowerCase(), count])).toEqual([
    ['theft', 1000],
    ['arson', 500],
  ]);
  expect((await columnFacet(dataset, 'kind', 'E 29901')).values).toEqual([{ text: 'case 29901', count: 1 }]);
  const { edges, counts } = (await columnFacet(dataset, 'size')).histogram;
  expect(counts[edges.indexOf(20) + 1]).toBe(100);
  expect(counts.reduce((a, b) => a + b)).toBe(1000);
  expect((await weekFacet(dataset)).subarray(0, 24).reduce((a, b) => a + b)).toBe(500);
});
