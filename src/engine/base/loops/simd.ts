// Drives the WebAssembly in `assembly/loops`. docs/performance.md says what it gains.
import { BATCH_CAPACITY } from '../limits.ts';
import { type Loops, plainLoops, USUAL_RULER } from './plain.ts';

type Numbers = Float64Array | Int32Array;

type Exports = Record<keyof Loops, (...pointersAndNumbers: number[]) => number> &
  Record<'room' | 'roomBytes' | 'found', { value: number }> & { memory: WebAssembly.Memory };

export interface Simd extends Loops {
  /** Allocates WebAssembly memory, where the loops need no copy. It is never freed, so null means that it is full. */
  claim(bytes: number): [buffer: ArrayBuffer, offset: number] | null;
}

export function simdLoops(module: WebAssembly.Module): Simd {
  const code = new WebAssembly.Instance(module).exports as unknown as Exports;
  const { buffer } = code.memory;
  let used = 0;
  const next = (bytes: number) => {
    used += bytes;
    return code.room.value + used - bytes;
  };
  const found = new Float64Array(buffer, code.found.value, 3);
  const doubles = new Float64Array(buffer, next(8 * BATCH_CAPACITY), BATCH_CAPACITY);
  const [wholes, others] = [0, 1].map(() => new Int32Array(buffer, next(4 * BATCH_CAPACITY + 16), BATCH_CAPACITY + 1));

  const padded = (length: number) => (length + 3) & ~3;
  const isInPlace = (values: Numbers | Uint16Array, length: number) => values.buffer === buffer && length % 4 === 0;

  /** The address of the values in WebAssembly memory. If they must be copied there, the last is repeated as padding. */
  function source(values: Numbers | Uint16Array, length: number, spare: Numbers): number {
    if (isInPlace(values, length)) return values.byteOffset;
    spare.set(values.subarray(0, length));
    return spare.fill(values[length - 1], length, padded(length)).byteOffset;
  }

  function writing(into: Numbers, length: number, spare: Numbers, loop: (target: number) => number): number {
    if (isInPlace(into, length)) return loop(into.byteOffset);
    const result = loop(spare.byteOffset);
    into.set(spare.subarray(0, length));
    return result;
  }

  return {
    claim: (bytes) => (used + bytes <= code.roomBytes.value ? [buffer, next(bytes)] : null),
    range(values, length) {
      code.range(source(values, length, doubles), padded(length));
      return [found[0] + 0, found[1] + 0, found[2] - (Number.isNaN(values[length - 1]) ? padded(length) - length : 0)];
    },
    narrow: (values, length, origin, scale, into) =>
      writing(into, length, wholes, (to) =>
        code.narrow(source(values, length, doubles), padded(length), origin, scale, to),
      ),
    widen(values, length, origin, scale, into) {
      writing(into, length, doubles, (to) =>
        code.widen(source(values, length, wholes), padded(length), origin, scale, to),
      );
    },
    cut(values, length, ruler, into) {
      const { from, end, origin, times, per, first, count } = { ...USUAL_RULER, ...ruler };
      const at = source(values, length, doubles);
      writing(into, length, wholes, (to) =>
        code.cut(at, padded(length), to, from, end, origin, times, per, first, count),
      );
    },
    cutAtDecimals(values, length, { digits, scale, first, count }, into) {
      const at = source(values, length, doubles);
      writing(into, length, wholes, (to) => code.cutAtDecimals(at, padded(length), to, digits, scale, first, count));
    },
    join(majors, minors, length, stride, into) {
      const [major, minor] = [source(majors, length, wholes), source(minors, length, others)];
      writing(into, length, wholes, (to) => code.join(major, minor, padded(length), stride, to));
    },
    lookUp(codes, length, table, into) {
      if (table.length > BATCH_CAPACITY) return plainLoops.lookUp(codes, length, table, into);
      others.set(table);
      others[table.length] = -1;
      const at = source(codes, length, doubles);
      return (
        writing(into, length, wholes, (to) => code.lookUp(at, padded(length), others.byteOffset, table.length, to)) !==
        0
      );
    },
  };
}
