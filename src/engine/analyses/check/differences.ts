// Compares a submitted answer with the correct one, line by line.

import { excerpt, plural } from '../../base/words.ts';
import { type LineNumber, lineName } from '../../input/answer/form.ts';
import type { AnswerLine, GivenLine } from '../../input/course-answer.ts';

export const DIFFERENCES = {
  missing: 'missing',
  extra: 'extra',
  order: 'out of order',
  value: 'off in value',
} as const;

export interface Difference {
  kind: keyof typeof DIFFERENCES;
  key: string;
  /** Where the line is in the given file and where it belongs in that file, each with its value. */
  given: (LineNumber & { value: number | null }) | null;
  expected: (LineNumber & { value: number | null }) | null;
}

export interface AnswerCheck {
  lines: number;
  differences: Difference[];
  /** A sentence for each way in which the file departs from the graded form. */
  form: string[];
  /** Describes a common mistake that would produce the given answer, if one is found. */
  cause: string | null;
}

/** Sums taken in another order differ in their last digits. */
export const isClose = (a: number, b: number) => Math.abs(a - b) <= 1e-9;

/** A longest increasing subsequence. The lines outside it are the fewest that must move to restore the order. */
function longestIncreasing(values: number[]): Set<number> {
  const ends: number[] = [];
  const previous = values.map((value, at) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]] < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = at;
    return low > 0 ? ends[low - 1] : -1;
  });
  const members = new Set<number>();
  for (let at = ends.at(-1) ?? -1; at >= 0; at = previous[at]) members.add(values[at]);
  return members;
}

/** The line of the file that holds its entry number `at`, or that would if the file went on. */
function lineOfEntry(given: GivenLine[], at: number): LineNumber {
  const nearest = Math.min(at, given.length - 1);
  const { line = 0, part } = given[nearest] ?? {};
  return { line: line + at - nearest, part };
}

export function compareLines(given: GivenLine[], expected: AnswerLine[]): Difference[] {
  const unseen = new Map(expected.map(({ key }, at) => [key, at]));
  const matches = given.map(({ key }) => {
    const at = unseen.get(key) ?? -1;
    unseen.delete(key);
    return at;
  });
  const inOrder = longestIncreasing(matches.filter((at) => at >= 0));
  const right = (at: number) => (at < 0 ? null : { ...lineOfEntry(given, at), value: expected[at].value });
  const differences: Difference[] = [...unseen].map(([key, at]) => ({
    kind: 'missing',
    key,
    given: null,
    expected: right(at),
  }));
  given.forEach(({ key, value, line, part }, index) => {
    const at = matches[index];
    const add = (kind: Difference['kind']) =>
      differences.push({ kind, key, given: { line, part, value }, expected: right(at) });
    if (at < 0) add('extra');
    if (at >= 0 && !inOrder.has(at)) add('order');
    if (at >= 0 && value !== null && !isClose(value, expected[at].value ?? value)) add('value');
  });
  return differences;
}

/** The line in the given file, or for a missing one where it belongs. */
export const lineOf = ({ given, expected }: Difference) => given?.line ?? expected?.line ?? 0;

export function describeDifference({ kind, key, given, expected }: Difference): string {
  const [here, there] = [given, expected].map((one) => one && lineName(one));
  const details = {
    missing: `belongs on ${there}`,
    extra: `on ${here}`,
    order: `on ${here}, belongs on ${there}`,
    value: `has ${given?.value}, should have ${expected?.value}, on ${here}`,
  };
  return `${excerpt(key, 80)} ${details[kind]}`;
}

export const isIdentical = ({ differences, form }: AnswerCheck) => differences.length === 0 && form.length === 0;

export function verdictOf(check: AnswerCheck): string {
  const { lines, differences } = check;
  if (isIdentical(check)) return `Identical: ${plural(lines, 'line')}, all as expected.`;
  if (differences.length === 0) return `Different in form only: ${plural(lines, 'line')} with the right content.`;
  const tallies = Object.entries(DIFFERENCES).flatMap(([kind, words]) => {
    const count = differences.filter((one) => one.kind === kind).length;
    return count > 0 ? [`${plural(count, 'line')} ${words}`] : [];
  });
  return `Different: ${tallies.join(', ')}.`;
}
