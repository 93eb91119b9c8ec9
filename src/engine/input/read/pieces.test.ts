import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { datasetOf } from '../../../../test/support/engine.ts';
import { openBlob } from '../files/blob.ts';
import { readPieces } from './pieces.ts';

const ROWS = 100_000;
/** In order of longitude, from 0° to 100°. */
const SORTED = `lon,lat,note\n${Array.from({ length: ROWS }, (_, at) => `${at / 1000},45,${'x'.repeat(200)}\n`).join('')}`;

async function longitudesOf(content) {
  const { slots } = await datasetOf(content, { partBytes: 3e6 });
  const found = [];
  const parts = slots.map(({ part }) => part);
  for await (const { x, length } of readPieces(openBlob, parts)) found.push(...x.subarray(0, length));
  return found;
}

test('pieces come from all through a file, and are a small share of it', async () => {
  const found = await longitudesOf(SORTED);
  expect(new Set(found.map((lon) => Math.floor(lon / 5))).size).toBe(20);
  expect(new Set(found).size).toBe(found.length);
  expect(found.length).toBeLessThan(ROWS / 3);
});

test('of a stream, only the start is read', async () => {
  const found = await longitudesOf(gzipSync(SORTED, { level: 1 }));
  expect([found[0], found.length < ROWS]).toEqual([0, true]);
});
