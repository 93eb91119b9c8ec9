import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openBlob } from '../../engine/input/files/blob.ts';
import { blobFile } from '../../engine/input/files/bytes.ts';
import { readText } from '../../engine/input/files/input.ts';
import { openPath } from './open-path.ts';

const TEXT = Array.from({ length: 400_000 }, (_, at) => `${(at * 7919) % 100_003}\n`).join('');
const [PACKED, SECOND] = [TEXT, 'more\n'].map((text) => gzipSync(text, { level: 1 }));

describe.each([
  ['zlib', openPath],
  ['a DecompressionStream', openBlob],
])('gzip through %s', (_, open) => {
  const textOf = (...pieces) => readText(open, { name: 'a.gz', file: blobFile('a.gz', new Blob(pieces)), gzip: true });

  test('gives every member', async () => {
    expect((await textOf(PACKED, SECOND)) === `${TEXT}more\n`).toBe(true);
  });

  test('is an error if it is cut, or followed by something else', async () => {
    await expect(textOf(PACKED.subarray(0, -9))).rejects.toThrow(/^a\.gz: the gzip data is damaged/);
    await expect(textOf(PACKED, 'not gzip')).rejects.toThrow(/^a\.gz: the gzip data is damaged/);
  });
});

test('a member after zeros, where zlib stops, is not lost in silence', async () => {
  const file = blobFile('a.gz', new Blob([SECOND, new Uint8Array(40_000), SECOND]));
  const outcome = await readText(openPath, { name: 'a.gz', file, gzip: true }).catch(({ message }) => message);
  expect(outcome).toMatch(/^more\nmore\n$|damaged/);
});
