import { twoSidedP } from './significance.ts';

export interface Trend {
  /** The Mann-Kendall S: the number of increasing pairs minus the number of decreasing pairs. */
  s: number;
  z: number;
  p: number;
}

/** Sorts `values` by merging, and counts the pairs that were out of order: n log n, where comparing all pairs is n². */
function sortCountingInversions(values: Float64Array): { sorted: Float64Array; inversions: number } {
  const { length } = values;
  let from = values.slice();
  let to = values.slice();
  let inversions = 0;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let at = start, left = start, right = middle; at < end; at++) {
        if (right === end || (left < middle && from[left] <= from[right])) {
          to[at] = from[left++];
        } else {
          inversions += middle - left;
          to[at] = from[right++];
        }
      }
    }
    [from, to] = [to, from];
  }
  return { sorted: from, inversions };
}

/** The Mann-Kendall trend test, corrected for ties and continuity. */
export function mannKendall(series: Float64Array): Trend {
  const n = series.length;
  const { sorted, inversions } = sortCountingInversions(series);
  let tiedPairs = 0;
  let variance = n * (n - 1) * (2 * n + 5);
  for (let start = 0, end = 1; start < n; start = end++) {
    while (end < n && sorted[end] === sorted[start]) end++;
    const tied = end - start;
    tiedPairs += (tied * (tied - 1)) / 2;
    variance -= tied * (tied - 1) * (2 * tied + 5);
  }
  const s = (n * (n - 1)) / 2 - tiedPairs - 2 * inversions + 0;
  const z = s === 0 ? 0 : (s - Math.sign(s)) / Math.sqrt(variance / 18);
  return { s, z, p: twoSidedP(z) };
}
