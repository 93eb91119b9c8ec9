import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { zipOf } from '../support/containers.ts';

const HEADER = 'when,longitude,latitude\n';
const two = (value) => String(value).padStart(2, '0');
const usual = (day, hour, x, y) => `2024-03-${two(day)} ${two(hour)}:30:00,${x},${y}`;

const rowsOf = (day, line = usual) =>
  Array.from({ length: 48 }, (_, at) => {
    const [x, y] = [-122.4 + ((at * day) % 11) / 100, 37.7 + ((at * at) % 7) / 100];
    return `${line(day, at % 24, x.toFixed(4), y.toFixed(4))}\n`;
  }).join('');

const DAYS = Array.from({ length: 9 }, (_, at) => 13 + at);
const CELLS = '--cell 0.02 --step 1d --top all --format csv --count rows';

test.each([
  ['nothing', usual],
  ['swapped coordinates', (day, hour, x, y) => usual(day, hour, y, x)],
  ['the day first', (day, hour, x, y) => `${day}/03/2024 ${hour}:30,${x},${y}`],
  ['compass letters', (day, hour, x, y) => usual(day, hour, `${y}N`, `${-x}W`)],
])('daily files, the last of which differs in %s, count as one file of their rows does', async (_, line) => {
  const days = Object.fromEntries(
    DAYS.map((day) => [`days/${day}.csv`, HEADER + rowsOf(day, day === 21 ? line : usual)]),
  );
  const { output } = folderOf({
    ...days,
    'days.zip': await zipOf(days),
    'all.csv': HEADER + DAYS.map((day) => rowsOf(day)).join(''),
  });
  const expected = await output(`cells all.csv ${CELLS}`);
  expect(await output(`cells days ${CELLS}`)).toBe(expected);
  expect(await output(`cells days.zip ${CELLS}`)).toBe(expected);
});

test('a late file with projected coordinates is refused, although it has the same columns', async () => {
  const projected = (day, hour, x, y) => usual(day, hour, (x * -4500).toFixed(1), (y * 110_000).toFixed(1));
  const days = DAYS.map((day) => [`days/${day}.csv`, HEADER + rowsOf(day, day === 21 ? projected : usual)]);
  expect((await folderOf(Object.fromEntries(days)).run('cells days')).stderr).toMatch(/21\.csv: .*look projected/);
});
