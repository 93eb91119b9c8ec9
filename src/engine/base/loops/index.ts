// Loops over the columns of a batch, using WebAssembly SIMD where it is available.
import { BATCH_CAPACITY } from '../limits.ts';
import { lazyModule } from '../webassembly.ts';
import { BASE64 } from './loops.generated.ts';
import { type Loops, plainLoops } from './plain.ts';
import { type Simd, simdLoops } from './simd.ts';

/** For fewer values than this, calling WebAssembly costs more than it saves. */
const FEW = 32;

const compiled = /* @__PURE__ */ lazyModule(BASE64);
let started: Simd | null = null;

function simd(): Simd | null {
  const module = compiled();
  started ??= module && simdLoops(module);
  return started;
}

/** The fastest loops for `length` values. `length` must not exceed the capacity of a batch. */
export const loopsFor = (length: number): Loops => (length >= FEW && simd()) || plainLoops;

/** Allocates a batch column. The first few are in WebAssembly memory and are never freed, so reuse them. */
export function newColumn(): Float64Array {
  const [buffer, offset] = simd()?.claim(8 * BATCH_CAPACITY) ?? [new ArrayBuffer(8 * BATCH_CAPACITY), 0];
  return new Float64Array(buffer, offset, BATCH_CAPACITY);
}

const scratches = new Map<string, Int32Array>();

/** A batch-sized array shared by all callers that use this name. Its contents do not survive to the next batch. */
export function scratch(name: string): Int32Array {
  let slots = scratches.get(name);
  if (!slots) {
    const { buffer, byteOffset } = newColumn();
    slots = new Int32Array(buffer, byteOffset, BATCH_CAPACITY);
    scratches.set(name, slots);
  }
  return slots;
}

/** Adds 1 to `counts[slot]` for each slot but -1. Unrolled, since V8 checks the arrays again in every iteration. */
export function countSlots(slots: Int32Array, length: number, counts: Float64Array): void {
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const a = slots[i];
    const b = slots[i + 1];
    const c = slots[i + 2];
    const d = slots[i + 3];
    if (a >= 0) counts[a]++;
    if (b >= 0) counts[b]++;
    if (c >= 0) counts[c]++;
    if (d >= 0) counts[d]++;
  }
  for (; i < length; i++) if (slots[i] >= 0) counts[slots[i]]++;
}

/** Visits the events whose slot is -1. Often there are none, which the native `indexOf` finds out fastest. */
export function forEachUnslotted(slots: Int32Array, length: number, visit: (event: number) => void): void {
  const first = slots.subarray(0, length).indexOf(-1);
  for (let i = first; i >= 0 && i < length; i++) if (slots[i] < 0) visit(i);
}
