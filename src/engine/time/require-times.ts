import { InputError } from '../errors.ts';
import { mention } from '../options/mention.ts';
import { periodOf, type Summary } from '../read/summary.ts';
import type { StepLength } from './steps.ts';

/** A date with no clock is held as its midnight, so asking its hour would give a confident wrong answer. `fix` mentions the option that asked. */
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
