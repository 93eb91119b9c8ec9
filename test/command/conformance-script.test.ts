import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';

test('the conformance suite fails when it has no data to run on', async () => {
  const cli = join(import.meta.dirname, '../../scripts/conformance.js');
  const { run } = folderOf({}, { cli, env: { HOTSPOT_DATA: 'absent' } });
  expect(await run([])).toMatchObject({ code: 1, stderr: expect.stringContaining('NOT RUN') });
});
