import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { syntheticZones } from '../../src/engine/sample/zones.ts';
import { folderOf } from '../support/command.ts';
import { tripsText } from '../support/reference.ts';
import { MASTER, ON_CLUSTER, SPARK_ENV, sparkFolder } from './cluster.ts';

// biome-ignore lint/suspicious/noTemplateCurlyInString: spark-sql would expand it
const AWKWARD = 'it\'s "a" `b` ${c}; -- d';
const ON_ONE_CORE = ['--engine', 'spark', '--master', 'local[1]'];

const TLC = tripsText({ rows: 20_000, layout: 'tlc2015' }).replaceAll('\r\n', '\n');
const [HEADER, FIRST_TRIP] = TLC.split('\n', 2);

function trip(lon, lat, time = '2015-01-15 12:00:00', weight = 2) {
  const changed = {
    pickup_longitude: lon,
    pickup_latitude: lat,
    tpep_pickup_datetime: time,
    payment_type: weight,
  };
  return `${HEADER.split(',').map((name, at) => changed[name] ?? FIRST_TRIP.split(',')[at])}\n`;
}

const ON_EDGES = Array.from({ length: 25 }, (_, k) => trip((-74_020 + 5 * k) / 1000, (40_700 + 5 * k) / 1000));
const BAD_ROWS = [
  trip(0, 0),
  trip(-1, '-1.0'),
  trip(-73.99, 40.75, undefined, '2W'),
  trip(-73.99, 40.75, undefined, '1,200'),
  trip('-73,99', '40,75'),
  trip('1.5,-73.99', 40.75),
  trip(-73.991, 40.751).replace('\n', ',,\n'),
  trip(-73.991, 40.751).replace('\n', ',a note\n'),
  trip('', 40.75),
  trip('NaN', 40.75),
  trip(-73.99, 'Infinity'),
  trip(-740, 40.75),
  trip(-73.99, 40.75, '2015-02-30 10:00:00'),
  trip(-73.99, 40.75, ''),
  trip(-73.99, 40.75, undefined, 'some'),
  trip('"-73.99"', '4.075e1'),
  '\n',
  `${','.repeat(40)}\n`,
  '"",""\n',
  `${HEADER}\n`,
  FIRST_TRIP.slice(0, 40),
];

test('an exported job counts a TLC file with bad rows and points on edges as the local engine does', async () => {
  const file = `${AWKWARD}.csv`;
  const { output, path } = sparkFolder({
    [file]: TLC + [...ON_EDGES, ...BAD_ROWS].join(''),
    'zones.csv': `${syntheticZones()}-74.02,40.7,-73.995,40.725\n`,
  });
  const grid = '--cell 0.005 --step 6h --bounds=-74.02,40.7,-73.9,40.82 --weight payment_type'.split(' ');
  const counts = `counts ${AWKWARD}`;
  await output(['spark-job', file, ...grid, '--zones', 'zones.csv', '--counts', path(counts), '--out', 'job.sql']);
  await promisify(execFile)(join(SPARK_ENV.SPARK_HOME, 'bin/spark-sql'), ['--master', MASTER, '-f', 'job.sql'], {
    cwd: path('.'),
    env: { ...process.env, ...SPARK_ENV },
  });

  expect(await output(['cells', counts, '--top', 'all'])).toBe(await output(['cells', file, ...grid, '--top', 'all']));
  expect(await output(['zones', counts])).toBe(await output(['zones', file, '--zones', 'zones.csv']));
  const totals = async (name) => {
    const { rows, points, untimed, skipped, bounds, time } = JSON.parse(await output(['inspect', name, '--json']));
    return { rows, points, untimed, skipped, bounds, time };
  };
  const local = await totals(file);
  expect(Object.keys(local.skipped)).toHaveLength(7);
  expect(await totals(counts)).toEqual(local);
});

test('Parquet columns with awkward names give the local result', async () => {
  const rows = Array.from({ length: 500 }, (_, row) => row);
  const columnData = [
    { name: `x ${AWKWARD}`, type: 'DOUBLE', data: rows.map((row) => 10 + (row % 17) / 10) },
    { name: 'y.z', type: 'FLOAT', data: rows.map((row) => 50 + (row % 13) / 10) },
    { name: 'when', type: 'TIMESTAMP', data: rows.map((row) => new Date(Date.UTC(2020, 0, 1, row % 100))) },
  ];
  const { output } = sparkFolder({ 'events.parquet': Buffer.from(parquetWriteBuffer({ columnData })) });
  const cells = ['cells', 'events.parquet', '--lon', `x ${AWKWARD}`, '--lat', 'y.z', '--cell', '0.1', '--top', 'all'];
  expect(await output([...cells, ...ON_CLUSTER])).toBe(await output(cells));
});

test('a rare spelling beyond the sample stops the job, and is named', async () => {
  const { run } = sparkFolder({ 'sample.csv': TLC, 'all.csv': TLC + trip(-73.99, 40.75, '15 January 2015 12:00') });
  const { code, stdout, stderr } = await run(['cells', 'all.csv', '--sample', 'sample.csv', ...ON_ONE_CORE]);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toContain('a rare spelling of a time: 15 January 2015 12:00');
});

test('so does an unknown hour', async () => {
  const sample = 'lon,lat,date,time,kind\n10,50,2024-05-13,08:00,1\n10.1,50.1,2024-05-14,09:00,1\n';
  const { run } = sparkFolder({ 'sample.csv': sample, 'all.csv': `${sample}10,50,2024-05-15,99:99,1\n` });
  const { code, stderr } = await run([
    'cells',
    'all.csv',
    '--sample',
    'sample.csv',
    '--where',
    'kind=1',
    ...ON_ONE_CORE,
  ]);
  expect(code).toBe(1);
  expect(stderr).toContain('a day with no hour: 10,50,2024-05-15,99:99');
});

test('longitudes that run to 360 only beyond the sample stop the job', async () => {
  const sample = 'lon,lat\n170.5,10.5\n179.5,11.5\n';
  const { run } = sparkFolder({ 'sample.csv': sample, 'all.csv': `${sample}181.5,12.5\n190.5,13.5\n` });
  const grid = ['--cell', '1', '--step', 'none'];
  const { code, stderr } = await run(['cells', 'all.csv', ...grid, '--sample', 'sample.csv', ...ON_ONE_CORE]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('runs on to 360 degrees')]);
});

test("a failed job gives Spark's own cause, and no stack trace", async () => {
  const { run, path } = sparkFolder();
  const { code, stderr } = await run(['cells', `file:${path('absent.csv')}`, ...ON_ONE_CORE]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/Spark job failed[\s\S]*Path does not exist.*absent\.csv/);
  expect(stderr).not.toMatch(/^\s*at /m);
});

test('without Spark the error says what to install', async () => {
  const { run } = folderOf({ 'tlc.csv': TLC }, { env: { SPARK_HOME: '', PATH: '' } });
  const { code, stderr } = await run('cells tlc.csv --engine spark');
  expect(code).toBe(1);
  expect(stderr).toMatch(/Spark was not found.*Install Spark 3\.5/);
});
