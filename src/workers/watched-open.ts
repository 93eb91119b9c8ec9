import { pause } from '../engine/base/errors.ts';
import type { OpenFile } from '../engine/input/files/bytes.ts';
import type { Watch } from './pool.ts';

const LISTEN_EVERY_MS = 100;

/** For reading outside the pool, as in a search through JSON: a read can be cancelled, and a long one shows progress. */
export function watchedOpen(open: OpenFile, { signal, onProgress }: Watch): OpenFile {
  let listened = performance.now();
  const watched: OpenFile = (file, start, end) => {
    const [reader, totalBytes] = [open(file, start, end), end - start];
    let [bytes, told, isShown] = [0, performance.now(), false];
    const tell = (done: number) => onProgress?.({ bytes: done, totalBytes, rows: 0 });
    return {
      async read(into) {
        if (performance.now() - listened > LISTEN_EVERY_MS) {
          await pause();
          listened = performance.now();
        }
        signal?.throwIfAborted();
        if (bytes > 0 && performance.now() - told > LISTEN_EVERY_MS) {
          tell(isShown ? bytes : 0);
          [told, isShown] = [performance.now(), true];
        }
        const chunk = await reader.read(into);
        bytes += chunk.length;
        return chunk;
      },
      close() {
        if (isShown) tell(totalBytes);
        return reader.close();
      },
    };
  };
  watched.gunzip = open.gunzip;
  return watched;
}
