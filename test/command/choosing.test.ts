import { expect, test } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import * as library from '../../dist/node/index.js';
import { folderOf } from '../support/command.ts';
import { recordsOf } from '../support/engine.ts';

const CLUSTERS = [{ name: 'Mill Lane', events: 900, at: [0.3, 0.4] }];
const [HEADER, ...LINES] = townCsv({ seed: 3, noise: 6000, clusters: CLUSTERS }).trim().split('\n');
const ROWS = LINES.map((line, row) => `${line},${['Theft', 'Burglary', 'Arson'][row % 3]},${row % 7}`);
const fileOf = (rows) => `${[`${HEADER},kind,size`, ...rows].join('\n')}\n`;
const FILES = {
  'town.csv': fileOf([...ROWS, ',,2024-01-01T00:00:00,Nowhere,Theft,1']),
  'zones.csv': '-180,-90,180,90\n',
  'days.csv': 'lon,lat,date\n10,50,2024-01-02\n10.1,50.1,2024-01-03\n',
  'months.csv': 'lon,lat,date\n10,50,2024-01\n10.1,50.1,2024-02\n10.3,50.3,2024-02\n10.3,50.3,2024-03\n',
  'written.csv': 'lon,lat,day,clock\n10,50,12/31/2023,5:00\n10.1,50.1,01/20/2024,23:00\n',
  'untimed.csv': 'lon,lat\n10,50\n10.1,50.1\n',
};
const WHERE = '--where kind=theft --where kind=ARSON --where size>=2';

test.each([
  'spots',
  'cells --preset robust --top all',
  'patterns --preset robust --step 1w',
  'zones --zones zones.csv',
  'range --rectangle=-180,-90,180,90 --list',
])('%s with filters gives what it gives on a file of only those rows', async (command) => {
  const { output } = folderOf({ ...FILES, 'some.csv': fileOf(ROWS.filter((row) => /(Theft|Arson),[2-6]$/.test(row))) });
  expect(await output(`${command} town.csv ${WHERE}`)).toBe(await output(`${command} some.csv`));
});

test('rows that the filters leave out are counted apart from skipped ones, and the filters travel in GeoJSON', async () => {
  const { output, run } = folderOf(FILES);
  expect(JSON.parse(await output('inspect town.csv --where kind=theft --json'))).toMatchObject({
    ...{ rows: 6901, points: 2300, notChosen: 4600 },
    skipped: { 'coordinates missing': 1 },
  });
  const { stdout, stderr } = await run('cells town.csv --where kind=theft --hours 22-4 --format geojson');
  expect(JSON.parse(stdout).settings).toMatchObject({ where: ['kind=theft'], hours: '22-4', preset: 'robust' });
  expect(stderr).toMatch(/[\d,]+ rows left out by the filters/);
  expect(stderr).not.toContain('partly covered');
});

test('days that are ruled out keep their numbers, and are no neighbours', async () => {
  const { output } = folderOf(FILES);
  const cells = recordsOf(
    await output('cells town.csv --weekdays sat,sun --step 1d --cell 2km --from 2024-01-01 --to 2024-01-14 --top all'),
  );
  expect(new Set(cells.map(({ step }) => step))).toEqual(new Set([6, 7, 13, 14]));
  expect(Math.max(...cells.map(({ neighbours }) => neighbours))).toBeLessThanOrEqual(18);
});

test('a step of a cycle has a label, and a spot knows its hours', async () => {
  const { output, path } = folderOf(FILES);
  const cells = recordsOf(await output('cells town.csv --step hour-of-week --cell 2km --top all'));
  expect(cells.find(({ step }) => step === 4 * 24 + 24).start).toBe('Fri 23:00');
  const [{ week, count }] = (await library.hotSpots(path('town.csv'), { weekdays: 'sun', where: 'size!=1' })).spots;
  expect(week.slice(144).reduce((a, b) => a + b)).toBe(count);
});

