import { parseNumber } from '../../base/text/number.ts';
import { describeFaults } from '../../input/answer/form.ts';
import { fieldsOf } from '../../input/answer/line.ts';
import type { Answer, AnswerLine, GivenLine } from '../../input/course-answer.ts';
import type { HotZones, ZoneCount } from '../zones/hot-zones.ts';
import { type AnswerCheck, compareLines } from './differences.ts';
import { zoneKey, zoneLines } from './graded-lines.ts';

const linesOf = (counts: ZoneCount[]): AnswerLine[] => zoneLines(counts).map(([key, value]) => ({ key, value }));

const cornersOf = (key: string) => fieldsOf(key).map(parseNumber);

/** A rectangle that was parsed and printed again has the same numbers in other text, such as 40.7 for 40.70. */
function asInZoneFile(answer: Answer, counts: ZoneCount[]): Answer {
  const known = new Set(counts.map(zoneKey));
  const rectangles = [...known].filter((key) => cornersOf(key).every(Number.isFinite));
  const byCorners = new Map(rectangles.map((key) => [cornersOf(key).join(), key]));
  const faults = [...answer.faults];
  const lines = answer.lines.map((line) => {
    const key = line.isRead && !known.has(line.key) && byCorners.get(cornersOf(line.key).join());
    if (key) faults.push({ ...line, fault: 'rewritten' });
    return key ? { ...line, key } : line;
  });
  return { ...answer, lines, faults };
}

export function checkZones(answer: Answer, { counts }: HotZones): AnswerCheck {
  const { lines, faults } = asInZoneFile(answer, counts);
  const read = lines.filter(({ isRead }) => isRead);
  const expected = linesOf(counts);
  const differences = compareLines(lines, expected);
  const hasSameLines = (given: GivenLine[], other: AnswerLine[]) =>
    compareLines(given, other).every(({ kind }) => kind === 'order');
  const withPoints = read.filter(({ value }) => value !== 0);
  const isReordered = differences.some(({ kind }) => kind === 'order');
  const causes: [boolean, string][] = [
    [
      isReordered && compareLines(read.toReversed(), expected).length === 0,
      "The order is reversed. Sort the lines by the rectangle's text, ascending.",
    ],
    [
      isReordered && hasSameLines(read, expected),
      "The lines are right but sorted another way. Sort them by the rectangle's text, ascending, not by count or number.",
    ],
    [
      hasSameLines(read, linesOf(counts.filter(({ isRepeat }) => !isRepeat))),
      'Repeated rectangles were counted once. A rectangle that is listed k times gets k times its count.',
    ],
    [hasSameLines(withPoints, expected), 'Rectangles with no point were listed. They get no line.'],
  ];
  const cause = compareLines(read, expected).length > 0 ? causes.find(([fits]) => fits)?.[1] : undefined;
  return { lines: lines.length, differences, form: describeFaults(faults), cause: cause ?? null };
}
