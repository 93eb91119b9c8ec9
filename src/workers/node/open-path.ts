import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../engine/base/errors.ts';
import { openBlob } from '../../engine/input/files/blob.ts';
import { changedWhileReading, type OpenFile } from '../../engine/input/files/bytes.ts';

/** Reads synchronously: a worker has nothing else to do, and a trip through the thread pool costs more than the read. */
export const openPath: OpenFile = (file, start, end) => {
  const { handle, name, size } = file;
  if (handle instanceof Blob) return openBlob(file, start, end);
  let own: number | null = null;
  let position = start;
  return {
    async read(into) {
      if (position >= end) return into.subarray(0, 0);
      let length = 0;
      try {
        if (handle.descriptor === undefined) own ??= openSync(handle.path, 'r');
        const descriptor = own ?? (handle.descriptor as number);
        length = readSync(descriptor, into, 0, Math.min(into.length, end - position), position);
        const now = fstatSync(descriptor);
        if (now.size !== size || now.mtimeMs !== handle.modified) length = 0;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'EACCES')
          throw new InputError(name, 'you may not read this file. Change its permissions.');
      }
      if (length === 0) throw changedWhileReading(name);
      position += length;
      return into.subarray(0, length);
    },
    async close() {
      if (own !== null) closeSync(own);
      own = null;
    },
  };
};

openPath.gunzip = async function* (reader) {
  yield* (await import('./gunzip.ts')).gunzipOnThread(reader);
};
