type Numbers = Float64Array | Uint8Array;

/** Sums over each place and its eight neighbours: along the rows, then across them. */
export function sumNeighbours(
  plane: Numbers,
  columns: number,
  scratch: Float64Array,
  sums: Float64Array,
): Float64Array {
  const { length } = plane;
  for (let start = 0; start < length; start += columns) {
    let left = 0;
    let middle = plane[start];
    for (let at = start, last = start + columns - 1; at <= last; at++) {
      const right = at < last ? plane[at + 1] : 0;
      scratch[at] = left + middle + right;
      left = middle;
      middle = right;
    }
  }
  for (let at = 0; at < length; at++) {
    sums[at] =
      (at >= columns ? scratch[at - columns] : 0) + scratch[at] + (at + columns < length ? scratch[at + columns] : 0);
  }
  return sums;
}

/**
 * Yields each step's sums over the 3×3×3 block (3×3×2 with `pastOnly`) in one reused array.
 * Three passes of three additions do the work of 27, and only three planes are held.
 */
export function* blockSums(
  planeAt: (step: number) => Numbers,
  columns: number,
  steps: number,
  pastOnly: boolean,
): Generator<Float64Array> {
  const newPlane = (): Float64Array => new Float64Array(planeAt(0).length);
  const [scratch, sums] = [newPlane(), newPlane()];
  let [before, now, after] = [newPlane(), sumNeighbours(planeAt(0), columns, scratch, newPlane()), newPlane()];
  for (let step = 0; step < steps; step++) {
    const hasNext = step + 1 < steps;
    if (hasNext) sumNeighbours(planeAt(step + 1), columns, scratch, after);
    addPlanes(sums, before, now, hasNext && !pastOnly ? after : null);
    yield sums;
    [before, now, after] = [now, after, before];
  }
}

function addPlanes(sums: Float64Array, before: Float64Array, now: Float64Array, after: Float64Array | null): void {
  if (after) for (let at = 0; at < sums.length; at++) sums[at] = before[at] + now[at] + after[at];
  else for (let at = 0; at < sums.length; at++) sums[at] = before[at] + now[at];
}
