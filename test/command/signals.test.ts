import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';

/** Too much for a pipe to hold, and with corners that make a cube of 48 million cells. */
const EVENTS = `when,lon,lat\n${'2024-03-01 00:30:00,2.1,48.1\n2024-03-08 23:30:00,2.2,48.2\n'.repeat(20_000)}`;

test('the system itself ends a run that is busy, and nothing is left of its input or output', async () => {
  const scratch = folderOf().path('');
  const { start, path } = folderOf({}, { env: { TMPDIR: scratch } });
  const child = start('cells - --cell 0.0002 --step 1h --out cells.csv');
  await once(child.stdin.end(EVENTS), 'finish');
  await expect.poll(() => readdirSync(scratch), { interval: 5, timeout: 20_000 }).toEqual([]);
  await setTimeout(200);
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([null, 'SIGTERM']);
  expect(readdirSync(path(''))).toEqual([]);
});
