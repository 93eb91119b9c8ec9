// Loops over the columns of a batch, with SIMD where there is any.
import { BATCH_CAPACITY } from '../limits.ts';
import { lazyModule } from '../webassembly.ts';
import { BASE64 } from './loops.generated.ts';
import { type Loops, plainLoops } from './plain.ts';
import { type Simd, simdLoops } from './simd.ts';

/** Fewer values than this are not worth the call. */
const FEW = 32;

const compiled = /* @__PURE__ */ lazyModule(BASE64);
let started: Simd | null = null;

function simd(): Simd | null {
  const module = compiled();
  started ??= module && simdLoops(module);
  return started;
}

/** For so many values, which are at most a batch's. */
export const loopsFor = (length: number): Loops => (length >= FEW && simd()) || plainLoops;

/** An array for a batch. The first few lie in the loops' own memory and are never freed, so use them again. */
export function newColumn(): Float64Array {
  const [buffer, offset] = simd()?.claim(8 * BATCH_CAPACITY) ?? [new ArrayBuffer(8 * BATCH_CAPACITY), 0];
  return new Float64Array(buffer, offset, BATCH_CAPACITY);
}

const scratches = new Map<string, Int32Array>();

/** Slots for a batch, which all who ask by this name share. Nothing may be left in them from one batch to the next. */
export function scratch(name: string): Int32Array {
  let slots = scratches.get(name);
  if (!slots) {
    const { buffer, byteOffset } = newColumn();
    slots = new Int32Array(buffer, byteOffset, BATCH_CAPACITY);
    scratches.set(name, slots);
  }
  return slots;
}

/** Adds 1 to the count of each slot that is one. Four at a time, since V8 checks the arrays anew in every turn. */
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

/** Visits the events that have no slot. Often there is none, which the array's own search shows fastest. */
export function forEachUnslotted(slots: Int32Array, length: number, visit: (event: number) => void): void {
  const first = slots.subarray(0, length).indexOf(-1);
  for (let i = first; i >= 0 && i < length; i++) if (slots[i] < 0) visit(i);
}
