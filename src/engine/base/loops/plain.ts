// The per-event loops in plain JavaScript: the reference for simd.ts, used for short arrays or without WebAssembly.

const NOT_A_NUMBER = -(2 ** 31);

/** A value in [from, end) has the slot `floor((value - origin) × times / per) - first`, if that is from 0 to under `count`. */
export interface Ruler {
  from?: number;
  end?: number;
  origin?: number;
  times?: number;
  per?: number;
  first?: number;
  count: number;
}

export const USUAL_RULER = { from: -Infinity, end: Infinity, origin: 0, times: 1, per: 1, first: 0 };

/** Slot i begins at the double nearest to `(first + i) × digits / scale`. */
export interface DecimalRuler {
  digits: number;
  scale: number;
  first: number;
  count: number;
}

/** In all these loops, a slot of -1 means that the value has no slot. */
export const plainLoops = {
  /** If every value is NaN, `least` is Infinity and `most` is -Infinity. */
  range(values: Float64Array, length: number): [least: number, most: number, missing: number] {
    let [least, most, missing] = [Infinity, -Infinity, 0];
    for (let i = 0; i < length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
      if (Number.isNaN(values[i])) missing++;
    }
    return [least + 0, most + 0, missing];
  },

  /** Encodes values as integers that `widen` restores exactly. Returns the bytes each needs, or 0 if one cannot be. */
  narrow(values: Float64Array, length: number, origin: number, scale: number, wholes: Int32Array): number {
    let bits = 0;
    for (let i = 0; i < length; i++) {
      const whole = Math.round(values[i] * scale - origin) | 0;
      const isExact = whole !== NOT_A_NUMBER && Object.is((origin + whole) / scale, values[i]);
      if (!isExact && !Number.isNaN(values[i])) return 0;
      wholes[i] = isExact ? whole : NOT_A_NUMBER;
      bits |= wholes[i];
    }
    return bits >>> 16 === 0 ? 2 : 4;
  },

  widen(wholes: Int32Array | Uint16Array, length: number, origin: number, scale: number, values: Float64Array): void {
    for (let i = 0; i < length; i++) values[i] = wholes[i] === NOT_A_NUMBER ? Number.NaN : (origin + wholes[i]) / scale;
  },

  cut(values: Float64Array, length: number, ruler: Ruler, slots: Int32Array): void {
    const { from, end, origin, times, per, first, count } = { ...USUAL_RULER, ...ruler };
    for (let i = 0; i < length; i++) {
      const slot = Math.floor(((values[i] - origin) * times) / per) - first;
      slots[i] = values[i] >= from && values[i] < end && slot >= 0 && slot < count ? slot : -1;
    }
  },

  cutAtDecimals(values: Float64Array, length: number, ruler: DecimalRuler, slots: Int32Array): void {
    const { digits, scale, first, count } = ruler;
    for (let i = 0; i < length; i++) {
      const nearest = Math.round(values[i] * (scale / digits));
      const slot = nearest - first - (values[i] < (nearest * digits) / scale ? 1 : 0);
      slots[i] = slot >= 0 && slot < count ? slot : -1;
    }
  },

  /** Writes `major × stride + minor`, which must be under 2^31. `slots` may be one of the two input arrays. */
  join(majors: Int32Array, minors: Int32Array, length: number, stride: number, slots: Int32Array): void {
    for (let i = 0; i < length; i++) slots[i] = (majors[i] | minors[i]) < 0 ? -1 : majors[i] * stride + minors[i];
  },

  /** Writes `table[code]` for each code, and returns whether every code had a slot. */
  lookUp(codes: Float64Array, length: number, table: Int32Array, slots: Int32Array): boolean {
    for (let i = 0; i < length; i++) slots[i] = table[codes[i]] ?? -1;
    return !slots.subarray(0, length).includes(-1);
  },
};

export type Loops = typeof plainLoops;
