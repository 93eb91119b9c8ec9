// Compares a place's two counts, a and b, with those of the rest of the map.

/**
 * Fisher's exact test: twice the smaller tail, at most 1. The probabilities are summed outward from the likeliest
 * table, each from its neighbour, so no factorial is needed and large counts cost little.
 */
export function fisherP(a: number, b: number, restA: number, restB: number): number {
  const [own, allA, all] = [a + b, a + restA, a + b + restA + restB];
  const [least, most] = [Math.max(0, own - b - restB), Math.min(own, allA)];
  const mode = Math.min(most, Math.max(least, Math.floor(((own + 1) * (allA + 1)) / (all + 2))));
  const nextOver = (x: number) => ((allA - x) * (own - x)) / ((x + 1) * (all - allA - own + x + 1));
  let [total, below, above] = [0, 0, 0];
  const add = (x: number, chance: number) => {
    total += chance;
    if (x <= a) below += chance;
    if (x >= a) above += chance;
  };
  for (let [x, chance] = [mode, 1]; x <= most && chance > 1e-320; chance *= nextOver(x++)) add(x, chance);
  for (let [x, chance] = [mode - 1, 1]; x >= least && chance > 1e-320; x--) {
    chance /= nextOver(x);
    add(x, chance);
  }
  return Math.min(1, (2 * Math.min(below, above)) / total);
}

/** The odds ratio with its 95% interval (Woolf's). Where a count is 0, each gets a half more (Haldane's correction). */
export function oddsRatio(...counts: [a: number, b: number, restA: number, restB: number]) {
  const [a, b, restA, restB] = counts.includes(0) ? counts.map((count) => count + 0.5) : counts;
  const [ratio, spread] = [a / b / (restA / restB), Math.exp(1.96 * Math.sqrt(1 / a + 1 / b + 1 / restA + 1 / restB))];
  return { ratio, low: ratio / spread, high: ratio * spread };
}
