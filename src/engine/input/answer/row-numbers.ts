// pandas writes its index in front of each row unless it is told not to.

/** Fewer lines than this may count up by chance. */
const FEWEST_LINES = 10;
const ROW_NUMBER = /^(\d+)[,;\t]/;

export const withoutRowNumber = (line: string) => line.replace(ROW_NUMBER, '');

export function haveRowNumbers(lines: string[]): boolean {
  const numbers = lines.map((line) => Number(ROW_NUMBER.exec(line)?.[1]));
  return lines.length >= FEWEST_LINES && numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
}
