// Decodes Parquet's RLE/bit-packing hybrid, which holds a page's definition levels and dictionary codes.

/** Writes the dictionary's double for each code. Returns false if the codes end early or one is out of range. */
export function decodeRuns(
  start: usize,
  end: usize,
  width: u32,
  count: usize,
  dictionary: usize,
  entries: u32,
  into: usize,
): bool {
  if (width > 32) return false;
  const last = into + 8 * count;
  for (let from = start, to = into; to < last; ) {
    // With a width of 0 there is one code, and writers may store no run at all.
    let header = width === 0 ? u32(count) << 1 : 0;
    for (let shift = 0, byte = 128; width > 0 && byte >= 128; shift += 7) {
      if (from >= end) return false;
      byte = load<u8>(from++);
      header |= (byte & 127) << shift;
    }
    const isPacked = (header & 1) !== 0;
    const length = usize(min(u64(header >> 1) << (isPacked ? 3 : 0), u64((last - to) >> 3)));
    const bytes = ((isPacked ? u64(length) : 1) * width + 7) >> 3;
    if (from > end || bytes > u64(end - from)) return false;
    // An RLE run has a single code, which a stride of 0 reads again and again.
    const stride = isPacked ? u64(width) : 0;
    // An RLE run's code is padded to whole bytes. The mask keeps the padding, so that damage there is noticed.
    const mask = (u64(1) << (isPacked ? u64(width) : 8 * bytes)) - 1;
    let bit = u64(from) << 3;
    for (const stop = to + 8 * length; to < stop; to += 8, bit += stride) {
      const code = u32((load<u64>(usize(bit >> 3)) >> (bit & 7)) & mask);
      if (code >= entries) return false;
      store<u64>(to, load<u64>(dictionary + 8 * usize(code)));
    }
    from += usize(bytes);
  }
  return true;
}

/** Moves the first `count` values to the rows where `present` is 1, and fills the other rows with `nothing`. */
export function spreadOverNulls(values: usize, count: usize, present: usize, rows: usize, nothing: f64): void {
  for (let to = rows << 3, from = count << 3; to > from; ) {
    to -= 8;
    const hasValue = load<f64>(present + to) === 1;
    from -= usize(hasValue) << 3;
    store<f64>(values + to, hasValue ? load<f64>(values + from) : nothing);
  }
}

export function countPresent(present: usize, rows: usize): usize {
  let count: usize = 0;
  for (let at = present; at < present + 8 * rows; at += 8) count += usize(load<f64>(at) === 1);
  return count;
}
