import { DAY } from '../calendar.ts';
import { InputError } from '../errors.ts';
import { TextFields } from '../read/fields.ts';
import type { NumberTime, Table, TimeLayout } from '../read/layout.ts';
import { monthOfName } from '../read/month-names.ts';
import { parseNumber } from '../read/number.ts';
import { StampParser } from '../read/stamp-parser.ts';
import { best, isDate, isNumber, share, timeOfCell, valuesOf } from './cells.ts';
import { findColumn, tripEnd, wordsOf } from './names.ts';

const TIME_WORD = /date|time|\b(?:ts|dt|t|epoch|unix|when|month|day|datum|fecha|data|zeit\w*|created|occurred)\b|\bat$/;
const CLOCK_WORD = /time|\b(?:hour|hr|hhmm|clock|hora\w*|heure|\w*zeit|u?stunde)\b/;
const HOUR_WORD = /\b(?:hours?|hr|hh|hora|heure|u?stunde)\b/;
const NOT_A_MOMENT = /\b(?:id|key|no|number|code|duration|elapsed|secs|minutes|zone|travel|wait\w*|response)\b/;
/** About the record or a person, not the event. */
const SECONDARY = /updat|modif|edit|load|insert|export|birth|\bdob\b|clos|clear|expir|\bdue\b|report|rpt|rptd/;
const PARTS = [
  /\b(?:year|yr|yyyy|u?jahr|ano|annee|anno|iyear)\b/,
  /\b(?:month|mo|mon|u?monat|mes|mois|mese|imonth)\b/,
  /\b(?:day|dd|u?tag|dia|jour|giorno|iday)\b/,
  HOUR_WORD,
  /\b(?:minute|min|minuto)\b/,
  /\b(?:second|sec|segundo)\b/,
];
const PART_RANGES = [
  [1000, 9999],
  [1, 12],
  [1, 31],
  [0, 23],
  [0, 59],
  [0, 59],
];

/** What the bare numbers of a column would mean if it is a time, or null if they cannot be one. */
function numberMeaning(values: string[]): NumberTime | null {
  const numbers = values.filter((cell) => isNumber(cell) && parseNumber(cell) > 0);
  const within = (low: number, high: number) =>
    share(numbers, (cell) => parseNumber(cell) >= low && parseNumber(cell) < high) >= 0.8;
  const isCompact = (cell: string) => /^(?:19|20)\d{4,12}$/.test(cell) && !Number.isNaN(timeOfCell(cell, 'compact'));
  if (share(numbers, isCompact) >= 0.8) return 'compact';
  if (within(15_000, 80_000)) return 'serial';
  return [1, 1e3, 1e6, 1e9].some((unit) => within(1e8 * unit, 4.2e9 * unit)) || within(1e9, 4.2e12) ? 'epoch' : null;
}

function holdsTime(table: Table, column: number): boolean {
  const values = valuesOf(table, column, 100);
  const words = wordsOf(table.columns[column]);
  const named = TIME_WORD.test(words) && !NOT_A_MOMENT.test(words);
  if (!named) {
    // Case numbers such as 2015-12 pass for months, so an unnamed column must hold whole dates.
    const isWholeDate = (cell: string) => isDate(cell) && !/^\d+[-/]\d+$/.test(cell);
    return share(values, isWholeDate) >= 0.5 && !/\b(?:id|version|code)\b/.test(words);
  }
  if (values.length === 0) return /date|stamp/.test(words);
  // A column of impossible dates is still the time column: its points are untimed, and reported.
  if (values.some((cell) => isDate(cell) || /^\d{1,4}([-/])\d\d?\1\d{2,4}/.test(cell))) return true;
  const meaning = share(values, isNumber) >= 0.5 ? numberMeaning(values) : null;
  // Seconds since midnight look like a spreadsheet's day numbers, so those need the word "date".
  return meaning === 'serial' ? /date|datum|fecha|stamp|\bat$/.test(words) : meaning !== null;
}

function hasOwnClock(table: Table, column: number): boolean {
  const values = valuesOf(table, column, 100);
  const numbers = numberMeaning(values) ?? 'epoch';
  return values.some((cell) => Math.abs(timeOfCell(cell, numbers) % DAY) > 0);
}

function clockOf(table: Table, column: number): { column: number; wholeHours: boolean } {
  const values = valuesOf(table, column);
  const wholeHours =
    HOUR_WORD.test(wordsOf(table.columns[column])) &&
    values.every((cell) => !(parseNumber(cell) > 24) && !/^\d{3,}$/.test(cell));
  return { column, wholeHours };
}

