import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { byIds, collectionOf, DISTRICTS, districtEvents } from '../support/districts.ts';
import { runJob, sparkFolder } from './cluster.ts';

const ON_SPARK = '--engine spark --master local[1]';
const EVENTS = districtEvents(1);
const ZONES = { 'zones.geojson': collectionOf(DISTRICTS) };

test('rows with zone ids give the local rates, whatever the spelling of an id', async () => {
  const odd = ['0600', '600.0', ' 600 ', '"600"', '', 'NA', 'null', '77', 'x'].map(
    (id) => `${id},2024-02-01T10:00:00,2\n`,
  );
  const { run } = sparkFolder({ ...ZONES, 'ids.csv': byIds(EVENTS) + odd.join('') });
  const cells = 'cells ids.csv --zones zones.geojson --per people --weight size --step 1w --top all';
  const [there, here] = [await run(`${cells} ${ON_SPARK}`), await run(cells)];
  expect(there.stdout, there.stderr).toBe(here.stdout);
  for (const { stderr } of [there, here])
    expect(stderr).toMatch(/3 rows skipped: zone id missing[\s\S]*77 \(1\), x \(1\)/);
});

test('counts of Parquet ids need no zones until they are opened', async () => {
  const columnData = [
    { name: 'PULocationID', type: 'DOUBLE', data: EVENTS.map(({ id }) => id) },
    { name: 'pickup_datetime', type: 'TIMESTAMP', data: EVENTS.map(({ time }) => new Date(`${time}Z`)) },
  ];
  const { output, path } = sparkFolder({ ...ZONES, 'ids.parquet': Buffer.from(parquetWriteBuffer({ columnData })) });
  await output(`spark-job ids.parquet --step 1w --counts ${path('counts')} --out job.sql`);
  await runJob(path('.'), 'local[1]');
  for (const command of ['spots --zones zones.geojson', 'zones --zones zones.geojson', 'zones'])
    expect(await output(`${command} counts`)).toBe(
      await output(`${command} ids.parquet${command.startsWith('spots') ? ' --step 1w' : ''}`),
    );
});
