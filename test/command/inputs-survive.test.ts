// Every command that writes, against every kind of input that it reads.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI, folderOf } from '../support/command.ts';
import { featuresOf, squareOf } from '../support/containers.ts';

const EVENTS = `lon,lat,time\n${Array.from({ length: 40 }, (_, at) => `${10 + (at % 7) / 7},${50 + (at % 5) / 5},2020-01-${10 + (at % 12)}\n`).join('')}`;
const ZONES = '10.5,50.5,11.5,51.5\n10.1,50.1,10.6,50.6\n';
const ANSWER = '"10.5,50.5,11.5,51.5",3\n';
const FILES = { 'events.csv': EVENTS, 'zones.csv': ZONES, 'answer.csv': ANSWER };

/** Everything under the folder, so that a stray draft shows too. */
function snapshot(root) {
  const names = fs.readdirSync(root, { recursive: true }).sort();
  return names.map((name) => [
    name,
    fs.statSync(`${root}/${name}`).isFile() && fs.readFileSync(`${root}/${name}`, 'utf8'),
  ]);
}

async function expectRefusal({ run, path }, line, words = /would replace an input/) {
  const before = snapshot(path(''));
  const { code, stderr } = await run(line);
  expect(stderr).toMatch(words);
  expect(code).not.toBe(0);
  expect(snapshot(path(''))).toEqual(before);
}

/** `@` is the input under test, and the name says what it holds. */
const TO_A_FILE = [
  ['inspect @', 'events.csv'],
  ['cells @', 'events.csv'],
  ['patterns @', 'events.csv'],
  ['zones @ --zones zones.csv', 'events.csv'],
  ['zones events.csv --zones @', 'zones.csv'],
  ['check @ --answer answer.csv --zones zones.csv', 'events.csv'],
  ['check events.csv --answer @ --zones zones.csv', 'answer.csv'],
  ['check events.csv --answer answer.csv --zones @', 'zones.csv'],
  ['range @ --rectangle 10,50,11,51', 'events.csv'],
  ['range-join @ --zones zones.csv', 'events.csv'],
  ['range-join events.csv --zones @', 'zones.csv'],
  ['distance @ --point 10,50 --within 1', 'events.csv'],
  ['distance-join @ --within 1', 'events.csv'],
  ['distance-join events.csv --with @ --within 1', 'events.csv'],
  ['spark-job @', 'events.csv'],
  ['spark-job events.csv --zones @', 'zones.csv'],
];

const TO_A_FOLDER = [
  ['counts @ --out in0', 'events.csv'],
  ['counts events.csv --zones @ --out in0', 'zones.csv'],
  ['spark-job @ --counts in0', 'events.csv'],
  ['spark-job events.csv --input @ --counts ./x/../in0', 'events.csv'],
  ['spark-job events.csv --zones @ --counts in0', 'zones.csv'],
  ['in hotcellanalysis @', 'events.csv'],
  ['in hotzoneanalysis @ zones.csv', 'events.csv'],
  ['in hotzoneanalysis events.csv @', 'zones.csv'],
  ['in rangequery @ 10,50,11,51', 'events.csv'],
  ['in rangejoinquery events.csv @', 'zones.csv'],
  ['in distancequery @ 10,50 1', 'events.csv'],
  ['in distancejoinquery events.csv @ 1', 'events.csv'],
];

describe.each([
  ['by its name', 'in0/part-00001.txt'],
  ['as a member of a folder', 'in0'],
])('an input that is read %s', (_, spelling) => {
  const folderWith = (kind) => folderOf({ ...FILES, 'in0/part-00001.txt': FILES[kind], 'x/other': '' });

  test.each(TO_A_FILE)('survives "%s --out" onto it', (line, kind) =>
    expectRefusal(folderWith(kind), `${line.replace('@', spelling)} --out x/../in0/part-00001.txt`),
  );

  test.each(TO_A_FOLDER)('survives "%s"', (line, kind) =>
    expectRefusal(folderWith(kind), line.replace('@', spelling), /would replace an input|not earlier output/),
  );
});

