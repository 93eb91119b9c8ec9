import type { Compressors, FileMetaData } from 'hyparquet';
import { MiB } from '../../../base/limits.ts';

/** From this file size on, the faster zstd decoder saves more time than it takes to load. */
const LARGE_FILE = MiB / 4;

let fastZstd: Promise<Compressors | null> | undefined;

async function loadFastZstd(): Promise<Compressors> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return { ZSTD: (input, length) => decoder.decode(input, length) };
}

/** Loads only the codecs in use, since loading all takes as long as reading a million rows. hyparquet has Snappy. */
export async function compressorsFor({ row_groups }: FileMetaData, size: number): Promise<Compressors> {
  const codecs = new Set<string | undefined>();
  for (const { columns } of row_groups) for (const { meta_data } of columns) codecs.add(meta_data?.codec);
  const wantsZstd = codecs.has('ZSTD') && size > LARGE_FILE;
  // A host's security policy may forbid how zstddec loads its WebAssembly. The slower decoder is then used.
  if (wantsZstd) fastZstd ??= loadFastZstd().catch(() => null);
  const fast = (wantsZstd && (await fastZstd)) || {};
  for (const codec of ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(fast)]) codecs.delete(codec);
  return codecs.size === 0 ? fast : { ...(await import('hyparquet-compressors')).compressors, ...fast };
}
