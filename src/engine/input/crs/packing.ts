// Decodes degrees that are written as whole numbers, such as 41880123 for 41.880123.

/** The least and the greatest absolute value that a column is expected to hold. */
type Sizes = [number, number];

export interface Packing {
  /** The power of ten, or `dms` for degrees, minutes and thousandths of seconds run together. */
  power: number | 'dms';
  /** The usual sizes of x and y, for values that lost their decimal point and differ in their number of digits. */
  sizes?: (Sizes | null)[];
}

export function packingNamed(name: string): Packing | undefined {
  const [, power, dms] = /^(?:degrees-e([1-9]|1[0-6])|(dms))$/i.exec(name) ?? [];
  return dms ? { power: 'dms' } : power ? { power: Number(power) } : undefined;
}

function ofDms(value: number): number {
  const size = Math.abs(value);
  const [minutes, thousandths] = [Math.floor(size / 1e5) % 100, size % 1e5];
  if (!Number.isInteger(value) || minutes >= 60 || thousandths > 60_000) return Number.NaN;
  return Math.sign(value) * (Math.floor(size / 1e7) + minutes / 60 + thousandths / 3.6e6);
}

/** Returns how many digits a value lacks to be of the usual size. The result is negative if it has too many. */
export function digitsLost(value: number, sizes: Sizes | null | undefined): number {
  const size = Math.abs(value);
  if (!sizes || size === 0) return 0;
  const lost = Math.ceil(Math.log10(sizes[0] / size));
  return size * 10 ** lost <= sizes[1] ? lost + 0 : 0;
}

export function unpacked(value: number, axis: number, { power, sizes }: Packing): number {
  if (power === 'dms') return ofDms(value);
  const lost = digitsLost(value, sizes?.[axis]);
  // A row in plain degrees would land beside (0, 0).
  if (lost === 0 && !Number.isInteger(value) && Math.abs(value) <= 360) return Number.NaN;
  return value / 10 ** (power - lost);
}

/** Returns the range around the median, or null unless nearly all values fit it once their decimal point is moved. */
export function usualSizes(values: number[]): Sizes | null {
  const sizes = values.flatMap((value) => Math.abs(value) || []).sort((a, b) => a - b);
  const middle = sizes[sizes.length >> 1];
  const near: Sizes = [middle / 1.5, middle * 1.5];
  const fitting = sizes.filter((size) => (size >= near[0] && size <= near[1] ? true : digitsLost(size, near) !== 0));
  return fitting.length > 0.98 * sizes.length ? near : null;
}
