import { InputError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import type { StepLength } from '../../base/time/calendar.ts';
import { listSome } from '../../base/words.ts';
import { periodOf, type Summary } from '../../events/summary.ts';

/** Throws if the times are coarser than `unit`, as a bare date would count as midnight. `fix` mentions the option. */
export function requireTimes(
  name: string | null,
  summary: Summary,
  unit: StepLength['unit'],
  purpose: string,
  fix: string,
): void {
  const { precision } = summary;
  const lack = !periodOf(summary)
    ? 'no event has a time'
    : unit === 'hour' && precision !== 'second'
      ? 'the events have dates but no time of day'
      : unit === 'day' && precision === 'month' && 'the events have months but no days';
  if (!lack) return;
  const message = `${lack}, which ${purpose} needs. Choose the time columns${mention('time')}, or leave it out${fix}.`;
  throw new InputError(name, name === null ? message[0].toUpperCase() + message.slice(1) : message);
}

/** Warns when only some files of a data set have times coarser than `unit`. */
export function coarseFileNotes({ coarseFiles = [] }: Summary, unit: StepLength['unit']): string[] {
  const lacking = coarseFiles.filter(({ precision }) => unit === 'hour' || (unit === 'day' && precision === 'month'));
  if (lacking.length === 0) return [];
  const names = listSome(
    lacking.map(({ name }) => name),
    3,
    200,
  );
  const [what, when] = unit === 'hour' ? ['time of day', 'midnight'] : ['day of the month', 'the 1st'];
  return [
    `The events of ${names} have no ${what}, so they all count at ${when}. Leave those out, or choose their time columns${mention('time')}.`,
  ];
}
