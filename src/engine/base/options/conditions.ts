// Parses the filters that the user types into conditions on events, and describes conditions in words.
import { UsageError } from '../errors.ts';
import { groupedNumber } from '../text/number.ts';
import { type OpenHours, WEEK_HOURS, WEEKDAYS } from '../time/week.ts';
import { excerpt } from '../words.ts';
import { parseMoment } from './values.ts';

export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=' | '~' | '!~';

/** Only `=` and `~` have several values, which are alternatives. */
export interface ColumnCondition {
  kind: 'column';
  column: string;
  operator: Operator;
  values: string[];
  /** If a column has both `=` and `~` conditions, this is the second. An event need meet only one of them. */
  or?: ColumnCondition;
}

export type Condition =
  | ColumnCondition
  /** From the start of hour `from` up to the start of hour `to`, through midnight if `to` is the lower. */
  | { kind: 'hours'; from: number; to: number }
  /** Monday is 0. Each day runs for 24 hours from the hour `dayStart`, or else from midnight. */
  | { kind: 'weekdays'; days: number[]; dayStart?: number }
  /** The dates are as the user typed them. Both ends are included. */
  | { kind: 'period'; from: string; to: string };

const QUOTED_NAME = /^\s*"((?:[^"]|"")*)"\s*(!=|<>|<=|>=|==?|<|>|!?~)(.*)$/s;
const BARE_NAME = /^([^=<>]+?)(!=|<>|<=|>=|==?|<|>)(.*)$/s;
/** This is tried last, since `~` may be part of a name, as in `size~m=3`. */
const BARE_NAME_CONTAINS = /^([^~]*?)(!?~)([^=<>]*)$/s;
const SPELLINGS: Partial<Record<string, Operator>> = { '==': '=', '<>': '!=' };

export const isOrdering = (operator: Operator) => /[<>]/.test(operator);
export const isContaining = (operator: Operator) => operator.endsWith('~');
export const isNegated = (operator: Operator) => operator.startsWith('!');

/** Splits a merged condition back into one condition for each value. */
export function alternativesOf({ or, ...own }: ColumnCondition): ColumnCondition[] {
  return [...own.values.map((value) => ({ ...own, values: [value] })), ...(or ? alternativesOf(or) : [])];
}

/** Parses `COLUMN=VALUE`. A column name that could be confused with the operator must be in double quotes. */
export function parseWhere(text: string): ColumnCondition {
  const quoted = QUOTED_NAME.exec(text);
  const [, name, sign, typed] = quoted ?? BARE_NAME.exec(text) ?? BARE_NAME_CONTAINS.exec(text) ?? [];
  const column = quoted ? name.replaceAll('""', '"') : name?.trim();
  if (!column)
    throw new UsageError(
      `"${excerpt(text, 60)}" is not a condition. Write COLUMN=VALUE, or use != < <= > >= ~ !~, and put it all in quotes in a shell.`,
    );
  const [operator, value] = [SPELLINGS[sign] ?? (sign as Operator), typed.trim()];
  if ((isOrdering(operator) || isContaining(operator)) && value === '')
    throw new UsageError(`"${excerpt(text, 60)}" has nothing to compare with. Put a value after ${operator}.`);
  if (isOrdering(operator) && groupedNumber(false).test(value))
    throw new UsageError(`${value} could be about one or a thousand. Write it with no comma.`);
  return { kind: 'column', column, operator, values: [value] };
}

