// Parses coordinates with thousands separators: `443.318,18`, `443,318.18`, `4 474 000` or `41.880.123`.
import { bareValue, parseCoordinate } from '../../base/text/number.ts';

/** The thousands separator. Spaces and apostrophes are accepted with either. */
export type Grouping = '.' | ',';

const GROUPED = {
  '.': /^[-+\u2212]?\d{1,3}(?:[.\s'’]\d{3})+(?:,\d+)?$/,
  ',': /^[-+\u2212]?\d{1,3}(?:[,\s'’]\d{3})+(?:\.\d+)?$/,
};
const MARKS = { '.': /[.\s'’]/g, ',': /[,\s'’]/g };

export function parseGrouped(cell: string, grouping: Grouping): number {
  const text = bareValue(cell);
  return parseCoordinate(GROUPED[grouping].test(text) ? text.replace(MARKS[grouping], '') : text);
}

/** Returns the separator that a cell proves. `443.318` proves none, since it is also a valid decimal. */
export function groupingOf(cell: string): Grouping | undefined {
  const text = bareValue(cell);
  const grouping = (['.', ','] as const).find((mark) => GROUPED[mark].test(text));
  return grouping && Number.isNaN(parseCoordinate(text)) ? grouping : undefined;
}
