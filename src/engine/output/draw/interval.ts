// Where a ratio and its interval lie on a small bar, for the page and the report.

/** The bar runs from an eighth to eight times, on a scale of logarithms, with 1 in the middle. */
const WIDEST = 8;

/** Positions from 0 to 100. */
export function intervalOnBar(line: {
  low: number;
  ratio: number;
  high: number;
}): [low: number, ratio: number, high: number] {
  const place = (ratio: number) => Math.max(0, Math.min(100, 50 + (50 * Math.log(ratio)) / Math.log(WIDEST)));
  return [place(line.low), place(line.ratio), place(line.high)];
}

export const formatTimes = (ratio: number) =>
  `${ratio < 100 ? Number(ratio.toPrecision(ratio < 1 ? 2 : 3)) : Math.round(ratio)}×`;

/** The colours of a verdict on white. The page's dark theme has its own. */
export const VERDICT_COLOURS = { more: '#e27c12', fewer: '#7563ae', unclear: '#a0a5af' };
