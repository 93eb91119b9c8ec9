import { pipeline } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { MiB } from '../../engine/base/limits.ts';
import { type ByteReader, chunksOfReader } from '../../engine/input/files/bytes.ts';

/** Node inflates on a thread of its own, a few chunks ahead of the scanner. */
export async function* gunzipOnThread(reader: ByteReader): AsyncGenerator<Uint8Array> {
  const options = { chunkSize: 4 * MiB, readableHighWaterMark: 8 * MiB, writableHighWaterMark: 4 * MiB };
  const gunzip = createGunzip(options);
  let [given, isWhole] = [0, false];
  async function* copies() {
    for await (const chunk of chunksOfReader(reader)) {
      given += chunk.length;
      yield chunk.slice();
    }
    isWhole = true;
  }
  for await (const chunk of pipeline(copies, gunzip, () => {})) {
    // Node starts the next chunk only from the event loop, which the scanner never reaches while chunks are queued.
    await setImmediate();
    yield chunk;
  }
  // zlib stops silently at a zero byte after a gzip member, even if more data follows.
  if (!isWhole || gunzip.bytesWritten < given) throw new Error('bytes are left');
}