/** The inverse of `parseWhere`. */
export function whereText(column: string, operator: Operator, value: string): string {
  const isEndInDoubt = isContaining(operator) && (column.includes('~') || /[=<>]/.test(value));
  const name = isEndInDoubt || /[=<>]|^[\s"]|[\s!]$/.test(column) ? `"${column.replaceAll('"', '""')}"` : column;
  return `${name}${operator}${/^[=>]/.test(value) ? ' ' : ''}${value}`;
}

export function parseHours(text: string): Condition & { kind: 'hours' } {
  const [, first, second] = /^(\d\d?)(?::00)?(?:\s*[-–]\s*(\d\d?)(?::00)?)?$/.exec(text.trim()) ?? [];
  const [from, to] = [Number(first), Number(second ?? Number(first) + 1)];
  if (!(from <= 23 && to <= 24))
    throw new UsageError(
      `"${excerpt(text, 40)}" is not a range of hours. Give whole hours from 0 to 24, such as 9-17, or 22-4 for 22:00 up to 04:00.`,
    );
  if (from === to)
    throw new UsageError(
      `${from}-${to} holds no hour, since the second is not included. For one hour write ${from}-${from + 1}.`,
    );
  return { kind: 'hours', from, to };
}

export function parseDayStart(text: string): number {
  const hour = Number(/^(\d\d?)(?::00)?$/.exec(text.trim())?.[1]);
  if (hour <= 23) return hour;
  throw new UsageError(
    `"${excerpt(text, 40)}" is not an hour for a day to start at. Give a whole hour from 0 to 23, such as 6.`,
  );
}

export function parseWeekdays(text: string, dayStart = 0): Condition & { kind: 'weekdays' } {
  const dayOf = (word: string) =>
    word.length < 2 ? -1 : WEEKDAYS.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase()));
  const days = text.split(',').flatMap((range) => {
    const [first, last = first, ...more] = range.split(/[-–]/).map((word) => dayOf(word.trim()));
    if (first < 0 || last < 0 || more.length > 0)
      throw new UsageError(
        `"${excerpt(range, 40)}" is not a weekday or a range of them. Use mon, tue, wed, thu, fri, sat and sun, as in sat,sun or mon-fri.`,
      );
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, at) => (first + at) % 7);
  });
  return { kind: 'weekdays', days: [...new Set(days)].sort(), ...(dayStart > 0 && { dayStart }) };
}

/** Whether an event needs a time of day to meet the condition. */
export const needsHour = (condition: Condition) =>
  condition.kind === 'hours' || (condition.kind === 'weekdays' && Boolean(condition.dayStart));

/** Parses a comparison group's condition: `COLUMN=VALUE`, `hours:22-4`, `weekdays:sat,sun`, `weekdays:fri@6` or a period. */
export function parseChoice(text: string): Condition {
  const [, kind, range] = /^\s*(hours|weekdays):([^=<>~]*)$/i.exec(text) ?? [];
  if (kind?.toLowerCase() === 'hours') return parseHours(range);
  if (kind) {
    const [days, dayStart = '0'] = range.split(/@(.*)/s);
    return parseWeekdays(days, parseDayStart(dayStart));
  }
  if (/[=<>~]/.test(text)) return parseWhere(text);
  const [from, to = from, ...more] = text.split('..').map((end) => end.trim());
  if (!/^\s*\d{4}|\.\./.test(text) || more.length > 0)
    throw new UsageError(
      `"${excerpt(text, 60)}" is not a choice of events. Write COLUMN=VALUE, hours:22-4, weekdays:sat,sun or a period such as 2023 or 2023-01-01..2023-06-30.`,
    );
  if (parseMoment(from) > parseMoment(to, true))
    throw new UsageError(`The period ends (${to}) before it begins (${from}). Exchange the two.`);
  return { kind: 'period', from, to };
}

/** The inverse of `parseChoice`, giving one text for each value. */
export function choiceTexts(condition: Condition): string[] {
  if (condition.kind === 'column')
    return alternativesOf(condition).map(({ column, operator, values }) => whereText(column, operator, values[0]));
  if (condition.kind === 'hours') return [`hours:${condition.from}-${condition.to}`];
  if (condition.kind === 'period') return [`${condition.from}..${condition.to}`];
  return [`weekdays:${weekdaysText(condition.days)}${condition.dayStart ? `@${condition.dayStart}` : ''}`];
}

export const weekdaysText = (days: number[]) => days.map((day) => WEEKDAYS[day].slice(0, 3).toLowerCase()).join();

function describeDays(days: number[]): string {
  const names = days.map((day) => WEEKDAYS[day].slice(0, 3));
  const isRun = days.length > 2 && days[days.length - 1] - days[0] === days.length - 1;
  return isRun ? `${names[0]} to ${names[names.length - 1]}` : names.join(', ');
}

const OPERATOR_WORDS: Partial<Record<Operator, string>> = { '~': 'contains', '!~': 'does not contain' };

