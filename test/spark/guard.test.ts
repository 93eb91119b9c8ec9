import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';
import { tripsText } from '../support/reference.ts';
import { SPARK_ENV } from './cluster.ts';

const TRIPS = tripsText({ rows: 500 });

/** Writes the job in one place and runs it in another, where its relative paths mean something else. */
async function runElsewhere(there, input) {
  there.write('job.sql', await folderOf().output(['spark-job', '--input', input, '--counts', 'results']));
  return promisify(execFile)(join(SPARK_ENV.SPARK_HOME, 'bin/spark-sql'), ['--master', 'local[1]', '-f', 'job.sql'], {
    cwd: there.path('.'),
    env: { ...process.env, ...SPARK_ENV },
  });
}

test.each([
  ['its input, where Spark lists nothing', 'results/_raw/trips.csv', 'results/_raw/trips.csv'],
  ['other data', 'results/old/trips.csv', 'trips.csv'],
])('the job stops if the output folder holds %s', async (_, held, input) => {
  const there = folderOf({ [held]: TRIPS, [input]: TRIPS });
  await expect(runElsewhere(there, there.path(input))).rejects.toThrow(/The job would delete file:\S*\/trips\.csv/);
  expect(there.read(held)).toBe(TRIPS);
});

test('the job replaces earlier counts', async () => {
  const there = folderOf({ 'trips.csv': TRIPS, 'other.csv': tripsText({ rows: 100 }) });
  await there.output('counts other.csv --out results');
  await runElsewhere(there, 'trips.csv');
  expect(await there.output('cells results')).toBe(await there.output('cells trips.csv'));
});
