// The common comparisons, ready-made for the data at hand.

import { whereText } from '../../../engine/base/options/conditions.ts';
import { DAY, HOUR, isoDate, isoTime, monthNumber, monthStart } from '../../../engine/base/time/calendar.ts';
import type { Precision } from '../../../engine/events/summary.ts';
import type { ChoiceFacts } from '../../../session/types.ts';
import { tells } from '../../state/choices.ts';

export interface Question {
  name: string;
  /** Or why this data cannot answer it. */
  groups: { a: string[]; b?: string[] } | string;
  /** It is a place to start, so the panel opens to change it. */
  isOpenEnded?: boolean;
}

/** The cut may move by this share of the period to meet a new year or month. */
const LEEWAY = 0.025;

function roundedCut(middle: number, span: number): number {
  const away = (start: number) => Math.abs(start - middle);
  const nearestStart = (months: number) => {
    const month = Math.floor(monthNumber(middle) / months) * months;
    const [before, after] = [month, month + months].map(monthStart);
    return away(before) <= away(after) ? before : after;
  };
  return [12, 1].map(nearestStart).find((start) => away(start) <= LEEWAY * span) ?? middle;
}

/** Halves in whole months, days or hours: the coarsest that the times or the period call for. */
function halves([first, last]: [number, number], precision: Precision): Question['groups'] {
  const length = precision === 'second' && last - first < 4 * DAY ? HOUR : DAY;
  const [numberOf, startOf] =
    precision === 'month'
      ? [monthNumber, monthStart]
      : [(time: number) => Math.floor(time / length), (number: number) => number * length];
  const [from, to] = [numberOf(first), numberOf(last) + 1];
  if (to - from < 2) return 'The period is too short to halve';
  const text = length === HOUR ? isoTime : isoDate;
  const period = (start: number, end: number) => [`${text(startOf(start))}..${text(startOf(end) - 1)}`];
  const middle = numberOf(roundedCut(startOf(Math.floor((from + to) / 2)), last - first));
  return { a: period(middle, to), b: period(from, middle) };
}

/** `studied` is the period of the grid, which leaves out stray dates. */
export function questionsFor(
  { period, precision, category }: ChoiceFacts,
  studied: [number, number] | null,
): Question[] {
  const span = studied ?? period;
  return [
    {
      name: 'Later half against earlier',
      groups: span && precision ? halves(span, precision) : 'The events have no times',
    },
    {
      name: 'Weekend against weekdays',
      groups: tells(precision, 'day')
        ? { a: ['weekdays:sat,sun'], b: ['weekdays:mon-fri'] }
        : 'The events have no days',
    },
    {
      name: 'Night against day',
      groups: tells(precision, 'hour') ? { a: ['hours:20-6'], b: ['hours:6-20'] } : 'The events have no time of day',
    },
    {
      name: 'One category against the rest',
      groups: category ? { a: [whereText(category.column, '=', category.value)] } : 'No column looks like a category',
      isOpenEnded: true,
    },
  ];
}
