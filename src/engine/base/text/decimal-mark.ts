// Decides whether `1,091` is about one or a thousand, from the other numbers that are written beside it.

import { bareValue, groupedNumber, parseAmount } from './number.ts';

/** Matches `1,091` and `1.091`. */
const readsTwoWays = (text: string) => groupedNumber(false).test(text) || groupedNumber(true).test(text);

/** The decimal mark that a number shows, by having one or by grouping its thousands with the other mark. */
function markShownBy(text: string): string | undefined {
  const marks = text.match(/[.,]/g);
  if (!marks || readsTwoWays(text) || Number.isNaN(parseAmount(text, false))) return undefined;
  const last = marks[marks.length - 1];
  if (marks.length === 1 || marks[0] !== last) return last;
  return last === ',' ? '.' : ',';
}

export interface NumberReader {
  read(text: string): number;
  /** Whether the text reads two ways, and the other numbers contradict each other. `read` then gives NaN. */
  isUnclear(text: string): boolean;
  /** A text whose reading was a judgement, for the user to check. */
  judged?: string;
}

/** With no decimal comma among the texts, a comma before three digits is taken to group thousands. */
export function numberReader(cells: string[]): NumberReader {
  const texts = cells.map(bareValue);
  const shown = new Set(texts.map(markShownBy));
  const isMixed = shown.has(',') && shown.has('.');
  const hasDecimalComma = shown.has(',') && !isMixed;
  const [withComma, grouped] = [groupedNumber(false), groupedNumber(hasDecimalComma)];
  const isUnclear = (cell: string) => isMixed && withComma.test(bareValue(cell));
  const read = (cell: string) => {
    const text = bareValue(cell);
    if (isUnclear(text)) return Number.NaN;
    return grouped.test(text) ? Number(text.replace(/[.,]/, '')) : parseAmount(text, hasDecimalComma);
  };
  return { read, isUnclear, judged: texts.find((text) => !isMixed && (withComma.test(text) || grouped.test(text))) };
}
