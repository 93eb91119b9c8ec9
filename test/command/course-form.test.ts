import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { CELLS_ANSWER, COURSE_FILES, TRIPS, ZONES_ANSWER } from '../support/synthetic.ts';

const PLANE = { 'p.csv': '0,0\n-3,-4\n500,500\n', 'r.csv': '0,0,-3,-4\n-1,-1,600,600\n' };
const EARLIER = { 'out0/part-00007.csv': 'earlier', 'out0/_SUCCESS': '', 'out0/notes.txt': 'mine' };

test('task i writes the folder OUTPUT<i>', async () => {
  const { output, read, path } = folderOf(COURSE_FILES);
  expect(await output('test/output hotzoneanalysis trips.csv zones.csv HotCellAnalysis trips.csv')).toBe('');
  expect(read('test/output0/part-00000.csv')).toBe(ZONES_ANSWER);
  expect(read('test/output1/part-00000.csv')).toBe(CELLS_ANSWER);
  expect(readdirSync(path('test/output1'))).toEqual(['_SUCCESS', 'part-00000.csv']);
  expect(read('test/output1/_SUCCESS')).toBe('');
});

test('queries are planar, keep (0, 0), take values with a minus and echo the name as typed', async () => {
  const { output, read } = folderOf(PLANE);
  await output(
    'q RangeQuery p.csv -3,-4,0,0 rangejoinquery p.csv r.csv distancequery p.csv -3,-4 5 distancejoinquery p.csv p.csv 5',
  );
  expect([0, 1, 2, 3].map((task) => read(`q${task}/part-00000.csv`))).toEqual([
    'RangeQuery\n2\n',
    'rangejoinquery\n4\n',
    'distancequery\n2\n',
    'distancejoinquery\n5\n',
  ]);
});

test('a file that two tasks use is read once', async () => {
  const { run, read } = folderOf(COURSE_FILES);
  const { stderr } = await run('out hotcellanalysis - hotzoneanalysis - zones.csv', TRIPS);
  expect(stderr.match(/20,000 rows/g)).toHaveLength(1);
  expect([read('out0/part-00000.csv'), read('out1/part-00000.csv')]).toEqual([CELLS_ANSWER, ZONES_ANSWER]);
});

test('a re-run replaces the parts and touches nothing else', async () => {
  const { output, path } = folderOf({ ...PLANE, ...EARLIER });
  await output('out rangequery p.csv 0,0,1,1');
  expect(readdirSync(path('out0'))).toEqual(['_SUCCESS', 'notes.txt', 'part-00000.csv']);
});

test.each([
  ['rangequery absent.csv 0,0,1,1', 1],
  ['hotcellanalysis p.csv', 1],
  ['rangequery p.csv 0,0,1', 2],
  ['distancequery p.csv 0,0', 2],
  ['nearestquery p.csv', 2],
])('a second task "%s" that fails leaves earlier output whole', async (task, code) => {
  const { run, path } = folderOf({ ...PLANE, ...EARLIER });
  expect((await run(`out rangequery p.csv 0,0,1,1 ${task}`)).code).toBe(code);
  expect(readdirSync(path('out0'))).toEqual(['_SUCCESS', 'notes.txt', 'part-00007.csv']);
  expect(existsSync(path('out1'))).toBe(false);
});

test('an interrupted run writes nothing and leaves no temporary file', async () => {
  const scratch = folderOf().path('');
  const { start, path } = folderOf(EARLIER, { env: { TMPDIR: scratch } });
  const child = start('out hotcellanalysis -');
  await new Promise((taken) => child.stdin.write(TRIPS, taken));
  expect(readdirSync(scratch)).not.toEqual([]);
  child.kill('SIGINT');
  expect((await once(child, 'close'))[0]).toBe(130);
  expect(readdirSync(path('out0'))).toEqual(['_SUCCESS', 'notes.txt', 'part-00007.csv']);
  expect(readdirSync(scratch)).toEqual([]);
});
