import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { featuresOf, squareOf } from '../support/containers.ts';
import { CELLS_ANSWER, CELLS_ANSWER_ALL, COURSE_FILES, ZONES_ANSWER } from '../support/synthetic.ts';

const STORED = join(import.meta.dirname, '../fixtures/counts-v1');
const storedLines = readFileSync(join(STORED, 'counts/part-00000.txt'), 'utf8').split(/(?<=\n)/);

test('saved counts give the answers of the raw data, under either rule', async () => {
  const { output } = folderOf(COURSE_FILES);
  await output('counts trips.csv --zones zones.csv --out saved');
  expect(await output('cells saved')).toBe(CELLS_ANSWER);
  expect(await output('cells saved --neighbours all')).toBe(CELLS_ANSWER_ALL);
  expect(await output('zones saved')).toBe(ZONES_ANSWER);
});

test('a weighted custom grid and polygons come back whole', async () => {
  const { output } = folderOf({
    ...COURSE_FILES,
    'areas.geojson': featuresOf([{ name: 'Midtown' }, 'Polygon', [squareOf(-74, 40.74, 0.03)]]),
  });
  const grid = '--cell 400m --step 2d --weight passenger_count';
  await output(`counts trips.csv ${grid} --zones areas.geojson --out saved`);
  expect(await output('cells saved --top all')).toBe(await output(`cells trips.csv ${grid} --top all`));
  expect(await output('patterns saved')).toBe(await output(`patterns trips.csv ${grid}`));
  expect(await output('zones saved --format geojson')).toBe(
    await output('zones trips.csv --zones areas.geojson --format geojson'),
  );
});

test('counts stored in format version 1 open whole', async () => {
  const { output } = folderOf();
  const [counts, events, zones] = ['counts', 'synthetic-events.csv', 'zones.csv'].map((name) => join(STORED, name));
  const grid = ['--cell', '0.5', '--step', '1d', '--bounds=10,50,12,52', '--weight', 'people'];
  expect(await output(['cells', counts, '--top', 'all'])).toBe(
    await output(['cells', events, ...grid, '--top', 'all']),
  );
  expect(await output(['zones', counts])).toBe(await output(['zones', events, '--zones', zones]));
});

test.each([
  ['a missing part', storedLines.slice(2), /should have \d+ records and have/],
  ['an unfinished job', storedLines.slice(0, -1), /no manifest/],
  ['a line cut short', [...storedLines.slice(1), storedLines[0].slice(0, 30)], /damaged or cut short/],
  ['a later version', storedLines.map((line) => line.replace('"version":1', '"version":5')), /version 4.*Update/],
])('%s is refused', async (_, lines, words) => {
  const { code, stderr } = await folderOf({ 'saved/part-00000.txt': lines.join('') }).run('cells saved');
  expect(code).toBe(1);
  expect(stderr).toMatch(words);
});

test('counts cannot be put on another grid', async () => {
  const { code, stderr } = await folderOf().run(['cells', join(STORED, 'counts'), '--cell', '0.1']);
  expect(code).not.toBe(0);
  expect(stderr).toMatch(/grid|cell size/);
});

test('a version 2 folder, with filters and a cycle, opens as it was written', async () => {
  const fixtures = join(import.meta.dirname, '../fixtures');
  const { output } = folderOf();
  const asked = '--weekdays mon-sat --step day-of-week --cell 0.01 --top all'.split(' ');
  expect(await output(['cells', join(fixtures, 'counts-v2'), '--top', 'all'])).toBe(
    await output(['cells', join(fixtures, 'counts-v1/synthetic-events.csv'), ...asked]),
  );
});

test('counts of version 3 open whole', async () => {
  const fixtures = join(import.meta.dirname, '../fixtures');
  const { output } = folderOf();
  const asked = '--count incidents --step 1d --cell 0.5 --top all'.split(' ');
  expect(await output(['cells', join(fixtures, 'counts-v3'), '--top', 'all'])).toBe(
    await output(['cells', join(fixtures, 'counts-v1/synthetic-events.csv'), ...asked]),
  );
});

test('counts of version 4 keep the hour at which their days start', async () => {
  const fixtures = join(import.meta.dirname, '../fixtures');
  const { output, run } = folderOf();
  const asked = '--weekdays mon,tue --day-start 12 --step day-of-week --cell 0.01 --top all'.split(' ');
  expect(await output(['cells', join(fixtures, 'counts-v4'), '--top', 'all'])).toBe(
    await output(['cells', join(fixtures, 'counts-v1/synthetic-events.csv'), ...asked]),
  );
  const { stderr } = await run(['cells', join(fixtures, 'counts-v4'), '--weekdays', 'mon,tue']);
  expect(stderr).toContain('counts of only the events with Mon, Tue (days start at 12:00)');
});
