// What reading a data set found: its points, bounds and period, and the rows that were skipped.

import { type Bounds, emptyBounds, unionBounds } from '../base/geometry.ts';
import { loopsFor } from '../base/loops/index.ts';
import { DAY, monthNumber, monthStart } from '../base/time/calendar.ts';
import type { Batch, SourceRow } from './batch.ts';

export const SKIP_REASONS = {
  missing: 'coordinates missing',
  unreadable: 'coordinates unreadable',
  outOfRange: 'coordinates out of range',
  zero: 'coordinates (0, 0)',
  minusOne: 'coordinates (-1, -1)',
  shifted: 'more fields than expected',
  cutShort: 'last line cut short',
  unclosedQuote: 'quote never closed',
  notAPoint: 'geometry is not a point',
  noZoneId: 'zone id missing',
} as const;

export type SkipReason = keyof typeof SKIP_REASONS;

/** Publishers write (0, 0) or (-1, -1) for an unknown position. */
export function meansUnknown(x: number, y: number): boolean {
  return x === y && (x === 0 || x === -1);
}

/** What can be reported about a row. Only a skip reason or a filter keeps it from being a point. */
export type Remark = SkipReason | 'untimed' | 'hourless' | 'unweighted' | 'swallowedRows' | 'notChosen' | 'repeated';

export interface Example extends SourceRow {
  file: string;
}

export interface RowCount {
  count: number;
  examples: Example[];
}

export const EXAMPLES = 3;

/** What reading found. Until there is a point, bounds and period run from Infinity to -Infinity. */
export interface Summary {
  points: number;
  /** Points with no time, whether it was unreadable or the file has none. */
  untimed: number;
  remarks: Partial<Record<Remark, RowCount>>;
  /** Set for one part: the number of out-of-range rows that would be valid if longitudes ran to 360°. */
  past180?: number;
  bounds: Bounds;
  period: [number, number];
  /** The finest unit that any time has. */
  precision: Precision;
  /** Set where rows were merged into incidents, or repeat so often that they should be. */
  repeats?: { rows: number; incidents: number; caseColumn: string | null };
  /** Set for filtered events: the period before filtering. */
  periodOfFiles?: [number, number];
  /** Set for a whole data set: the files whose times are coarser than `precision`. */
  coarseFiles?: { name: string; precision: Precision }[];
}

const PRECISIONS = ['month', 'day', 'second'] as const;
export type Precision = (typeof PRECISIONS)[number];

function refined(precision: Precision, time: Float64Array, length: number): Precision {
  let finest = precision;
  for (let i = 0; i < length && finest !== 'second'; i++) {
    if (Number.isNaN(time[i]) || (i > 0 && time[i] === time[i - 1])) continue;
    if (Math.floor(time[i]) % DAY !== 0) finest = 'second';
    else if (finest === 'month' && monthStart(monthNumber(time[i])) !== time[i]) finest = 'day';
  }
  return finest;
}

export function emptySummary(): Summary {
  return {
    points: 0,
    untimed: 0,
    remarks: {},
    bounds: emptyBounds(),
    period: [Infinity, -Infinity],
    precision: 'month',
  };
}

export function addToSummary(summary: Summary, { length, x, y, time, columns }: Batch): void {
  const { range } = loopsFor(length);
  const [first, last, untimed] = range(time, length);
  summary.points += length;
  summary.untimed += untimed;
  summary.period = [Math.min(Math.floor(first), summary.period[0]), Math.max(Math.floor(last), summary.period[1])];
  if (untimed < length) summary.precision = refined(summary.precision, time, length);
  if (columns.zoneId) return;
  const [[west, east], [south, north]] = [range(x, length), range(y, length)];
  summary.bounds = unionBounds(summary.bounds, [west, south, east, north]);
}

/** `linesBefore` renumbers the examples of `b`, which counted lines from its own start. */
export function mergeSummaries(a: Summary, b: Summary, linesBefore = 0): Summary {
  const remarks = { ...a.remarks };
  for (const [remark, { count, examples }] of Object.entries(b.remarks) as [Remark, RowCount][]) {
    const earlier = remarks[remark] ?? { count: 0, examples: [] };
    const renumbered = examples.map((example) => ({ ...example, line: example.line + linesBefore }));
    remarks[remark] = {
      count: earlier.count + count,
      examples: [...earlier.examples, ...renumbered].slice(0, EXAMPLES),
    };
  }
  return {
    points: a.points + b.points,
    untimed: a.untimed + b.untimed,
    remarks,
    bounds: unionBounds(a.bounds, b.bounds),
    period: [Math.min(a.period[0], b.period[0]), Math.max(a.period[1], b.period[1])],
    precision: PRECISIONS[Math.max(PRECISIONS.indexOf(a.precision), PRECISIONS.indexOf(b.precision))],
  };
}

export function skippedRows({ remarks }: Summary): (RowCount & { reason: string })[] {
  return (Object.keys(SKIP_REASONS) as SkipReason[]).flatMap((key) => {
    const tally = remarks[key];
    return tally ? [{ reason: SKIP_REASONS[key], ...tally }] : [];
  });
}

export const countsIncidents = ({ remarks }: Summary) => remarks.repeated !== undefined;

/** The rows that the filters chose, before those of one incident were merged. */
export const rowsChosen = ({ points, remarks }: Summary) => points + (remarks.repeated?.count ?? 0);

export const pointsRead = (summary: Summary) => rowsChosen(summary) + (summary.remarks.notChosen?.count ?? 0);

export function rowCount(summary: Summary): number {
  return skippedRows(summary).reduce((rows, { count }) => rows + count, pointsRead(summary));
}

export function boundsOf({ bounds }: Pick<Summary, 'bounds'>): Bounds | null {
  return bounds[0] <= bounds[2] ? bounds : null;
}

export function periodOf({ period }: Pick<Summary, 'period'>): [number, number] | null {
  return period[0] <= period[1] ? period : null;
}
