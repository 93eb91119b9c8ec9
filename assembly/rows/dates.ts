// A hash table of parsed dates. A file has few, so the general parser reads each once and no date rule is repeated.
import { judgeDate } from './calendar';

/** The table is at most half full, which is enough for every day of forty years. */
const SLOT_BITS = 15;
const TABLE_BYTES = 24 << SLOT_BITS;
/** Each slot has a date's first 8 bytes, its last 2 with its length, its date-order evidence, and its midnight. */
const DATES = memory.data(TABLE_BYTES, 8);
let known = 0;

/** The date-order evidence of the last date looked up, as `judgeDate` gave it. */
export let evidence: u8 = 0;

/** Empties the table, since the same text may mean another date in another file. */
export function forgetDates(): void {
  if (known > 0) memory.fill(DATES, 0, TABLE_BYTES);
  known = 0;
}

function firstSlot(head: u64, tail: u32): usize {
  const mixed = (head + tail) * 0x1f3779b97f4a7c15;
  return usize(((mixed ^ (mixed >> 29)) * 0x1f3779b97f4a7c15) >> (64 - SLOT_BITS)) * 24;
}

function holds(slot: usize, head: u64, tail: u32): bool {
  return load<u64>(slot, DATES) === head && load<u32>(slot, DATES + 8) === tail;
}

function findOrAdd(head: u64, tail: u32, start: usize, length: usize): usize {
  if (known === 1 << (SLOT_BITS - 1)) forgetDates();
  let slot = firstSlot(head, tail);
  for (; load<u32>(slot, DATES + 8) !== 0; slot = (slot + 24) % TABLE_BYTES) if (holds(slot, head, tail)) return slot;
  const judged = judgeDate(start, start + length);
  const day = floor(judged / 32);
  store<u64>(slot, head, DATES);
  store<u32>(slot, tail, DATES + 8);
  store<u8>(slot, Number.isNaN(day) ? 0 : u8(judged - 32 * day), DATES + 12);
  store<f64>(slot, day * 86_400, DATES + 16);
  known++;
  return slot;
}

/** Returns the midnight, in seconds since 1970, of a date whose text has at most 10 bytes. */
export function midnightOf(start: usize, length: usize): f64 {
  const head = length < 8 ? load<u64>(start) & ((1 << (8 * u64(length))) - 1) : load<u64>(start);
  const tail = (u32(length) << 16) | (length > 8 ? u32(load<u16>(start + length - 2)) : 0);
  let slot = inline.always(firstSlot(head, tail));
  if (!inline.always(holds(slot, head, tail))) slot = findOrAdd(head, tail, start, length);
  evidence = load<u8>(slot, DATES + 12);
  return load<f64>(slot, DATES + 16);
}
