import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parquetWriteBuffer } from 'hyparquet-writer';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/engine/sample/random.ts';
import { SPARK_ENV, sparkFolder } from './cluster.ts';

// biome-ignore lint/suspicious/noTemplateCurlyInString: spark-sql would expand it
const AWKWARD = 'it\'s "a" `b` ${c}; -- d';
const KINDS = [AWKWARD, AWKWARD.toUpperCase(), ' Vol à la tire ', 'VOL À LA TIRE', 'other, else', '', '7', '07.0'];
const AMOUNTS = ['1', '2.5', '1e1', '12.3', '-3', '', 'NA', '1,200', ' 4 '];

const random = seededRandom(5);
const pick = (items) => items[Math.floor(random() * items.length)];
const ROWS = Array.from({ length: 6000 }, (_, row) => ({
  lon: Number((10 + random() / 10).toFixed(5)),
  lat: Number((50 + random() / 10).toFixed(5)),
  time: row % 97 === 0 ? '' : new Date(Date.UTC(1969, 10) + random() * 400 * 864e5).toISOString().slice(0, 19),
  [AWKWARD]: pick(KINDS),
  amount: pick(AMOUNTS),
}));
const GRID = ['--cell', '0.02', '--bounds=10,50,10.1,50.1'];

test('the job takes filters and a cycle, keeps names and values as text, and reads its input once', async () => {
  const { output, path, read, write } = sparkFolder({
    'events.csv': `${Papa.unparse(ROWS, { newline: '\n' })}\n10.05,50.05,1970-01-03T23:00:00,other, else,3\n`,
    'zones.csv': '10,50,10.05,50.05\n10.03,50.03,10.1,50.1\n',
  });
  const filters = [
    ...[AWKWARD, 'vol à la tire', '7', ''].flatMap((value) => ['--where', `${AWKWARD}=${value}`]),
    ...['--where', 'amount>=2.5', '--where', 'amount!=10', '--hours', '20-7', '--weekdays', 'thu-mon'],
    ...['--day-start', '7'],
  ];
  const asked = [...filters, ...GRID, '--step', 'hour-of-week'];
  await output([
    'spark-job',
    'events.csv',
    ...asked,
    '--zones',
    'zones.csv',
    '--counts',
    path('counts'),
    '--out',
    'job.sql',
  ]);
  // The guard on the output lists the input's names, which Spark logs as reading although it opens nothing.
  write('job.sql', read('job.sql').replace(/-- Stop if the output[\s\S]*?\n\n/, ''));
  const { stdout, stderr } = await promisify(execFile)(
    join(SPARK_ENV.SPARK_HOME, 'bin/spark-sql'),
    ['--master', 'local[1]', '--conf', 'spark.log.level=INFO', '-f', 'job.sql'],
    { cwd: path('.'), env: { ...process.env, ...SPARK_ENV }, maxBuffer: 2 ** 28 },
  );

  expect((stdout + stderr).match(/Reading File path: \S*events\.csv/g)).toHaveLength(1);
  expect(await output('cells counts --top all')).toBe(await output(['cells', 'events.csv', ...asked, '--top', 'all']));
  expect(await output('zones counts')).toBe(await output(['zones', 'events.csv', ...filters, '--zones', 'zones.csv']));
  const totals = async (...args) => {
    const { rows, points, notChosen, time } = JSON.parse(await output(['inspect', ...args, '--json']));
    return { rows, points, notChosen, time };
  };
  const local = await totals('events.csv', ...filters);
  expect(local.points).toBeGreaterThan(300);
  expect(await totals('counts')).toEqual(local);
});

test('a search for part of a value gives the local result, with no character taken for a pattern', async () => {
  const kinds = [...KINDS, 'ΟΔΟΣΤΡΩΜΑ', 'οδος', '5%_.*'];
  const rows = ROWS.map((row, at) => ({ ...row, [AWKWARD]: kinds[at % kinds.length] }));
  const { output } = sparkFolder({ 'events.csv': `${Papa.unparse(rows, { newline: '\n' })}\n` });
  const parts = [AWKWARD.slice(2), 'À LA', 'ΟΔΟΣ', '%_', '.*'].map((part) => `${AWKWARD}~${part}`);
  const filters = [...parts, `${AWKWARD}=7`, 'amount!~2'].flatMap((one) => ['--where', one]);
  const cells = ['cells', 'events.csv', ...filters, ...GRID, '--step', 'month-of-year', '--top', 'all'];
  expect(await output([...cells, '--engine', 'spark', '--master', 'local[1]'])).toBe(await output(cells));
});

test('Parquet gives the local result under filters on floats, dates and text, by month of the year', async () => {
  const rows = ROWS.filter(({ time }) => time);
  const columnData = [
    ...['lon', 'lat'].map((name) => ({ name, type: 'DOUBLE', data: rows.map((row) => row[name]) })),
    { name: 'time', type: 'STRING', data: rows.map(({ time }) => time) },
    { name: 'fare', type: 'FLOAT', data: rows.map((_, at) => [12.3, 12.4, 5][at % 3]) },
    { name: AWKWARD, type: 'STRING', data: rows.map((row) => row[AWKWARD]) },
  ];
  const { output } = sparkFolder({ 'events.parquet': Buffer.from(parquetWriteBuffer({ columnData })) });
  const filters = ['fare<=12.3', 'time<=1970-10-31', `${AWKWARD}>it`].flatMap((one) => ['--where', one]);
  const cells = ['cells', 'events.parquet', ...filters, ...GRID, '--step', 'month-of-year', '--top', 'all'];
  expect(await output([...cells, '--engine', 'spark', '--master', 'local[1]'])).toBe(await output(cells));
});
