import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { csvOf, recordsOf } from '../support/engine.ts';

// Twelve events with an hour, on Thursday 2 and Friday 3 May, and three without: one before them and two after.
const TIMED = Array.from({ length: 12 }, (_, at) => [2 + (at % 2), at < 4 ? 0 : 8 + at, (at * at) % 5, at % 3]);
const HOURLESS = [1, 4, 4].map((day) => [day, null, 0, 0]);
const fileOf = (header, spell, events = [...TIMED, ...HOURLESS]) =>
  csvOf(
    `lon,lat,${header}`,
    events.map(([day, hour, x, y]) => `10.0${x}5,50.0${y}5,${spell(day, hour)}`),
  );
const inParts = (day, hour) => `2024,5,${day},${hour ?? 99},${hour === 0 ? 0 : 99}`;
const FILES = {
  'parts.csv': fileOf('year,month,day,hour,minute', inParts),
  'clock.csv': fileOf('date,time', (day, hour) => `2024-05-0${day},${hour === null ? '' : `${hour}:00`}`),
  'stamp.csv': fileOf('time', (day, hour) => `2024-05-0${day}${hour === null ? '' : ` ${hour}:00`}`),
  'timed.csv': fileOf('year,month,day,hour,minute', inParts, TIMED),
};
const GRID = '--cell 0.01 --top all';
const total = (csv, column = 'count') => recordsOf(csv).reduce((sum, row) => sum + row[column], 0);

test.each(['parts.csv', 'clock.csv', 'stamp.csv'])('%s: a day with no hour counts in days alone', async (file) => {
  const { run, output } = folderOf(FILES);
  const daily = await run(`cells ${file} ${GRID} --step 1d`);
  expect(total(daily.stdout)).toBe(15);
  expect(daily.stderr).toMatch(/3 rows with a day but no hour/);
  const hourly = await run(`cells ${file} ${GRID} --step 1h`);
  expect(hourly.stdout).toBe(await output(`cells timed.csv ${GRID} --step 1h`));
  expect(hourly.stderr).toMatch(/3 rows left out of cells: with no hour/);
});

test('cycles, filters and comparisons take it by its day, and never by an hour', async () => {
  const { output } = folderOf(FILES);
  const counted = async (flags) => total(await output(`cells parts.csv ${GRID} --preset auto ${flags}`));
  expect(await counted('--step day-of-week')).toBe(15);
  expect(await counted('--step hour-of-day')).toBe(12);
  expect(await counted('--step none --hours 0-1')).toBe(4);
  expect(await counted('--step none --weekdays fri-sat')).toBe(8);
  const compared = await output(`compare parts.csv ${GRID} --a hours:0-1`);
  expect([total(compared, 'a'), total(compared, 'b')]).toEqual([4, 8]);
});

test.each(['1d', '1h'])('counts saved in steps of %s give what the events give', async (step) => {
  const { output } = folderOf(FILES);
  await output(`counts parts.csv --cell 0.01 --step ${step} --out saved`);
  expect(await output('cells saved --preset auto --top all')).toBe(
    await output(`cells parts.csv ${GRID} --step ${step}`),
  );
});
