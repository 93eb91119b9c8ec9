function lowBytes(count: usize): usize {
  return usize.MAX_VALUE >> ((usize(4) - count) << 3);
}

/** Decompresses the Snappy block [start, end) into `size` bytes at `output`. Returns false if it is damaged. */
export function unsnappy(start: usize, end: usize, output: usize, size: usize): bool {
  let from = start;
  // Skip the leading varint, the uncompressed length, which the page header has already given.
  while (from < end && load<u8>(from++) >= 128);
  let to = output;
  const last = output + size;
  while (from < end) {
    const tag = usize(load<u8>(from++));
    const next = load<usize>(from);
    let length = (tag >> 2) + 1;
    if ((tag & 3) === 0) {
      if (length > 60) {
        from += length - 60;
        length = (next & lowBytes(length - 60)) + 1;
        if (from > end || length === 0) return false;
      }
      if (length > min(end - from, last - to)) return false;
      if (length <= 16) v128.store(to, v128.load(from));
      else memory.copy(to, from, length);
      from += length;
    } else {
      const isShort = (tag & 3) === 1;
      const offsetBytes = usize(1) << ((tag & 3) - 1);
      const offset = (next & lowBytes(offsetBytes)) | (isShort ? (tag >> 5) << 8 : 0);
      if (isShort) length = ((tag >> 2) & 7) + 4;
      from += offsetBytes;
      if (offset - 1 >= to - output || length > last - to) return false;
      if (length <= min<usize>(offset, 16)) v128.store(to, v128.load(to - offset));
      else if (offset >= 8) for (let at = to; at < to + length; at += 8) store<u64>(at, load<u64>(at - offset));
      else for (let at = to; at < to + length; at++) store<u8>(at, load<u8>(at - offset));
    }
    to += length;
  }
  return from === end && to === last;
}
