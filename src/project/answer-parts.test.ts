import { expect, test } from 'vitest';
import { openBlob } from '../engine/input/files/blob.ts';
import { blobFile } from '../engine/input/files/bytes.ts';
import { takeIn } from './intake.ts';

test.each([
  [
    ['part-00000', 'part-00000'],
    [1, 1],
  ],
  [
    ['part-00000.csv', 'part-00000 (1).csv'],
    [1, 1],
  ],
  [
    ['part-00000-ann.csv', 'part-00000-bo.csv', 'part-00001-ann.csv'],
    [2, 1],
  ],
  [['part-00000', 'part-00001'], [2]],
  [
    ['out/part-00000-a.csv', 'out/part-00001-b.csv', 'other/part-00000-a.csv'],
    [2, 1],
  ],
])('the parts %j make answers of %j parts', async (names, sizes) => {
  const inputs = names.map((name) => ({ name, file: blobFile(name, new Blob(['-7399,4075,15\n'])) }));
  const { files } = await takeIn(openBlob, inputs);
  expect(files.map(({ contents }) => contents.length)).toEqual(sizes);
});
