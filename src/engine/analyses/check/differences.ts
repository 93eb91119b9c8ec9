// Compares a submitted answer with the correct one, line by line.

import { excerpt, plural } from '../../base/words.ts';
import type { AnswerLine } from '../../input/course-answer.ts';

export const DIFFERENCES = {
  missing: 'missing',
  extra: 'extra',
  order: 'out of order',
  value: 'off in value',
} as const;

export interface Difference {
  kind: keyof typeof DIFFERENCES;
  key: string;
  /** The line number, from 1, and the value in the given answer and in the correct one. */
  given: { line: number; value: number | null } | null;
  expected: { line: number; value: number | null } | null;
}

export interface AnswerCheck {
  lines: number;
  differences: Difference[];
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

export function compareLines(given: AnswerLine[], expected: AnswerLine[]): Difference[] {
  const unseen = new Map(expected.map(({ key }, at) => [key, at]));
  const matches = given.map(({ key }) => {
    const at = unseen.get(key) ?? -1;
    unseen.delete(key);
    return at;
  });
  const inOrder = longestIncreasing(matches.filter((at) => at >= 0));
  const right = (at: number) => (at < 0 ? null : { line: at + 1, value: expected[at].value });
  const differences: Difference[] = [...unseen].map(([key, at]) => ({
    kind: 'missing',
    key,
    given: null,
    expected: right(at),
  }));
  given.forEach(({ key, value }, index) => {
    const at = matches[index];
    const add = (kind: Difference['kind']) =>
      differences.push({ kind, key, given: { line: index + 1, value }, expected: right(at) });
    if (at < 0) add('extra');
    if (at >= 0 && !inOrder.has(at)) add('order');
    if (at >= 0 && value !== null && !isClose(value, expected[at].value ?? value)) add('value');
  });
  return differences;
}

export function describeDifference({ kind, key, given, expected }: Difference): string {
  const details = {
    missing: `belongs on line ${expected?.line}`,
    extra: `on line ${given?.line}`,
    order: `on line ${given?.line}, belongs on line ${expected?.line}`,
    value: `has ${given?.value}, should have ${expected?.value}`,
  };
  return `${excerpt(key, 80)} ${details[kind]}`;
}

export function verdictOf({ lines, differences }: AnswerCheck): string {
  if (differences.length === 0) return `Identical: ${plural(lines, 'line')}, all as expected.`;
  const tallies = Object.entries(DIFFERENCES).flatMap(([kind, words]) => {
    const count = differences.filter((one) => one.kind === kind).length;
    return count > 0 ? [`${plural(count, 'line')} ${words}`] : [];
  });
  return `Different: ${tallies.join(', ')}.`;
}
