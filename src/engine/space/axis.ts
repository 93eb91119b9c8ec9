/** A run of cells along longitude or latitude. Cell number k spans [k × size, (k + 1) × size). */
export interface Axis {
  size: number;
  first: number;
  count: number;
  /** Across the antimeridian: the position at which the numbers start again from -180°. */
  wrapAt: number | null;
}

/** The size as digits over a power of ten: 0.005 is 5 / 1000. */
export function decimalParts(size: number): [number, number] {
  const [mantissa, exponent] = size.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const places = digits.length - 1 - Number(exponent);
  return places >= 0 ? [Number(digits), Number(`1e${places}`)] : [size, 1];
}

/** The double nearest to the decimal k × size. One division of exact integers rounds once, unlike k * 0.01. */
export function edgeMaker(size: number): (k: number) => number {
  const [digits, scale] = decimalParts(size);
  return (k) => (k * digits) / scale + 0;
}

export function cellNumber(value: number, size: number): number {
  const edge = edgeMaker(size);
  const guess = Math.floor(value / size) + 0;
  return value < edge(guess) ? guess - 1 : value >= edge(guess + 1) ? guess + 1 : guess;
}

/** The cells from `low` to `high`, which is left out unless `closed`. A low above the high crosses the antimeridian. */
export function axisBetween(low: number, high: number, size: number, closed: boolean): Axis {
  const end = (value: number, holdsIt: boolean) => {
    const k = cellNumber(value, size);
    return holdsIt || edgeMaker(size)(k) < value ? k + 1 : k;
  };
  const first = cellNumber(low, size);
  if (low <= high) return { size, first, count: end(high, closed) - first, wrapAt: null };
  const wrapAt = end(180, false) - first;
  return { size, first, count: wrapAt + Math.min(first, end(high, closed)) - cellNumber(-180, size), wrapAt };
}

/** The number of the cell at each position. */
export function cellNumbers({ size, first, count, wrapAt }: Axis): Int32Array {
  const restart = cellNumber(-180, size);
  return Int32Array.from({ length: count }, (_, at) =>
    wrapAt === null || at < wrapAt ? first + at : restart + at - wrapAt,
  );
}

const ANTIMERIDIAN = Float64Array.of(-180);

/** Gives a coordinate's position along an axis, or -1. */
export class AxisFinder {
  private readonly edges: Float64Array;
  private readonly perDegree: number;
  private readonly low: number;
  private readonly high: number;
  private readonly count: number;
  private readonly beyond: AxisFinder | null;

  constructor({ size, first, count, wrapAt }: Axis) {
    const edge = edgeMaker(size);
    this.count = wrapAt ?? count;
    this.edges = Float64Array.from({ length: this.count + 1 }, (_, at) => edge(first + at));
    this.perDegree = 1 / size;
    this.low = this.edges[0];
    this.high = this.edges[this.count];
    this.beyond =
      wrapAt === null
        ? null
        : new AxisFinder({ size, first: cellNumber(-180, size), count: count - wrapAt, wrapAt: null });
  }

  find(values: Float64Array, at: number): number {
    const value = values[at];
    if (value >= this.low && value < this.high) {
      const guess = ((value - this.low) * this.perDegree) | 0;
      return value < this.edges[guess] ? guess - 1 : value >= this.edges[guess + 1] ? guess + 1 : guess;
    }
    return this.beyond === null ? -1 : this.findBeyond(this.beyond, values, at);
  }

  private findBeyond(beyond: AxisFinder, values: Float64Array, at: number): number {
    const further = values[at] === 180 ? beyond.find(ANTIMERIDIAN, 0) : beyond.find(values, at);
    return further < 0 ? -1 : this.count + further;
  }
}
