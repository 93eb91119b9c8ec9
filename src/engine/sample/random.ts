/** Numbers in [0, 1), the same for the same seed on every platform (the Mulberry32 generator). */
export function seededRandom(seed: number): () => number {
  // A typed array keeps the state a machine integer; a captured variable would be boxed at every call.
  const state = Int32Array.of(seed);
  return () => {
    state[0] += 0x6d2b79f5;
    let bits = Math.imul(state[0] ^ (state[0] >>> 15), state[0] | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Draws indexes in proportion to their weights, in constant time (Walker's alias method). */
export class WeightedChoice {
  private readonly keep: Float64Array;
  private readonly alias: Uint32Array;

  constructor(weights: readonly number[]) {
    const mean = weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
    this.keep = Float64Array.from(weights, (weight) => weight / mean);
    this.alias = Uint32Array.from(weights.keys());
    const light = [...weights.keys()].filter((i) => this.keep[i] < 1);
    const heavy = [...weights.keys()].filter((i) => this.keep[i] >= 1);
    for (let next = 0, donor = 0; next < light.length && donor < heavy.length; next++) {
      this.alias[light[next]] = heavy[donor];
      this.keep[heavy[donor]] -= 1 - this.keep[light[next]];
      if (this.keep[heavy[donor]] < 1) light.push(heavy[donor++]);
    }
  }

  pick(chance: number): number {
    const scaled = chance * this.keep.length;
    const index = Math.floor(scaled);
    return scaled - index < this.keep[index] ? index : this.alias[index];
  }
}
