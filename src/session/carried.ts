/** Each costs memory for every event. */
const MOST_SPARE = 3;

/**
 * The columns to read. Any change of them reads the files again, so those that are no longer wanted stay
 * until a new one calls for a reading anyway.
 */
export function nextCarried(before: string[], wanted: string[]): string[] {
  if (wanted.every((column) => before.includes(column))) return before;
  return [...new Set([...wanted, ...before.filter((column) => !wanted.includes(column)).slice(0, MOST_SPARE)])];
}
