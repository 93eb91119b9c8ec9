import { parseChoice, parseWhere } from './conditions.ts';
import { parseTerm } from './score.ts';
import type { Options } from './table.ts';

/** The columns that a run must read as text, as they were typed: for filters, groups, scores and rankings. */
export function columnsAsked({ where = [], a = [], b = [], score = [], sitesBy }: Options): string[] {
  const conditions = [...where.map(parseWhere), ...[...a, ...b].map(parseChoice)];
  return [
    ...conditions.flatMap((condition) => (condition.kind === 'column' ? condition.column : [])),
    ...score.map((term) => parseTerm(term).column),
    ...(sitesBy === undefined ? [] : [sitesBy]),
  ];
}
