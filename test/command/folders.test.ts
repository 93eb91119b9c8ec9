import { expect, test } from 'vitest';
import { folderOf } from '../support/command.ts';

const EVENTS = 'lon,lat\n-87.66,41.89\n';

test('a table in a folder is read whatever its name, and what is passed over is named', async () => {
  const { run } = folderOf({
    '_in/a.csv': EVENTS,
    '_in/licences.csv': EVENTS,
    '_in/README.txt': 'Events of 2024.\n',
    '_in/_old/b.csv': EVENTS,
  });
  const { stdout, stderr } = await run('inspect _in --json');
  expect(JSON.parse(stdout).points).toBe(2);
  expect(stdout + stderr).toMatch(/not data: .*README\.txt[\s\S]*underscore hides them: .*b\.csv/);
});
