import { describe, expect, test } from 'vitest';
import { analyse } from '../../../../test/support/analyses.ts';
import { dateOf, reportsOf, tableOf } from '../../../../test/support/reports.ts';

const ROWS = reportsOf({ seed: 2, size: 1400 });
const since = dateOf(60);
const isLater = ({ day }) => day >= 60;
const changed = (isChanged, change) => ROWS.map((row) => (isChanged(row) ? { ...row, ...change } : row));
const UNPLACED = { lon: '', lat: '' };

const warningsOf = async (files, options) =>
  (await analyse('change', files, { since, compareBy: 'beat', ...options })).notes.filter((text) =>
    text.startsWith('The records changed'),
  );

describe('a comparison of periods warns', () => {
  test('of rows that get a position more often, and names the turn', async () => {
    const file = tableOf(changed((row) => !isLater(row) && row.id % 4 === 0, UNPLACED));
    expect(await warningsOf(file)).toEqual([
      expect.stringMatching(/0% of the rows have no position in .*, and 2\d% in .* about 2024-0(2-2[89]|3-01)/),
    ]);
  });

  test('of a kind of row that one period lacks, until its filter is added', async () => {
    const file = tableOf(changed((row) => isLater(row) && row.id % 10 === 0, { kind: 'noise' }));
    expect(await warningsOf(file)).toEqual([expect.stringMatching(/kind is noise in [\d.]+% of .*kind!=noise/)]);
    expect(await warningsOf(file, { where: ['kind!=noise'] })).toEqual([]);
  });

  test('of a column that only one period fills', async () => {
    expect(await warningsOf(tableOf(changed(isLater, { kind: '' })))).toEqual([
      expect.stringContaining('the column kind is filled in only one'),
    ]);
  });

  test('of a file that adds to one period alone', async () => {
    const isExtra = (row) => isLater(row) && row.id % 5 === 0;
    const files = {
      'city.csv': tableOf(ROWS.filter((row) => !isExtra(row))),
      'campus.csv': tableOf(ROWS.filter(isExtra)),
    };
    expect(await warningsOf(files)).toEqual([expect.stringMatching(/campus\.csv holds \d\d% of the rows/)]);
  });

  test('of a run of days with no rows', async () => {
    expect(await warningsOf(tableOf(ROWS.filter(({ day }) => day < 120 || day > 126)))).toEqual([
      expect.stringMatching(/no rows from 2024-04-30 to 2024-05-06, where about 7\d were .*--to 2024-04-29/),
    ]);
  });
});

const STEADY = {
  'as many rows lack a position throughout': () => tableOf(changed(({ id }) => id % 4 === 0, UNPLACED)),
  'each period has a file of its own': () => ({
    'winter.csv': tableOf(ROWS.filter((row) => !isLater(row))),
    'spring.csv': tableOf(ROWS.filter(isLater)),
  }),
  'a column only repeats the month': () => tableOf(ROWS.map((row) => ({ ...row, kind: `M${row.time.slice(5, 7)}` }))),
  'a new kind of row is rare': () => tableOf(changed((row) => isLater(row) && row.id % 80 === 0, { kind: 'noise' })),
  'no weekend has rows': () => tableOf(ROWS.filter(({ day }) => day % 7 < 4)),
};

test.each(Object.keys(STEADY))('there is no warning where %s', async (name) => {
  expect(await warningsOf(STEADY[name]())).toEqual([]);
});

test('a surge carries the warning', async () => {
  const file = tableOf(changed(({ day, id }) => day >= 133 && id % 3 === 0, { kind: 'noise' }));
  const { notes, fields } = await analyse('surges', file, { surgesRadius: '150m' });
  expect(fields.surges[0].level).toBe('surge');
  expect(notes).toContainEqual(expect.stringMatching(/^The records changed: kind is noise/));
});
