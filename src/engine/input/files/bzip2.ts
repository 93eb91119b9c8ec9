import unbzip2 from '@openpgp/unbzip2-stream';
import { asInputError } from '../../base/errors.ts';
import { type ByteReader, chunksOfReader, streamOfChunks } from './bytes.ts';

const damaged = (cause: string) => `the bzip2 data is damaged (${cause}). Download or compress the file again.`;

export async function* bunzip(reader: ByteReader, name: string): AsyncGenerator<Uint8Array> {
  const chunks = chunksOfReader(reader);
  const unpacked = unbzip2(streamOfChunks(chunks)).getReader();
  try {
    for (let next = await unpacked.read(); !next.done; next = await unpacked.read()) yield next.value;
  } catch (error) {
    // On truncated input the library reads from a missing buffer, which throws a TypeError.
    throw asInputError(name, error instanceof TypeError ? new Error('it ends too early') : error, damaged);
  } finally {
    await chunks.return(undefined);
  }
}
