/** Estimates a text's width in pixels, at 11.5 px. No font can be measured here, so it errs on the wide side. */
export const widthOf = (text: string) =>
  [...text].reduce(
    (sum, letter) =>
      sum + (letter > '\u2e80' ? 12 : /[\p{Lu}\dmw%]/u.test(letter) ? 8 : /[ .,:;/ijlftr()-]/.test(letter) ? 4 : 7),
    0,
  );

/** How many lines a text takes in a column, if it breaks at spaces. `size` is that of its font. */
export function linesOf(text: string, size: number, column: number): number {
  let [lines, taken] = [1, 0];
  for (const word of text.trim().split(/\s+/)) {
    const width = (widthOf(`${word} `) * size) / 11.5;
    if (taken > 0 && taken + width > column) [lines, taken] = [lines + 1, 0];
    lines += Math.floor((taken + width) / (column + 1));
    taken = (taken + width) % (column + 1);
  }
  return lines;
}