test.each([fs.symlinkSync, fs.linkSync])('an input is known through a link', async (link) => {
  const folder = folderOf(FILES);
  link(folder.path('events.csv'), folder.path('alias.csv'));
  await expectRefusal(folder, 'cells alias.csv --out events.csv');
  await expectRefusal(folder, 'cells events.csv --out alias.csv');
});

test('standard input and output are inputs and outputs too', () => {
  const { path, read } = folderOf(FILES);
  const run = (line, stdin, stdout) =>
    spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd: path(''), stdio: [stdin, stdout, 'pipe'] });
  const fromIt = run('cells - --out events.csv', fs.openSync(path('events.csv'), 'r'), 'pipe');
  const ontoIt = run('cells events.csv', 'pipe', fs.openSync(path('events.csv'), 'a'));
  for (const { stderr } of [fromIt, ontoIt]) expect(String(stderr)).toMatch(/would replace an input/);
  expect(read('events.csv')).toBe(EVENTS);
});

test('counts that are read are not replaced, though the product wrote them', async () => {
  const folder = folderOf(FILES);
  await folder.output('counts events.csv --zones zones.csv --out in0');
  await expectRefusal(folder, 'counts in0 --out in0');
  await expectRefusal(folder, 'in hotzoneanalysis in0 zones.csv', /not earlier output/);
  await expectRefusal(folder, 'cells in0 --out in0/part-00000.txt');
  await folder.output('counts events.csv --out in0');
});

test.each(['counts events.csv --out in0', 'in rangequery events.csv 0,0,1,1'])(
  '"%s" clears no data, even if it does not read it',
  (line) => expectRefusal(folderOf({ ...FILES, 'in0/part-00001.txt': EVENTS }), line, /not earlier output/),
);

test("the course form replaces the answers of a student's own job", async () => {
  const { output, path } = folderOf({
    ...FILES,
    'in0/part-00000-a.csv': ANSWER,
    'in0/part-00001-a.csv': '10.5,50.5,11.5,51.5,3\n',
    'in0/part-00002-a.csv': '-7399,4075,15,79.3984\n-7399,4075,22,77.0682\n',
  });
  await output('in rangequery events.csv 0,0,1,1');
  expect(fs.readdirSync(path('in0'))).toEqual(['_SUCCESS', 'part-00000.csv']);
});

test('a second folder that cannot be written leaves the first as it was', () =>
  expectRefusal(
    folderOf({ ...FILES, 'in0/part-00000.csv': 'earlier', 'in1/part-00000.csv/kept': 'mine' }),
    'in rangequery events.csv 0,0,1,1 rangequery events.csv 0,0,1,1',
    /not earlier output/,
  ));

test('a file that is given twice counts twice, and that is said', async () => {
  const { stdout, stderr } = await folderOf(FILES).run('range events.csv ./events.csv --rectangle 0,0,90,90');
  expect(stdout).toBe('80\n');
  expect(stderr).toMatch(/events\.csv was given more than once/);
});

test('counts answer only for the zones that they were made with', async () => {
  const [southWest, southEast, northEast, northWest] = squareOf(10, 50, 1);
  const triangle = (...corners) => featuresOf([{ name: 'A' }, 'Polygon', [[...corners, corners[0]]]]);
  const { output, run } = folderOf({
    ...FILES,
    'lower.geojson': triangle(southWest, southEast, northEast),
    'upper.geojson': triangle(southWest, northEast, northWest),
  });
  await output('counts events.csv --zones lower.geojson --out saved');
  expect(await output('zones saved --zones lower.geojson')).toBe(
    await output('zones events.csv --zones lower.geojson'),
  );
  expect(await run('zones saved --zones upper.geojson')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('only the zones of lower.geojson'),
  });
});
