// Upper bounds on counts, in fixed memory: a count-min sketch with conservative updates.

/** A ceiling this high stands for any count. */
export const NO_CEILING = 255;
/** A key's three cells lie in one block, which is one line of the processor's cache. */
export const BLOCK = 64;

export interface Ceilings {
  cells: Uint8ClampedArray;
  /** With another salt, other keys share cells. */
  salt: number;
}

function scatter(key: number, salt: number): number {
  const mixed = Math.imul(key ^ salt, 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 16), 0x297a2d39);
}

const blockOf = (cells: Uint8ClampedArray, key: number) => Math.imul(key, BLOCK) & (cells.length - 1);

export function ceilingOf({ cells, salt }: Ceilings, key: number): number {
  const block = blockOf(cells, key);
  const bits = scatter(key, salt);
  return Math.min(
    cells[block + (bits >>> 26)],
    cells[block + ((bits >>> 20) & 63)],
    cells[block + ((bits >>> 14) & 63)],
  );
}

export function raiseCeiling(ceilings: Ceilings, key: number, count: number): void {
  const { cells, salt } = ceilings;
  const block = blockOf(cells, key);
  const bits = scatter(key, salt);
  const ceiling = ceilingOf(ceilings, key) + count;
  for (let shift = 14; shift <= 26; shift += 6) {
    const cell = block + ((bits >>> shift) & 63);
    cells[cell] = Math.max(cells[cell], ceiling);
  }
}

export function mergeCeilings(a: Ceilings | null, b: Ceilings | null): Ceilings | null {
  if (!a || !b) return a ?? b;
  const [total, more] = [a.cells, b.cells];
  for (let at = 0; at < total.length; at++) total[at] += more[at];
  return a;
}