/** The column of clocks that goes with a column of dates. */
function findClock(table: Table, date: number, taken: number[]): number | undefined {
  const parser = new StampParser('mdy', 'epoch', null);
  const fields = new TextFields();
  const words = table.columns.map(wordsOf);
  const isClock = (column: number) => {
    if (column === date || taken.includes(column) || NOT_A_MOMENT.test(words[column])) return false;
    const values = valuesOf(table, column, 100);
    const spelled = share(values, (cell) => cell.includes(':')) >= 0.5;
    const named = CLOCK_WORD.test(words[column]);
    const alike = stem(column) === '' || stem(column) === stem(date) || Math.abs(column - date) === 1;
    if (!(spelled ? named || column === date + 1 : named && alike)) return false;
    const { wholeHours } = clockOf(table, column);
    return (
      share(values, (cell) => !Number.isNaN(parser.clock(fields.of([cell]), 0, 0, wholeHours))) >= (spelled ? 0.5 : 0.9)
    );
  };
  const stem = (column: number) => words[column].replace(/date|time|hour|\b(?:dt|tm|day|of)\b|\s/g, '');
  const clocks = [...table.columns.keys()].filter(isClock);
  return best(clocks, (column) => (stem(column) === stem(date) ? 1000 : 0) - Math.abs(column - date - 0.5));
}

function findParts(table: Table): number[] {
  const words = table.columns.map(wordsOf);
  const columns: number[] = [];
  for (const [part, pattern] of PARTS.entries()) {
    const [low, high] = PART_RANGES[part];
    const fits = (cell: string) =>
      (parseNumber(cell) >= low && parseNumber(cell) <= high) || (part === 1 && monthOfName(cell) > 0);
    const column = words.findIndex(
      (name, index) =>
        pattern.test(name) &&
        !/week|birth|model|semana|of year|vehicle/.test(name) &&
        !columns.includes(index) &&
        share(valuesOf(table, index), fits) >= 0.5,
    );
    if (column < 0) break;
    columns.push(column);
  }
  return columns.length >= 2 ? columns : [];
}

function stampLayout(table: Table, column: number, clock: number | undefined): TimeLayout {
  const numbers = numberMeaning(valuesOf(table, column)) ?? 'epoch';
  return { kind: 'stamp', column, numbers, ...(clock === undefined ? {} : { clock: clockOf(table, clock) }) };
}

/** `end` is 1 for the start of a trip and -1 for its end. `taken` are the columns of the place. */
export function detectTime(table: Table, end: number, taken: number[]): TimeLayout {
  const stamps = [...table.columns.keys()].filter((column) => !taken.includes(column) && holdsTime(table, column));
  const isSecondary = (column: number) => SECONDARY.test(wordsOf(table.columns[column]));
  const score = (column: number) => {
    const values = valuesOf(table, column, 100);
    const detail = values.length === 0 ? -20 : share(values, (cell) => /^\d+[-/]\d+$/.test(cell)) > 0.5 ? -3 : 0;
    const position = !table.named && end < 0 && column === stamps[1] ? 1 : 0;
    return tripEnd(table.columns[column]) * end * 2 - (isSecondary(column) ? 5 : 0) + detail + position;
  };
  const column = best(stamps, score);
  const parts = table.named ? findParts(table) : [];
  if (parts.length > 0 && (column === undefined || (parts.length >= 3 && score(column) <= -3)))
    return { kind: 'parts', columns: parts };
  if (column === undefined) return { kind: 'none' };
  return stampLayout(table, column, hasOwnClock(table, column) ? undefined : findClock(table, column, taken));
}

/** The layout for the user's `time` option. */
export function chosenTime(file: string, table: Table, option: string): TimeLayout {
  const { columns: names } = table;
  if (option === 'none' && !names.includes(option)) return { kind: 'none' };
  const columns = (names.includes(option) ? [option] : option.split(',')).map((name) =>
    findColumn(file, names, name.trim()),
  );
  if (columns.length > 6)
    throw new InputError(file, 'a time has at most six columns: year,month,day,hour,minute,second.');
  const isYear = share(valuesOf(table, columns[0]), (cell) => /^(?:\d\d){1,2}(?:\.0)?$/.test(cell)) >= 0.5;
  if (columns.length > 2 || (columns.length === 2 && isYear)) return { kind: 'parts', columns };
  return stampLayout(table, columns[0], columns[1]);
}
