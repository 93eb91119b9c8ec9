import type { Answer, AnswerLine } from '../../input/course-answer.ts';
import type { HotZones, ZoneCount } from '../zones/hot-zones.ts';
import { type AnswerCheck, compareLines } from './differences.ts';
import { zoneLines } from './graded-lines.ts';

const linesOf = (counts: ZoneCount[]): AnswerLine[] => zoneLines(counts).map(([key, value]) => ({ key, value }));

export function checkZones({ lines }: Answer, { counts }: HotZones): AnswerCheck {
  const expected = linesOf(counts);
  const differences = compareLines(lines, expected);
  const hasSameLines = (given: AnswerLine[], other: AnswerLine[]) =>
    compareLines(given, other).every(({ kind }) => kind === 'order');
  const withPoints = lines.filter(({ value }) => value !== 0);
  const causes: [boolean, string][] = [
    [
      hasSameLines(lines, expected),
      "The lines are right but sorted another way. Sort them by the rectangle's text, ascending, not by count or number.",
    ],
    [
      hasSameLines(lines, linesOf(counts.filter(({ isRepeat }) => !isRepeat))),
      'Repeated rectangles were counted once. A rectangle that is listed k times gets k times its count.',
    ],
    [hasSameLines(withPoints, expected), 'Rectangles with no point were listed. They get no line.'],
  ];
  const cause = differences.length > 0 ? causes.find(([fits]) => fits)?.[1] : undefined;
  return { lines: lines.length, differences, cause: cause ?? null };
}
