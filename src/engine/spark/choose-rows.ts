// The filters of events/select/ in SQL. Filtered column N is named `wN`, and is trimmed and unquoted.

import {
  alternativesOf,
  type ColumnCondition,
  type Condition,
  isContaining,
  isNegated,
  isOrdering,
  openHoursOf,
} from '../base/options/conditions.ts';
import { groupedNumber, PLAINLY_GROUPED } from '../base/text/number.ts';
import { DAY, HOUR } from '../base/time/calendar.ts';
import { FIRST_MONDAY } from '../base/time/week.ts';
import { folded, ISO_DATE, isComparedAsNumber, keyOfColumn, searchable, typedNumber } from '../events/select/values.ts';
import type { Layout } from '../input/read/layout.ts';
import { INVISIBLE, NUMBER, PASTED } from './spellings.ts';
import { sqlDouble, sqlString } from './sql-text.ts';

const BLANK = String.raw`[\x00-\x20\ufeff\p{Z}]`;
/** Text that we decode or normalise and Spark does not: a legacy encoding, or a combining accent. */
const RARE_TEXT = String.raw`[\ufffd\u0300-\u036f\u3099\u309a]`;
const RARE_NUMBER = String.raw`^\u2212[\d.,]|\d°$|^(?=.*\p{Nd})(?!.*\p{L}{2}).*?(?:${PASTED})|${PLAINLY_GROUPED.source}`;

const onColumns = (conditions: Condition[]) => conditions.filter((one) => one.kind === 'column');

function columnOf({ further }: Layout, { column }: ColumnCondition): number {
  const found = further?.[keyOfColumn(column)];
  if (!found) throw new TypeError(`Expected the layout to carry the column ${column}`);
  return found.column;
}

export const filteredColumns = (layout: Layout, conditions: Condition[]) => [
  ...new Set(onColumns(conditions).map((one) => columnOf(layout, one))),
];

export const searchedColumns = (layout: Layout, conditions: Condition[]) =>
  filteredColumns(
    layout,
    onColumns(conditions)
      .flatMap(alternativesOf)
      .filter(({ operator }) => isContaining(operator)),
  );

export function tidied(cell: string, isCsv: boolean): string {
  const trimmed = (text: string) => `regexp_replace(${text}, ${sqlString(`^${BLANK}+|${BLANK}+$`)}, '')`;
  const own = trimmed(`coalesce(${cell}, '')`);
  const unquoted = `replace(regexp_extract(${own}, ${sqlString('^"(.*)"$')}), ${sqlString('""')}, ${sqlString('"')})`;
  return isCsv ? `if(${own} RLIKE ${sqlString('^".*"$')}, ${trimmed(unquoted)}, ${own})` : own;
}

function columnSql(layout: Layout, condition: ColumnCondition): string {
  const { operator, values } = condition;
  const cell = `w${columnOf(layout, condition)}`;
  const isNumber = `${cell} RLIKE ${sqlString(NUMBER.usual)} AND NOT ${cell} RLIKE ${sqlString(groupedNumber(layout.decimalComma).source)}`;
  const number = `nullif(nullif(CASE WHEN ${isNumber} THEN double(replace(${cell}, ',', '.')) END, double('inf')), double('-inf'))`;
  if (!isOrdering(operator)) {
    const matches = alternativesOf(condition).map(({ operator, values: [value] }) => {
      if (isContaining(operator))
        return `instr(replace(lower(${cell}), ${sqlString('ς')}, ${sqlString('σ')}), ${sqlString(searchable(value))}) > 0`;
      return isComparedAsNumber(value)
        ? `${number} <=> ${sqlDouble(typedNumber(value))}`
        : `lower(${cell}) = ${sqlString(folded(value))}`;
    });
    return `${isNegated(operator) ? 'NOT ' : ''}(${matches.join('\n      OR ')})`;
  }
  const [value, word] = [typedNumber(values[0]), folded(values[0])];
  if (!Number.isNaN(value)) return `${number} ${operator} ${sqlDouble(value)}`;
  if (!ISO_DATE.test(word)) return `${cell} != '' AND lower(${cell}) ${operator} ${sqlString(word)}`;
  const day = `replace(lower(left(${cell}, ${word.length})), 't', ' ')`;
  return `${cell} RLIKE ${sqlString(ISO_DATE.source)} AND ${day} ${operator} ${sqlString(word.replace('t', ' '))}`;
}

/** A SQL expression that is true for a row that passes the filters, and false or null otherwise. */
export function chosenSql(layout: Layout, conditions: Condition[]): string {
  const open = openHoursOf(conditions);
  const hour = `pmod(time - ${FIRST_MONDAY}, ${7 * DAY}) DIV ${HOUR}`;
  const isOpen = open ? [`substr('${open.map(Number).join('')}', int(${hour}) + 1, 1) = '1'`] : [];
  return [...onColumns(conditions).map((one) => columnSql(layout, one)), ...isOpen].join('\n    AND ');
}

/** CASE branches that refuse values which Spark would filter differently from the local engine. */
export function rareValuesSql(layout: Layout, conditions: Condition[]): string[] {
  return onColumns(conditions).flatMap((condition) => {
    const cell = `w${columnOf(layout, condition)}`;
    const all = alternativesOf(condition);
    const words = all.filter(({ operator, values }) => isContaining(operator) || Number.isNaN(typedNumber(values[0])));
    // A combining accent affects ordering and substring search, even when the typed text has no accent.
    const isTextAtStake = words.some(
      ({ operator, values }) => isContaining(operator) || isOrdering(operator) || /[^ -~]/.test(values[0]),
    );
    const refuse = (pattern: string, what: string) =>
      `WHEN reason IS NULL AND ${cell} RLIKE ${sqlString(pattern)} THEN concat('${what}: ', left(${cell}, 200))`;
    return [
      refuse(INVISIBLE, 'invisible marks in a value'),
      ...(words.length < all.length ? [refuse(RARE_NUMBER, 'a rare spelling of a number')] : []),
      ...(isTextAtStake ? [refuse(RARE_TEXT, 'text that is not composed UTF-8')] : []),
    ];
  });
}
