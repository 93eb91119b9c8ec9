// Parses lengths, for every option that takes one.

import { UsageError } from '../errors.ts';
import { groupedNumber, parseNumber } from '../text/number.ts';
import { excerpt } from '../words.ts';

const UNITS = [
  { spelling: /^(?:m|met(?:re|er)s?)$/i, metres: 1 },
  { spelling: /^(?:kms?|kilomet(?:re|er)s?)$/i, metres: 1000 },
  { spelling: /^(?:mi|miles?)$/i, metres: 1609.344 },
  { spelling: /^(?:ft|foot|feet)$/i, metres: 0.3048 },
  { spelling: /^(?:yds?|yards?)$/i, metres: 0.9144 },
];

/** The units, as errors and help list them. */
export const LENGTH_UNITS = 'm, km, mi, ft or yd';

/** Converts a length such as `2km` or `0.5 miles` to metres. Null if it has no known unit, NaN if its number is unclear. */
export function parseMetres(text: string): number | null {
  const [, amount, word = ''] = /^(.*[^a-z])([a-z]+)\.?$/i.exec(text.trim()) ?? [];
  const unit = UNITS.find(({ spelling }) => spelling.test(word));
  if (!unit) return null;
  // `1,000m` could be one metre or a thousand.
  return groupedNumber(false).test(amount.trim()) ? Number.NaN : parseNumber(amount) * unit.metres;
}

export function parseRadius(text: string): number {
  const metres = parseMetres(text);
  if (metres !== null && metres >= 5 && metres <= 2e6) return metres;
  throw new UsageError(
    `"${excerpt(text, 40)}" is not a radius. Give a length from 5m to 2000km, in ${LENGTH_UNITS}, such as 100m.`,
  );
}
