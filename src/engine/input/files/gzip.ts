import { InputError, isAbort, isUserError } from '../../base/errors.ts';
import { type ByteReader, chunksOfReader, streamOfChunks } from './bytes.ts';

/** Deflate expands at most about 1,000 times, so feeding it this many bytes at a time bounds the memory. */
const SLICE_BYTES = 32_768;

async function* byBrowser(reader: ByteReader): AsyncGenerator<Uint8Array> {
  const chunks = chunksOfReader(reader, 8 * SLICE_BYTES);
  const unpacked = streamOfChunks(chunks).pipeThrough(new DecompressionStream('gzip')).getReader();
  try {
    for (let next = await unpacked.read(); !next.done; next = await unpacked.read()) yield next.value;
  } finally {
    await unpacked.cancel().catch(() => {});
    await chunks.return(undefined);
  }
}

/** pako's types hide its stream, which alone tells where in the input a member ended. */
const unread = (member: object) => (member as { strm: { avail_in: number } }).strm.avail_in;

async function* byPako(reader: ByteReader, name: string): AsyncGenerator<Uint8Array> {
  const { Inflate } = await import('pako');
  const damaged = (cause: string) =>
    new InputError(name, `the gzip data is damaged (${cause}). Download or compress the file again.`);
  const output: Uint8Array[] = [];
  let member: InstanceType<typeof Inflate> | undefined;

  for await (const chunk of chunksOfReader(reader)) {
    for (let start = 0; start < chunk.length; ) {
      if (!member || member.ended) {
        // Zeros may pad a member, as they did on tape.
        while (member && chunk[start] === 0) start++;
        if (start === chunk.length) break;
        member = new Inflate({ windowBits: 31, chunkSize: 262_144 });
        member.onData = (data) => output.push(data);
      }
      const slice = chunk.subarray(start, start + SLICE_BYTES);
      if (!member.push(slice)) throw damaged(member.msg);
      start += slice.length - (member.ended ? unread(member) : 0);
      yield* output.splice(0);
    }
  }
  if (!member?.ended) throw damaged('it ends too early');
}

/**
 * The platform's decompressor is several times faster than pako, but browsers reject joined members
 * (`cat a.gz b.gz`, bgzip). If it fails, pako rereads the file and yields the rest, or reports the damage.
 */
export async function* gunzip(
  open: () => Promise<ByteReader>,
  name: string,
  byPlatform = byBrowser,
): AsyncGenerator<Uint8Array> {
  let done = 0;
  try {
    for await (const chunk of byPlatform(await open())) {
      done += chunk.length;
      yield chunk;
    }
    return;
  } catch (error) {
    if (isUserError(error) || isAbort(error)) throw error;
  }
  for await (const chunk of byPako(await open(), name)) {
    if (done < chunk.length) yield chunk.subarray(done);
    done = Math.max(0, done - chunk.length);
  }
}
