import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';

const MILL = { name: 'Mill Lane', events: 300, at: [0.3, 0.3] };
const TOWN = townCsv({ seed: 3, noise: 6000, rowsAnIncident: 2, clusters: [MILL] });
const LINES = TOWN.trim().split('\n').slice(1);
const [ROWS, INCIDENTS] = [LINES.length, new Set(LINES).size];
const said = (count) => count.toLocaleString('en');
const totalOf = (csv) => recordsOf(csv).reduce((sum, { count }) => sum + count, 0);

test('spots count incidents where rows repeat, and say so', async () => {
  const { run } = folderOf({ 'town.csv': TOWN });
  const { stdout, stderr } = await run('spots town.csv');
  expect(stderr).toContain(`${said(ROWS)} rows are ${said(INCIDENTS)} incidents`);
  const [spot] = recordsOf(stdout);
  expect(spot.count / spot.share).toBeCloseTo(INCIDENTS, 6);
  const [byRow] = recordsOf((await run('spots town.csv --count rows')).stdout);
  expect(byRow.count / byRow.share).toBeCloseTo(ROWS, 6);
});

test('cells count rows and note the repeats, unless they are asked for incidents', async () => {
  const { run, output } = folderOf({ 'town.csv': TOWN });
  const { stdout, stderr } = await run('cells town.csv --top all --step none');
  expect(totalOf(stdout)).toBe(ROWS);
  expect(stderr).toMatch(new RegExp(`may be only ${said(INCIDENTS)} incidents.*--count incidents`));
  expect(totalOf(await output('cells town.csv --top all --step none --count incidents'))).toBe(INCIDENTS);
});

test('saved counts of incidents stay incidents', async () => {
  const { run, output } = folderOf({ 'town.csv': TOWN });
  await output('counts town.csv --count incidents --out saved');
  expect(await output('cells saved')).toBe(await output('cells town.csv --count incidents'));
  expect((await run('spots saved')).stderr).toMatch(/\d incidents, /);
  expect(await run('spots saved --count rows')).toMatchObject({ code: 1, stderr: expect.stringContaining('counts') });
});

test.each([
  ['--count incidents --time none', 1, /town.csv: its rows have no time.*--incident/],
  ['--incident case', 1, /town.csv: there is no column "case"/],
  ['--count rows --incident street', 2, /--count, --incident/],
])('%s is refused', async (flags, code, message) => {
  const { run } = folderOf({ 'town.csv': TOWN });
  expect(await run(`spots town.csv ${flags}`)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});

test('rows that carry a count get a note, unless it is the weight', async () => {
  const counted = `longitude,latitude,time,street,count\n${LINES.map((line, at) => `${line},${1 + (at % 7)}\n`).join('')}`;
  const { run } = folderOf({ 'counted.csv': counted });
  expect((await run('spots counted.csv')).stderr).toMatch(/"count" looks like a number of events.*--weight/);
  expect((await run('spots counted.csv --weight count')).stderr).not.toContain('looks like');
});
