// Parses lengths, for every option that takes one.

import { parseNumber } from '../text/number.ts';

const UNITS = [
  { spelling: /^(?:m|met(?:re|er)s?)$/i, metres: 1 },
  { spelling: /^(?:kms?|kilomet(?:re|er)s?)$/i, metres: 1000 },
  { spelling: /^(?:mi|miles?)$/i, metres: 1609.344 },
  { spelling: /^(?:ft|foot|feet)$/i, metres: 0.3048 },
  { spelling: /^(?:yds?|yards?)$/i, metres: 0.9144 },
];

/** The units, as errors and help list them. */
export const LENGTH_UNITS = 'm, km, mi, ft or yd';

/** Converts a length such as `2km` or `0.5 miles` to metres. Null if it has no known unit, NaN if it has no number. */
export function parseMetres(text: string): number | null {
  const [, amount, word = ''] = /^(.*[^a-z])([a-z]+)\.?$/i.exec(text.trim()) ?? [];
  const unit = UNITS.find(({ spelling }) => spelling.test(word));
  return unit ? parseNumber(amount) * unit.metres : null;
}