test.each([
  ['cells town.csv --hours 25-3', 2, /"25-3" is not a range of hours.*--hours/],
  ['cells town.csv --hours 4-4', 2, /holds no hour/],
  ['cells town.csv --weekdays sat,funday', 2, /"funday" is not a weekday/],
  ['cells town.csv --weekdays sat --weekdays sun', 2, /only once.*sat,sun/],
  ['cells town.csv --where kind', 2, /"kind" is not a condition/],
  ['cells town.csv --where size>1,000', 2, /no comma/],
  ['cells town.csv --where knd=theft', 1, /town.csv: there is no column "knd". Choose one of: kind/],
  ['cells town.csv --where kind=burglery', 1, /no event is left.*kind = burglery.*Burglary \(2,300\), Arson/],
  ['cells town.csv --where size>4 --where size<2', 1, /size > 4 keeps 1,970, size < 2 keeps 1,972/],
  ['spots town.csv --where kind=theft --where kind=arsen', 0, /No event has "arsen" in kind/],
  ['spots town.csv --where size>two', 1, /"two" is not a number/],
  ['cells untimed.csv --weekdays sat', 1, /untimed.csv: no event has a time/],
  ['cells days.csv --hours 0-4', 1, /dates but no time of day/],
  ['cells days.csv --step hour-of-day', 1, /dates but no time of day/],
  ['patterns town.csv --step month-of-year', 1, /no meaning on a cycle/],
  ['spots town.csv --step month-of-year', 0, /covers less than a year/],
  ['inspect town.csv days.csv --hours 0-4 --json', 0, /days.csv have no time of day, so they all count at midnight/],
  ['inspect town.csv months.csv --weekdays mon --json', 0, /months.csv have no day of the month/],
  ['cells town.csv days.csv --step hour-of-day', 0, /days.csv have no time of day/],
  ['compare months.csv --a 2024-01-15..2024-02-15', 0, /times are whole months/],
  ['inspect written.csv --where clock>=22:00 --json', 0, /alphabet.*such as "5:00".*--hours/],
  ['inspect written.csv --where day>=01/15/2024 --json', 0, /alphabet.*such dates.*--from/],
  ['compare town.csv', 2, /needs a group A/],
  ['cells town.csv --day-start 6', 2, /only to the filter on weekdays.*--weekdays/],
  ['cells town.csv --weekdays fri --day-start 24', 2, /"24" is not an hour/],
  ['cells days.csv --weekdays tue --day-start 6', 1, /days start at 06:00.*--day-start/],
  ['compare town.csv --a night', 2, /"night" is not a choice/],
  ['compare town.csv --a hours:22-4 --step 1d', 2, /has no steps/],
  ['compare town.csv --a hours:22-4 --b kind=theft', 1, /overlap: [\d,]+ events are in both/],
  ['compare town.csv --a size>=0', 1, /nothing to compare with/],
  ['compare town.csv --a kind=theft --b kind=fraud', 1, /group B is empty.*Its values are/],
  ['compare town.csv --a kind=theft --weight size', 1, /cannot weigh/],
])('%s says the cause', async (line, code, message) => {
  expect(await folderOf(FILES).run(line)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});

test.each([
  '--step 1d --weekdays fri-sun',
  '--step hour-of-week --hours 22-4 --from 2024-02-07T23:30',
  `--step month-of-year ${WHERE}`,
])('counts made with %s give the same cells, and refuse other filters', async (asked) => {
  const { output, run, read } = folderOf(FILES);
  await output(`counts town.csv ${asked} --cell 1km --out counts`);
  const expected = await output(`cells town.csv ${asked} --cell 1km --top all`);
  expect(await output('cells counts --top all')).toBe(expected);
  expect(await output(`cells counts ${asked} --top all`)).toBe(expected);
  expect(read('counts/part-00000.txt')).toContain('"version":2');
  expect((await run('cells counts --where kind=burglary')).stderr).toMatch(
    /counts of only the events with.*count again/,
  );
  expect((await run('cells counts --step day-of-week')).stderr).toContain('these counts have one grid');
  expect((await run('compare counts --a hours:1-2')).stderr).toContain('needs the points themselves');
});

test('a comparison finds and names a place that only one period has, in the command and the library', async () => {
  const late = [{ name: 'Harbour Street', events: 300, at: [0.7, 0.7], rhythm: (day) => Number(day >= 91) }];
  const { output, path } = folderOf({
    'town.csv': townCsv({ seed: 4, noise: 8000, clusters: [...CLUSTERS, ...late] }),
  });
  const { areas, places, text } = await library.compare(path('town.csv'), {
    a: ['2024-04-01..2024-12-31'],
    format: 'csv',
  });
  expect(areas).toMatchObject([{ name: 'Harbour Street', side: 'more' }]);
  expect(areas[0].a).toBeGreaterThanOrEqual(300);
  expect(await output('compare town.csv --a 2024-04-01..2024-12-31')).toBe(text);
  expect(text).toMatch(/^x,y,west,south,east,north,a,b,neighbour_a,neighbour_b,ratio,z,p,confidence\n/);
  expect(recordsOf(text)).toEqual(places);
  await expect(library.compare(path('town.csv'))).rejects.toThrow(/needs a group A/);
  const turned = await library.compare(path('town.csv'), { a: '2024-01-01..2024-03-31' });
  expect(turned.areas).toMatchObject([{ name: 'Harbour Street', side: 'less', a: areas[0].b, b: areas[0].a }]);
});

test('with a later start of the day, a night belongs to the day on which it begins', async () => {
  const isWeekendNight = (row) => {
    const sixHoursBack = new Date(Date.parse(`${row.split(',')[2]}Z`) - 6 * 3_600_000);
    return sixHoursBack.getUTCDay() >= 5 && sixHoursBack.getUTCHours() >= 14;
  };
  const { length } = ROWS.filter(isWeekendNight);
  const { output, path } = folderOf(FILES);
  const asked = '--hours 20-6 --weekdays fri,sat --day-start 6';
  const total = (csv, column) => recordsOf(csv).reduce((sum, row) => sum + row[column], 0);
  expect(total(await output(`cells town.csv ${asked} --step 1d --cell 1km --top all`), 'count')).toBe(length);
  expect(total(await output('compare town.csv --a hours:20-6 --a weekdays:fri,sat@6 --top all'), 'a')).toBe(length);
  const options = { hours: '20-6', weekdays: 'fri,sat', dayStart: 6 };
  expect((await library.inspect(path('town.csv'), options)).points).toBe(length);
});
