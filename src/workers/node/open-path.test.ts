import { appendFileSync, mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openPath } from './open-path.ts';

test.each([
  ['grows', (path) => appendFileSync(path, 'more')],
  ['shrinks', (path) => truncateSync(path, 6)],
])('a file that %s while it is read is an error, not another answer', async (_, change) => {
  const folder = mkdtempSync(join(tmpdir(), 'hotspot-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'live.csv');
  writeFileSync(path, '1,2\n3,4\n5,6\n');
  const reader = openPath({ name: 'live.csv', size: 12, handle: { path, modified: statSync(path).mtimeMs } }, 0, 12);

  expect(await reader.read(new Uint8Array(4))).toHaveLength(4);
  change(path);
  await expect(reader.read(new Uint8Array(4))).rejects.toThrow(/live\.csv.*changed/);
  await reader.close();
});
