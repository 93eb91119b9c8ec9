import type { Compressors, FileMetaData } from 'hyparquet';
import { MiB } from '../../../base/limits.ts';

/** From this size on, a faster decompressor pays for its loading. */
const LARGE_FILE = MiB / 4;

let fastZstd: Promise<Compressors | null> | undefined;

async function loadFastZstd(): Promise<Compressors> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return { ZSTD: (input, length) => decoder.decode(input, length) };
}

/** Only those that the file needs, since loading them all takes as long as reading a million rows. hyparquet has its own snappy. */
export async function compressorsFor({ row_groups }: FileMetaData, size: number): Promise<Compressors> {
  const codecs = new Set<string | undefined>();
  for (const { columns } of row_groups) for (const { meta_data } of columns) codecs.add(meta_data?.codec);
  const wantsZstd = codecs.has('ZSTD') && size > LARGE_FILE;
  // A host's policy may forbid the way that it loads.
  if (wantsZstd) fastZstd ??= loadFastZstd().catch(() => null);
  const fast = (wantsZstd && (await fastZstd)) || {};
  for (const codec of ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(fast)]) codecs.delete(codec);
  return codecs.size === 0 ? fast : { ...(await import('hyparquet-compressors')).compressors, ...fast };
}
