// The paths of a small chart of counts against what was expected, for the page and the report.

/** The chart is `width` by `height`. The last `recent` bars get a path of their own. */
export function pastPaths(
  { counts, expected, recent }: { counts: number[]; expected: number[]; recent: number },
  width: number,
  height: number,
) {
  const [each, most] = [width / counts.length, Math.max(1, ...counts, ...expected)];
  const short = (value: number) => Number(value.toFixed(1));
  const y = (count: number) => short(height * (1 - count / most));
  const bars = counts.map((count, at) =>
    count > 0 ? `M${short((at + 0.1) * each)} ${height}V${y(count)}h${short(0.8 * each)}V${height}z` : '',
  );
  const line = expected.map((count, at) => `${at === 0 ? 'M0 ' : 'V'}${y(count)}H${short((at + 1) * each)}`).join('');
  return { most, earlier: bars.slice(0, -recent).join(''), recent: bars.slice(-recent).join(''), expected: line };
}
