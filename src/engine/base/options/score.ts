// Parses the terms of a score: `COLUMN`, `10*COLUMN` or `10*COLUMN=VALUE`.
import { UsageError } from '../errors.ts';
import { excerpt } from '../words.ts';
import { type ColumnCondition, parseWhere } from './conditions.ts';

export interface Term {
  factor: number;
  /** The term without its factor, as it was typed. */
  label: string;
  column: string;
  /** If set, the term is 1 where this holds and 0 elsewhere. Otherwise it is the column's number. */
  condition: ColumnCondition | null;
}

export function parseTerm(text: string): Term {
  const [, factor = '1', rest] = /^\s*(?:(\d+(?:\.\d+)?|\.\d+)\s*[*×])?(.*)$/s.exec(text) ?? [];
  const label = rest.trim();
  if (label === '' || Number(factor) === 0 || /^-?[\d.,]*\s*\*/.test(label))
    throw new UsageError(
      `"${excerpt(text, 60)}" is not a term of a score. Write COLUMN, 10*COLUMN or 10*COLUMN=VALUE, with a factor above 0.`,
    );
  const quoted = /^"((?:[^"]|"")*)"$/.exec(label)?.[1].replaceAll('""', '"');
  const condition = quoted === undefined && /[=<>~]/.test(label) ? parseWhere(label) : null;
  return { factor: Number(factor), label: quoted ?? label, column: condition?.column ?? quoted ?? label, condition };
}

/** Writes a column so that `parseTerm` takes all of it for the name. */
export const termOfColumn = (column: string) =>
  /[=<>~*×]|^[\s"]|\s$/.test(column) ? `"${column.replaceAll('"', '""')}"` : column;
