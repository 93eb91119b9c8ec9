// Writes text and numbers straight into bytes: a string per field would make a month take minutes.

const ZERO = 48;
const MINUS = 45;
const POINT = 46;

export const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

/** What C's `%.17g` prints, for numbers that need no exponent. */
export function seventeenDigits(value: number): string {
  return value.toPrecision(17).replace(/\.?0*$/, '');
}

/** Caches the encoded text of small whole numbers, such as amounts in cents. */
export function spellings(spell: (key: number) => string): (key: number) => Uint8Array {
  const known: (Uint8Array | undefined)[] = new Array(1 << 15);
  return (key) => {
    known[key] ??= ascii(spell(key));
    return known[key];
  };
}

export class Chunk {
  readonly bytes: Uint8Array<ArrayBuffer>;
  length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  text(text: Uint8Array): this {
    const { bytes, length } = this;
    // For a few bytes a loop is quicker than `set`.
    for (let i = 0; i < text.length; i++) bytes[length + i] = text[i];
    this.length += text.length;
    return this;
  }

  /** Exactly `width` digits of a whole number below 2³¹. */
  digits(value: number, width: number): this {
    const { bytes, length } = this;
    for (let i = length + width - 1, rest = value | 0; i >= length; i--) {
      const tens = (rest / 10) | 0;
      bytes[i] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.length += width;
    return this;
  }

  /** The same text as `seventeenDigits`, for a float32 or a number with six decimals. */
  coordinate(value: number): this {
    const size = Math.abs(value);
    if (size < 10 || size >= 99) return this.text(ascii(seventeenDigits(value)));
    // Two digits come before the point, so 15 follow: six for the millionths, nine for what is left.
    // Split in two, the number times a million has no rounding error, so what is left is exact.
    let millionths = Math.round(size * 1e6);
    const high = Math.fround(size);
    let rest = Math.round((high * 1e6 - millionths + (size - high) * 1e6) * 1e9);
    if (rest < 0) {
      millionths -= 1;
      rest += 1e9;
    }
    const whole = Math.floor(millionths / 1e6);
    if (value < 0) this.bytes[this.length++] = MINUS;
    this.digits(whole, 2);
    this.bytes[this.length++] = POINT;
    this.digits(millionths - whole * 1e6, 6).digits(rest, 9);
    while (this.bytes[this.length - 1] === ZERO) this.length--;
    if (this.bytes[this.length - 1] === POINT) this.length--;
    return this;
  }
}
