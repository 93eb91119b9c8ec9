import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { zipOf } from '../support/containers.ts';
import { crashesOf } from '../support/crashes.ts';

const FILES = { 'a.csv': crashesOf(2019), 'b.csv': crashesOf(2020) };

test('copies and files that lie far apart are merged with a warning, and years of one town with none', async () => {
  const far = crashesOf(2019, { at: [-122.42, 37.77] });
  const { run } = folderOf({ ...FILES, 'copy.csv.gz': gzipSync(FILES['a.csv']), 'far.csv': far });
  const { stdout, stderr } = await run('inspect a.csv copy.csv.gz far.csv --json');
  expect(JSON.parse(stdout).rows).toBe(900);
  expect(stderr).toMatch(/copy\.csv\.gz was given more than once: it is a copy of rows in a\.csv/);
  expect(stderr).toMatch(/a\.csv and far\.csv lie far apart, about 3,100 km/);
  expect((await run('cells a.csv b.csv')).stderr).not.toMatch(/copy|apart/);
});

test('a file that is sorted by place is judged by all of its rows', async () => {
  const rows = (from, to) => Array.from({ length: 5000 }, (_, at) => `${from + ((to - from) * at) / 5000},40`);
  const sorted = (from, to) => `lon,lat\n${rows(from, to).join('\n')}\n`;
  const { run } = folderOf({ 'east.csv': sorted(-120, -75), 'west.csv': sorted(-75, -120) });
  expect((await run('inspect east.csv west.csv')).stderr).not.toMatch(/apart/);
});

test('members of an archive are given by their paths', async () => {
  const { run, output } = folderOf({ ...FILES, 'all.zip': await zipOf({ ...FILES, 'in/c.csv': crashesOf(2021) }) });
  expect(await output('cells all.zip/a.csv all.zip/b.csv')).toBe(await output('cells a.csv b.csv'));
  expect(JSON.parse(await output('inspect all.zip/in --json')).rows).toBe(300);
  expect(await run('cells all.zip/d.csv')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/all\.zip\/d\.csv: the archive has no such file\. It holds a\.csv, b\.csv/),
  });
  expect((await run('cells all.zip/a.csv --out all.zip')).code).not.toBe(0);
});
