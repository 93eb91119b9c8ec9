// Reads one line of an answer, in the graded form or in any that a Spark job is likely to write in its place.
import { parseNumber } from '../../base/text/number.ts';
import type { Fault } from './form.ts';

export type AnswerKind = 'cells' | 'zones';

export interface Reading {
  kind: AnswerKind;
  /** A cell's three numbers, or a rectangle's text. */
  key: string;
  /** A zone's count, or a cell's z-score if the answer has scores. */
  value: number | null;
  faults: Fault[];
}

/** No line of an answer is so long, and the patterns below would be slow on one. */
const LONGEST_LINE = 1000;
const IN_BRACKETS = /^(?:Row)?[[({](.*[\])}].*)$/;
const IN_TABLE = /^\|(.*)\|$/;
/** The lines that Spark's `show()` prints around the rows. */
export const TABLE_FRAME = /^\s*(?:\+[-+]+|only showing top \d+ rows?)\s*$/;
/** The `x=` of PySpark's rows, and the `"x":` of JSON. */
const LABEL = /"[^"]*" ?:|[a-z_][\w()]*=/gi;
const QUOTED_ZONE = /^(["'])(.*)\1[\s,;|]+"?([\d.]+)"?$/;
const NAMED_ZONE = /^(\d+|(?![-\d.\s]*[,;\t])[^,;\t"]+)[,;\t] *(\d+)$/;
/** Commas come after the others, since beside those they may be decimal commas. */
const SEPARATORS = [/[;\t|]/, /,/, /[\s,;|]+/];

const isNumber = (field: string) => !Number.isNaN(parseNumber(field));
const isMisspelled = (field: string) => field !== String(parseNumber(field));
const faultsAmong = (tests: Partial<Record<Fault, boolean>>) =>
  (Object.keys(tests) as Fault[]).filter((fault) => tests[fault]);

/** The values of a line, without any brackets and quotes. */
export function fieldsOf(text: string): string[] {
  const bare = text.replace(/[()[\]{}"'\\]/g, '').trim();
  const splits = SEPARATORS.map((separator) => bare.split(separator).map((field) => field.trim()));
  const wide = splits.filter(({ length }) => length >= 3);
  return (
    wide.find((fields) => fields.every(isNumber)) ??
    wide.find((fields) => fields.slice(0, 3).every(isNumber)) ??
    bare.split(/\s*[,;\t|]\s*/)
  );
}

/** What stands within the brackets of a row, or the bars of a table. */
export function unwrapped(text: string): { body: string; wrapping?: Fault } {
  const line = text.trim();
  const [inTable, inBrackets] = [IN_TABLE.exec(line)?.[1], IN_BRACKETS.exec(line)?.[1]];
  const body = inTable ?? inBrackets?.replace(LABEL, '').replace(/[\])}],?$/, '') ?? line;
  return {
    body: body.replace(/[\s,;]+$/, '').trim(),
    wrapping: inTable !== undefined ? 'table' : inBrackets !== undefined ? 'brackets' : undefined,
  };
}

/** Five numbers are a rectangle and its count, unless they begin as a cell does. */
const isCounted = ([x, , third, , count, ...more]: number[]) =>
  more.length === 0 &&
  Number.isInteger(count) &&
  !(Math.abs(x) > 360 && Number.isInteger(third) && third >= 0 && third <= 31);

function zoneIn(body: string, fields: string[]): Reading | null {
  const [quoted, named] = [QUOTED_ZONE.exec(body), NAMED_ZONE.exec(body)];
  const isRectangle = fields.every(isNumber) && isCounted(fields.map(parseNumber));
  const isCell = (fields.length === 3 || fields.length === 4) && fields.every(isNumber);
  const [key, count] =
    quoted && !isCell
      ? [quoted[2].replaceAll('""', '"'), quoted[3]]
      : isRectangle
        ? [fields.slice(0, 4).join(), fields[4]]
        : (named?.slice(1) ?? []);
  if (key === undefined || !Number.isInteger(parseNumber(count))) return null;
  const faults = faultsAmong({
    unquoted: isRectangle && quoted?.[1] !== '"',
    quoted: body.endsWith('"'),
    spelling: isMisspelled(count),
  });
  return { kind: 'zones', key: key.trim(), value: parseNumber(count), faults };
}

function cellIn(body: string, fields: string[], scoreColumn: number): Reading | null {
  const cell = fields.slice(0, 3);
  const [numbers, score] = [cell.map(parseNumber), fields[scoreColumn]];
  if (cell.length < 3 || !cell.every(isNumber) || !numbers.some(Number.isInteger)) return null;
  if (score !== undefined && !isNumber(score)) return null;
  const faults = faultsAmong({
    quoted: /["']/.test(body),
    columns: fields.length > (score === undefined ? 3 : 4),
    spelling: numbers.every(Number.isInteger) && cell.some(isMisspelled),
  });
  return { kind: 'cells', key: numbers.join(), value: score === undefined ? null : parseNumber(score), faults };
}

/** `scoreColumn` is the one that a header names. Without it, the fourth of four columns is the score. */
export function readLine(text: string, scoreColumn?: number): Reading | null {
  if (text.length > LONGEST_LINE) return null;
  const { body, wrapping } = unwrapped(text);
  const fields = fieldsOf(body);
  const reading = zoneIn(body, fields) ?? cellIn(body, fields, scoreColumn ?? (fields.length === 4 ? 3 : -1));
  if (!reading) return null;
  // A wrapping brings its own separators and spaces, and its fix mends them too.
  if (wrapping)
    return {
      ...reading,
      faults: [wrapping, ...reading.faults.filter((fault) => fault === 'spelling' || fault === 'columns')],
    };
  // Within a zone's own text anything may stand.
  const frame = reading.kind === 'zones' ? text.replace(/".*"/.exec(text)?.[0] ?? reading.key, '0') : text;
  const separator = /[;|]|\S\t+\S|[\d"] +[-\d]/.test(frame);
  const faults = faultsAmong({
    separator,
    brackets: /[()[\]{}]/.test(frame) && reading.kind === 'cells',
    spaces: !separator && /\s/.test(frame),
    columns: /[,;]\s*$/.test(text) && !reading.faults.includes('columns'),
  });
  return { ...reading, faults: [...faults, ...reading.faults] };
}
