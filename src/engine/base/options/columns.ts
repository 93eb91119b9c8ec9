import { parseChoice, parseWhere } from './conditions.ts';
import { parseTerm } from './score.ts';
import type { Options } from './table.ts';

/** The values of `compareBy` that are no columns. */
export const PLACE_KINDS = ['zones', 'spots', 'sites'] as const;

/** The columns that a run must read as text, as they were typed: for filters, groups, scores and rankings. */
export function columnsAsked({ where = [], a = [], b = [], score = [], sitesBy, compareBy }: Options): string[] {
  const conditions = [...where.map(parseWhere), ...[...a, ...b].map(parseChoice)];
  return [
    ...conditions.flatMap((condition) => (condition.kind === 'column' ? condition.column : [])),
    ...score.map((term) => parseTerm(term).column),
    ...(sitesBy === undefined ? [] : [sitesBy]),
    ...(compareBy === undefined || PLACE_KINDS.some((kind) => kind === compareBy) ? [] : [compareBy]),
  ];
}
