/** The study area's size, mean and standard deviation (divided by n). */
export interface Moments {
  n: number;
  mean: number;
  deviation: number;
}

/** `values` may leave out zeros. Whole numbers are summed exactly, however large their squares grow. */
export function momentsOf(values: ArrayLike<number>, n: number): Moments {
  let sum = 0;
  let squares = 0;
  let spilled = 0n;
  let whole = true;
  let constant = values.length === n || values[0] === 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const square = value * value;
    sum += value;
    whole &&= Number.isInteger(value);
    constant &&= value === values[0];
    if (!whole) continue;
    if (squares + square <= Number.MAX_SAFE_INTEGER) squares += square;
    else spilled += BigInt(value) ** 2n;
  }
  const mean = sum / n;
  if (constant) return { n, mean, deviation: 0 };
  if (whole && Number.isSafeInteger(sum)) {
    return { n, mean, deviation: Math.sqrt(Number(BigInt(n) * (spilled + BigInt(squares)) - BigInt(sum) ** 2n)) / n };
  }
  let spread = (n - values.length) * mean * mean;
  for (let i = 0; i < values.length; i++) spread += (values[i] - mean) ** 2;
  return { n, mean, deviation: Math.sqrt(spread / n) };
}

/** The Getis-Ord Gi* of a block of `w` cells that add up to `sum`. NaN where it is undefined. */
export function giStar(sum: number, w: number, { n, mean, deviation }: Moments): number {
  const scale = deviation * Math.sqrt((n * w - w * w) / (n - 1));
  return scale > 0 && scale < Infinity ? (sum - mean * w) / scale : Number.NaN;
}
