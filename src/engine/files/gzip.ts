import { Inflate } from 'pako';
import { InputError } from '../errors.ts';
import { type ByteReader, chunksOfReader } from './bytes.ts';

/** Deflate expands at most about 1,000 times, so small bites bound the memory. */
const BITE = 32_768;

/** Uses pako because browsers' DecompressionStream rejects joined members (`cat a.gz b.gz`, bgzip). */
export async function* gunzip(reader: ByteReader, name: string): AsyncGenerator<Uint8Array> {
  const damaged = (cause: string) =>
    new InputError(name, `the gzip data is damaged (${cause}). Download or compress the file again.`);
  const output: Uint8Array[] = [];
  let member: Inflate | undefined;

  for await (const chunk of chunksOfReader(reader)) {
    for (let start = 0; start < chunk.length; start += BITE) {
      const bite = chunk.subarray(start, start + BITE);
      if (!member || member.ended) {
        if (member && bite.every((byte) => byte === 0)) continue; // tape-style padding
        member = new Inflate({ windowBits: 31, chunkSize: 262_144 });
        member.onData = (data) => output.push(data);
      }
      if (!member.push(bite)) throw damaged(member.msg);
      yield* output.splice(0);
    }
  }
  if (!member?.ended) throw damaged('it ends too early');
}
