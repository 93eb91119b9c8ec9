import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test } from 'vitest';
import { openBlob } from './blob.ts';
import { blobFile } from './bytes.ts';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

async function isCollected(reference) {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    collect();
  }
  return reference.deref() === undefined;
}

// Chromium collects a stream whose read is pending if nothing else holds its reader, and the read then never ends.
test('a reader outlives a collection while its read is pending, and not once it is closed', async () => {
  const readers = [];
  const { stream } = Blob.prototype;
  onTestFinished(() => Object.assign(Blob.prototype, { stream }));
  // A spy would hold on to what it returns.
  Blob.prototype.stream = () => ({
    getReader() {
      const reader = { read: () => new Promise(() => {}), cancel: async () => {} };
      readers.push(new WeakRef(reader));
      return reader;
    },
  });
  const file = blobFile('a.csv', new Blob(['1,2\n']));
  void openBlob(file, 0, 4).read(new Uint8Array(4));
  await openBlob(file, 0, 4).close();
  expect([await isCollected(readers[0]), await isCollected(readers[1])]).toEqual([false, true]);
});
