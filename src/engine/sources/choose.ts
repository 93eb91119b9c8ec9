// Applies filter conditions to a data set, and explains results that are empty or could mislead.

import { InputError } from '../base/errors.ts';
import {
  alternativesOf,
  type ColumnCondition,
  type Condition,
  describeCondition,
  describeConditions,
  isOrdering,
  joinAlternatives,
  needsHour,
} from '../base/options/conditions.ts';
import { type Mention, mention } from '../base/options/mention.ts';
import { parseMoment } from '../base/options/values.ts';
import { DAY, monthNumber, monthStart } from '../base/time/calendar.ts';
import { excerpt, formatCount, listSome, plural } from '../base/words.ts';
import { chooser } from '../events/select/selection.ts';
import { CLOCK, folded, ISO_DATE, PADDED_CLOCK, typedNumber, valueTest } from '../events/select/values.ts';
import type { Summary } from '../events/summary.ts';
import { onlyEmptyText } from '../events/texts.ts';
import { coarseFileNotes, requireTimes } from '../grid/time/require-times.ts';
import { columnNumber, findColumn } from '../input/detect/names.ts';
import type { PointFile } from '../input/read/point-file.ts';
import { choiceFold } from './choice-fold.ts';
import { countValues } from './facets.ts';
import type { Events } from './source.ts';

const VALUES_SHOWN = 12;
const YEAR_LAST = /^\d\d?[-/. ](?:\d\d?|[a-z]{3,})[-/. ]\d{2,4}\b/i;

const unitOf = (condition: Condition) =>
  needsHour(condition) ? 'hour' : condition.kind === 'weekdays' ? 'day' : 'month';

export interface Chosen {
  summary: Summary;
  /** What could mislead, such as a value that no event has. */
  notes: string[];
  /** Why no event is left, or null. */
  whyEmpty: string | null;
}

const hasColumn = ({ layout }: PointFile, column: string) => columnNumber(layout.columns, column) >= 0;

/** Merges alternatives on the same column, however the user spelled its name. */
export function conditionsFor(files: PointFile[], conditions: Condition[]): Condition[] {
  return joinAlternatives(conditions, (name) => {
    const columns = files.find((file) => hasColumn(file, name))?.layout.columns;
    return columns ? JSON.stringify([columns[columnNumber(columns, name)], columnNumber(columns, name)]) : name;
  });
}

/** Throws, with the nearest names, if no file has a column. */
export function requireColumns(files: PointFile[], conditions: Condition[]): void {
  for (const { column } of conditions.filter((one) => one.kind === 'column'))
    if (!files.some((file) => hasColumn(file, column)))
      findColumn(files[0].input.name, [...new Set(files.flatMap(({ layout }) => layout.columns))], column);
}

/** Names the files that lack a condition's column. It is empty in all their rows, so all of them meet it, or none. */
function absentNotes(files: PointFile[], condition: Condition): string[] {
  if (condition.kind !== 'column') return [];
  const lacking = files.filter((file) => !hasColumn(file, condition.column)).map(({ input }) => input.name);
  if (lacking.length === 0) return [];
  const [have, their] = lacking.length === 1 ? ['has', 'its'] : ['have', 'their'];
  const rows = valueTest(condition)(onlyEmptyText(), 0) ? `all of ${their} rows meet` : `none of ${their} rows meets`;
  return [
    `${listSome(lacking, 5, 120)} ${have} no column ${excerpt(condition.column, 60)}, so ${rows} ${describeCondition(condition)}.`,
  ];
}

async function describeValues(events: Events, { column, values: [value] }: ColumnCondition): Promise<string> {
  const [{ found, values, hasMore }, alike] = await Promise.all([
    countValues(events, column, '', []),
    countValues(events, column, folded(value).slice(0, 4), []),
  ]);
  if (values.length > VALUES_SHOWN && found.numbers === found.events - found.empty)
    return `Its values run from ${found.least} to ${found.most}.`;
  const shown = [...new Map([...alike.values.slice(0, 4), ...values].map((one) => [one.text, one])).values()];
  const listed = shown
    .slice(0, VALUES_SHOWN)
    .map(({ text, count }) => `${excerpt(text, 40) || 'empty'} (${formatCount(count)})`);
  return `Its values are ${listed.join(', ')}${hasMore || shown.length > VALUES_SHOWN ? ' and others' : ''}.`;
}

async function notesOn(events: Events, condition: ColumnCondition, witness: string | null): Promise<string[]> {
  const [column, value] = [condition.column, condition.values[0]].map((text) => excerpt(text, 60));
  if (!isOrdering(condition.operator))
    return witness === null ? [`No event has "${value}" in ${column}. ${await describeValues(events, condition)}`] : [];
  const words = describeCondition(condition);
  if (YEAR_LAST.test(value))
    return [
      `${words} goes by the alphabet, which does not put such dates in order. To choose by the events' own time, give a period${mention('from', 'to')}.`,
    ];
  if (CLOCK.test(value) && (witness !== null || !PADDED_CLOCK.test(value)))
    return [
      `${words} goes by the alphabet, which does not put times such as "${excerpt(witness ?? value, 40)}" in order. To choose by the events' own time, give hours${mention('hours')}.`,
    ];
  if (witness === null) return [];
  const example = `"${excerpt(witness, 40)}"`;
  if (!Number.isNaN(typedNumber(value)))
    return [`Some values of ${column} are not numbers, such as ${example}. Their events do not meet ${words}.`];
  if (!ISO_DATE.test(value))
    return [`"${value}" is not a number, so ${words} goes by the alphabet, even for numbers such as ${example}.`];
  return [
    `Some values of ${column} are not dates in the form 2009-01-31, such as ${example}. Their events do not meet ${words}. To choose by the events' own time, give a period${mention('from', 'to')}.`,
  ];
}

