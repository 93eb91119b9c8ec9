import { expect, test } from 'vitest';
import { cameFrom } from './handles.ts';
import { parseStored } from './stored.ts';

const VERSION_1 = { version: 1, link: '#v=2&cell=250m&events=abc&file=old.csv', savedAt: 5, handles: [] };

test('version 1 is read, and its link keeps its own version', () => {
  expect(parseStored(VERSION_1)).toMatchObject({
    link: { version: 2, settings: { cell: '250m' }, linkedFiles: [{ names: ['old.csv'] }] },
    savedAt: 5,
  });
});

test.each([undefined, 'text', { ...VERSION_1, version: 2 }, { ...VERSION_1, link: '#v=2&cell=wide&events=a&file=b' }])(
  'a damaged or later record is not offered: %j',
  (record) => expect(parseStored(record)).toBeNull(),
);

test.each([
  ['calls.zip', 'calls.zip/2024/a.csv', true],
  ['calls.dbf', 'calls.shp', true],
  ['calls.csv', 'calls.shp', false],
  ['a.csv', 'calls/a.csv', false],
])('whether the handle %s gave %s', (name, file, gave) => expect(cameFrom({ name }, file)).toBe(gave));
