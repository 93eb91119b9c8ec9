// What became of the rows, in the words that the page and the command share.
import { isoTime } from './calendar.ts';
import { type CubeCounts, LEFT_OUT, type LeftOutReason } from './cells/cube-fold.ts';
import { type Grid, GridGeometry } from './cells/grid.ts';
import type { Rules } from './cells/settings.ts';
import { columnRoles } from './read/layout.ts';
import type { PointFile } from './read/point-file.ts';
import { boundsOf, periodOf, rowCount, type Summary, skippedRows, type Tally } from './read/summary.ts';
import { formatCount, plural } from './words.ts';

export interface RowNote extends Tally {
  label: string;
}

export const NEIGHBOUR_RULES: Record<Rules['neighbours'], string> = {
  occupied: "Only cells that hold a point count as neighbours, as in the course's answer key.",
  all: 'Every cell of the study area counts as a neighbour, empty or not, as in the textbook.',
};

const REMARKS = {
  untimed: 'with an unreadable time (counted in zones, left out of cells)',
  unweighted: 'with an unreadable weight (counted in zones, left out of cells)',
  swallowedRows: 'with a quoted field that spans lines which look like rows (check for stray quotes)',
} as const;

export function rowNotes(summary: Summary): RowNote[] {
  const skipped = skippedRows(summary).map(({ reason, ...tally }) => ({ label: `skipped: ${reason}`, ...tally }));
  const remarks = (Object.keys(REMARKS) as (keyof typeof REMARKS)[]).flatMap((key) => {
    const tally = summary.remarks[key];
    return tally ? [{ label: REMARKS[key], ...tally }] : [];
  });
  return [...skipped, ...remarks];
}

export function noteLine({ count, label }: RowNote): string {
  return `${plural(count, 'row')} ${label}`;
}

/** With no example lines, which would cost a second look at a file. */
export function leftOutNotes({ leftOut }: CubeCounts): (RowNote & { reason: LeftOutReason })[] {
  return (Object.keys(LEFT_OUT) as LeftOutReason[]).flatMap((reason) => {
    const count = leftOut[reason]?.count;
    return count ? [{ reason, count, label: `left out of cells: ${LEFT_OUT[reason]}`, examples: [] }] : [];
  });
}

/** The fields of `hotspot inspect --json` that a file and a whole data set both have. */
export function summaryFields(summary: Summary) {
  const period = periodOf(summary);
  return {
    rows: rowCount(summary),
    points: summary.points,
    untimed: summary.untimed,
    skipped: Object.fromEntries(skippedRows(summary).map(({ reason, count }) => [reason, count])),
    bounds: boundsOf(summary),
    time: period && ([isoTime(period[0]), isoTime(period[1])] as [string, string]),
  };
}

function describeSteps({ time }: Grid): string {
  if (time.kind !== 'calendar') return time.kind === 'none' ? 'no time steps' : 'days 1 to 31';
  const [from, to] = [time.from, time.to].map((moment) => isoTime(moment).slice(0, 16).replace('T', ' '));
  return `${plural(time.steps, 'step')} of ${plural(time.step.length, time.step.unit)}, ${from} to ${to}`;
}

export function describeGrid(grid: Grid): string {
  const { lon, lat } = grid;
  const size = lon.size === lat.size ? `${lon.size}°` : `${lon.size}° × ${lat.size}°`;
  const area = new GridGeometry(grid).area().map((edge) => Number(edge.toFixed(6)));
  return `${formatCount(lon.count)} × ${formatCount(lat.count)} cells of ${size} over ${area.join(', ')}; ${describeSteps(grid)}`;
}

const SEPARATORS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

/** What was detected, in a line. */
export function describeLayout({ input, layout }: Pick<PointFile, 'input' | 'layout'>): string {
  const { format, place, course, crs } = layout;
  const { lon, lat, zoneId, time } = columnRoles(layout);
  const kind =
    format.kind === 'text'
      ? `Text with ${SEPARATORS[format.separator]}${format.hasHeader ? '' : ' and no header'}`
      : 'Parquet';
  const where = {
    columns: `longitude ${lon}, latitude ${lat}`,
    pair: `place ${lon} (${place.kind === 'pair' && place.latFirst ? 'latitude' : 'longitude'} first)`,
    zoneId: `zone id ${zoneId}, no coordinates`,
  }[place.kind];
  const when = time.length > 0 ? `time ${time.join(' + ')}` : 'no time';
  const what = course ? "The course's trip layout" : input.sheet === undefined ? kind : `Sheet ${input.sheet}`;
  return `${what}; ${where}${crs ? ` in ${crs.name.slice(0, 30)}` : ''}; ${when}`;
}