/** Warns if a period begins or ends partway through a day or month, when the times are only that precise. */
function coarsePeriodNotes(condition: Condition, { precision }: Summary): string[] {
  if (condition.kind !== 'period' || precision === 'second') return [];
  const isEdge = (time: number) => (precision === 'day' ? time % DAY === 0 : monthStart(monthNumber(time)) === time);
  if (isEdge(parseMoment(condition.from)) && isEdge(parseMoment(condition.to, true) + 1)) return [];
  return [
    `The times are whole ${precision}s, so ${describeCondition(condition)} takes all of each ${precision} that begins in it, and nothing of any other.`,
  ];
}

/** Reports rows that pass the filters but have no position. `placed` is the number that pass and have one. */
function unplacedNotes(files: PointFile[], conditions: Condition[], placed: number): string[] {
  const all = files.map((file) => file.unplaced);
  const chosenIn = chooser(conditions);
  const count = all.flatMap(({ batches }) => batches).reduce((sum, batch) => sum + chosenIn(batch).length, 0);
  const lack = count === 1 ? 'has no position, and is on no map' : 'have no position, and are on no map';
  if (all.every(({ isComplete }) => isComplete))
    return count > 0 ? [`${formatCount(count)} of the ${plural(placed + count, 'chosen row')} ${lack}.`] : [];
  if (count === 0) return ['Too many rows have no position to tell whether any of them are among the chosen.'];
  return [`At least ${formatCount(count)} of the chosen rows ${lack}. There are too many such rows to check them all.`];
}

async function explainEmpty(events: Events, conditions: Condition[], option?: Mention): Promise<string> {
  const counts = await Promise.all(
    conditions.map(async (one) => (await events.fold(choiceFold, [], [one])).summary.points),
  );
  const fixOf = ({ kind }: Condition) => option ?? (kind === 'hours' || kind === 'weekdays' ? kind : 'where');
  const culprit = conditions[counts.indexOf(0)];
  const all = plural(events.summary().points, 'event');
  if (culprit)
    return `none of the ${all} meets ${describeCondition(culprit)}. Change or remove it${mention(fixOf(culprit))}.`;
  const each = conditions.map((one, at) => `${describeCondition(one)} keeps ${formatCount(counts[at])}`).join(', ');
  return `none of the ${all} meets all of ${describeConditions(conditions)}. Alone, ${each}. Change or remove one${mention(...new Set(conditions.map(fixOf)))}.`;
}

/** Starts its fold before any await, to share a pass. `option` is the conditions' option, if they are not filters. */
export async function choose(events: Events, conditions: Condition[], option?: Mention): Promise<Chosen> {
  requireColumns(events.files, conditions);
  const watched = conditions.flatMap((one) => (one.kind === 'column' ? alternativesOf(one) : []));
  const { summary, witnesses } = await events.fold(choiceFold, watched, conditions);
  const before = events.summary();
  if (before.points === 0) return { summary, notes: [], whyEmpty: null };
  const timed = conditions.filter((one) => one.kind !== 'column');
  for (const one of timed) {
    const fix = mention(option ?? (one.kind === 'hours' ? 'hours' : needsHour(one) ? 'dayStart' : 'weekdays'));
    requireTimes(events.name, events.whole.summary(), unitOf(one), `choosing ${describeCondition(one)}`, fix);
  }
  const notes = (await Promise.all(watched.map((one, at) => notesOn(events, one, witnesses[at])))).flat();
  notes.push(...conditions.flatMap((one) => absentNotes(events.files, one)));
  for (const one of timed)
    notes.push(...coarseFileNotes(before, unitOf(one)), ...coarsePeriodNotes(one, events.whole.summary()));
  if (timed.length > 0 && before.untimed > 0)
    notes.push(`${plural(before.untimed, 'event has', 'events have')} no time, and cannot be chosen by it.`);
  const hourless = timed.some(needsHour) && before.remarks.hourless?.count;
  if (hourless) notes.push(`${plural(hourless, 'row has', 'rows have')} no hour, and cannot be chosen by it.`);
  if (!option && conditions.length > 0) notes.push(...unplacedNotes(events.files, conditions, summary.points));
  const whyEmpty = summary.points > 0 ? null : [await explainEmpty(events, conditions, option), ...notes].join(' ');
  return { summary, notes, whyEmpty };
}

export function requireSome(name: string, { whyEmpty }: Chosen, what = 'no event is left'): void {
  if (whyEmpty !== null) throw new InputError(name, `${what}: ${whyEmpty}`);
}
