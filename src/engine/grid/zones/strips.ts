import { loopsFor } from '../../base/loops/index.ts';

const BUCKETS = 65_536;
const scratch = new Float64Array(1);
const scratchBits = new BigInt64Array(scratch.buffer);

/** The next double above: it turns a closed edge into a half-open one. */
export function nextUp(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  scratch[0] = value;
  scratchBits[0] += value > 0 ? 1n : -1n;
  return scratch[0];
}

/** Cuts one axis into strips [lines[i], lines[i + 1]) and finds a value's strip, exactly and mostly in one look-up. */
export class Strips {
  readonly lines: Float64Array;
  readonly count: number;
  private readonly low: number;
  private readonly high: number;
  private readonly scale: number;
  /** The axis is cut into equal buckets, and this holds the index of the last line before each. */
  private readonly hints = new Int32Array(BUCKETS + 2);

  /** Puts lines on up to `most` of the `edges`, spaced evenly by rank, and adds `even` equally spaced lines. */
  constructor(edges: number[], most: number, even: number) {
    const sorted = Float64Array.from(new Set(edges)).sort();
    const low = sorted[0];
    const high = sorted[sorted.length - 1];
    const stride = Math.ceil(sorted.length / most);
    const spaced = Array.from({ length: even }, (_, i) => low + ((high - low) * i) / even).filter(
      (line) => line < high,
    );
    this.lines = Float64Array.from(new Set([...sorted.filter((_, i) => i % stride === 0), ...spaced, high])).sort();
    this.count = this.lines.length - 1;
    this.low = low;
    this.high = high;
    this.scale = Math.min(Number.MAX_VALUE, BUCKETS / (high - low));

    for (let line = this.count - 1, end = this.hints.length; line > 0; line--) {
      const first = this.bucketOf(this.lines[line]) + 1;
      this.hints.fill(line, first, end);
      end = first;
    }
  }

  /** The strip that holds the value, or -1. */
  find(value: number): number {
    if (!(value >= this.low && value < this.high)) return -1;
    const bucket = this.bucketOf(value);
    let first = this.hints[bucket];
    let last = this.hints[bucket + 1];
    while (first < last) {
      const middle = (first + last + 1) >> 1;
      if (this.lines[middle] <= value) first = middle;
      else last = middle - 1;
    }
    return first;
  }

  findAll(values: Float64Array, length: number, strips: Int32Array): void {
    const { low, high, scale, hints } = this;
    loopsFor(length).cut(
      values,
      length,
      { from: low, end: high, origin: low, times: scale, count: BUCKETS + 1 },
      strips,
    );
    for (let i = 0; i < length; i++) {
      const bucket = strips[i];
      if (bucket >= 0) strips[i] = hints[bucket] === hints[bucket + 1] ? hints[bucket] : this.find(values[i]);
    }
  }

  nearest(value: number): number {
    return value >= this.high ? this.count - 1 : Math.max(0, this.find(value));
  }

  private bucketOf(value: number): number {
    return ((value - this.low) * this.scale) | 0;
  }
}