function describeTest({ operator, values, or }: ColumnCondition): string {
  const shown = values.map((value) => (value === '' ? 'empty' : excerpt(value, 60)));
  return `${OPERATOR_WORDS[operator] ?? operator} ${shown.join(' or ')}${or ? ` or ${describeTest(or)}` : ''}`;
}

export function describeCondition(condition: Condition): string {
  const clock = (hour: number) => `${String(hour).padStart(2, '0')}:00`;
  if (condition.kind === 'hours') return `${clock(condition.from)} to ${clock(condition.to)}`;
  if (condition.kind === 'weekdays')
    return describeDays(condition.days) + (condition.dayStart ? ` (days start at ${clock(condition.dayStart)})` : '');
  if (condition.kind === 'period') {
    const { from, to } = condition;
    if (from === to && /^\d{4}(?:-\d\d)?$/.test(from)) return from;
    return to === ALL_TIME.to ? `${from} or later` : from === ALL_TIME.from ? `${to} or earlier` : `${from} to ${to}`;
  }
  return `${excerpt(condition.column, 60)} ${describeTest(condition)}`;
}

export const describeConditions = (conditions: Condition[]) => conditions.map(describeCondition).join('; ');

/** Merges the `=` and `~` conditions on one column. `columnOf` maps all spellings of a column to the same key. */
export function joinAlternatives(conditions: Condition[], columnOf: (name: string) => unknown): Condition[] {
  const firsts = new Map<unknown, ColumnCondition>();
  return conditions.flatMap((condition): Condition[] => {
    if (condition.kind !== 'column' || !['=', '~'].includes(condition.operator)) return [condition];
    const first = firsts.get(columnOf(condition.column));
    const joined = first ?? { ...condition, values: [] };
    const alike = joined.operator === condition.operator ? joined : (joined.or ?? { ...condition, values: [] });
    alike.values = [...new Set([...alike.values, ...condition.values])];
    if (alike !== joined) joined.or = alike;
    firsts.set(columnOf(condition.column), joined);
    return first ? [] : [joined];
  });
}

/** Undefined where no condition is about hours or weekdays. */
export function openHoursOf(conditions: Condition[]): OpenHours | undefined {
  if (!conditions.some(({ kind }) => kind === 'hours' || kind === 'weekdays')) return undefined;
  const isOpen = (condition: Condition, day: number, hour: number) => {
    if (condition.kind === 'weekdays')
      return condition.days.includes(hour < (condition.dayStart ?? 0) ? (day + 6) % 7 : day);
    if (condition.kind !== 'hours') return true;
    const { from, to } = condition;
    return from < to ? hour >= from && hour < to : hour >= from || hour < to;
  };
  return Array.from({ length: WEEK_HOURS }, (_, at) =>
    conditions.every((one) => isOpen(one, Math.floor(at / 24), at % 24)),
  );
}

/** The options that choose events. */
export interface Filters {
  where?: readonly string[];
  hours?: string;
  weekdays?: string;
  dayStart?: number;
  /** The first and last day. Used for results that have no time steps, where the period must act as a filter. */
  period?: { from?: string; to?: string };
}

/** The filter options that are set, or null if none is. */
export function filtersOf({ where = [], hours, weekdays, dayStart }: Filters): Filters | null {
  const given = Object.entries({
    where: where.length > 0 ? where : undefined,
    hours,
    weekdays,
    dayStart: dayStart || undefined,
  });
  const set = given.filter(([, value]) => value !== undefined);
  return set.length > 0 ? Object.fromEntries(set) : null;
}

export function filtersWithPeriod({ from, to, ...others }: Filters & Filters['period']): Filters | null {
  return (from ?? to) === undefined ? filtersOf(others) : { ...filtersOf(others), period: { from, to } };
}

/** Its dates stand in for the ends of a period that the user left open. */
export const ALL_TIME = { kind: 'period', from: '0001-01-01', to: '9999-12-31' } satisfies Condition;

export function conditionsOf({ where = [], hours, weekdays, dayStart, period }: Filters): Condition[] {
  return [
    ...(period ? [{ ...ALL_TIME, from: period.from ?? ALL_TIME.from, to: period.to ?? ALL_TIME.to }] : []),
    ...where.map(parseWhere),
    ...(hours === undefined ? [] : [parseHours(hours)]),
    ...(weekdays === undefined ? [] : [parseWeekdays(weekdays, dayStart)]),
  ];
}
